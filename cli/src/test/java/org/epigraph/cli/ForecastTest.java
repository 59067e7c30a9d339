package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.Forecast;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Posterior;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.internal.result.ForecastResult;
import org.junit.jupiter.api.Test;

/** {@code forecast}, against closed forms at the same draws. Without transmission, [I] is 0.1 exp(-gamma t). */
class ForecastTest extends WithEpigraph {
    private static final String DOUBT = """
            model M = SIR(beta = 0, gamma = 0.5) on population(size = 1000) {
                closure individual
                initial I = 100 people
                output ill = people * [I]
                output cured = people * [I -> R]
                scenario Slow { set gamma = gamma / 2 }
                prior gamma ~ uniform(min = 0.2, max = 1)
                sample 400
                forecast until 4 every 2
            }
            """;

    private List<Result> run(String model) {
        return epigraph.instance(model).withDirectory(epigraph.folder()).run();
    }

    private static void assertBand(double[] draws, DoubleUnaryOperator formula, Band band, double tolerance) {
        double[] values = Arrays.stream(draws).map(formula).toArray();
        Percentile linear = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        assertArrayEquals(
                new double[] {
                    StatUtils.mean(values),
                    linear.evaluate(values, 50),
                    linear.evaluate(values, 2.5),
                    linear.evaluate(values, 97.5)
                },
                new double[] {band.mean(), band.median(), band.low(), band.high()},
                tolerance);
    }

    @Test
    void eachBandIsOverTheDrawsAndWhatIsAvertedIsPaired() {
        List<Result> results = run(DOUBT);
        double[] rates = ((Posterior) results.get(0)).draws("gamma");
        Forecast forecast = (Forecast) results.get(1);
        Forecast slow = forecast.scenario("Slow");

        assertBand(rates, g -> 0.1 * Math.exp(-4 * g), forecast.fractions("I").get(2), SHARE);
        assertBand(
                rates,
                g -> 100 * (Math.exp(-2 * g) - Math.exp(-4 * g)),
                forecast.values("cured").get(2),
                1000 * SHARE);
        assertBand(rates, g -> 100 * (1 - Math.exp(-4 * g)), forecast.total("cured"), 1000 * SHARE);
        assertBand(rates, g -> 100 * (1 - Math.exp(-g)), slow.peak("cured"), 1000 * SHARE);
        assertBand(rates, g -> 100 * (Math.exp(-2 * g) - Math.exp(-4 * g)), slow.averted("cured"), 1000 * SHARE);
        assertMentions(forecast.notes().toString(), "leave out the error of the closure");
    }

    /** The peak of SIR is 1 - (1 + log(R0 s)) / R0, where s is the susceptible share at the start. */
    @Test
    void thePeakOfTheInfectedIsLocatedBetweenTheTimes() {
        List<Result> results = run("""
                model M = SIR(beta = 2, gamma = 1) {
                    closure wellMixed initial I = 0.01
                    prior beta ~ uniform(min = 2, max = 4)
                    sample 20 forecast until 20 every 10
                }
                """);

        assertBand(
                ((Posterior) results.get(0)).draws("beta"),
                r0 -> 1 - (1 + Math.log(0.99 * r0)) / r0,
                ((ForecastResult) results.get(1)).bands().infectedPeak().band(),
                SHARE);
        assertMentions(results.get(1).summary().toString(), "peak [infected]");
    }

    @Test
    void aFlowOverAShortLastStepIsToldOfAndKeptFromTheHub() throws IOException {
        Path out = epigraph.folder().resolve("out");
        String model = DOUBT.replace("sample 400", "sample 5").replace("until 4", "until 5");
        Epigraph.Output output = epigraph.command("run", model, "--out", out.toString());
        String table = Files.readString(out.resolve("M-forecast-quantiles.csv")).replace("\"", "");

        assertMentions(output.err(), "a time of only 1, not 2", "the last value of cured;");
        assertMentions(table, "Slow,cured,4,", "Slow,ill,5,", "baseline,[I],5,");
        assertFalse(table.contains(",cured,5,"));
    }

    /** At time 0 the flow is 0, and after a time of 2 it is the share 1 - exp(-2 gamma) of those who were ill. */
    @Test
    void aTotalThatLeavesOutUndefinedValuesSaysSo() {
        List<Result> results = run(DOUBT.replace("people * [I -> R]", "0.1 / [I -> R]")
                .replace("sample 400", "sample 5")
                .replace("until 4", "until 2"));
        Forecast forecast = (Forecast) results.get(1);

        assertBand(
                ((Posterior) results.get(0)).draws("gamma"),
                g -> 1 / (1 - Math.exp(-2 * g)),
                forecast.total("cured"),
                1000 * SHARE);
        assertMentions(forecast.notes().toString(), "cured has no value at 1 time", "first at 0", "leave those out");
    }

    @Test
    void aFitAfterTheSampleDiscardsItsDraws() {
        String model = fitted(
                "sample 10 fit n to \"y.csv\" from \"2024-03-01\" { y ~ poisson(mean = n * [I]) } forecast until 4 every 1");

        assertMentions(epigraph.command("run", model).err(), "the later `fit` discarded the draws");
    }

    /** Each of the 100 is still ill with the chance exp(-gamma t), and the prior is next to a point. */
    @Test
    void underStochasticEachDrawHasOneRun() {
        Forecast forecast = (Forecast) run(DOUBT.replace("individual", "stochastic(runs = 10)")
                        .replace("min = 0.2, max = 1", "min = 0.5, max = 0.500001")
                        .replace("sample 400", "sample 4000"))
                .get(1);
        BinomialDistribution ill = new BinomialDistribution(100, Math.exp(-1));
        Band band = forecast.values("ill").get(1);

        assertEquals(ill.getNumericalMean(), band.mean(), 4 * Math.sqrt(ill.getNumericalVariance() / 4000));
        assertEquals(ill.inverseCumulativeProbability(0.025), band.low(), 1.0);
        assertEquals(ill.inverseCumulativeProbability(0.975), band.high(), 1.0);
        assertMentions(forecast.summary().toString(), "one run for each");
        assertEquals(List.of(), forecast.notes());
    }

    @Test
    void aDrawThatFailsIsCountedAndLeftOutOfEveryScenario() {
        List<Result> results = run(DOUBT.replace("gamma / 2", "gamma - 0.4"));
        double[] kept = Arrays.stream(((Posterior) results.get(0)).draws("gamma"))
                .filter(g -> g >= 0.4)
                .toArray();
        Forecast forecast = (Forecast) results.get(1);

        assertBand(kept, g -> 0.1 * Math.exp(-4 * g), forecast.fractions("I").get(2), SHARE);
        assertMentions(
                forecast.notes().toString(),
                "failed at " + (400 - kept.length) + " of the 400 draws",
                "in the scenario Slow");
    }

    /** The longer forecast passes the size of a batch, and so gives the same time from a running summary. */
    @Test
    void theRunningSummaryAgreesWithTheExactQuantiles() {
        Model<?> model = epigraph.instance(DOUBT);
        Posterior posterior = model.sample(1000, 1);
        Forecast exact = model.forecast(posterior, 2, 0.01);
        Forecast running = model.forecast(posterior, 7, 0.01);
        double[] rates = posterior.draws("gamma");

        assertFalse(exact.summary().toString().contains("running summary"));
        assertMentions(running.summary().toString(), "running summary");
        assertBand(rates, g -> 0.1 * Math.exp(-2 * g), exact.fractions("I").get(200), SHARE);
        Band band = running.fractions("I").get(200);
        assertEquals(exact.fractions("I").get(200).mean(), band.mean(), SHARE);
        Map.of(25, band.low(), 500, band.median(), 975, band.high())
                .forEach((rank, value) -> assertEquals(
                        rank,
                        Arrays.stream(rates)
                                .filter(g -> 0.1 * Math.exp(-2 * g) < value)
                                .count(),
                        3.0));
    }

    @Test
    void aForecastTooLargeForTheHeapIsRefusedBeforeAnyRun() {
        String outputs = IntStream.range(0, 200)
                .mapToObj(k -> "output o" + k + " = [I] ")
                .collect(Collectors.joining());
        Epigraph.Output output = epigraph.command(
                "run",
                DOUBT.replace("scenario", outputs + "scenario").replace("until 4 every 2", "until 900000 every 1"));

        assertMentions(output.err(), "the forecast needs about", "larger steps");
    }

    private String fitted(String analyses) {
        epigraph.write("y.csv", "date,y,hits,tested\n2024-03-02,41,3,10\n2024-03-03,22,9,20\n");
        return """
                parameter n = 1000
                model M = SIR(beta = 0, gamma = 0.5) {
                    closure wellMixed initial I = 0.1
                    scenario Late { at 3 set gamma = 1 }
                    prior n ~ gamma(shape = 10, rate = 0.01)
                    fit n to "y.csv" from "2024-03-01" {
                        y ~ poisson(mean = n * [I -> R])
                        hits ~ binomial(trials = row.tested, chance = 0.4)
                    }
                """ + analyses + "}";
    }

    /** A Poisson count whose mean has a gamma posterior is negative binomial. */
    @Test
    void aPredictionHasTheNoiseOfANewObservation() {
        Forecast forecast =
                (Forecast) run(fitted("sample 4000 forecast until 4 every 1")).get(2);
        double rate = 0.01 + 0.1 * (1 - Math.exp(-1));
        double flow = 0.1 * (Math.exp(-1) - Math.exp(-1.5));
        PascalDistribution next = new PascalDistribution(10 + 41 + 22, rate / (rate + flow));
        List<Band> predicted = forecast.predicted("y");

        assertEquals(
                next.getNumericalMean(), predicted.get(3).mean(), 4 * Math.sqrt(next.getNumericalVariance() / 1000));
        assertEquals(next.inverseCumulativeProbability(0.025), predicted.get(3).low(), 1.0);
        assertEquals(next.inverseCumulativeProbability(0.975), predicted.get(3).high(), 1.0);
        assertEquals(predicted.get(2), forecast.scenario("Late").predicted("y").get(2));
        assertEquals(8, forecast.predicted("hits").get(2).mean(), 4 * Math.sqrt(20 * 0.24 / 4000));
        assertEquals(Double.NaN, forecast.predicted("hits").get(3).mean());
    }

    @Test
    void theReportHasTheFiguresAndTheTableOfAHub() throws IOException {
        Path out = epigraph.folder().resolve("out");
        Epigraph.Output output = epigraph.command(
                "run",
                fitted("prior gamma ~ gamma(shape = 5, rate = 10) sample 100 forecast until 4 every 2"),
                "--out",
                out.toString());
        List<String> rows = Files.readAllLines(out.resolve("M-forecast-quantiles.csv"));

        assertEquals(0, output.status(), output.err());
        assertMentions(output.err(), "cover other intervals");
        assertEquals(
                "model_id,scenario_id,target,horizon,reference_date,target_end_date,output_type,output_type_id,value",
                rows.get(0).replace("\"", ""));
        assertEquals(
                23,
                rows.stream()
                        .filter(row -> row.replace("\"", "")
                                .startsWith("M,Late,predicted y,2,2024-03-03,2024-03-05,quantile,"))
                        .count());
        assertMentions(
                Files.readString(out.resolve("report.html")),
                "The prior of n",
                "Their correlation",
                "in each chain",
                "95% band of a new observation",
                "New observations of y",
                "The infected share");
    }
}
