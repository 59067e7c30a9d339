package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms of Mei et al., and the places where numerical methods are apt to go wrong. */
class ClosedFormsTest extends WithEpigraph {
    /** Solves s = s0 exp(-R0 (1 - r0 - s)) from below, which is Mei et al.'s eq. 13 for its smaller root. */
    static double escaping(double s0, double r0, double reproduction) {
        return Roots.between(s -> s - s0 * Math.exp(-reproduction * (1 - r0 - s)), 0, Math.min(s0, 1 / reproduction));
    }

    @Test
    void scalarCourses() {
        Epigraph.Results results = epigraph.run("""
                model Si = SI(beta = 2) { closure wellMixed initial I = 1e-12 simulate until 14 every 14 }
                model Sis = SIS(beta = 3, gamma = 1) { closure wellMixed initial I = 0.1 simulate until 1 every 1 }
                model Edge = SIS(beta = 2, gamma = 2) { closure wellMixed initial I = 0.4 simulate until 1000 every 1000 }
                model Sir = SIR(beta = 2, gamma = 0.5) { closure wellMixed initial I = 0.05 simulate until 20 every 20 finalSize }
                """);
        assertEquals(1 / (1 + 1e12 * Math.exp(-28)), results.number("Si", "simulate", "fractions.I.1"), SHARE);
        assertEquals(
                2 * 0.1 / (0.3 + Math.exp(-2) * (2 - 0.3)), results.number("Sis", "simulate", "fractions.I.1"), SHARE);
        assertEquals(0.4 / (1 + 2 * 0.4 * 1000), results.number("Edge", "simulate", "fractions.I.1"), SHARE);
        assertEquals(1 - 0.25 * (1 + Math.log(4 * 0.95)), results.number("Sir", "simulate", "peak.value"), SHARE);
        assertEquals(1 - escaping(0.95, 0, 4), results.number("Sir", "finalSize", "size"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.999999, 1, 1.000001, 1.0001, 1.05, 40})
    void endemicStatesOnARegularGraphNearAndAtTheThreshold(double reproduction) {
        Epigraph.Results results =
                epigraph.run("parameter b = " + reproduction + " / 2 network n = ring(nodes = 120)\n" + """
                model Sis = SIS(beta = b, gamma = 1) on n { closure individual initial I = nodes("0") equilibrium }
                model Sirs = SIRS(beta = b, gamma = 1, omega = 0.25) on n { closure individual initial I = 0.1 equilibrium }
                model Unseeded = SIRS(beta = b, gamma = 1, omega = 0.25) on n { closure individual equilibrium }
                """);
        double notSusceptible = Math.max(0, 1 - 1 / reproduction);
        assertEquals(
                notSusceptible,
                results.number("Sis", "equilibrium", "fractions.I"),
                results.number("Sis", "equilibrium", "errorBound") + 1e-15);
        assertTrue(results.number("Sis", "equilibrium", "errorBound") <= SHARE);
        for (String model : List.of("Sirs", "Unseeded")) {
            assertEquals(0.8 * notSusceptible, results.number(model, "equilibrium", "fractions.R"), SHARE / 10);
            assertEquals("true", results.text(model, "equilibrium", "stable"));
        }
    }

    @Test
    void aParameterThatIsPassedOnMovesAllThatItDefines() {
        Epigraph.Results results = epigraph.run("""
                parameter beta = 4
                scheme Two(beta, other) { compartments S, I infected I S -> I at beta + other by I I -> S at 3 }
                model M = Two(beta = beta, other = beta / 2) { closure wellMixed initial I = 0.1 threshold beta }
                model N = Two(beta = beta, other = beta / 2) { closure wellMixed initial I = 0.1 at 1 set beta = 2 * beta equilibrium }
                """);
        assertEquals(2, results.number("M", "threshold", "critical"), 1e-9);
        assertEquals(0.75, results.number("N", "equilibrium", "fractions.I"), SHARE);
    }

    @Test
    void aHubOfDegreeTenThousand() {
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 0.5, gamma = 1) on star(nodes = 10001) {
                    closure individual initial I = nodes("7") simulate until 200 every 200 threshold beta equilibrium }
                """);
        double hub = (0.25 * 1e4 - 1) / (0.25 * 1e4 + 0.5);
        double endemic = (hub + 1e4 * 0.5 * hub / (1 + 0.5 * hub)) / 10_001;
        assertEquals(endemic, results.number("M", "simulate", "fractions.I.1"), SHARE);
        assertEquals(endemic, results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertEquals(0.01, results.number("M", "threshold", "critical"), 1e-10);
    }

    @Test
    void aStiffLatentPeriod() {
        Epigraph.Results results = epigraph.run("""
                model M = SEIR(beta = 1, sigma = 1e4, gamma = 1) on ring(nodes = 300) {
                    closure individual initial I = 0.01 simulate until 80 every 80 threshold gamma }
                """);
        assertEquals(escaping(0.99, 0, 2), results.number("M", "simulate", "fractions.S.1"), SHARE);
        assertEquals(
                (-10_001 + Math.sqrt(9_999.0 * 9_999 + 8e4)) / 2,
                results.number("M", "threshold", "growthRate"),
                THRESHOLD);
        assertEquals(2, results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @Test
    void vaccinationCountsAsImmunityButNotAsInfection() {
        Epigraph.Results results = epigraph.run("""
                parameter cover = 0.2
                scheme Waning(beta) { compartments S, I, V infected I S -> I at beta by I I -> S at 1 S -> V at 0.003 V -> S at 0.001 }
                scheme Campaign { compartments S, I, R infected I S -> I at 3 by I I -> R at 1 S -> R at 0.5 }
                model Prior = SIR(beta = 4, gamma = 1) { closure wellMixed initial R = cover threshold cover finalSize }
                model Settled = Waning(beta = 1) { closure wellMixed threshold beta }
                model During = Campaign { closure wellMixed initial I = 0.1 finalSize }
                """);
        assertEquals(0.75, results.number("Prior", "threshold", "critical"), THRESHOLD);
        assertEquals(0.8 - escaping(0.8, 0.2, 4), results.number("Prior", "finalSize", "size"), SHARE);
        assertEquals(4, results.number("Settled", "threshold", "critical"), THRESHOLD);
        double[] end = ReferenceOde.solve(new double[] {0.9, 0.1, 0.1}, 80, (x, out) -> {
            out[2] = 3 * x[0] * x[1];
            out[0] = -out[2] - 0.5 * x[0];
            out[1] = out[2] - x[1];
        });
        assertEquals(end[2], results.number("During", "finalSize", "size"), SHARE);
    }

    @Test
    void anAcyclicGraphHasNoThresholdAndAnUpstreamCycleStaysHealthy() {
        epigraph.write(
                "chain.txt",
                IntStream.range(0, 3000).mapToObj(i -> i + " " + (i + 1) + "\n").collect(Collectors.joining()));
        epigraph.write("two.txt", "a b\nb a\nb c\nc d\nd c\n");
        Epigraph.Results results = epigraph.run("""
                model Chain = SEIR(beta = 5, sigma = 2, gamma = 2) on file("chain.txt", directed = true) { closure individual threshold beta }
                model Two = SIRS(beta = 2, gamma = 1, omega = 1) on file("two.txt", directed = true) {
                    closure individual initial I = nodes("d") equilibrium }
                """);
        assertTrue(results.get("Chain", "threshold", "critical").isJsonNull());
        assertMentions(results.text("Chain", "threshold", "reason"), "grows at no value");
        assertEquals(0, results.number("Chain", "threshold", "R0"));
        assertEquals(-2, results.number("Chain", "threshold", "growthRate"), THRESHOLD);
        assertEquals(0.125, results.number("Two", "equilibrium", "fractions.I"), SHARE);
        assertEquals("false", results.text("Two", "equilibrium", "stable"));
    }

    @Test
    void aSlowComponentIsNotOverlookedBesideAFastOne() {
        epigraph.write("two.csv", "source,target,weight\na,b,50\nc,d,1.01\n");
        Epigraph.Results results = epigraph.run(
                "model M = SIRS(beta = 1, gamma = 1, omega = 1) on file(\"two.csv\") { closure individual equilibrium }");
        assertEquals((1 / 50.0 + 1 / 1.01) / 2, results.number("M", "equilibrium", "fractions.S"), SHARE);
    }

    @Test
    void theStrongerStrainExcludesTheWeaker() {
        Epigraph.Results results = epigraph.run("""
                scheme Two { compartments S, A, B infected A, B S -> A at 2 by A S -> B at 2.5 by B A -> S at 1 B -> S at 1 }
                model Both = Two { closure wellMixed initial A = 0.5 initial B = 1e-14 equilibrium }
                model Alone = Two { closure wellMixed initial A = 0.1 equilibrium }
                """);
        assertEquals(0.6, results.number("Both", "equilibrium", "fractions.B"), SHARE);
        assertEquals(0.5, results.number("Alone", "equilibrium", "fractions.A"), SHARE);
    }

    @Test
    void aDeepTroughDoesNotEndTheInfection() {
        Epigraph.Results results = epigraph.run(
                "model M = SIRS(beta = 5, gamma = 1, omega = 1e-4) { closure wellMixed initial I = 0.01 equilibrium }");
        assertEquals(0.2, results.number("M", "equilibrium", "fractions.S"), SHARE);
    }
}
