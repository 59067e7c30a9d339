package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.reference.RandomScheme;
import org.epigraph.runtime.Course;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagesTest extends WithEpigraph {
    /** The same scheme with the stages of one compartment, as new ones at the end, written out. */
    private static RandomScheme byHand(RandomScheme scheme, int staged, int count) {
        IntFunction<int[]> stages = c -> c != staged
                ? new int[] {c}
                : IntStream.range(0, count)
                        .map(k -> k == 0 ? c : scheme.size() + k - 1)
                        .toArray();
        int[] own = stages.apply(staged);
        List<RandomScheme.Move> moves = new ArrayList<>();
        for (RandomScheme.Move move : scheme.moves()) {
            if (move.by() < 0 && move.from() == staged) {
                IntStream.range(0, count)
                        .forEach(k -> moves.add(new RandomScheme.Move(
                                own[k], k + 1 < count ? own[k + 1] : move.to(), count * move.rate(), -1, -1)));
            } else {
                Arrays.stream(stages.apply(move.from()))
                        .forEach(from -> Arrays.stream(stages.apply(move.by()))
                                .forEach(by -> moves.add(new RandomScheme.Move(from, move.to(), move.rate(), by, -1))));
            }
        }
        Set<Integer> infected = scheme.infected().stream()
                .flatMap(c -> Arrays.stream(stages.apply(c)).boxed())
                .collect(Collectors.toCollection(TreeSet::new));
        return new RandomScheme(scheme.size() + count - 1, infected, moves, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wellMixed",
                "individual",
                "mmca time discrete",
                "degreeBased",
                "pairwise",
                "compactPairwise",
                "heterogeneousPairwise",
                "exact",
                "stochastic(runs = 10000)"
            })
    void giveTheSameAsStagesWrittenByHand(String closure) {
        Random random = new Random(closure.hashCode());
        for (int drawn = 0; drawn < 3; ) {
            RandomScheme scheme = RandomScheme.draw(random, 3, 1, 1, true);
            int staged = random.nextInt(3);
            double exit = scheme.moves().stream()
                    .filter(move -> move.by() < 0 && move.from() == staged)
                    .mapToDouble(RandomScheme.Move::rate)
                    .sum();
            if (exit == 0 || 3 * exit > 1) {
                continue;
            }
            drawn++;
            String rest =
                    "(p = 1) on star(nodes = 4) { initial C1 = 0.25 initial C2 = 0.25 simulate until 4 every 4 closure "
                            + closure;
            Epigraph.Results results = epigraph.run(
                    scheme.text() + byHand(scheme, staged, 3).text().replace("X(", "Y(") + "model A = X" + rest
                            + " stages C" + staged + " = 3 } model B = Y" + rest + " }");
            assertEquals(
                    Set.of("C0", "C1", "C2"),
                    results.get("A", "simulate", "fractions").getAsJsonObject().keySet());
            for (int c = 0; c < 3; c++) {
                double expected = (c == staged ? IntStream.of(c, 3, 4) : IntStream.of(c))
                        .mapToDouble(each -> results.number("B", "simulate", "fractions.C" + each + ".1"))
                        .sum();
                assertEquals(
                        expected,
                        results.number("A", "simulate", "fractions.C" + c + ".1"),
                        closure.contains("runs") ? 5 * Math.sqrt(2) * 0.5 / 100 : SHARE,
                        scheme::text);
            }
        }
    }

    /** A link transmits with T = 1 - (1 + beta / (k gamma))^-k, and the threshold has T = 1 / 5. */
    @ParameterizedTest
    @ValueSource(strings = {"percolation", "compactPairwise"})
    void aLinkTransmitsAsAnErlangWaitLetsIt(String closure) {
        assertEquals(
                4 * (Math.pow(0.8, -0.25) - 1),
                epigraph.run("model M = SIR(beta = 1, gamma = 1) on poisson(mean = 5) { closure " + closure
                                + " stages I = 4 threshold beta }")
                        .number("M", "threshold", "critical"),
                THRESHOLD);
    }

    @Test
    void resultsShowTheCompartmentAlone() throws IOException {
        String model =
                "model M = SIR(beta = 0, gamma = node.degree / 2) on ring(nodes = 3) { stages I = 2 initial I = 1 group by node.degree simulate until 1 every 1 finalSize sweep beta from 0 to 1 step 1 closure ";
        double waiting = 3 * Math.exp(-2);
        Course course = epigraph.instance(model + "individual }").simulate(1, 1);
        assertEquals(waiting, course.fractions("I")[1], SHARE);
        assertEquals(1 - waiting, course.incidence("I", "R")[1], SHARE);
        Path out = epigraph.folder().resolve("out");
        for (String closure :
                List.of("individual compare exact until 1 every 1 threshold beta", "stochastic(runs = 10000)")) {
            Epigraph.Results results = epigraph.run(model + closure + " }", "--out", out.toString());
            assertEquals(
                    Set.of("S -> I by I", "I -> R"),
                    results.get("M", "simulate", "incidence").getAsJsonObject().keySet());
            if (closure.contains("runs")) {
                assertEquals(
                        Math.sqrt(waiting * (1 - waiting) / 3 / 10000),
                        results.number("M", "simulate", "standardError.I.1"),
                        2e-4);
            }
        }
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.filter(each -> !each.endsWith("report.html")).toList()) {
                assertFalse(Files.readString(file).contains("I.2"), file::toString);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stages R = 2 | no spontaneous transition leaves R",
                "stages I = 2.5 | must be a whole number",
                "stages I = 2 stages I = 3 | stated twice",
                "stages I = 100 | once the stages are counted",
                "stages I = k sweep k from 1 to 3 step 1 | --set k=",
                "stages I = 3 time discrete | leaving a stage of I sum to 1.5"
            })
    void aMistakeIsTold(String statements, String message) {
        Epigraph.Output output = epigraph.command(
                "check",
                "parameter k = 2 model M = SIR(beta = 1, gamma = 0.5) on ring(nodes = 3) { closure stochastic initial I = 0.5 "
                        + statements + " }");
        assertEquals(message.contains("counted") ? 3 : 1, output.status());
        assertMentions(output.err(), message);
    }

    @Test
    void aProgramCannotChangeTheirNumber() {
        Model<?> model = epigraph.instance(
                "parameter k = 2 model M = SIR(beta = 1, gamma = 0.5) { closure wellMixed stages I = k }");
        assertMentions(
                assertThrows(EpigraphException.class, model.with("k", 3)::finalSize)
                        .getMessage(),
                "generated with 2 stages");
    }
}
