package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact and the stochastic closure. A sampled mean must lie within 4.5 of its own standard errors. */
class TruthTest extends WithEpigraph {
    private static final double Z = 4.5;

    private static void assertAgrees(Epigraph.Results results, String compartment) {
        double[] exact = results.numbers("E", "simulate", "fractions." + compartment);
        double[] mean = results.numbers("S", "simulate", "fractions." + compartment);
        double[] error = results.numbers("S", "simulate", "standardError." + compartment);
        for (int k = 0; k < exact.length; k++) {
            assertEquals(
                    exact[k],
                    mean[k],
                    Z * error[k] + Z / results.number("S", "simulate", "runs"),
                    compartment + " at output " + k);
        }
    }

    private static String both(String head, String statements, int runs) {
        return "model E = " + head + " { closure exact " + statements + " }\nmodel S = " + head
                + " { closure stochastic(runs = " + runs + ") " + statements + " }\n";
    }

    @Test
    void twoNodesHaveClosedForms() {
        Epigraph.Results results = epigraph.run("""
                network pair = complete(nodes = 2)
                model Si = SI(beta = 2) on pair { closure exact initial I = nodes("0") at 0.5 set beta = 4 simulate until 1 every 1 }
                model Sir = SIR(beta = 1e6, gamma = 3e5) on pair { closure exact initial I = nodes("0") finalSize }
                model Steps = SIR(beta = 0.3, gamma = 0.5) on pair { time discrete closure exact finalSize }
                model Sis = SIS(beta = 2, gamma = 1) on pair { closure exact equilibrium }
                """);
        assertEquals(1 - Math.exp(-3) / 2, results.number("Si", "simulate", "fractions.I.1"), 1e-12);
        assertEquals((1 + 1 / 1.3) / 2, results.number("Sir", "finalSize", "size"), 1e-12);
        assertEquals((1 + 0.3 / 0.65) / 2, results.number("Steps", "finalSize", "size"), 1e-8);
        // Given survival, one and two infected follow [[-3, 2], [2, -2]], whose leading vector is (2, 3 + root).
        double two = 3 + (Math.sqrt(17) - 5) / 2;
        assertEquals((1 + two) / (2 + two), results.number("Sis", "equilibrium", "fractions.I"), 1e-8);
    }

    @Test
    void theCompleteGraphLumpsToABirthAndDeathChain() {
        int n = 14;
        double[] start = new double[n + 1];
        start[1] = 1;
        double[] end = ReferenceOde.solve(
                start,
                2,
                (p, out) -> IntStream.rangeClosed(1, n).forEach(k -> {
                    out[k] -= (0.2 * k * (n - k) + k) * p[k];
                    out[k - 1] += k * p[k];
                    out[Math.min(n, k + 1)] += 0.2 * k * (n - k) * p[k];
                }));
        Epigraph.Results results = epigraph.run(
                "model M = SIS(beta = 0.2, gamma = 1) on complete(nodes = 14) { closure exact initial I = nodes(\"9\") simulate until 2 every 2 }");
        assertEquals(
                IntStream.rangeClosed(0, n).mapToDouble(k -> end[k] * k / n).sum(),
                results.number("M", "simulate", "fractions.I.1"),
                1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "1,",
        "2,",
        "3,",
        "4,",
        "5,",
        "6, time discrete",
        "7, time discrete",
        "8, time discrete with reinfection",
        "9, time discrete with reinfection",
        "10, time discrete contacts 2"
    })
    void stochasticAgreesWithExactOnRandomSchemes(int seed, String time) {
        RandomModel random = RandomModel.of(seed, 5, seed % 3 == 0);
        Epigraph.Results results = epigraph.run(random.declarations(epigraph)
                + both(
                        "X on net",
                        Objects.toString(time, "") + " initial C1 = nodes(\"0\", \"3\") simulate until 9 every 3",
                        30_000));
        IntStream.range(0, random.compartments()).forEach(c -> assertAgrees(results, "C" + c));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time discrete"})
    void layersAndTimedChanges(String time) {
        assertAgrees(
                epigraph.run("""
                scheme Two(b) { layers x, y compartments S, I, R infected I S -> I at b by I via x S -> I at 0.1 by I I -> R at 0.3 }
                """
                        + both(
                                "Two(b = 0.6) on layers(x: ring(nodes = 6), y: star(nodes = 5))",
                                time
                                        + " initial I = nodes(\"2\") at 2 set b = 0 at 4 set b = 1 simulate until 7 every 1",
                                30_000)),
                "I");
    }

    @Test
    void whereNearlyEveryHitIsAPhantomTheAnswerIsTheSame() {
        assertAgrees(
                epigraph.run(both(
                        "SIRS(beta = 300, gamma = 1, omega = 0.7) on star(nodes = 6)",
                        "initial I = nodes(\"1\") simulate until 6 every 1",
                        20_000)),
                "I");
        Epigraph.Results life = epigraph.run(
                "model M = SI(beta = 1) on ring(nodes = 500) { closure stochastic(runs = 3) initial I = 1e-9 simulate until 1e12 every 1e12 finalSize }");
        assertArrayEquals(new double[] {1 / 500.0, 1}, life.numbers("M", "simulate", "fractions.I"));
    }

    @Test
    void longRunsAgreeWithExact() {
        Epigraph.Results endemic = epigraph.run(
                both("SIS(beta = 0.5, gamma = 1) on complete(nodes = 8)", "initial I = 1 equilibrium", 400));
        assertEquals(
                endemic.number("E", "equilibrium", "fractions.I"),
                endemic.number("S", "equilibrium", "fractions.I"),
                Z * endemic.number("S", "equilibrium", "standardError.I"));
        Epigraph.Results ended = epigraph.run(
                "scheme V { compartments S, I, R, P infected I S -> I at 1 by I I -> R at 1 S -> P at 0.2 P -> S at 0.1 }"
                        + both("V on ring(nodes = 5)", "finalSize", 20_000));
        assertEquals(
                ended.number("E", "finalSize", "size"),
                ended.number("S", "finalSize", "size"),
                Z * ended.number("S", "finalSize", "sizeStandardError"));
        assertEquals(
                ended.number("E", "finalSize", "fractions.P"),
                ended.number("S", "finalSize", "fractions.P"),
                Z * ended.number("S", "finalSize", "standardError.P"));
    }

    @Test
    void percolationHoldsOnALargeConfigurationGraph() {
        Epigraph.Results results = epigraph.run("""
                network n = configuration(degrees = poisson(mean = 4), nodes = 20000)
                model P = SIR(beta = 0.5, gamma = 1) on n { time discrete closure percolation finalSize }
                model S = SIR(beta = 0.5, gamma = 1) on n { time discrete closure stochastic(runs = 300) finalSize }
                """);
        double size = results.number("P", "finalSize", "size");
        // With a fixed infectious period, the chance of a major outbreak equals its size. One graph differs by 1 /
        // sqrt(N).
        assertEquals(
                size,
                results.number("S", "finalSize", "majorOutbreak.chance"),
                Z * results.number("S", "finalSize", "majorOutbreak.standardError"));
        assertEquals(size, results.number("S", "finalSize", "majorOutbreak.size"), 1 / Math.sqrt(20_000));
        assertEquals(
                1,
                Arrays.stream(results.numbers("S", "finalSize", "distribution.chance"))
                        .sum(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void individualBoundsSisFromAbove(int seed) {
        Epigraph.Results results = epigraph.run(
                RandomModel.of(seed, 9, false).declarations(epigraph)
                        + "model M = SIS(beta = 3, gamma = 1) on net { closure exact initial I = nodes(\"8\") compare individual, pairwise until 6 every 0.5 }");
        double[] exact = results.numbers("M", "compare", "fractions.I");
        double[] bound = results.numbers("M", "compare", "curves.individual.I");
        IntStream.range(0, exact.length).forEach(k -> assertTrue(bound[k] >= exact[k] - 1e-9));
        assertEquals(Vectors.distance(exact, bound), results.number("M", "compare", "errors.individual"), 1e-12);
        assertMentions(results.text("M", "compare", "table.1.reason"), "directed");
    }

    @Test
    void compareTellsNoiseFromError() {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 1, gamma = 0.5) on ring(nodes = 8) {
                    closure stochastic(runs = 5000) initial I = nodes("0") compare exact, individual, percolation, stochastic(seed = 2) until 6 every 1 }
                """);
        assertEquals(
                List.of("true", "false"),
                Stream.of(0, 1)
                        .map(row -> results.text("M", "compare", "table." + row + ".withinNoise"))
                        .toList());
        assertMentions(results.text("M", "compare", "table.2.reason"), "no time course");
        assertTrue(results.number("M", "compare", "table.3.error") > 0);
    }

    @Test
    void theBytesDoNotDependOnTheThreads() {
        String model =
                "model M = SIS(beta = 0.3, gamma = 1) on karateClub() { closure stochastic(runs = 77, seed = 5) initial I = 0.1 simulate until 5 every 1 equilibrium }";
        assertEquals(
                epigraph.run(model, "--threads", "1").json().toString(),
                epigraph.run(model, "--threads", "3").json().toString());
    }

    @Test
    void whatIsTooLargeOrHasNoGraphIsRefusedWithTheWayOut() {
        Epigraph.Output large =
                epigraph.command("check", "model M = SIS(beta = 1, gamma = 1) on karateClub() { closure exact }");
        assertEquals(3, large.status());
        assertMentions(large.err(), "2^34", "stochastic");
        assertMentions(
                epigraph.command(
                                "check",
                                "model M = SIS(beta = 1, gamma = 1) on poisson(mean = 2) { closure stochastic }")
                        .err(),
                "configuration(");
        assertEquals("25%, about 3 min left", ProgressLine.describe(0.25, 60));
    }
}
