package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.BiConsumer;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code threshold ... over} with events, against closed forms and a propagator written by hand. */
class PeriodsTest extends WithEpigraph {
    private static final String VITAL = """
            scheme Vital(beta, gamma, mu) { compartments S, I, R  infected I
                S -> I at beta by I  I -> R at gamma  I -> S at mu  R -> S at mu }
            """;

    /** The hub's rate, which is the largest, is the same before and after the change. */
    @Test
    void aChangeAtSomeNodesMovesTheHealthy() {
        Epigraph.Results results = epigraph.run("""
                parameter a = 0.25
                scheme Vaccinated(beta, nu) { compartments S, I, V  infected I
                    S -> I at beta by I  I -> S at 1  S -> V at nu  V -> S at 0.3 }
                model Set = Vaccinated(beta = 1, nu = min(1, a * node.degree)) on star(nodes = 5) {
                    closure individual  at 1 set a = 0.5  threshold beta over 10 }
                model Timed = Vaccinated(beta = 1, nu = min(1, if(mod(time, 10) < 1, 0.25, 0.5) * node.degree))
                    on star(nodes = 5) { closure individual  threshold beta over 10 }
                """);
        assertEquals(results.number("Timed", "threshold", "R0"), results.number("Set", "threshold", "R0"), THRESHOLD);
    }

    /** The mean of S between campaigns (Shulgin, Stone and Agur 1998). */
    private static double meanSusceptible(double cover, double mu, double period) {
        double kept = Math.exp(-mu * period);
        return 1 - cover / (1 - (1 - cover) * kept) * (1 - kept) / (mu * period);
    }

    @ParameterizedTest
    @CsvSource({
        "at 730, 730, 0.3",
        "at 100, 730, 0.3",
        "at 0 every 730, 730, 0.3",
        "at 3 every 7, 7, 0.002",
        "at 900 every 730, 730, 0.3"
    })
    void aCampaignActsThroughTheMeanOfTheSusceptibles(String when, double period, double cover) {
        Epigraph.Results results = epigraph.run(VITAL + """
                parameter p = %s
                model M = Vital(beta = 1.4, gamma = 0.2, mu = 4e-5) { closure wellMixed
                    %s move p of S to R  threshold p over %s }
                """.formatted(cover, when, period));
        double bare = 1.4 / (0.2 + 4e-5);
        double critical = new BrentSolver(1e-13).solve(99, p -> bare * meanSusceptible(p, 4e-5, period) - 1, 0, 1);
        assertEquals(bare * meanSusceptible(cover, 4e-5, period), results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(critical, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void thePeriodFollowsTheParameter() {
        Epigraph.Results results = epigraph.run(VITAL + """
                parameter P = 5
                parameter b = 0.5
                model Campaign = Vital(beta = 0.5, gamma = 0.2, mu = 0.05) { closure wellMixed
                    at P every P move 0.3 of S to R  threshold P over P }
                model Closure = SIS(beta = b, gamma = 0.4) { closure wellMixed
                    at P every P set b = b / 5 for 3  threshold P over P }
                """);
        double critical = new BrentSolver(1e-13).solve(99, p -> 2 * meanSusceptible(0.3, 0.05, p) - 1, 1, 20);
        assertEquals(critical, results.number("Campaign", "threshold", "critical"), THRESHOLD);
        assertEquals(12, results.number("Closure", "threshold", "critical"), THRESHOLD);
    }

    /** SIS grows at its mean rate, so only the part of the time that the measures take counts. */
    @ParameterizedTest
    @CsvSource({
        "at 8 set b = b / 5 for 3, 0.3",
        "at 10 set b = b / 5 for 3, 0.3",
        "at 8 set b = b / 5 for 3  at 2 set b = b / 5 for 1, 0.4",
        "at 27 every 5 set b = b / 5 for 1, 0.2"
    })
    void aMeasureLastsItsWholeTimeInEveryPeriod(String events, double part) {
        Epigraph.Results results = epigraph.run("""
                parameter b = 0.5
                model M = SIS(beta = b, gamma = 0.4) { closure wellMixed  %s  threshold b over 10 }
                """.formatted(events));
        assertEquals(0.4 / (1 - 0.8 * part), results.number("M", "threshold", "critical"), THRESHOLD);
    }

    /** The resident leaves half susceptible, from any seed. */
    @ParameterizedTest
    @ValueSource(strings = {"initial A = 1e-16", "at 0 move 0.1 of S to A", "initial A = 0.1 stages B = 2"})
    void aStrainInvadesTheResidentsCycle(String start) {
        Epigraph.Results results = epigraph.run("""
                scheme Two(b) { compartments S, A, B  infected A, B
                    S -> A at 2 + 1e-9 * sin(2 * pi * time) by A  A -> S at 1  S -> B at b by B  B -> S at 1 }
                model M = Two(b = 3) { closure wellMixed  %s  threshold b for B over 1 }
                """.formatted(start));
        assertEquals(2, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void aRateThatDoesNotRepeatIsNamed() {
        String model = "model M = SIS(beta = 1 + 0.5 * sin(2 * pi * time / 7), gamma = 1) { closure wellMixed %s }";
        assertMentions(
                epigraph.command("run", model.formatted("threshold gamma over 10"))
                        .out(),
                "other values");
        assertFalse(epigraph.command("run", model.formatted("threshold gamma over 14"))
                .out()
                .contains("other values"));
    }

    /** The first seasons or measures let the seed fall below 1e-12, and the outbreak comes afterwards. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5 * (1 + 0.9 * cos(2 * pi * time / 1000 + 3)) |
            b | at 200 every 20 set b = min(b + 0.1, 3)
            b | when time > 200 set b = 3
            """)
    void aFinalSizeLooksPastATrough(String rate, String event) {
        Epigraph.Results results = epigraph.run("""
                parameter b = 0.1
                model M = SIR(beta = %s, gamma = 0.4) { closure wellMixed  initial I = 0.001  %s
                    finalSize  simulate until 3000 every 3000 }
                """.formatted(rate, event == null ? "" : event));
        assertTrue(results.number("M", "finalSize", "size") > 0.5);
        assertEquals(results.number("M", "simulate", "fractions.R.1"), results.number("M", "finalSize", "size"), SHARE);
    }

    @Test
    void aShortRunDoesNotWaitForALateEvent() {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 0, gamma = 1) { closure wellMixed
                    at 0 every 0.01 move 0.001 of S to R  at 2000 set gamma = 2  simulate until 5 every 5 }
                """);
        assertEquals(Math.pow(0.999, 501), results.number("M", "simulate", "fractions.S.1"), SHARE);
    }

    /** Curing a share of all cases multiplies any linear infection by what is left, whatever the closure. */
    @ParameterizedTest
    @ValueSource(strings = {"individual", "degreeBased", "pairwise", "compactPairwise", "pairBased", "effectiveDegree"})
    void treatmentLowersTheGrowthRate(String closure) {
        Epigraph.Results results = epigraph.run("""
                parameter p = 0.6
                network few = complete(nodes = 4)
                model Plain = SIR(beta = 1.5, gamma = 1) on few { closure %1$s threshold beta }
                model Treated = SIR(beta = 1.5, gamma = 1) on few { closure %1$s at 1 move p of I to R threshold p over 2 }
                """.formatted(closure));
        double plain = results.number("Plain", "threshold", "growthRate");
        assertEquals(plain + Math.log(0.4) / 2, results.number("Treated", "threshold", "growthRate"), THRESHOLD);
        assertEquals(1 - Math.exp(-2 * plain), results.number("Treated", "threshold", "critical"), THRESHOLD);
    }

    /** SEIRS with a season, a campaign, a quarantine of the exposed, and a measure that is set and lifted. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomEventsGiveTheRadiusOfThePropagator(int seed) {
        Random random = new Random(7919L * seed);
        boolean discrete = seed % 3 == 0;
        int[] times = random.ints(1, 13).distinct().limit(4).toArray();
        double[] draws = random.doubles(5, 0.1, 0.9).toArray();
        // The model's own b is never in force once the periods repeat.
        Epigraph.Results results = epigraph.run("""
                parameter b = 0.01
                model M = SEIRS(beta = b * (1 + 0.1 * sin(2 * pi * time / 12)), sigma = 0.5, gamma = 0.2, omega = 0.1)
                    on population(size = 100) { closure %s
                    at %d move %s of S to R  at %d move %s of E to R
                    at %d every 12 set b = %s  at %d every 12 set b = %s
                    threshold gamma over 12 }
                """.formatted(
                        discrete ? "mmca time discrete" : "wellMixed",
                        times[0],
                        draws[0],
                        times[1],
                        draws[1],
                        times[2],
                        draws[2],
                        times[3],
                        draws[3]));
        double[] x = {1, 1, 0, 0};
        double b = 0;
        double growth = 0;
        for (int step = 0; step < 12 * 60; step++) {
            double now = b;
            BiConsumer<double[], double[]> rates = (y, out) -> {
                out[0] = now * (1 + 0.1 * Math.sin(2 * Math.PI * y[3] / 12)) * (1 - y[2]) * y[1] - 0.5 * y[0];
                out[1] = 0.5 * y[0] - 0.2 * y[1];
                out[2] = -0.1 * y[2];
                out[3] = 1;
            };
            if (discrete) {
                double[] change = new double[4];
                rates.accept(x, change);
                Vectors.addScaled(x, 1, change);
            } else {
                x = ReferenceOde.solve(x, 1, rates);
            }
            int time = step % 12 + 1;
            x[2] += time == times[0] ? draws[0] * (1 - x[2]) : 0;
            x[0] *= time == times[1] ? 1 - draws[1] : 1;
            b = time == times[2] ? draws[2] : time == times[3] ? draws[3] : b;
            if (time == 12) {
                growth = Math.log(x[1]) / 12;
                x = new double[] {x[0] / x[1], 1, x[2], 0};
            }
        }
        assertEquals(growth, results.number("M", "threshold", "growthRate"), THRESHOLD);
    }

    /** The mean of each town's own growth is 0.3 and 0.1, and in the first half the faster one falls behind by e^-47. */
    @Test
    void aTownThatLagsForHalfThePeriodStillLeads() {
        epigraph.write("links.csv", "source,target,weight\na,b,1\nc,d,1\nb,c,1e-40\n");
        Epigraph.Results results = epigraph.run("""
                parameter wave = sin(2 * pi * time / 15)
                model M = SIS(beta = if(node.name == "a" || node.name == "b", 5.3 - 5 * wave, 5.1 + 5 * wave), gamma = 5)
                    on file("links.csv") { closure individual threshold gamma over 15 }
                """);
        assertEquals(0.3, results.number("M", "threshold", "growthRate"), THRESHOLD);
        assertEquals(5.3, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void inDiscreteTimeTheSearchStaysAmongChances() {
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 0.47 * if(mod(time, 2) < 1, 1, 0.9), gamma = 0.146) on ring(nodes = 5) {
                    closure mmca time discrete threshold gamma over 2 }
                """);
        // The two steps multiply by u + 0.94 and u + 0.846, where u = 1 - gamma.
        double kept = -0.893 + Math.sqrt(0.047 * 0.047 + 1);
        assertEquals(1 - kept, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void aSearchGoesFarAndEndsWhereThereIsNothingToFind() {
        Epigraph.Results results = epigraph.run("""
                scheme Silent(beta, gamma) { compartments S, I, A, R  infected I, A
                    S -> I at beta by I  S -> A at beta by A  I -> R at gamma  A -> R at 0.5 }
                parameter season = 1 + 0.3 * cos(2 * pi * time / 365)
                model Never = Silent(beta = season, gamma = 0.5) { closure wellMixed threshold gamma over 365 }
                model Far = SIS(beta = 300 * season, gamma = 0.5) { closure wellMixed threshold gamma over 365 }
                """);
        assertTrue(results.get("Never", "threshold", "critical").isJsonNull());
        assertMentions(results.text("Never", "threshold", "reason"), "grows at every value");
        assertEquals(300, results.number("Far", "threshold", "critical"), 300 * THRESHOLD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at 5 move 0.1 of S to R threshold beta              | leaves out the model's `at 5 move`
            at 5 set beta = 0.1 bifurcation beta                | leaves out the model's `at 5 set beta`
            when [I] > 0.1 set beta = 0.1 threshold beta over 9 | leaves out the model's `when ... set beta`
            at 10 move 0.1 of S to R threshold beta over 9      | leaves out the model's `at 10 move`
            at 0 move 0.1 of S to R threshold beta over 9       | made only once
            at 1 every 4 move 0.1 of S to R threshold beta over 9 | other times in the next period
            """)
    void whatIsLeftOutIsSaidBesideTheNumber(String statements, String words) {
        Epigraph.Output output = epigraph.command(
                "run", "model M = SIRS(beta = 2, gamma = 1, omega = 0.1) { closure wellMixed " + statements + " }");
        assertEquals(0, output.status(), output.err());
        assertMentions(output.out(), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            threshold beta over 1e12                             | at most
            at 5 move 0.1 of S to I threshold beta over 9        | brings cases
            at 5 every 9 set beta = beta / 2 threshold gamma over 9 | nothing repeats
            """)
    void whatHasNoPeriodicThresholdIsRefused(String statements, String words) {
        Epigraph.Output output =
                epigraph.command("run", "model M = SIR(beta = 2, gamma = 1) { closure wellMixed " + statements + " }");
        assertNotEquals(0, output.status());
        assertMentions(output.err(), words);
    }
}
