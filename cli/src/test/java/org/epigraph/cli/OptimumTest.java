package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.epigraph.runtime.Model;
import org.epigraph.runtime.Optimum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code minimise} and {@code maximise}. */
class OptimumTest extends WithEpigraph {
    private static String sir(String beta, String statements) {
        return " = SIR(beta = " + beta + ", gamma = 1) { closure wellMixed initial I = 0.01 " + statements + " }\n";
    }

    @Test
    void theBestAgreesWithClosedForms() {
        Epigraph.Results results = epigraph.run("parameter a = 0 parameter b = 0\n"
                + "model Herd" + sir("4 * (1 - a)", "minimise a over a between 0 and 1 where R0 <= 1")
                + "model Curved"
                + sir(
                        "4 / (1 + a) / (1 + b)",
                        "minimize a + 2 * b over a between 0 and 3, b between 0 and 3 where !(R0 > 1)")
                + "model Size" + sir("a", "maximise a over a between 0.1 and 5 where size <= 0.5 && a > 0.2")
                + "model Decay"
                + sir(
                        "0",
                        "output left = a * exp(-a) * [I] simulate until 2 every 1"
                                + " maximise total(left) + peak(left) over a between 0 and 7"));

        assertEquals(1 - 1 / 4.0, results.number("Herd", "minimise", "best.a"), THRESHOLD);
        assertEquals(1, results.number("Herd", "minimise", "terms.R0"), THRESHOLD);
        // By Lagrange 1 + a = 2 (1 + b), and the product of 1 + a and 1 + b is 4.
        assertEquals(Math.sqrt(2) - 1, results.number("Curved", "minimise", "best.b"), 1e-4);
        assertEquals(4 * Math.sqrt(2) - 3, results.number("Curved", "minimise", "value"), THRESHOLD);
        assertEquals(2 * Math.log(0.99 / 0.5), results.number("Size", "maximise", "value"), SHARE);
        assertEquals(1, results.number("Decay", "maximise", "best.a"), 1e-4);
        assertEquals(
                0.01 * Math.exp(-1) * (2 + Math.exp(-1) + Math.exp(-2)),
                results.number("Decay", "maximise", "value"),
                1e-8);
    }

    @Test
    void whatQualifiesTheBestIsSaid() {
        Epigraph.Results results = epigraph.run("parameter a = 1\n"
                + "model Bound" + sir("a", "at 3 set beta = 0 minimise R0 over a between 0.5 and 2")
                + "model None" + sir("a", "minimise a over a between 2 and 3 where R0 < 1")
                + "model Level" + sir("a", "minimise max(R0, 1) over a between 0 and 2")
                + "model Fails" + sir("a", "minimise (R0 - 0.3)^2 over a between -1 and 1"));

        assertEquals("[\"a\"]", results.get("Bound", "minimise", "onBound").toString());
        assertMentions(results.get("Bound", "minimise", "notes").toString(), "lower bound", "R0 leaves out");
        assertFalse(results.get("None", "minimise", "feasible").getAsBoolean());
        assertTrue(results.get("None", "minimise", "best.a").isJsonNull());
        assertTrue(results.get("None", "minimise", "value").isJsonNull());
        assertMentions(results.text("None", "minimise", "notes.0"), "the nearest is a = 2, with R0 = 2");
        assertMentions(results.get("Level", "minimise", "notes").toString(), "level", "a = 0 and 1");
        assertEquals(0.3, results.number("Fails", "minimise", "best.a"), SHARE);
        assertEquals(50, results.number("Fails", "minimise", "failures"));
        assertMentions(results.text("Fails", "minimise", "notes.0"), "failed in 50 of", "at a = -1");
    }

    @Test
    void aProgramGetsTheTimesOfTheSimulateBeforeTheGoal() {
        Model<?> model = epigraph.instance(
                "parameter a = 1 model M"
                        + sir(
                                "0",
                                "output left = a * [I]"
                                        + " simulate until 9 every 1 simulate until 1 every 1 maximise a over a between 0 and 500 where total(left) <= 1"));
        Optimum found = model.maximise();
        assertEquals(100 / (1 + Math.exp(-1)), found.best().get("a"), 1e-4);
        assertEquals(found.best().get("a"), found.value().orElseThrow());
    }

    @Test
    void aParameterCannotHideAResult() {
        String model = "parameter R0 = 2 parameter size = 1 parameter a = 0 model M";
        for (String name : new String[] {"R0", "size"}) {
            String goal = "\nminimise a over a between 0 and 1 where " + name + " <= 1";
            assertMentions(
                    epigraph.command("check", model + sir("R0 * size * (1 - a)", goal))
                            .err(),
                    "m.epi:2:41: error E102",
                    "rename the parameter");
        }
    }

    @Test
    void aParameterThatOnlyAScenarioReadsIsRefused() {
        String search = " scenario Lock { at a set beta = 0 }\nmaximise a over a between 0 and 9 where size < 0.5";
        assertMentions(
                epigraph.command("check", "parameter a = 1 model M" + sir("2", search))
                        .err(),
                "m.epi:2:17: error E406",
                "into the model");
        assertEquals(
                0,
                epigraph.command("check", "parameter a = 1 model M" + sir("a", search))
                        .status());
    }

    @Test
    void theBestTimeOfAnEventHasItsDate() {
        String search = "start \"2025-01-01\" at a set gamma = 2 at 1 set beta = 1"
                + " minimise (a - 33.5)^2 + b over a between \"2025-01-03\" and \"2025-03-01\", b between 1 and 2";
        String summary = epigraph.command("run", "parameter a = 5 parameter b = 1 model M" + sir("b", search))
                .out();
        assertMentions(summary, "a = 33.5 falls on 2025-02-03");
        assertFalse(summary.contains("b = 1 falls"), summary);
    }

    @Test
    void anR0ThatForgetsTheStartSaysSo() {
        Epigraph.Results results = epigraph.run("""
            parameter cover = 0
            model M = SIRS(beta = 2, gamma = 1, omega = 0.1) {
                closure wellMixed initial I = 0.01 initial R = cover
                minimise R0 over cover between 0.1 and 0.9
            }""");
        assertEquals(2, results.number("M", "minimise", "value"), THRESHOLD);
        assertMentions(results.get("M", "minimise", "notes").toString(), "not of its start");
    }

    @Test
    void theDayOfAChangeStaysWholeInDiscreteTime() {
        Epigraph.Results results = epigraph.run("""
                parameter day = 2
                model M = SIR(beta = 0, gamma = 0.1) on complete(nodes = 4) {
                    time discrete closure mmca initial I = 0.5
                    at day set gamma = 0
                    output ill = if(time == 30, [I], 0)
                    simulate until 30 every 30
                    minimise day over day between 0.5 and 25.5 where peak(ill) <= 0.25
                }""");
        assertEquals(Math.ceil(Math.log(0.5) / Math.log(0.9)), results.number("M", "minimise", "best.day"));
        assertEquals(25, results.number("M", "minimise", "trials"));
        assertEquals(0, results.number("M", "minimise", "failures"));
    }

    @Test
    void underSamplingTheTermsAreMeansAndTheNoiseIsNoted() {
        Epigraph.Results results = epigraph.run("""
                parameter g = 1
                model M = SIR(beta = 0, gamma = g) on complete(nodes = 50) {
                    closure stochastic(runs = 200) initial I = 1
                    output ill = [I]
                    simulate until 1 every 1
                    minimise g over g between 0 and 2 where total(ill) <= 1.5
                }""");
        // The share that is left has a standard error of 0.005, and a slope of 0.5 in the rate.
        assertEquals(Math.log(2), results.number("M", "minimise", "best.g"), 0.04);
        assertMentions(results.get("M", "minimise", "notes").toString(), "sampling noise");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    wellMixed  | minimise R0 over a                                       | between
                    wellMixed  | minimise R0 over a between 2 and 1                       | the smaller first
                    wellMixed  | minimise R0 over a between 0 and 1, a between 0 and 2    | `a`
                    wellMixed  | minimise peak(ill) over a between 0 and 1                | simulate
                    wellMixed  | simulate until 1 every 1 minimise peak(a) over a between 0 and 1 | output
                    wellMixed  | minimise a over a between 0 and 1 where R0 == 1          | <=
                    wellMixed  | minimise [I] over a between 0 and 1                      | peak
                    wellMixed  | minimise time over a between 0 and 1                     | peak
                    wellMixed  | minimise size over a between 0 and 1                     | again
                    stochastic | minimise R0 over a between 0 and 1                       | no sharp threshold
                    pairBased  | minimise R0 over a between 0 and 1                       | no reproduction number
                    """)
    void mistakesAreFoundAtTheirLine(String closure, String statement, String words) {
        Epigraph.Output output = epigraph.command(
                "check",
                "parameter a = 1 model M = SIS(beta = a, gamma = 1) "
                        + (closure.equals("wellMixed") ? "" : "on karateClub()") + " { closure " + closure
                        + " initial I = 0.1 output ill = [I]\n" + statement + "\n}");
        assertNotEquals(0, output.status());
        assertMentions(output.err(), "m.epi:2:", words);
    }
}
