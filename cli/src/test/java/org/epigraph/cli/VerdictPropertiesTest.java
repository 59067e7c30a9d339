package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.epigraph.cli.reference.DenseMotion;
import org.epigraph.cli.reference.RandomCase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every analysis of random schemes under every closure, against a reference that shares no code with the product.
 * {@code -Dverdicts.first=1000 -Dverdicts.count=5000} runs other seeds, and more.
 */
class VerdictPropertiesTest extends WithEpigraph {
    private static final Map<String, Integer> COMPARED = new TreeMap<>();

    static LongStream seeds() {
        long first = Long.getLong("verdicts.first", 0);
        return LongStream.range(first, first + Long.getLong("verdicts.count", 9));
    }

    private void check(RandomCase drawn) {
        check(drawn, any -> true);
    }

    private void check(RandomCase drawn, Predicate<String> wanted) {
        assertAll(
                drawn.text(),
                new VerdictCheck(epigraph, drawn)
                        .checks().entrySet().stream()
                                .filter(check -> wanted.test(check.getKey()))
                                .map(check -> () -> {
                                    try {
                                        check.getValue().run();
                                        COMPARED.merge(check.getKey(), 1, Integer::sum);
                                    } catch (DenseMotion.Undecided undecided) {
                                        COMPARED.merge("undecided", 1, Integer::sum);
                                    }
                                }));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheDenseReference(long seed) {
        check(RandomCase.of(seed));
    }

    /** Past 1,000 sites the quick enclosure starts, past 1,200 the dense fallback ends, and from 20,000 nodes are sorted. */
    @ParameterizedTest
    @ValueSource(ints = {950, 1_100, 1_600, 19_000, 21_000})
    void agreesOnLargeGraphs(int nodes) {
        check(RandomCase.onGraph(new Random(nodes), "individual", nodes));
    }

    static LongStream seedsOfLargeCourses() {
        long first = Long.getLong("verdicts.first", 0);
        return LongStream.range(first, first + Long.getLong("verdicts.courses", 2));
    }

    /** From 20,000 nodes a course takes one sum over neighbours for each step. */
    @ParameterizedTest
    @MethodSource("seedsOfLargeCourses")
    void agreesOnLargeCourses(long seed) {
        int nodes = seed % 4 == 3 ? 19_999 : 20_010;
        RandomCase drawn = seed % 2 == 0
                ? RandomCase.withPeople(5 * seed, nodes)
                : RandomCase.onGraph(new Random(seed * 0x9E3779B97F4A7C15L), "individual", nodes);
        check(drawn, "simulate"::equals);
    }

    static LongStream seedsOnLinks() {
        long first = Long.getLong("verdicts.first", 0);
        return LongStream.range(first, first + Long.getLong("verdicts.links", 3));
    }

    @ParameterizedTest
    @MethodSource("seedsOnLinks")
    void agreesOnLinksAndNeighbourhoods(long seed) {
        check(RandomCase.onLinks(seed));
    }

    static LongStream seedsWithPeople() {
        long first = Long.getLong("verdicts.first", 0);
        return LongStream.range(first, first + Long.getLong("verdicts.people", 5));
    }

    @ParameterizedTest
    @MethodSource("seedsWithPeople")
    void agreesWherePeopleDiffer(long seed) {
        check(RandomCase.withPeople(seed, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1_100, 21_000})
    void agreesOnLargeGraphsOfPeopleWhoDiffer(int nodes) {
        check(RandomCase.withPeople(nodes, nodes));
    }

    @AfterAll
    static void theReferenceDecidedMostCases() {
        System.out.println("Compared with the dense reference: " + COMPARED);
        int all = COMPARED.values().stream().mapToInt(Integer::intValue).sum();
        assertTrue(COMPARED.getOrDefault("undecided", 0) < all / 3, COMPARED::toString);
    }
}
