package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links that come and go. */
class ContactLogTest extends WithEpigraph {
    private static final String LOG = "file(\"log.csv\", time = \"t\", source = \"a\", target = \"b\", duration = 1";

    @ParameterizedTest
    @ValueSource(strings = {"closure individual", "time discrete closure mmca", "closure exact", "closure stochastic"})
    void aChainThatRunsBackwardsInfectsNobodyAtItsFarEnd(String closure) {
        String model = "model M = SI(beta = 1) on " + LOG + ") { " + closure
                + " initial I = nodes(\"p\") group by node.name simulate until 5 every 5 finalSize }";
        epigraph.write("log.csv", "t,a,b\n2,p,q\n0,r,s\n1,q,r\n");
        Epigraph.Results backwards = epigraph.run(model);
        assertEquals(0, backwards.number("M", "simulate", "groups.r.fractions.I.1"));
        assertEquals(0, backwards.number("M", "finalSize", "groups.s.size"), SHARE);
        epigraph.write("log.csv", "t,a,b\n0,p,q\n2,r,s\n1,q,r\n");
        assertTrue(epigraph.run(model).number("M", "simulate", "groups.s.fractions.I.1") > 0.1);
    }

    /** The contacts cover 2.5 units of time, whatever their form. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "103|100.5|100; ",
                "2024-03-01 00:00:03|2024-03-01T00:00:00.5|2024-03-01 00:00:00; ",
                "9:00:03|9:00:00.5|9:00; ",
                "01/02/2024 00:00:02|31/01/2024 23:59:59.5|31/01/2024 23:59:59; ",
                "02/01/2024 10:00:03|02/01/2024 10:00:00.5|02/01/2024 10:00; , dates = \"monthFirst\""
            })
    void rowsThatOverlapCountOnce(String times, String options) {
        epigraph.write(
                "log.csv", "t,a,b\n" + times.replaceFirst("\\|", ",p,q\n").replace("|", ",q,p\n") + ",p,q\n");
        assertEquals(
                Math.exp(-0.4 * 2.5) / 2,
                epigraph.run("model M = SI(beta = 0.4) on " + LOG + Objects.toString(options, "")
                                + ") { closure individual initial I = nodes(\"p\") simulate until 9 every 9 }")
                        .number("M", "simulate", "fractions.S.1"),
                SHARE);
    }

    @Test
    void aStepWeighsALinkByItsPartOfIt() {
        epigraph.write("log.csv", "t,a,b\n0,p,q\n3.5,p,q\n");
        assertEquals(
                (1 - 0.8 * 0.5) * (1 - 0.8 * 0.25) * (1 - 0.8 * 0.25) / 2,
                epigraph.run(
                                "model M = SI(beta = 0.8) on " + LOG
                                        + ", unit = 2) { time discrete closure mmca initial I = nodes(\"p\") simulate until 4 every 4 }")
                        .number("M", "simulate", "fractions.S.1"),
                SHARE);
    }

    /** The propagator is the product of the matrix exponentials of the stretches. */
    @ParameterizedTest
    @CsvSource({"6, false", "24, false", "25, false", "40, false", "24, true", "40, true"})
    void theThresholdIsThatOfThePropagator(int nodes, boolean directed) {
        Random random = new Random(nodes);
        StringBuilder rows = new StringBuilder("t,a,b\n");
        double[][][] links = new double[4][nodes][nodes];
        for (int row = 0; row < 2 * nodes; row++) {
            int a = row % nodes;
            int b = (a + 1 + random.nextInt(nodes - 1)) % nodes;
            rows.append(row % 4).append(",n").append(a).append(",n").append(b).append('\n');
            links[row % 4][b][a] = 1;
            links[row % 4][a][b] = directed ? links[row % 4][a][b] : 1;
        }
        epigraph.write("log.csv", rows.toString());
        Epigraph.Results results = epigraph.run("model M = SIS(beta = 1.5, gamma = 0.7) on " + LOG
                + ", period = 4, directed = " + directed + ") { closure individual threshold beta over 4 }");
        assertEquals(growth(links, 1.5), results.number("M", "threshold", "growthRate"), THRESHOLD);
        assertEquals(0, growth(links, results.number("M", "threshold", "critical")), THRESHOLD);
        assertEquals(0, growth(links, 1.5 / results.number("M", "threshold", "R0")), THRESHOLD);
    }

    private static double growth(double[][][] links, double beta) {
        int nodes = links[0].length;
        double[][] columns = new double[nodes][nodes];
        for (int j = 0; j < nodes; j++) {
            columns[j][j] = 1;
            for (double[][] present : links) {
                columns[j] = ReferenceOde.solve(
                        columns[j],
                        1,
                        (x, out) -> Arrays.setAll(
                                out,
                                i -> beta
                                                * IntStream.range(0, nodes)
                                                        .mapToDouble(k -> present[i][k] * x[k])
                                                        .sum()
                                        - 0.7 * x[i]));
            }
        }
        return Math.log(Arrays.stream(
                                new EigenDecomposition(MatrixUtils.createRealMatrix(columns)).getRealEigenvalues())
                        .max()
                        .orElseThrow())
                / 4;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "individual threshold beta; over",
                "wellMixed; cannot follow the links",
                "pairwise; cannot follow the links"
            })
    void whatHasNoMeaningIsRefused(String statements, String words) {
        epigraph.write("log.csv", "t,a,b\n0,p,q\n");
        assertMentions(
                epigraph.command(
                                "check",
                                "model M = SIS(beta = 1, gamma = 1) on " + LOG + ") { closure " + statements + " }")
                        .err(),
                "error",
                words);
    }
}
