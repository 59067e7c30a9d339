package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The theorems of the four papers, as properties over seeded random graphs. */
class TheoremsTest extends WithEpigraph {
    private static final int NODES = 14;

    private double[][] weight;
    private double radius;
    private double[] right;
    private double[] left;

    /** Declares {@code net}, strongly connected with uneven weights, and finds its dominant pair by the power method. */
    private String network(int seed) {
        RandomModel random = RandomModel.of(seed, NODES, false);
        weight = random.weight();
        weight[0][NODES - 1] = 0.5;
        right = power(new DMatrixRMaj(weight));
        left = power(CommonOps_DDRM.transpose(new DMatrixRMaj(weight), null));
        radius = Vectors.dot(weight[0], right) / right[0];
        return random.network(epigraph, Integer::toString, 0) + "parameter unit = 1 / " + radius + "\n";
    }

    private static double[] power(DMatrixRMaj matrix) {
        DMatrixRMaj x = DMatrixRMaj.wrap(NODES, 1, Vectors.filled(NODES, 1));
        for (int round = 0; round < 20_000; round++) {
            CommonOps_DDRM.addEquals(x, CommonOps_DDRM.mult(matrix, x, null));
            CommonOps_DDRM.divide(x, CommonOps_DDRM.elementMax(x));
        }
        return x.data;
    }

    /** A column of a table by node, from the rows that have all the given cells. */
    private double[] byNode(String text, String table, String column, Object... cells) {
        ModelInstance setting = epigraph.compile(text).get(0);
        Table found = Analyses.run(setting, setting.stated().requests().get(0), Execution.current()).tables().stream()
                .filter(each -> each.name().equals(table))
                .findFirst()
                .orElseThrow();
        double[] values = new double[NODES];
        found.rows()
                .get()
                .filter(row -> row.containsAll(List.of(cells)))
                .forEach(row ->
                        values[Integer.parseInt((String) row.get(found.columns().indexOf("node")))] =
                                (Double) row.get(found.columns().indexOf(column)));
        return values;
    }

    private static String model(String scheme, String statements) {
        return "model M = " + scheme + " on net { closure individual " + statements + " }";
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void arenasTheoremA(int seed) {
        String head = network(seed)
                + "model M = SIS(beta = 0.9, gamma = 0.3) on net { time discrete with reinfection closure mmca ";
        double[] levels =
                epigraph.run(head + "sweep beta from 0.5 to 0.9 step 0.1 }").numbers("M", "sweep", "fractions.I");
        IntStream.range(1, levels.length).forEach(k -> assertTrue(levels[k] > levels[k - 1]));
        for (String start : List.of("1", "nodes(\"3\")")) {
            assertEquals(
                    levels[4],
                    epigraph.run(head + "initial I = " + start + " simulate until 2000 every 2000 }")
                            .number("M", "simulate", "fractions.I.1"),
                    1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void meiBothExpansionsOfTheEndemicState(int seed) {
        String net = network(seed);
        double a = Vectors.dot(left, right)
                / IntStream.range(0, NODES)
                        .mapToDouble(i -> left[i] * right[i] * right[i])
                        .sum();
        double[] shape = byNode(net + model("SIS(beta = unit, gamma = 1)", "bifurcation beta"), "nodes", "slope");
        double[] near =
                byNode(net + model("SIS(beta = 1.0001 * unit, gamma = 1)", "equilibrium"), "nodes", "fraction", "I");
        double[] far = byNode(net + model("SIS(beta = 1e4, gamma = 1)", "equilibrium"), "nodes", "fraction", "I");
        for (int i = 0; i < NODES; i++) {
            assertEquals(a * right[i] * radius, shape[i], 1e-6);
            assertEquals(1e-4 * a * right[i], near[i], 1e-6);
            assertEquals(1 - 1e-4 / Arrays.stream(weight[i]).sum(), far[i], 1e-6);
        }
    }

    /** The Jacobian is beta diag(s) A - diag(g): node 0 is protected, and its neighbours recover faster. */
    @ParameterizedTest
    @CsvSource({"true, 0.2", "true, 0", "false, 0.2", "false, 0"})
    void theEigenvectorsFollowUnevenSusceptibilityAndRecovery(boolean directed, double leak) {
        RandomModel random = RandomModel.of(4, NODES, !directed);
        for (int i = 0; i < 2; i++) {
            random.weight()[i][NODES - 1] = 1;
            random.weight()[NODES - 1][i] = 1;
        }
        DMatrixRMaj jacobian = new DMatrixRMaj(random.weight());
        for (int j = 0; j < NODES; j++) {
            jacobian.set(0, j, leak * jacobian.get(0, j));
            jacobian.add(j, j, -0.25 - 0.5 * random.weight()[j][0]);
        }
        String threshold = random.network(epigraph, Integer::toString, 0)
                + """
                scheme Leaky(beta) { compartments S, V, I infected I
                    S -> I at beta by I  V -> I at %s * beta by I  I -> S at 0.25  I -> S at 0.5 by V }
                """.formatted(leak)
                + model("Leaky(beta = 1)", "initial V = nodes(\"0\") threshold beta");
        assertArrayEquals(power(jacobian), byNode(threshold, "nodes", "eigenvector"), 1e-8);
        assertArrayEquals(
                power(CommonOps_DDRM.transpose(jacobian, null)), byNode(threshold, "nodes", "influence"), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void meiEarlyGrowthIsAlongTheEigenvector(int seed) {
        String net = network(seed);
        String threshold = net + model("SIS(beta = unit, gamma = 0.5)", "threshold beta");
        assertArrayEquals(right, byNode(threshold, "nodes", "eigenvector"), 1e-8);
        assertArrayEquals(left, byNode(threshold, "nodes", "influence"), 1e-8);
        double[] early = byNode(
                net + model("SIS(beta = unit, gamma = 0.5)", "initial I = 1e-60 simulate until 200 every 200"),
                "nodes",
                "fraction",
                "I",
                200.0);
        double amplitude = 1e-60 * Math.exp(100) * Arrays.stream(left).sum() / Vectors.dot(left, right);
        assertArrayEquals(
                right, Arrays.stream(early).map(share -> share / amplitude).toArray(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theSirInvariantTheFallOfReproductionAndTheBoundOnEachNode(int seed) {
        String net = network(seed);
        String course = net
                + model(
                        "SIR(beta = 3 * unit, gamma = 1)",
                        "initial I = 0.02 simulate until 30 every 3 with reproduction");
        double[] reproduction = epigraph.run(course).numbers("M", "simulate", "reproduction");
        assertEquals(3 * 0.98, reproduction[0], 1e-8);
        IntStream.range(1, reproduction.length).forEach(k -> assertTrue(reproduction[k] < reproduction[k - 1]));
        assertTrue(reproduction[reproduction.length - 1] < 1);
        double[] susceptible = byNode(course, "nodes", "fraction", "S", 3.0);
        double[] removed = byNode(course, "nodes", "fraction", "R", 3.0);
        double[] ever = byNode(
                net + model("SIR(beta = 3 * unit, gamma = 1)", "initial I = 0.02 finalSize"), "risk", "everInfected");
        for (int i = 0; i < NODES; i++) {
            assertEquals(0.98, susceptible[i] * Math.exp(3 / radius * Vectors.dot(weight[i], removed)), SHARE);
            assertTrue(ever[i]
                    <= 1
                            - 0.98
                                    * Math.exp(-3
                                            / radius
                                            * Arrays.stream(weight[i]).sum()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void gomezAndOliveirasShortTimeSolution(int seed) {
        Epigraph.Results results = epigraph.run(
                "model M = SIR(beta = 0.5, gamma = 2) on configuration(degrees = poisson(mean = 5), nodes = 300, seed = "
                        + seed + ") { closure degreeBased initial I = 1e-9 threshold beta simulate until 2 every 2 }");
        double eigenvalue = results.number("M", "threshold", "matrix.0.0");
        double w = 1e-9 * Math.expm1(2 * (eigenvalue - 1) * 2) / (eigenvalue - 1);
        double mean = results.json()
                .getAsJsonObject("networks")
                .asMap()
                .values()
                .iterator()
                .next()
                .getAsJsonObject()
                .get("meanDegree")
                .getAsDouble();
        assertEquals(0.25 * mean * w, results.number("M", "simulate", "incidence.S -> I by I.1"), 1e-5 * w);
    }
}
