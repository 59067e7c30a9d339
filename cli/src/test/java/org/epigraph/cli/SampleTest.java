package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Posterior;
import org.epigraph.runtime.Result;
import org.junit.jupiter.api.Test;

/** {@code sample}, against conjugate posteriors and sums over a grid. Without transmission, [I] is 0.1 exp(-gamma t). */
class SampleTest extends WithEpigraph {
    private static String decay(String parameters, String statements) {
        return parameters + " model M = SIR(beta = 0, gamma = 0.5) { closure wellMixed initial I = 0.1 " + statements
                + " }";
    }

    private Posterior sample(String model) {
        List<Result> results =
                epigraph.instance(model).withDirectory(epigraph.folder()).run();
        return (Posterior) results.get(results.size() - 1);
    }

    /** By the bound of Kolmogorov and Smirnov at 0.1%, for the effective number of draws. */
    private static void assertFollows(DoubleUnaryOperator distribution, Posterior posterior, String parameter) {
        double[] sorted = Arrays.stream(posterior.draws(parameter)).sorted().toArray();
        assertTrue(posterior.ess(parameter) >= sorted.length / 4.0 && posterior.rhat(parameter) <= 1.01);
        for (int k = 0; k + 1 < sorted.length; k++) {
            if (sorted[k] < sorted[k + 1]) {
                assertEquals(
                        distribution.applyAsDouble(sorted[k]),
                        (k + 1.0) / sorted.length,
                        1.95 / Math.sqrt(posterior.ess(parameter)),
                        parameter);
            }
        }
    }

    /** The distribution function of a density, by the midpoint rule. */
    private static DoubleUnaryOperator summed(DoubleUnaryOperator density, double from, double to) {
        int cells = 20_000;
        double[] below = new double[cells + 1];
        IntStream.range(0, cells)
                .forEach(k -> below[k + 1] = below[k] + density.applyAsDouble(from + (k + 0.5) * (to - from) / cells));
        return value -> below[(int) Math.min(cells, Math.round((value - from) / (to - from) * cells))] / below[cells];
    }

    @Test
    void conjugatePriorsGiveTheirPosteriorsOnEveryScale() {
        epigraph.write("y.csv", "day,y,hits,level\n1,2,1,-0.4\n2,0,0,-1.9\n3,1,0,-1.3\n");
        Posterior posterior =
                sample(decay("parameter n = 20 parameter p = 0.5 parameter m = 0 parameter idle = 1", """
                prior n ~ gamma(shape = 2, rate = 0.1)
                prior p ~ beta(a = 0.8, b = 3)
                prior m ~ normal(mean = 1, sd = 2)
                prior idle ~ lognormal(meanlog = 0, sdlog = 1)
                fit n, p between 0 and 1 to "y.csv" {
                    y ~ poisson(mean = n * [I])
                    hits ~ binomial(trials = 5, chance = p)
                    level ~ normal(mean = m, sd = 1)
                }
                sample 4000
                """));
        double exposure = 0.1 * (Math.exp(-0.5) + Math.exp(-1) + Math.exp(-1.5));

        assertFollows(new GammaDistribution(2 + 3, 1 / (0.1 + exposure))::cumulativeProbability, posterior, "n");
        assertFollows(new BetaDistribution(0.8 + 1, 3 + 14)::cumulativeProbability, posterior, "p");
        assertFollows(
                new NormalDistribution((0.25 - 3.6) / 3.25, Math.sqrt(1 / 3.25))::cumulativeProbability,
                posterior,
                "m");
        assertFollows(new LogNormalDistribution(0, 1)::cumulativeProbability, posterior, "idle");
        assertEquals(1, posterior.notes().size(), posterior.notes()::toString);
        assertMentions(posterior.notes().get(0), "idle is merely its prior");
    }

    @Test
    void boundsAreAFlatPriorAndCutAnyOther() {
        epigraph.write("y.csv", "day,y,z\n1,0.3,0.3\n");
        Posterior posterior = sample(decay("parameter a = 0.5 parameter b = 0.5", """
                prior b ~ normal(mean = -1, sd = 1)
                fit a between 0 and 2, b to "y.csv" { y ~ normal(mean = a, sd = 0.5) z ~ normal(mean = b, sd = 0.5) }
                sample 2000
                """));
        NormalDistribution data = new NormalDistribution(0.3, 0.5);

        assertFollows(summed(data::density, 0, 2), posterior, "a");
        assertFollows(summed(b -> data.density(b) * Math.exp(-(b + 1) * (b + 1) / 2), 0, 5), posterior, "b");
        // The standard normal law has 15.9% of its mass above 1.
        assertMentions(posterior.notes().toString(), "prior of b is cut", "above 0", "15.9%", "`between`");
        assertFalse(posterior.notes().toString().contains("prior of a is cut"));
    }

    /** The data are from before the change, and so say nothing of its day. */
    @Test
    void aFlatPriorGivesEachWholeValueTheSameChance() {
        epigraph.write("y.csv", "day,y\n1,90\n");
        String model = """
                parameter day = 3
                model M = SIR(beta = 0, gamma = 0.1) on complete(nodes = 2) {
                    time discrete closure mmca initial I = 0.1
                    at day set gamma = 0.2
                """;
        String fit = "fit day between 2 and 4 to \"y.csv\" { y ~ poisson(mean = 1000 * [I]) }";

        for (String flat : List.of("prior day ~ uniform(min = 2, max = 4)", fit)) {
            assertFollows(day -> (day - 1) / 3, sample(model + flat + " sample 2000 }"), "day");
        }
        assertMentions(
                epigraph.command("run", model + "prior day ~ uniform(min = 2.2, max = 2.8) sample 10 }")
                        .err(),
                "no whole number is between 2.2 and 2.8");
    }

    @Test
    void aGammaPriorWithAScaleIsToldOfTheRate() {
        String err = epigraph.command("run", decay("", "prior gamma ~ gamma(shape = 4, scale = 0.1) sample 10"))
                .err();

        assertMentions(err, "`rate`, which is 1 / scale");
        assertFalse(err.contains("did you mean"), err);
    }

    /** The data fix a - b to a fiftieth of its prior spread, which on the scale of logarithms is a curve. */
    @Test
    void aNarrowCurvedRidgeIsFollowedToItsEnds() {
        epigraph.write("y.csv", "day,y\n1,0.5\n");
        Posterior posterior = sample(decay("parameter a = 1.5 parameter b = 1", """
                prior a ~ lognormal(meanlog = 0, sdlog = 0.5)
                prior b ~ lognormal(meanlog = -0.5, sdlog = 0.7)
                fit a, b to "y.csv" { y ~ normal(mean = a - b, sd = 0.01) }
                sample 1000
                """));
        LogNormalDistribution a = new LogNormalDistribution(0, 0.5);
        LogNormalDistribution b = new LogNormalDistribution(-0.5, 0.7);

        assertFollows(summed(value -> b.density(value) * a.density(value + 0.5), 0, 10), posterior, "b");
    }

    /** The chance of recovery doubles after a whole number of steps, so the likelihood is a staircase. */
    @Test
    void aWholeDayHasTheChanceOfItsStep() {
        int[] counts = {88, 83, 70, 62, 50, 42, 36, 25};
        epigraph.write(
                "y.csv",
                IntStream.range(0, 8)
                        .mapToObj(k -> (k + 1) + "," + counts[k] + "\n")
                        .collect(Collectors.joining("", "day,y\n", "")));
        Posterior posterior = sample("""
                parameter day = 2
                model M = SIR(beta = 0, gamma = 0.1) on complete(nodes = 2) {
                    time discrete closure mmca initial I = 0.1
                    at day set gamma = 0.2
                    fit day between 0.5 and 7.5 to "y.csv" { y ~ poisson(mean = 1000 * [I]) }
                    sample 2000
                }
                """);
        double[] chances = IntStream.rangeClosed(1, 7)
                .mapToDouble(day -> IntStream.rangeClosed(1, 8)
                        .mapToDouble(t -> new PoissonDistribution(
                                        100 * Math.pow(0.9, Math.min(t, day)) * Math.pow(0.8, Math.max(0, t - day)))
                                .probability(counts[t - 1]))
                        .reduce(1, (x, y) -> x * y))
                .toArray();

        assertTrue(Arrays.stream(posterior.draws("day")).allMatch(day -> day == Math.rint(day)));
        assertFollows(day -> StatUtils.sum(chances, 0, (int) day) / StatUtils.sum(chances), posterior, "day");
    }

    private String twoRoots(String prior) {
        epigraph.write("y.csv", "day,y\n1,4\n");
        return decay(
                "parameter m = -1",
                "prior m ~ " + prior
                        + " fit m between -4 and 4 to \"y.csv\" { y ~ normal(mean = m * m, sd = 0.1) } sample 1000");
    }

    @Test
    void twoModesEndInAnErrorAndNoForecast() {
        String model =
                twoRoots("normal(mean = 0, sd = 2)").replace("sample 1000", "sample 1000 forecast until 1 every 1");
        Epigraph.Output output = epigraph.command("run", model);

        assertNotEquals(0, output.status());
        assertMentions(output.err(), "the chains disagree", "several modes", "there is no `forecast`");
    }

    @Test
    void aChainAtAModeWithoutMassStartsAgain() {
        Posterior posterior = sample(twoRoots("normal(mean = 2, sd = 0.5)")
                .replace("sd = 0.1", "sd = 0.001")
                .replace("m = -1", "m = -2"));

        assertMentions(posterior.summary().toString(), "started again near the best");
        assertFollows(new NormalDistribution(2, 0.001 / 4)::cumulativeProbability, posterior, "m");
    }

    @Test
    void valuesAtWhichTheModelFailsAreImpossibleAndAreCounted() {
        epigraph.write("y.csv", "day,y\n1,0\n");
        Posterior posterior = sample(decay("parameter m = 1", """
                prior gamma ~ normal(mean = 0.2, sd = 0.3)
                fit m between -1 and 1 to "y.csv" { y ~ normal(mean = m, sd = 0.2) }
                sample 1000
                """));

        assertFollows(summed(new NormalDistribution(0.2, 0.3)::density, 0, 3), posterior, "gamma");
        assertMentions(posterior.notes().toString(), "the model failed at", "gamma = -");
        assertFalse(posterior.toJson().contains("\"failed\":0"));
    }

    @Test
    void dataThatScatterTooMuchAreToldOfInTheSampleAndTheForecast() {
        epigraph.write("y.csv", "day,y\n1,10\n2,90\n3,20\n4,85\n5,15\n6,80\n");
        Epigraph.Results results = epigraph.run(decay("parameter m = 50", """
                fit m between 1 and 100 to "y.csv" { y ~ poisson(mean = m) } sample 100 forecast until 2 every 1
                """));

        for (String analysis : List.of("sample", "forecast")) {
            assertMentions(results.get("M", analysis, "notes").toString(), "6 of the 6 values of y lie outside");
        }
    }

    @Test
    void thePriorsAloneAreDrawnFromEachFamily() {
        Posterior posterior = sample(decay("parameter u = 0 parameter n = 0 parameter l = 1", """
                prior u ~ uniform(min = -1, max = 3)
                prior n ~ normal(mean = 5, sd = 2)
                prior l ~ lognormal(meanlog = -30, sdlog = 4)
                prior gamma ~ gamma(shape = 0.5, rate = 1e9)
                prior beta ~ beta(a = 2, b = 0.5)
                sample 2001 seed 7
                """));

        assertEquals(2001, posterior.draws("u").length);
        assertFollows(u -> (u + 1) / 4, posterior, "u");
        assertFollows(new NormalDistribution(5, 2)::cumulativeProbability, posterior, "n");
        assertFollows(new LogNormalDistribution(-30, 4)::cumulativeProbability, posterior, "l");
        assertFollows(rate -> Erf.erf(Math.sqrt(1e9 * rate)), posterior, "gamma");
        assertFollows(new BetaDistribution(2, 0.5)::cumulativeProbability, posterior, "beta");
    }

    @Test
    void aPriorWithoutMassInTheRangeOfTheFitIsRefused() {
        assertMentions(
                epigraph.command("run", twoRoots("uniform(min = 5, max = 6)")).err(),
                "next to no mass",
                "between -4 and 4");
    }

    /** Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018). */
    @Test
    void theRankOfTheTruthAmongTheDrawsIsUniform() throws IOException {
        epigraph.write("y.csv", "day,y\n1,1\n");
        Model<?> model = epigraph.instance(decay("parameter n = 300", """
                prior n ~ gamma(shape = 6, rate = 0.02)
                prior gamma ~ lognormal(meanlog = -1, sdlog = 0.4)
                fit n, gamma to "y.csv" { y ~ poisson(mean = n * [I]) }
                """)).withDirectory(epigraph.folder());
        RandomDataGenerator random = new RandomDataGenerator(new MersenneTwister(1));
        int studies = Integer.getInteger("calibration.count", 30);
        Map<String, double[]> ranks = Map.of("n", new double[studies], "gamma", new double[studies]);
        for (int study = 0; study < studies; study++) {
            Map<String, Double> truth =
                    Map.of("n", random.nextGamma(6, 50), "gamma", Math.exp(random.nextGaussian(-1, 0.4)));
            epigraph.write(
                    "y.csv",
                    IntStream.rangeClosed(1, 3)
                            .mapToObj(day -> day + ","
                                    + random.nextPoisson(truth.get("n") * 0.1 * Math.exp(-truth.get("gamma") * day))
                                    + "\n")
                            .collect(Collectors.joining("", "day,y\n", "")));
            Posterior posterior = model.sample(1000, study);
            for (String name : ranks.keySet()) {
                long below = Arrays.stream(posterior.draws(name))
                        .filter(draw -> draw < truth.get(name))
                        .count();
                ranks.get(name)[study] = (below + random.nextUniform(0, 1)) / 1001;
            }
        }

        ranks.forEach((name, own) -> assertTrue(
                new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), own) > 0.005, name));
    }

    @Test
    void theDrawsFollowTheSeedAndNotTheThreads() {
        epigraph.write("y.csv", "day,y\n1,55\n2,40\n3,21\n");
        String model = decay("", """
                fit gamma between 0.1 and 2 to "y.csv" { y ~ poisson(mean = 1000 * [I]) } sample 200 seed 3 forecast until 4 every 1
                """);
        Epigraph.Results one = epigraph.run(model, "--threads", "1");
        Epigraph.Results two = epigraph.run(model, "--threads", "2");
        Model<?> inJava = epigraph.instance(model).withDirectory(epigraph.folder());

        assertEquals(one.get("M", "sample", "mean"), two.get("M", "sample", "mean"));
        assertEquals(one.get("M", "forecast", "predicted"), two.get("M", "forecast", "predicted"));
        assertEquals(
                one.number("M", "sample", "mean.gamma"),
                inJava.sample(200, 3).summary("gamma").mean());
        assertNotEquals(
                one.number("M", "sample", "mean.gamma"),
                inJava.sample(200, 4).summary("gamma").mean());
    }

    @Test
    void laterResultsSayWhatTheyRestOn() {
        epigraph.write("y.csv", "day,y\n1,55\n2,40\n3,21\n");
        List<Result> results = epigraph.instance(decay("", """
                prior gamma ~ gamma(shape = 4, rate = 8)
                fit gamma to "y.csv" { y ~ poisson(mean = 1000 * [I]) } threshold beta sample 10 threshold beta
                """))
                .withDirectory(epigraph.folder())
                .run();

        assertMentions(results.get(0).summary().toString(), "maximum likelihood");
        assertMentions(results.get(1).notes().toString(), "point estimates");
        assertMentions(results.get(3).summary().toString(), "only `forecast` uses the draws");
        assertEquals(List.of(), results.get(3).notes());
    }
}
