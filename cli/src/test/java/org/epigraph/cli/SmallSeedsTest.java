package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SmallSeedsTest extends WithEpigraph {
    @Test
    void flowsAgreeWithTheSharesAfterAVeryLongTime() {
        epigraph.write("dag.csv", "source,target\na,b\nb,c\nc,d\na,c\n");
        Epigraph.Results results = epigraph.run("""
                network dag = file("dag.csv", directed = true)
                model Slow = SI(beta = 1) on dag { closure individual initial I = 1e-12 finalSize simulate until 1e14 every 1e14 }
                model Unseeded = SI(beta = 1) on dag { closure individual finalSize }
                """);
        // Everyone downstream of a falls ill in the end.
        assertEquals(0.75, results.number("Slow", "finalSize", "size"), SHARE);
        assertEquals(0.75, results.number("Unseeded", "finalSize", "size"), SHARE);
        assertEquals(
                0.75,
                results.get("Slow", "simulate", "incidence")
                        .getAsJsonObject()
                        .asMap()
                        .values()
                        .iterator()
                        .next()
                        .getAsJsonArray()
                        .get(1)
                        .getAsDouble(),
                SHARE);
    }

    @Test
    void atTheThresholdTheNonlinearTermsDecide() {
        Epigraph.Results results = epigraph.run("""
                scheme Boosted(b) { compartments S, I, R infected I
                    S -> I at b by I  I -> R at 1  R -> S at 0.1  R -> I at 3 * b by I }
                model Backward = Boosted(b = 1) { closure wellMixed equilibrium }
                model Forward = SIRS(beta = 1, gamma = 1, omega = 0.1) { closure wellMixed equilibrium }
                """);
        // With R = I / (0.1 + 3 I), the balance S + 3 R = 1 gives I = 2 R.
        assertEquals(1.9 / 3, results.number("Backward", "equilibrium", "fractions.I"), SHARE);
        assertEquals(0, results.number("Forward", "equilibrium", "fractions.I"), SHARE);
    }

    @Test
    void competingStrainsNeedASeed() {
        Epigraph.Output output = epigraph.command("run", """
                scheme Two(b, c) { compartments S, I, J, R infected I, J
                    S -> I at b by I  S -> J at c by J  I -> R at 1  J -> R at 10 }
                model M = Two(b = 5, c = 14.1) { closure wellMixed finalSize }
                """);
        assertEquals(3, output.status());
        assertMentions(output.err(), "depends on the size of the seed", "initial");
    }

    @Test
    void slowImportationReachesEveryone() {
        Epigraph.Results results = epigraph.run("""
                scheme Imported(e) { compartments S, I, R infected I
                    S -> I at 2 by I  S -> I at e  I -> R at 1 }
                model M = Imported(e = 1e-4) { closure wellMixed finalSize }
                """);
        assertEquals(1, results.number("M", "finalSize", "size"), SHARE);
    }

    @Test
    void aHealthyCompartmentThatSpreadsIsTimedFromATinySeed() {
        Epigraph.Results results = epigraph.run("""
                scheme Rumour() {
                    compartments S, I, A
                    infected I
                    S -> I at 0.1 by I
                    I -> S at 0.2
                    S -> A at 10 by A
                }
                model M = Rumour() on regular(degree = 2) {
                    closure wellMixed
                    initial I = 1e-12
                    initial A = 1e-12
                    simulate until 1.4 every 1.4
                }
                """);
        assertEquals(1 / (1 + (1e12 - 1) * Math.exp(-28)), results.number("M", "simulate", "fractions.A.1"), SHARE);
    }
}
