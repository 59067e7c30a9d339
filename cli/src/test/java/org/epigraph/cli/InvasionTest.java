package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code threshold ... for}, and the values that a search may try. */
class InvasionTest extends WithEpigraph {
    private static final String TWO = """
            scheme Two(b1, b2, over = 0) { compartments S, A, B  infected A, B
                S -> A at b1 by A  S -> B at b2 by B  A -> B at over * b2 by B  A -> S at 1  B -> S at 1 }
            """;

    /** Strains that differ only in their rate of infection are level where the rates are equal. */
    @ParameterizedTest
    @ValueSource(strings = {"wellMixed", "individual", "degreeBased", "pairwise", "compactPairwise", "pairBased"})
    void anInvaderMustBeatTheResident(String closure) {
        Epigraph.Results results = epigraph.run(TWO + """
                model M = Two(b1 = 1.5, b2 = 1) on star(nodes = 6) { closure %s
                    initial A = 0.1 initial B = 0.2 threshold b2 for B }
                """.formatted(closure));
        assertEquals(1.5, results.number("M", "threshold", "critical"), SHARE);
    }

    @Test
    void superinfectionStagesAndPeriodsCount() {
        Epigraph.Results results = epigraph.run(TWO + """
                model Super = Two(b1 = 4, b2 = 2, over = 0.5) { closure wellMixed stages A = 2 stages B = 3
                    initial A = 1e-9 threshold b2 for B }
                model Season = Two(b1 = 4, b2 = 2 + cos(2 * pi * time), over = 0.5) { closure wellMixed
                    initial A = 1e-9 threshold b1 over 1 for B }
                model Alone = Two(b1 = 4, b2 = 2) { closure wellMixed threshold b2 for B }
                """);
        assertEquals(2 * (0.25 + 0.5 * 0.75), results.number("Super", "threshold", "R0"), THRESHOLD);
        assertEquals(2 * (0.25 + 0.5 * 0.75), results.number("Season", "threshold", "R0"), THRESHOLD);
        assertEquals(2, results.number("Alone", "threshold", "R0"), THRESHOLD);
    }

    @Test
    void theResidentIsOnlyWhereItsSeedsTakeIt() {
        epigraph.write("apart.csv", "source,target\na,b\nc,d\n");
        Epigraph.Results results = epigraph.run(TWO + """
                model M = Two(b1 = 4, b2 = 2) on file("apart.csv") { closure individual initial A = nodes("a") threshold b2 for B }
                """);
        assertEquals(1, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    /** The first wave leaves the s that solves s = 0.99 exp(-2 (1 - s)). */
    @Test
    void aResidentThatBurnsOutLeavesItsImmune() {
        Epigraph.Results results = epigraph.run("""
                scheme Waves(b) { compartments S, A, B, R  infected A, B
                    S -> A at 2 by A  S -> B at b by B  A -> R at 1  B -> R at 1 }
                model M = Waves(b = 3) { closure wellMixed initial A = 0.01 threshold b for B }
                """);
        double left = new BrentSolver(1e-13).solve(99, s -> s - 0.99 * Math.exp(-2 * (1 - s)), 0, 0.9);
        assertEquals(1 / left, results.number("M", "threshold", "critical"), THRESHOLD / left);
    }

    @Test
    void aPartOfOneInfectionCannotInvade() {
        Epigraph.Output output = epigraph.command(
                "run", "model M = SEIR(beta = 2, sigma = 1, gamma = 1) { closure wellMixed threshold beta for I }");
        assertEquals(1, output.status());
        assertMentions(output.err(), "E -> I", "list E");
    }

    @Test
    void aNegativeRateIsNeverCritical() {
        Epigraph.Results results = epigraph.run("""
                scheme House(far) { compartments S, I, R  infected I  S -> I at 1 by I  S -> I at far * [I]  I -> R at 1 }
                model M = House(far = 0.8) on complete(nodes = 4) { closure individual threshold far }
                """);
        assertTrue(results.get("M", "threshold", "critical").isJsonNull());
        assertMentions(results.text("M", "threshold", "reason"), "from 0 to");
    }

    /** Without transmission nothing leaves the infected, so any transmission at all makes them grow. */
    @Test
    void anInfectionThatNeverEndsHasItsThresholdAtZero() {
        Epigraph.Results results = epigraph.run("""
                scheme Lasting(p) { compartments S, A, B, C  infected A, B, C
                    S -> C at p by C  C -> B at 2 by S  A -> B at 1  B -> A at 0.3  C -> A at 0.5  A -> C at 1 by B }
                model M = Lasting(p = 1) on regular(degree = 7) { closure pairwise threshold p }
                """);
        assertEquals(0, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void aPeakIsNotReachedWhileTheInfectedRise() {
        String models = """
                model Rising = SIR(beta = 0.3, gamma = 0.2) { closure wellMixed initial I = 1e-6 simulate until 50 every 10 }
                model Past = SIR(beta = 0.3, gamma = 0.2) { closure wellMixed initial I = 1e-6 simulate until 500 every 100 }
                """;
        Epigraph.Results results = epigraph.run(models);
        assertFalse(results.get("Rising", "simulate", "peak.reached").getAsBoolean());
        assertTrue(results.get("Past", "simulate", "peak.reached").getAsBoolean());
        assertMentions(epigraph.command("run", models).out(), "still rising at time 50");
    }
}
