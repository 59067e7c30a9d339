package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Equations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The identities of {@code pairBased}, {@code effectiveDegree} and {@code edgeBased}, on random input. */
class LinkClosuresTest extends WithEpigraph {
    private void assertSame(String head, String first, String second, String rest, String... fields) {
        Epigraph.Results results = epigraph.run(head.replace("@", "A") + " { closure " + first + " " + rest + " } "
                + head.substring(head.indexOf("model")).replace("@", "B") + " { closure " + second + " " + rest + " }");
        for (String field : fields) {
            String[] parts = field.split(" ", 2);
            if (results.get("A", parts[0], parts[1]).isJsonArray()) {
                assertArrayEquals(
                        results.numbers("B", parts[0], parts[1]),
                        results.numbers("A", parts[0], parts[1]),
                        SHARE,
                        field);
            } else {
                assertEquals(
                        results.number("B", parts[0], parts[1]), results.number("A", parts[0], parts[1]), SHARE, field);
            }
        }
    }

    private static String degrees(Random random) {
        return random.ints(1, 9)
                .distinct()
                .limit(3)
                .mapToObj(degree -> degree + ": " + (1 + random.nextInt(50)))
                .collect(Collectors.joining(", ", "degrees(0: 3, ", ")"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void pairBasedIsExactOnATree(int seed) {
        Random random = new Random(seed);
        boolean log = seed > 4;
        StringBuilder rows = new StringBuilder("from,to,w,t\n");
        for (int i = 1; i < 6; i++) {
            int parent = random.nextInt(i);
            rows.append(parent + "," + i + "," + random.nextDouble() + "," + random.nextDouble() + "\n" + i + ","
                    + parent + "," + random.nextDouble() + ",0\n");
        }
        epigraph.write("tree.csv", rows.toString());
        String rates = "(beta = (2 + sin(time)) / 3 / sqrt(source.degree + node.degree - 1), gamma = 0.4 / node.degree"
                + (seed % 3 == 0 ? ")" : ", sigma = 0.7)");
        assertSame(
                "model @ = " + (seed % 3 == 0 ? "SIR" : "SEIR") + rates
                        + " on file(\"tree.csv\", directed = true, weight = \"w\""
                        + (log ? ", time = \"t\", duration = 1.5, period = 2)" : ")"),
                "pairBased",
                "exact",
                (seed % 2 == 0 ? "time discrete " : "")
                        + "initial I = 0.3 / node.degree initial R = nodes(\"5\") at 2 move 0.3 of S to R simulate until 6 every 1 finalSize",
                "simulate fractions.I",
                "simulate fractions.R",
                "simulate incidence.I -> R",
                "finalSize size");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 9, 30})
    void sirHasTheThresholdOfTheNonBacktrackingMatrix(int nodes) {
        RandomModel drawn = RandomModel.of(nodes, nodes, true);
        double[][] weight = drawn.weight();
        weight[0][nodes - 1] = 1;
        weight[nodes - 1][0] = 1;
        weight[0][2] = 1;
        weight[2][0] = 1;
        // By Ihara's formula its radius is the largest u at which u^2 - u A + D - 1 is singular.
        double radius = new BisectionSolver(1e-12)
                .solve(
                        99,
                        u -> Arrays.stream(new EigenDecomposition(MatrixUtils.createRealMatrix(IntStream.range(0, nodes)
                                                .mapToObj(i -> IntStream.range(0, nodes)
                                                        .mapToDouble(j -> i == j
                                                                ? u * u
                                                                        + Arrays.stream(weight[i])
                                                                                .sum()
                                                                        - 1
                                                                : -u * weight[i][j])
                                                        .toArray())
                                                .toArray(double[][]::new)))
                                        .getRealEigenvalues())
                                .min()
                                .orElseThrow(),
                        1.0001,
                        nodes);
        Epigraph.Results results = epigraph.run(drawn.network(epigraph, Integer::toString, 0)
                + "model M = SIR(beta = 2, gamma = 0.5) on net { closure pairBased threshold beta }");
        assertEquals(0.5 / (radius - 1), results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(2 * (radius - 1) - 0.5, results.number("M", "threshold", "growthRate"), THRESHOLD);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 40, 3000})
    void aTreeHasNoThreshold(int nodes) {
        Epigraph.Results results = epigraph.run("model M = SIR(beta = 50, gamma = 1) on barabasiAlbert(nodes = " + nodes
                + ", links = 1) { closure pairBased threshold beta }");
        assertTrue(results.get("M", "threshold", "critical").isJsonNull());
        assertEquals(-1, results.number("M", "threshold", "growthRate"), THRESHOLD);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void pairBasedIsPairwiseOnARegularGraph(int seed) {
        assertSame(
                RandomModel.of(seed, 2, true).scheme() + "model @ = X on configuration(degrees = regular(degree = "
                        + (2 + seed) + "), nodes = 12)",
                "pairBased",
                "pairwise",
                "initial C1 = 0.05 at 3 move 0.5 of C1 to C0 simulate until 8 every 2",
                "simulate fractions.C0",
                "simulate fractions.C1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SIS(beta = 0.5, gamma = 1)",
                "SIR(beta = 0.5, gamma = 1)",
                "SIRS(beta = 0.5, gamma = 1, omega = 0.3)"
            })
    void theirBifurcationsAgreeToo(String scheme) {
        assertSame(
                "model @ = " + scheme + " on complete(nodes = 5)",
                "pairBased",
                "pairwise",
                "bifurcation beta",
                "bifurcation critical",
                "bifurcation slope");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "initial R = if(node.degree > 3, 0.4, 0)",
                "at 1 move 1 / (1 + node.degree) of S to R at 2 move 0.1 of S to I"
            })
    void edgeBasedAndEffectiveDegreeAreCompactPairwiseForSir(String more) {
        Random random = new Random(more.length());
        String head = "parameter b = " + (0.5 + random.nextDouble())
                + " model @ = SIR(beta = b * (1.5 + cos(time)) * (1 - [I]), gamma = 0.8) on " + degrees(random);
        for (String closure : List.of("edgeBased", "effectiveDegree")) {
            String course = "initial I = 0.02 " + more + " simulate until 8 every 1 finalSize";
            assertSame(
                    head,
                    closure,
                    "compactPairwise",
                    course,
                    "simulate fractions.S",
                    "simulate fractions.I",
                    "finalSize size");
            // A period in which a move brings cases has no threshold.
            if (!more.contains("move")) {
                assertSame(
                        head,
                        closure,
                        "compactPairwise",
                        more + " threshold b over 2 * pi",
                        "threshold critical",
                        "threshold growthRate");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"initial I = 0.01 initial R = 0.1", "initial E = if(node.degree > 8, 0.2, 0)", ""})
    void edgeBasedEndsWherePercolationDoes(String start) {
        Random random = new Random(start.length());
        for (String network : List.of(
                "layers(a: " + degrees(random) + ", b: poisson(mean = 1))",
                "layers(a: karateClub(), b: star(nodes = 20))")) {
            assertSame(
                    "model @ = SEIR(beta = 0.4, sigma = 2, gamma = 1) on " + network,
                    "edgeBased",
                    "percolation",
                    start + " stages I = 2 finalSize threshold beta bifurcation beta",
                    "finalSize size",
                    "threshold critical",
                    "threshold R0",
                    "bifurcation slope");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void effectiveDegreeKeepsItsDegreesAndCountsLinksAlikeFromBothEnds(int seed) {
        ModelInstance model = epigraph.compile(RandomModel.of(seed, 9, true).declarations(epigraph)
                        + "model M = X on net { closure effectiveDegree initial C1 = "
                        + (seed % 2 == 0 ? "nodes(\"3\")" : "0.1") + " at 1 move 1 / node.degree of C0 to C1 }")
                .get(0);
        Trajectory course = new Trajectory(model);
        course.follow(4, Trajectory.Observer.NONE);
        Layout layout = course.system().layout();
        Equations.Neighbourhoods index = layout.neighbourhoods();
        int size = model.scheme().size();
        double[][] links = new double[size][size];
        for (int k = 0; k < layout.sites(); k++) {
            double nodes = 0;
            for (int c = 0; c < size; c++) {
                for (int entry = index.first(k); entry < index.first(k + 1); entry++) {
                    nodes += course.state()[layout.offset(c) + entry];
                    for (int other = 0; other < size; other++) {
                        links[c][other] += course.state()[layout.offset(c) + entry] * index.count(entry, other);
                    }
                }
            }
            assertEquals(layout.weight(k), nodes, 1e-12);
        }
        IntStream.range(0, size * size)
                .forEach(e -> assertEquals(links[e / size][e % size], links[e % size][e / size], 1e-9));
    }

    /** SEIR has 4 C(k + 3, 3) equations for a degree k, which passes a million after 112. */
    @Test
    void effectiveDegreeIsRefusedPastItsLimit() {
        String model =
                "model M = SEIR(beta = 1, sigma = 1, gamma = 1) on regular(degree = %d) { closure effectiveDegree }";
        assertEquals(0, epigraph.command("check", model.formatted(112)).status());
        assertMentions(
                epigraph.command("check", model.formatted(113)).err(), "E504", "1013840 equations", "compactPairwise");
    }

    @Test
    void aSeedWithoutAJacobianGrowsAlikeOverAnyPeriod() {
        for (String closure : List.of("effectiveDegree", "pairBased time discrete with reinfection")) {
            Epigraph.Results results = epigraph.run(("model A = @ } model B = @ over 2 }")
                    .replace(
                            "@",
                            "SIS(beta = 0.5, gamma = 0.6) on complete(nodes = 4) { closure " + closure
                                    + " threshold beta"));
            assertEquals(
                    results.number("A", "threshold", "growthRate"),
                    results.number("B", "threshold", "growthRate"),
                    SHARE);
            assertEquals(
                    results.number("A", "threshold", "critical"), results.number("B", "threshold", "critical"), SHARE);
        }
    }

    @Test
    void compareAllRanksWhatFitsAndExplainsTheRest() {
        Epigraph.Results results = epigraph.run(
                "closure own extends pairwise { [A B C] = [A B] * [B C] / [B] / 2 }"
                        + " model M = SIR(beta = 1, gamma = 1) on star(nodes = 6) { closure exact initial I = nodes(\"1\") compare all until 4 every 1 }");
        Map<String, JsonObject> rows = new LinkedHashMap<>();
        results.get("M", "compare", "table")
                .getAsJsonArray()
                .forEach(row -> rows.put(row.getAsJsonObject().get("closure").getAsString(), row.getAsJsonObject()));
        assertEquals(Closures.ALL.size(), rows.size(), "all but exact, and the file's own");
        assertTrue(rows.get("pairBased").get("rank").getAsInt()
                < rows.get("individual").get("rank").getAsInt());
        double[] errors = rows.values().stream()
                .filter(row -> !row.get("rank").isJsonNull())
                .mapToDouble(row -> row.get("error").getAsDouble())
                .toArray();
        assertArrayEquals(Arrays.stream(errors).sorted().toArray(), errors);
        assertTrue(rows.get("own").get("seconds").getAsDouble() > 0);
        assertMentions(rows.get("mmca").get("reason").getAsString(), "discrete time");
        assertMentions(
                epigraph.command("check", "model M = SI(beta = 1) { closure all }")
                        .err(),
                "E101");
    }

    @Test
    void neighbourhoodsThatAreAllButEmptyDoNotDisturbTheEnd() {
        assertSame(
                "model @ = SIR(beta = 0.229, gamma = 1) on degrees(1: 1226, 2: 1656, 3: 1060, 5: 650, 9: 80, 19: 1)",
                "effectiveDegree",
                "edgeBased",
                "initial I = 0.05 finalSize",
                "finalSize size");
    }
}
