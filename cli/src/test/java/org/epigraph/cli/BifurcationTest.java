package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BifurcationTest extends WithEpigraph {
    private static final String BOOSTED = """
            scheme Boosted(beta, k) { compartments S, I, R infected I S -> I at beta by I I -> R at 1 R -> S at 0.5 R -> I at k * beta by I }
            """;

    private double number(Epigraph.Results results, String model, String path) {
        return results.number(model, "bifurcation", path);
    }

    @Test
    void theSlopesOfThePapers() {
        Epigraph.Results results = epigraph.run("""
                model Four = SIS(beta = 0.5, gamma = 0.5) on complete(nodes = 4) { time discrete with reinfection closure mmca bifurcation beta }
                model Star = SIS(beta = 0.5, gamma = 0.5) on star(nodes = 5) { time discrete with reinfection closure mmca bifurcation beta }
                model Cubic = SIR(beta = 0.75, gamma = 1) on regular(degree = 3) { time discrete closure percolation bifurcation beta }
                model Recovery = SIS(beta = 2, gamma = 1) { closure wellMixed bifurcation gamma }
                """);
        assertEquals(9, number(results, "Four", "slope"), 1e-6);
        assertEquals(5.12, number(results, "Star", "slope"), 1e-6);
        assertEquals(12, number(results, "Cubic", "slope"), 1e-6);
        assertEquals(-0.5, number(results, "Recovery", "slope"), 1e-6);
        assertEquals("forward", results.text("Recovery", "bifurcation", "direction"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wellMixed",
                "individual",
                "degreeBased",
                "pairwise",
                "compactPairwise",
                "heterogeneousPairwise",
                "percolation",
                "mmca time discrete"
            })
    void theSlopeIsThatOfTheLongRunJustPastTheThreshold(String closure) {
        for (String scheme : List.of(
                "SEIR(beta = b, sigma = 0.6, gamma = 0.3)", "SEIRS(beta = b, sigma = 0.6, gamma = 0.3, omega = 0.4)")) {
            boolean endemic = scheme.contains("omega");
            if (endemic && closure.equals("percolation")) {
                continue;
            }
            String head = "parameter b = 0.2 model M = " + scheme + " on karateClub() { closure " + closure;
            Epigraph.Results onset = epigraph.run(head + " bifurcation b }");
            double critical = number(onset, "M", "critical");
            double step = 2e-3 * critical;
            double[] healthy = epigraph.run(head + " sweep b from " + (critical + step) + " to " + (critical + 2 * step)
                            + " step " + step + " }")
                    .numbers("M", "sweep", "fractions." + (endemic ? "I" : "R"));
            double slope = (endemic ? 1.5 : 1) * (4 * healthy[0] - healthy[1]) / (2 * step);
            assertEquals(slope, number(onset, "M", "slope"), 2e-3 * slope, scheme);
        }
    }

    @Test
    void aBackwardBranchTurnsAtItsFoldAndIsBistable() {
        Epigraph.Results results =
                epigraph.run(BOOSTED + "model M = Boosted(beta = 1, k = 3) { closure wellMixed bifurcation beta }");
        // With S and R eliminated, an endemic state has 6 b^2 I^2 + (3 b - 6 b^2) I + 1 - b = 0.
        DoubleUnaryOperator discriminant = b -> Math.pow(3 * b - 6 * b * b, 2) - 24 * b * b * (1 - b);
        double fold = Roots.between(discriminant, 0.6, 1);
        assertEquals("backward", results.text("M", "bifurcation", "direction"));
        assertEquals(fold, number(results, "M", "folds.0.value"), THRESHOLD);
        assertArrayEquals(new double[] {fold, 1}, results.numbers("M", "bifurcation", "bistable"), THRESHOLD);
        double[] beta = results.numbers("M", "bifurcation", "branches.1.values");
        double[] infected = results.numbers("M", "bifurcation", "branches.1.infected");
        double turn = number(results, "M", "folds.0.infected");
        for (int k = 1; k < beta.length; k++) {
            double force = beta[k] * infected[k];
            assertEquals(0, 6 * force * force + (3 - 6 * beta[k]) * force + 1 - beta[k], 1e-8);
            assertEquals("" + (infected[k] >= turn), results.text("M", "bifurcation", "branches.1.stable." + k));
        }
        assertEquals(3, beta[beta.length - 1], 1e-12);
    }

    @Test
    void aSweepKeepsToTheBasinOfItsStart() {
        Epigraph.Results results = epigraph.run(BOOSTED + """
                model Few = Boosted(beta = 1, k = 3) { closure wellMixed initial I = 0.001 sweep beta from 1.2 to 0.9 step -0.1 }
                model Many = Boosted(beta = 1, k = 3) { closure wellMixed initial I = 0.5 sweep beta from 0.9 to 0.9 step 1 }
                """);
        assertEquals(0, results.number("Few", "sweep", "fractions.I.3"), SHARE);
        assertEquals(
                (2.4 + Math.sqrt(2.4 * 2.4 - 2.4)) / 12 / 0.9, results.number("Many", "sweep", "fractions.I.0"), SHARE);
    }

    @Test
    void degenerateCasesSaySo() {
        epigraph.write("twins.txt", "a b\nc d\n");
        epigraph.write("chain.txt", "a b\nb a\nb c\nc d\nd c\n");
        Epigraph.Results results = epigraph.run(BOOSTED + """
                model Flat = Boosted(beta = 1, k = 1.5) { closure wellMixed bifurcation beta }
                model Twins = SIS(beta = 1, gamma = 1) on file("twins.txt") { closure individual bifurcation beta }
                model Chain = SIS(beta = 1, gamma = 1) on file("chain.txt", directed = true) { closure individual bifurcation beta }
                """);
        assertMentions(results.text("Flat", "bifurcation", "reason"), "b = 0");
        for (String model : List.of("Twins", "Chain")) {
            assertMentions(results.text(model, "bifurcation", "reason"), "multiple");
            assertEquals("degenerate", results.text(model, "bifurcation", "kind"));
        }
    }

    @Test
    void aFlipIsWhereTheMultiplierIsMinusOne() {
        Epigraph.Results results = epigraph.run(
                "model M = SIS(beta = 0.5, gamma = 0.98) on ring(nodes = 4) { time discrete closure mmca bifurcation beta }");
        // The alternating mode has the multiplier q - gamma - 2 beta (1 - I) (1 - beta I), with q = (1 - beta I)^2.
        DoubleUnaryOperator level = b -> Roots.between(x -> (1 - x) * (1 - Math.pow(1 - b * x, 2)) - 0.98 * x, 1e-9, 1);
        double flip = Roots.between(
                b -> {
                    double x = level.applyAsDouble(b);
                    return Math.pow(1 - b * x, 2) - 0.98 - 2 * b * (1 - x) * (1 - b * x) + 1;
                },
                0.491,
                1);
        assertEquals("flip", results.text("M", "bifurcation", "crossings.0.kind"));
        assertEquals(flip, number(results, "M", "crossings.0.value"), 1e-6);
    }

    @Test
    void aHopfPointPartsDampedFromLastingOscillation() {
        String head =
                "scheme Delay(beta) { compartments S, I, R1, R2, R3, R4, R5, R6 infected I S -> I at beta by I I -> R1 at 10 "
                        + "R1 -> R2 at 1 R2 -> R3 at 1 R3 -> R4 at 1 R4 -> R5 at 1 R5 -> R6 at 1 R6 -> S at 1 } model M = Delay(beta = 20) { closure wellMixed initial I = 0.01 ";
        Epigraph.Results results = epigraph.run(head + "bifurcation beta }");
        assertEquals("hopf", results.text("M", "bifurcation", "crossings.0.kind"));
        double hopf = number(results, "M", "crossings.0.value");
        // The characteristic equation at the endemic state is z^2 + f (z + 10 (1 - (1 + z)^-6)) = 0, with f = beta I.
        DoubleFunction<Complex> force = w -> new Complex(w * w)
                .divide(new Complex(10, w).subtract(new Complex(1, w).pow(-6).multiply(10)));
        double frequency = Roots.between(w -> force.apply(w).getImaginary(), 0.6, 1);
        assertEquals(10 + 61 * force.apply(frequency).getReal(), hopf, 1e-5);
        Epigraph.Results sweep = epigraph.run(
                head + "sweep beta from " + 0.95 * hopf + " to " + 1.1 * hopf + " step " + 0.15 * hopf + " }");
        assertEquals(10 / (0.95 * hopf), sweep.number("M", "sweep", "fractions.S.0"), SHARE);
        assertTrue(sweep.get("M", "sweep", "fractions.S.1").isJsonNull());
    }

    @Test
    void changesAreGoneThroughAndFlowsBalanceTheShares() {
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 0, gamma = 1) { closure wellMixed initial I = 0.5
                    at 1 set gamma = 2 * gamma at 2 set beta = 4 * gamma at 2 set gamma = 4
                    simulate until 2 every 1 equilibrium threshold beta }
                model R = SIR(beta = 2, gamma = 0.25) { closure wellMixed initial I = 0.05 simulate until 20 every 5 with reproduction }
                """);
        assertEquals(0.5 * Math.exp(-3), results.number("M", "simulate", "fractions.I.2"), 1e-8);
        assertEquals(0.5, results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertEquals(1, results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(
                0.95 - results.number("R", "simulate", "fractions.S.2"),
                results.number("R", "simulate", "incidence.S -> I by I.2"),
                1e-12);
        assertEquals(
                results.number("R", "simulate", "peak.time"),
                results.number("R", "simulate", "reproductionFallsThroughOne"),
                1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2: 850, 3: 100, 4: 50|false", "2: 1, 3: 1|true", "1: 9, 2: 1|false", "1: 1, 4: 1, 9: 1|true"})
    void saysWhetherExtinctionIsGuaranteed(String degrees, String guaranteed) {
        Epigraph.Results results = epigraph.run("model M = SIS(beta = 0.1, gamma = 1) on degrees(" + degrees
                + ") { closure compactPairwise equilibrium }");
        assertEquals(guaranteed, results.text("M", "equilibrium", "globalExtinction.guaranteed"));
    }
}
