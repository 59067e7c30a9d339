package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fit}, against closed forms and on synthetic data. */
class FitTest extends WithEpigraph {
    private static final double DROP = 3.841458820694124 / 2;
    private static final int[] COUNTS = {52, 31, 0, 12, 19, 3};

    private void table(String name, IntFunction<Object> cell, int rows) {
        epigraph.write(
                name,
                IntStream.rangeClosed(1, rows)
                        .mapToObj(day -> day + "," + cell.apply(day) + "\n")
                        .collect(Collectors.joining("", "day,y\n", "")));
    }

    /** Without transmission, [I] is 0.1 exp(-gamma t). */
    private Epigraph.Results decay(String parameters, String fit) {
        return epigraph.run(parameters
                + " model M = SIR(beta = 0, gamma = 0.5) { closure wellMixed initial I = 0.1 fit " + fit + " }");
    }

    private static String notes(Epigraph.Results results) {
        return String.valueOf(results.get("M", "fit", "notes"));
    }

    @Test
    void aPoissonScaleHasItsClosedFormAndItsInterval() {
        table("y.csv", day -> COUNTS[day - 1], 6);
        Epigraph.Results results = decay("parameter n = 50", "n to \"y.csv\" { y ~ poisson(mean = n * [I]) }");
        double exposure = IntStream.rangeClosed(1, 6)
                .mapToDouble(day -> 0.1 * Math.exp(-0.5 * day))
                .sum();
        double best = IntStream.of(COUNTS).sum() / exposure;
        DoubleUnaryOperator log = n -> IntStream.rangeClosed(1, 6)
                .mapToDouble(
                        day -> new PoissonDistribution(n * 0.1 * Math.exp(-0.5 * day)).logProbability(COUNTS[day - 1]))
                .sum();

        assertEquals(best, results.number("M", "fit", "estimates.n"), 1e-6 * best);
        assertEquals(log.applyAsDouble(best), results.number("M", "fit", "logLikelihood"), 1e-6);
        assertEquals(2 - 2 * log.applyAsDouble(best), results.number("M", "fit", "aic"), 1e-6);
        for (double end : results.numbers("M", "fit", "intervals.n")) {
            assertEquals(DROP, log.applyAsDouble(best) - log.applyAsDouble(end), 1e-4);
        }
        assertMentions(notes(results), "negativeBinomial");
    }

    @Test
    void aNormalSampleGivesItsMeanAndSpreadAndTheProfileOfStudent() {
        double[] values = {-1.5, 0.25, 2, 3.5, 1};
        table("y.csv", day -> values[day - 1], 5);
        Epigraph.Results results = decay(
                "parameter m = 0 parameter s = 1",
                "m between -50 and 50, s to \"y.csv\" { y ~ normal(mean = m, sd = s) }");
        double spread = Math.sqrt(StatUtils.populationVariance(values));
        double half = spread * Math.sqrt(Math.expm1(2 * DROP / 5));

        assertEquals(spread, results.number("M", "fit", "estimates.s"), 1e-6);
        assertArrayEquals(new double[] {1.05 - half, 1.05 + half}, results.numbers("M", "fit", "intervals.m"), 1e-4);
    }

    /** A straight line with known noise has the covariance of least squares. Of a and b only the product is known. */
    @Test
    void theCovarianceIsThatOfLeastSquaresForWhatTheDataFix() {
        table("y.csv", day -> COUNTS[6 - day], 6);
        Epigraph.Results results = decay(
                "parameter a = 1 parameter b = 1 parameter m = 1",
                "a, b, m between -50 and 50 to \"y.csv\" { y ~ normal(mean = m + a * b * time, sd = 2) }");

        assertEquals(4.0 * 91 / (6 * 91 - 21 * 21), results.number("M", "fit", "covariance.m.m"), 1e-3);
        assertTrue(results.get("M", "fit", "covariance.a.m").isJsonNull());
    }

    /** Here the observed information is not Fisher's, since the curve misses the counts. */
    @Test
    void theCovarianceInvertsTheCurvatureOfTheLikelihood() {
        table("y.csv", day -> COUNTS[day - 1], 6);
        Epigraph.Results results =
                decay("parameter n = 500", "n, gamma to \"y.csv\" { y ~ normal(mean = n * [I], sd = 3) }");
        double n = results.number("M", "fit", "estimates.n");
        double gamma = results.number("M", "fit", "estimates.gamma");
        double[] curvature = new double[3];
        for (int day = 1; day <= 6; day++) {
            double share = 0.1 * Math.exp(-gamma * day);
            double miss = COUNTS[day - 1] - n * share;
            curvature[0] += share * share / 9;
            curvature[1] += day * share * (miss - n * share) / 9;
            curvature[2] += day * day * n * share * (n * share - miss) / 9;
        }
        double determinant = curvature[0] * curvature[2] - curvature[1] * curvature[1];

        assertEquals(1, results.number("M", "fit", "covariance.n.n") * determinant / curvature[2], 1e-4);
        assertEquals(-1, results.number("M", "fit", "covariance.gamma.n") * determinant / curvature[1], 1e-4);
        assertEquals(1, results.number("M", "fit", "covariance.gamma.gamma") * determinant / curvature[0], 1e-4);
    }

    @Test
    void aBinomialReadsItsTrialsFromTheRowAndSkipsWhatIsMissing() {
        epigraph.write("y.csv", "day,y,tested\n1,3,10\n2,NA,50\n3,7,40\n4,2,\n");
        Epigraph.Results results = decay(
                "parameter p = 0.5",
                "p between 0 and 1 to \"y.csv\" { y ~ binomial(trials = row.tested, chance = p) }");

        assertEquals(0.2, results.number("M", "fit", "estimates.p"), 1e-6);
    }

    @Test
    void aNegativeBinomialHasTheLikelihoodOfPascalAndIsAtItsTop() {
        table("y.csv", day -> COUNTS[day - 1], 6);
        Epigraph.Results results =
                decay("parameter m = 5", "m to \"y.csv\" { y ~ negativeBinomial(mean = m, dispersion = 2) }");
        double mean = IntStream.of(COUNTS).average().orElseThrow();

        assertEquals(mean, results.number("M", "fit", "estimates.m"), 1e-5);
        assertEquals(
                IntStream.of(COUNTS)
                        .mapToDouble(new PascalDistribution(2, 2 / (2 + mean))::logProbability)
                        .sum(),
                results.number("M", "fit", "logLikelihood"),
                1e-8);
    }

    /** Data without noise, from the model itself, must lead back to its values. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SEIR(beta = b, sigma = 1, gamma = g) on karateClub() { closure individual stages I = 2",
                "SIR(beta = b * (1 + sin(time) / 2) * (1 - [I]) * sqrt(source.degree / node.degree), gamma = g) on karateClub() { closure pairBased",
                "SIR(beta = b, gamma = g) on karateClub() { time discrete closure mmca",
                "SIR(beta = b, gamma = g) on poisson(mean = 5) { closure edgeBased",
                "SIR(beta = b, gamma = g) on poisson(mean = 5) { closure compactPairwise at 4 move 0.3 of S to R",
                "SIS(beta = b * if(time > 15 * g, 0.5, 1), gamma = g) on poisson(mean = 5) { closure pairwise",
                "SIR(beta = b, gamma = g) on complete(nodes = 5) { closure exact"
            })
    void itFindsTheValuesThatMadeTheData(String model) {
        String text = "parameter b = 0.2 parameter g = 0.3 model M = " + model + " initial I = 0.02 ";
        double[] infected = epigraph.run(text + "simulate until 12 every 1 }").numbers("M", "simulate", "fractions.I");
        table("y.csv", day -> infected[day], 12);
        Epigraph.Results results = epigraph.run(
                text + "fit b, g to \"y.csv\" { y ~ normal(mean = [I], sd = 0.001) } simulate until 12 every 12 }",
                "--set",
                "b=0.15",
                "--set",
                "g=0.36");

        assertEquals(0.2, results.number("M", "fit", "estimates.b"), 1e-5);
        assertEquals(0.3, results.number("M", "fit", "estimates.g"), 1e-5);
        assertEquals(infected[12], results.number("M", "simulate", "fractions.I.1"), 1e-5);
    }

    @Test
    void theIntervalsCoverTheTruthNineteenTimesInTwenty() {
        table("y.csv", day -> 1, 25);
        Model<?> model = epigraph.instance(
                "parameter k = 8 model M = SIR(beta = 0.8, gamma = 0.3) { closure wellMixed initial I = 0.002 fit beta, gamma to \"y.csv\" { y ~ negativeBinomial(mean = 5000 * [S -> I], dispersion = k) } }");
        double[] infections = model.simulate(25, 1).incidence("S", "I");
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(7));
        int[] covered = new int[2];
        for (int sample = 0; sample < 200; sample++) {
            table(
                    "sample.csv",
                    day -> random.nextPoisson(random.nextGamma(8, 5000 * (infections[day] - infections[day - 1]) / 8)),
                    25);
            Fit fit = model.fit(epigraph.folder().resolve("sample.csv"));
            assertTrue(fit.converged());
            for (int k = 0; k < 2; k++) {
                String name = k == 0 ? "beta" : "gamma";
                covered[k] += fit.low(name).orElseThrow() < model.parameter(name)
                                && model.parameter(name) < fit.high(name).orElseThrow()
                        ? 1
                        : 0;
            }
            assertEquals(fit.estimates().get("beta"), model.with(fit).parameter("beta"));
        }
        // Three standard deviations of a binomial count.
        assertEquals(190, covered[0], 9);
        assertEquals(190, covered[1], 9);
    }

    @Test
    void aProductIsNamedAndItsIntervalsAreOpen() {
        table("y.csv", day -> Math.round(100 * Math.exp(-0.4 * day)), 8);
        Epigraph.Results results = decay(
                "parameter n = 50 parameter seen = 2",
                "n, seen, gamma to \"y.csv\" { y ~ poisson(mean = n * seen * [I]) }");

        assertMentions(notes(results), "combination of n and seen");
        assertEquals("[null,null]", results.get("M", "fit", "intervals.seen").toString());
        assertTrue(results.number("M", "fit", "intervals.gamma.0") < 0.4
                && 0.4 < results.number("M", "fit", "intervals.gamma.1"));
    }

    @Test
    void anEstimateOnABoundIsSaidToBe() {
        table("y.csv", day -> 10, 5);
        Epigraph.Results results = decay("parameter m = 2", "m between 1 and 9 to \"y.csv\" { y ~ poisson(mean = m) }");

        assertEquals(9, results.number("M", "fit", "estimates.m"), 1e-4);
        assertMentions(notes(results), "sits on its bound 9");
        assertTrue(results.get("M", "fit", "intervals.m.1").isJsonNull());
    }

    @Test
    void twoTopsAreBothReported() {
        table("y.csv", day -> 4, 5);

        assertMentions(
                notes(decay(
                        "parameter m = 0.5", "m between -5 and 5 to \"y.csv\" { y ~ normal(mean = m ^ 2, sd = 1) }")),
                "different places");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "day,z;1,3 | no column",
                "day,y;1,3;2,-1 | y.csv:3",
                "day,y;1,3;2,1.5 | y.csv:3",
                "day,y;1,3;2,4;1,5 | y.csv:4",
                "day,y;01/02/2024,3;01/03/2024,4 | dayFirst",
                "day,y;1,many | y.csv:2"
            })
    void aBadTableIsRefusedAtItsRow(String rows, String words) {
        epigraph.write("y.csv", rows.replace(';', '\n'));
        Epigraph.Output output = epigraph.command(
                "check",
                "model M = SIR(beta = 1, gamma = 0.5) { closure wellMixed initial I = 0.1 fit beta to \"y.csv\" { y ~ poisson(mean = 9 * [I]) } }");

        assertNotEquals(0, output.status());
        assertMentions(output.err() + output.out(), "m.epi:1", words);
    }

    @Test
    void theReportShowsTheDataTheResidualsAndTheProfiles() throws IOException {
        table("y.csv", day -> COUNTS[day - 1], 6);
        Path out = epigraph.folder().resolve("out");
        epigraph.run(
                "model M = SIR(beta = 0, gamma = 0.5) { closure wellMixed initial I = 0.1 fit gamma to \"y.csv\" { y ~ poisson(mean = 900 / (1 + [I]) * [I]) } sensitivity gamma }",
                "--out",
                out.toString());

        assertMentions(
                Files.readString(out.resolve("report.html")),
                "the fitted mean",
                "residuals of y",
                "profile of gamma",
                "one percent");
    }
}
