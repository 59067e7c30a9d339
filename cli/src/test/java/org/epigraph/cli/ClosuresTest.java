package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.result.Compartments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closures against the papers' values, against hand-written equations, and against each other. */
class ClosuresTest extends WithEpigraph {
    private static final String ROUTES = """
            scheme Routes(b1, b2) { layers casual, close compartments S, I, R infected I
                S -> I at b1 by I via casual S -> I at b2 by I via close I -> R at 1 }
            """;

    @Test
    void nagyAndSimonsNetwork() {
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 1, gamma = 1) on degrees(2: 850, 3: 100, 4: 50) { closure compactPairwise initial I = 0.09 threshold beta equilibrium }
                """);
        assertEquals(22.0 / 29, results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(0.3149843007, results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertNull(results.get("M", "threshold", "R0"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void onARegularNetworkTheFinerClosuresBecomeTheCoarser(int seed) {
        StringBuilder text = new StringBuilder(RandomModel.of(seed, 3, true).scheme())
                .append("closure same(p = 1) extends pairwise { [X Y Z] = p * (n - 1) / n * [Y X] * [Y Z] / [Y] }\n");
        for (String closure :
                List.of("pairwise", "compactPairwise", "heterogeneousPairwise", "same", "degreeBased", "wellMixed")) {
            text.append("model " + closure + " = X on regular(degree = 4) { closure " + closure
                    + " initial C1 = 0.1 simulate until 8 every 2 }\n");
        }
        Epigraph.Results results = epigraph.run(text.toString());
        Function<String, double[]> curve = model -> results.numbers(model, "simulate", "fractions.C1");
        for (String closure : List.of("compactPairwise", "heterogeneousPairwise", "same")) {
            assertArrayEquals(curve.apply("pairwise"), curve.apply(closure), SHARE / 10);
        }
        assertArrayEquals(curve.apply("wellMixed"), curve.apply("degreeBased"), SHARE / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6, 7})
    void pairwiseFromNamedNodesAgreesWithHandWrittenEquations(int seed) {
        RandomModel random = RandomModel.of(seed, 15, true);
        int c = random.compartments();
        double[] start = new double[c + c * c];
        double links = 0;
        for (int i = 0; i < 15; i++) {
            start[i == 0 ? 1 : 0]++;
            for (int j = 0; j < 15; j++) {
                start[c + (i == 0 ? c : 0) + (j == 0 ? 1 : 0)] += random.weight()[i][j];
                links += random.weight()[i][j];
            }
        }
        double excess = 1 - 15 / links;
        double[] end = ReferenceOde.solve(start, 5, (x, out) -> {
            for (RandomModel.Move m : random.moves()) {
                double exposed = m.by() < 0 ? x[m.from()] : x[c + m.from() * c + m.by()];
                out[m.from()] -= m.rate() * exposed;
                out[m.to()] += m.rate() * exposed;
                for (int b = 0; b < c; b++) {
                    double hazard = m.by() < 0
                            ? 1
                            : (x[m.from()] == 0 ? 0 : excess * exposed / x[m.from()]) + (b == m.by() ? 1 : 0);
                    double flow = m.rate() * hazard * x[c + m.from() * c + b];
                    out[c + m.from() * c + b] -= flow;
                    out[c + b * c + m.from()] -= flow;
                    out[c + m.to() * c + b] += flow;
                    out[c + b * c + m.to()] += flow;
                }
            }
        });
        Epigraph.Results results = epigraph.run(random.declarations(epigraph)
                + "model M = X on net { closure pairwise initial C1 = nodes(\"0\") simulate until 5 every 5 }");
        assertEquals(end[1] / 15, results.number("M", "simulate", "fractions.C1.1"), SHARE);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, true", "3, false", "4, true", "5, true"})
    void mmcaAgreesWithAHandWrittenStep(int seed, boolean reinfection) {
        RandomModel random = RandomModel.of(seed, 8, false);
        double[][] x = new double[8][random.compartments()];
        for (int i = 0; i < 8; i++) {
            x[i][i == 0 ? 1 : 0] = 1;
        }
        for (int step = 0; step < 6; step++) {
            double[][] now = x;
            x = IntStream.range(0, 8)
                    .mapToObj(i -> random.step(now, i, reinfection))
                    .toArray(double[][]::new);
        }
        Epigraph.Results results = epigraph.run(random.declarations(epigraph)
                + "model M = X on net { closure mmca time discrete " + (reinfection ? "with reinfection" : "")
                + " initial C1 = nodes(\"0\") simulate until 6 every 6 }");
        for (int c = 0; c < random.compartments(); c++) {
            assertEquals(
                    Arrays.stream(Compartments.column(x, c)).average().orElseThrow(),
                    results.number("M", "simulate", "fractions.C" + c + ".1"),
                    1e-13);
        }
    }

    @Test
    void theContactProcessHasItsThresholdAtTheRecoveryChance() {
        Epigraph.Results results = epigraph.run("""
                model One = SIS(beta = 0.9, gamma = 0.4) on karateClub() { time discrete contacts 1 with reinfection closure mmca threshold beta }
                model Two = SIS(beta = 1, gamma = 0.4) on star(nodes = 5) { time discrete contacts 2 closure mmca initial I = nodes("0") simulate until 1 every 1 }
                """);
        assertEquals(0.4, results.number("One", "threshold", "critical"), THRESHOLD);
        assertEquals((0.6 + 4 * (1 - 0.75 * 0.75)) / 5, results.number("Two", "simulate", "fractions.I.1"), 1e-14);
    }

    @Test
    void aCycleOfPeriodTwoIsNotAnEquilibrium() {
        Epigraph.Output output = epigraph.command("run", """
                model M = SIS(beta = 0.8, gamma = 1) on ring(nodes = 4) { time discrete with reinfection closure mmca initial I = nodes("0") equilibrium }
                """);
        assertEquals(3, output.status());
        assertMentions(output.err(), "oscillates", "period of about 2");
    }

    @Test
    void theReducedSystemAgreesWithTheFullOneAndWithItsPaper() {
        Epigraph.Results results = epigraph.run(ROUTES + """
                network city = layers(casual: poisson(mean = 3), close: degrees(0: 1, 2: 2, 5: 1))
                model Reduced = Routes(b1 = 0.3, b2 = 0.2) on city {
                    closure degreeBased initial I = 0.01 initial R = 0.1 simulate until 9 every 3 with reproduction threshold b1 finalSize }
                model Full = Routes(b1 = 0.3, b2 = 0.2) on city {
                    closure degreeBased initial I = 0.01 initial R = 0.1 initial S = degrees(2: 0) simulate until 9 every 3 with reproduction threshold b1 finalSize }
                network p = poisson(mean = 20)
                model Five = SIR(beta = 0.02, gamma = 1) on layers(a: p, b: p, c: p, d: p, e: p) { closure degreeBased initial I = 0.01 finalSize }
                """);
        for (String path : List.of("fractions.I", "reproduction")) {
            assertArrayEquals(
                    results.numbers("Full", "simulate", path), results.numbers("Reduced", "simulate", path), SHARE);
        }
        assertArrayEquals(
                new double[] {0.9 * 0.3 * 4, 0.9 * 0.2 * 2.25},
                results.numbers("Reduced", "threshold", "matrix.0"),
                1e-10);
        assertArrayEquals(
                results.numbers("Full", "threshold", "matrix.1"),
                results.numbers("Reduced", "threshold", "matrix.1"),
                1e-10);
        assertEquals(
                results.number("Full", "finalSize", "size"),
                results.number("Reduced", "finalSize", "size"),
                SHARE / 10);
        // At rest, eq. 21 reads w = 1 - H(exp(-beta w)), and five equal Poisson layers share one w.
        DoubleUnaryOperator escape = w -> 0.99 * Math.exp(100 * Math.expm1(-0.02 * w));
        double w = Roots.between(x -> 1 - Math.exp(-0.02 * x) * escape.applyAsDouble(x) - x, 0.1, 1);
        assertEquals(1 - escape.applyAsDouble(w), results.number("Five", "finalSize", "size"), SHARE);
    }

    @Test
    void percolationGivesThePapersExamplesAndTheEndOfThePairModels() {
        Epigraph.Results results = epigraph.run(ROUTES + """
                network town = negativeBinomial(mean = 4, dispersion = 2)
                model Two = SIR(beta = 1, gamma = 1) on regular(degree = 2) { time discrete closure percolation threshold beta finalSize }
                model Edge = SIR(beta = 0.5, gamma = 1) on regular(degree = 3) { time discrete closure percolation finalSize }
                model Six = Routes(b1 = 0.2, b2 = 0.6) on layers(casual: poisson(mean = 5), close: poisson(mean = 2)) {
                    time discrete closure percolation threshold b1 finalSize }
                model Bond = SEIR(beta = 0.5, sigma = 3, gamma = 1) on town { closure percolation initial I = degrees(2: 0.1, 3: 0.5) threshold beta finalSize }
                model Pairs = SEIR(beta = 0.5, sigma = 3, gamma = 1) on town { closure compactPairwise initial I = degrees(2: 0.1, 3: 0.5) threshold beta finalSize }
                """);
        assertEquals(1, results.number("Two", "threshold", "critical"), THRESHOLD);
        assertEquals(1, results.number("Two", "finalSize", "size"), SHARE);
        assertEquals(0, results.number("Edge", "finalSize", "size"), SHARE);
        assertEquals(1 - 0.1562614269, results.number("Six", "finalSize", "size"), 1e-9);
        assertEquals(2.2, results.number("Six", "threshold", "meanOffspring"), 1e-10);
        assertEquals(1 / 5.0, results.number("Bond", "threshold", "critical"), THRESHOLD);
        assertEquals(1 / 5.0, results.number("Pairs", "threshold", "critical"), THRESHOLD);
        assertEquals(results.number("Pairs", "finalSize", "size"), results.number("Bond", "finalSize", "size"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"degreeBased", "pairwise", "compactPairwise", "heterogeneousPairwise"})
    void emptyCompartmentsAndDegreeZeroGiveNumbers(String closure) {
        Epigraph.Results results = epigraph.run("""
                network n = degrees(0: 1, 3: 1, 9: 2)
                model Life = SI(beta = 2) on n { closure C initial I = 0.01 simulate until 500 every 500 equilibrium }
                model All = SIR(beta = 2, gamma = 1) on n { closure C initial I = 1 simulate until 1 every 1 }
                """.replace(" C ", " " + closure + " "));
        double reached = closure.equals("pairwise") ? 1 : 0.75 + 0.25 * 0.01;
        assertEquals(reached, results.number("Life", "simulate", "fractions.I.1"), SHARE);
        assertEquals(reached, results.number("Life", "equilibrium", "fractions.I"), SHARE);
        assertEquals(Math.exp(-1), results.number("All", "simulate", "fractions.I.1"), SHARE);
    }

    @Test
    void aThousandDegreeClassesSettleWhereTheirCourseDoesAndAreStable() {
        Epigraph.Results results = epigraph.run("""
                scheme Six { compartments S, E, A, I, H, R infected E, A, I, H S -> E at 0.3 by I S -> E at 0.15 by A
                    E -> A at 0.2 E -> I at 0.3 A -> R at 0.5 I -> H at 0.1 I -> R at 0.4 H -> R at 0.2 R -> S at 0.01 }
                model M = Six on powerLaw(exponent = 2.3, min = 1, max = 1000) {
                    closure compactPairwise initial E = 0.001 simulate until 3000 every 3000 equilibrium }
                """);
        assertEquals(
                results.number("M", "simulate", "fractions.S.1"),
                results.number("M", "equilibrium", "fractions.S"),
                SHARE);
        assertEquals("true", results.text("M", "equilibrium", "stable"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "file(\"w.csv\")|closure pairwise|has weights|individual",
                "file(\"w.csv\", weight = none, directed = true)|closure degreeBased|is directed|individual",
                "layers(a: ring(nodes = 4), b: ring(nodes = 4))|closure compactPairwise|layers|degreeBased",
                "ring(nodes = 4)|closure mmca|discrete time|pairwise",
                "ring(nodes = 4)|time discrete closure individual|continuous time|mmca",
                "poisson(mean = 2)|closure percolation|way back to S|compactPairwise"
            })
    void aMisfitGivesItsReasonAndWhatFits(String network, String statements, String reason, String fitting) {
        epigraph.write("w.csv", "source,target,weight\na,b,0.5\n");
        Epigraph.Output output = epigraph.command(
                "check", "model M = SIS(beta = 1, gamma = 1) on " + network + " {\n" + statements + " }");
        assertMentions(output.err(), "m.epi:2:", "E402", reason, fitting);
    }

    @Test
    void theEquationsOfSisAreThoseOfThePapers() {
        String text = epigraph.command("equations", """
                model Nagy = SIS(beta = 1, gamma = 1) on poisson(mean = 3) { closure compactPairwise }
                model Arenas = SIS(beta = 0.1, gamma = 0.5) on karateClub() { time discrete with reinfection closure mmca }
                """).out();
        assertMentions(
                text,
                "d[S_k]/dt = gamma [I_k] - beta k [S_k] [SI] / S_s",
                "d[SI]/dt = beta ([SS] - [SI]) [SI] Q - beta [SI] + gamma ([II] - [SI])",
                "d[SS]/dt = -2 beta [SS] [SI] Q + 2 gamma [SI]",
                "d[II]/dt = 2 beta [SI]^2 Q + 2 beta [SI] - 2 gamma [II]",
                "Q = (sum_k k (k - 1) [S_k]) / S_s^2",
                "I_i(t+1) = (1 - q_i) S_i + gamma (1 - q_i) I_i + (1 - gamma) I_i",
                "q_i = prod_j (1 - beta a_ij I_j)");
    }
}
