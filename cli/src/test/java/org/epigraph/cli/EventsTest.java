package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code move} and {@code when}. */
class EventsTest extends WithEpigraph {
    @ParameterizedTest
    @ValueSource(
            strings = {"wellMixed", "individual", "degreeBased", "pairwise", "compactPairwise", "heterogeneousPairwise"
            })
    void aMoveAtTheStartIsAnInitialShare(String closure) {
        String share = closure.matches("wellMixed|pairwise") ? "0.4" : "if(node.degree > 4, 0.8, 0.1)";
        String model = " = SIR(beta = 0.3, gamma = 0.4) on karateClub() { closure " + closure
                + " initial I = 0.1 simulate until 8 every 2 finalSize ";
        Epigraph.Results results = epigraph.run("model A" + model + "initial R = 0.9 * " + share + " } model B" + model
                + "at 0 move " + share + " of S to R }");
        assertArrayEquals(
                results.numbers("A", "simulate", "fractions.I"),
                results.numbers("B", "simulate", "fractions.I"),
                SHARE);
        assertArrayEquals(
                results.numbers("A", "simulate", "incidence.I -> R"),
                results.numbers("B", "simulate", "incidence.I -> R"),
                SHARE);
        assertEquals(results.number("A", "finalSize", "size"), results.number("B", "finalSize", "size"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wellMixed", "individual", "degreeBased", "compactPairwise", "exact"})
    void aLateSeedCountsAsInfected(String closure) {
        String model = " = SIR(beta = 0.5, gamma = 0.4) on "
                + (closure.equals("degreeBased") ? "poisson(mean = 3)" : "star(nodes = 5)") + " { closure " + closure
                + " finalSize ";
        Epigraph.Results results =
                epigraph.run("model A" + model + "initial I = 0.1 } model B" + model + "at 3 move 0.1 of S to I }");
        assertEquals(results.number("A", "finalSize", "size"), results.number("B", "finalSize", "size"), SHARE);
    }

    /** The logit of I rises at beta, so it takes log 9 to go from a tenth to a half. */
    @Test
    void crossingsAreLocatedListedAndDrawn() throws IOException {
        String model = """
            model M = SI(beta = 1) { closure wellMixed initial I = 0.1
                when [I] > 0.5 set beta = 0.5
                when [I] > 0.9 move 0.5 of I to S
                when time > 1 && time < 1.0001 set beta = beta
                simulate until 7 every 7 }
            """;
        Epigraph.Results results =
                epigraph.run(model, "--out", epigraph.folder().toString());
        double[] times = {1, Math.log(9), 3 * Math.log(9), 3 * Math.log(9) + 2 * Math.log(11 / 9.0)};
        for (int k = 0; k < times.length; k++) {
            assertEquals(times[k], results.number("M", "simulate", "events." + k + ".time"), SHARE);
            assertEquals(new int[] {4, 2, 3, 2}[k], results.number("M", "simulate", "events." + k + ".line"));
        }
        assertEquals(
                1 / (1 + Math.exp(-0.5 * (7 - times[3]))), results.number("M", "simulate", "fractions.I.1"), SHARE);
        assertMentions(Files.readString(epigraph.folder().resolve("report.html")), "mark the events");
        assertArrayEquals(
                new double[] {times[2]}, epigraph.instance(model).simulate(7, 7).firings(3), SHARE);
    }

    @Test
    void anOutputShowsTheStateAfterTheEvent() {
        for (String closure :
                List.of("closure individual", "time discrete closure mmca", "closure exact", "closure stochastic")) {
            assertArrayEquals(
                    new double[] {1, 0, 0},
                    epigraph.run("model M = SIR(beta = 0, gamma = 0) on ring(nodes = 3) { " + closure
                                    + " at 1 move 1 of S to R simulate until 2 every 1 }")
                            .numbers("M", "simulate", "fractions.S"),
                    SHARE,
                    closure);
        }
    }

    /** Each run stops at its fourth case, which takes 1/9 + 1/16 + 1/21 on average. */
    @Test
    void aTriggerLooksAtItsOwnRun() {
        Epigraph.Results results = epigraph.run(
                "model M = SI(beta = 1) on complete(nodes = 10) { closure stochastic(runs = 10000) initial I = 0.1 when [I] > 0.35 set beta = 0 simulate until 9 every 9 finalSize }");
        assertEquals(0.4, results.number("M", "simulate", "fractions.I.1"), 1e-12);
        assertEquals(0.4, results.number("M", "finalSize", "size"), 1e-12);
        assertEquals(1.0 / 9 + 1.0 / 16 + 1.0 / 21, results.number("M", "simulate", "events.0.time"), 5 * 0.14 / 100);
        assertEquals(1, results.number("M", "simulate", "events.0.runs"));
    }

    @Test
    void inDiscreteTimeItLooksAfterEachStep() {
        for (String closure : List.of("mmca", "stochastic")) {
            Epigraph.Results results =
                    epigraph.run("model M = SI(beta = 1) on ring(nodes = 20) { time discrete closure " + closure
                            + " initial I = nodes(\"0\") when [I] > 0.2 set beta = 0 simulate until 5 every 5 }");
            assertEquals(2, results.number("M", "simulate", "events.0.time"), 1e-9);
            assertEquals(0.25, results.number("M", "simulate", "fractions.I.1"), 1e-12);
        }
    }

    @Test
    void theLongRunComesAfterTheLastFiring() {
        Epigraph.Results results = epigraph.run("""
            model A = SIS(beta = 4, gamma = 1) { closure wellMixed initial I = 1e-9 when [I] > 0.7 set beta = 2 equilibrium }
            model B = SIR(beta = 0.5, gamma = 0.2) { closure wellMixed initial I = 1e-3
                when [I] > 0.05 set beta = 0.1 when [I] < 0.01 set beta = 0.5 simulate until 5000 every 5000 finalSize }
            """);
        assertEquals(0.5, results.number("A", "equilibrium", "fractions.I"), SHARE);
        assertEquals(results.number("B", "simulate", "fractions.R.1"), results.number("B", "finalSize", "size"), SHARE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "wellMixed when [I] > 0.2 set beta = 0 when [I] < 0.2 set beta = 2 simulate until 9 every 1; chatters",
                "wellMixed when [I] > 0.3 set beta = 0 when [I] < 0.2 set beta = 2 equilibrium; oscillates",
                "wellMixed at 1 move 1.5 of S to I; the share to move is 1.5",
                "individual at 1 move node.degree / 2 of S to I; for the node \"0\"",
                "pairwise at 1 move 1 / node.degree of S to I; does not follow the degrees",
                "individual when node.degree > 1 set beta = 0; one condition for everyone",
                "individual when [I] > 0.5 set beta = -1; once this has fired",
                "exact when [I] > 0.5 set beta = 1; stochastic",
                "individual at 1 move 0.5 of S to S; to itself",
                "individual at 1 move 0.5 S to I; `of`"
            })
    void faultsAreRefused(String statements, String words) {
        Epigraph.Output output = epigraph.command(
                "run",
                "model M = SIS(beta = 2, gamma = 1) on star(nodes = 5) { initial I = 0.1 closure " + statements + " }");
        assertNotEquals(0, output.status());
        assertMentions(output.err(), words, "hint");
    }
}
