package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts with a closed form, on the kinds of scheme for which a shortcut can go wrong. */
class VerdictsTest extends WithEpigraph {
    /** Immunity that lasts a nearly fixed time makes the endemic state oscillate. */
    private static final String DELAY = """
            scheme Delay(beta, pace = 1) { compartments S, I, R1, R2, R3, R4, R5, R6, A, B infected I
                S -> I at beta by I  I -> R1 at 10  R1 -> R2 at 1  R2 -> R3 at 1  R3 -> R4 at 1  R4 -> R5 at 1
                R5 -> R6 at 1  R6 -> S at 1  A -> B at pace  B -> S at pace }
            """;

    /** Where z^2 + f (z + 10 (1 - (1 + z)^-6)) has a root on the imaginary axis, with f the force of infection. */
    private static double[] delayHopfs() {
        DoubleFunction<Complex> force = w -> new Complex(w * w)
                .divide(new Complex(10, w).subtract(new Complex(1, w).pow(-6).multiply(10)));
        DoubleUnaryOperator imaginary = w -> force.apply(w).getImaginary();
        return IntStream.range(50, 200)
                .filter(k -> imaginary.applyAsDouble(k / 100.0) * imaginary.applyAsDouble((k + 1) / 100.0) < 0)
                .mapToDouble(k -> 10
                        + 61
                                * force.apply(Roots.between(imaginary, k / 100.0, (k + 1) / 100.0))
                                        .getReal())
                .filter(beta -> beta > 10 && beta < 30)
                .sorted()
                .toArray();
    }

    /** On a regular graph the uniform mode is the well-mixed one. A fast pace makes the system stiff. */
    @ParameterizedTest
    @CsvSource({"30, 1", "40, 1", "200, 1", "200, 10000"})
    void aRealHopfPointIsFoundOnAGraphOfAnySize(int nodes, double pace) {
        Epigraph.Results results = epigraph.run(DELAY + "model M = Delay(beta = 5, pace = " + pace
                + ") on configuration(degrees = regular(degree = 4), nodes = " + nodes
                + ") { closure individual initial A = 0.01 bifurcation beta }");
        double[] hopfs = delayHopfs();
        assertEquals(
                2, results.get("M", "bifurcation", "crossings").getAsJsonArray().size());
        for (int k = 0; k < 2; k++) {
            assertEquals("hopf", results.text("M", "bifurcation", "crossings." + k + ".kind"));
            assertEquals(hopfs[k] / 4, results.number("M", "bifurcation", "crossings." + k + ".value"), 1e-5);
        }
    }

    /** Its trace is negative at every endemic state, and on a graph a small-gain bound shows the same. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "omega = 1e-5) { closure wellMixed",
                "omega = 1e-7) { closure wellMixed",
                "omega = 0.1) on barabasiAlbert(nodes = 140, links = 3) { closure individual",
                "omega = 0.1) on barabasiAlbert(nodes = 500, links = 3) { closure individual",
                "omega = 1e-4) on barabasiAlbert(nodes = 200, links = 3) { closure individual"
            })
    void waningImmunityAloneNeverOscillates(String rest) {
        Epigraph.Results results =
                epigraph.run("model M = SIRS(beta = 0.3, gamma = 1, " + rest + " bifurcation beta }");
        assertEquals("[]", results.get("M", "bifurcation", "crossings").toString());
        List<JsonElement> stable = results.get("M", "bifurcation", "branches.1.stable")
                .getAsJsonArray()
                .asList();
        assertTrue(stable.size() > 5);
        stable.stream().skip(1).forEach(verdict -> assertEquals("true", verdict.toString()));
    }

    /** Recovery by contact at the disease-free state: the growth rate z solves sum of k^2 P(k) beta / (z + 1 + k / 5) = mean. */
    @ParameterizedTest
    @ValueSource(ints = {3, 48, 49, 200})
    void anOperatorOfRankOneHasItsTrueGrowthRate(int classes) {
        double mean = (classes + 1) / 2.0;
        double expected = Roots.between(
                z -> IntStream.rangeClosed(1, classes)
                                .mapToDouble(k -> 0.5 * k * k / classes / (z + 1 + k / 5.0))
                                .sum()
                        - mean,
                -1.19,
                1e3);
        Epigraph.Results results = epigraph.run("""
                scheme Peer(beta) { compartments S, I infected I S -> I at beta by I I -> S at 1 I -> S at 0.2 by S }
                model M = Peer(beta = 0.5) on powerLaw(exponent = 0, min = 1, max = %d) { closure degreeBased threshold beta }
                """.formatted(classes));
        assertEquals(expected, results.number("M", "threshold", "growthRate"), THRESHOLD);
    }

    /** Awareness settles at 1 - delta / (lambda k), and the rest has the threshold mu lambda / delta (Granell et al.). */
    @ParameterizedTest
    @CsvSource({"individual, karateClub()", "individual, 'ring(nodes = 400)'", "degreeBased, 'poisson(mean = 5)'"})
    void awarenessThatSustainsItselfRaisesTheThreshold(String closure, String network) {
        Epigraph.Results results = epigraph.run("""
                scheme Aware(beta) { compartments US, AS, AI infected AI
                    US -> AS at 0.5 by AS  US -> AS at 0.5 by AI  AS -> US at 0.6  US -> AI at beta by AI  AI -> AS at 0.4 }
                model M = Aware(beta = 0.08) on %s { closure %s initial AI = 0.2 threshold beta }
                """.formatted(network, closure));
        assertEquals(0.4 * 0.5 / 0.6, results.number("M", "threshold", "critical"), THRESHOLD);
        assertMentions(results.text("M", "threshold", "notes.0"), "AS 0.");
    }

    @Test
    void theDiseaseFreeStateKeepsWhoIsWhoAndSaysWhenItMoves() {
        Epigraph.Results results = epigraph.run("""
                scheme Ross(m) { compartments Sh, Ih, Sv, Ev, Iv infected Ih, Ev, Iv
                    Sh -> Ih at m by Iv  Sv -> Ev at 1 by Ih  Ev -> Iv at 3  Ih -> Sh at 0.1  Iv -> Sv at 0.5 }
                model Malaria = Ross(m = 2) { closure wellMixed initial Sv = 0.3 initial Iv = 0.1 threshold m }
                scheme Campaign(beta) { compartments S, I, R, V infected I S -> I at beta by I I -> R at 1 S -> V at 0.01 }
                model Race = Campaign(beta = 3) { closure wellMixed initial I = 1e-4 threshold beta }
                scheme Unheard(beta) { compartments S, A, I infected I S -> I at beta by I I -> S at 1 S -> A at 9 by A A -> S at 1 }
                model Quiet = Unheard(beta = 2) { closure wellMixed initial I = 0.1 threshold beta }
                """);
        assertEquals(0.1 * 0.5 / (0.6 * 0.4), results.number("Malaria", "threshold", "critical"), THRESHOLD);
        assertNull(results.get("Malaria", "threshold", "initialR0"));
        assertEquals(0, results.number("Race", "threshold", "R0"), 1e-12);
        assertEquals(3, results.number("Race", "threshold", "initialR0"), THRESHOLD);
        assertEquals(2, results.number("Race", "threshold", "initialGrowthRate"), THRESHOLD);
        assertMentions(results.text("Race", "threshold", "notes.0"), "V 1.000000");
        assertEquals(1, results.number("Quiet", "threshold", "critical"), THRESHOLD);
    }

    /** Keeling's closure for SIR: with a = [SI]/[I] and d = [II]/[I] steady, the growth rate is beta a - gamma. */
    @Test
    void aClusteredClosureHasTheGrowthOfItsSteadyRatios() {
        double beta = 0.6;
        double[] ratios = ReferenceOde.solve(new double[] {6, 0}, 200, (x, out) -> {
            double apart = 5 * x[0] * 0.7;
            double triangles = 5.0 / 36 * 0.3 * x[0] * x[0] * x[1];
            out[0] = beta * (apart + 5.0 / 6 * 0.3 * x[0] * x[0] - triangles - x[0] - x[0] * x[0]);
            out[1] = 2 * beta * (triangles + x[0]) - x[1] - beta * x[0] * x[1];
        });
        Epigraph.Results results = epigraph.run("""
                closure clustered(phi) extends pairwise { [A B C] = (n - 1) / n * [A B] * [B C] / [B] * (1 - phi + phi * N / n * [A C] / ([A] * [C])) }
                model Tree = SIR(beta = 0.6, gamma = 1) on regular(degree = 6) { closure clustered(phi = 0) threshold beta }
                model M = SIR(beta = 0.6, gamma = 1) on regular(degree = 6) { closure clustered(phi = 0.3) threshold beta bifurcation beta }
                """);
        assertEquals(0.25, results.number("Tree", "threshold", "critical"), THRESHOLD);
        assertEquals(beta * ratios[0] - 1, results.number("M", "threshold", "growthRate"), THRESHOLD);
        assertMentions(results.text("M", "bifurcation", "reason"), "no derivative");
    }

    @Test
    void aWholeParameterHasAWholeThresholdOrNone() {
        Epigraph.Results results = epigraph.run("""
                parameter k = 6
                model Exactly = SIS(beta = 0.5, gamma = 1) on regular(degree = k) { closure pairwise threshold k }
                model Between = SIS(beta = 0.4, gamma = 1) on regular(degree = k) { closure pairwise threshold k }
                """);
        assertEquals(3, results.number("Exactly", "threshold", "critical"));
        assertMentions(results.text("Between", "threshold", "reason"), "between 3 and 4");
    }

    @Test
    void aReasonDoesNotDenyAnEndemicState() {
        Epigraph.Results results = epigraph.run("""
                scheme Alert(beta) { compartments S, A, I infected I S -> I at beta by I S -> A at 1 by I A -> I at beta / 2 by I I -> S at 1 }
                model M = Alert(beta = 3) { closure wellMixed initial I = 0.01 bifurcation beta equilibrium }
                """);
        // S = 1 / 4 and A = 1 / 6 balance the flows.
        assertEquals(7.0 / 12, results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertMentions(results.text("M", "bifurcation", "reason"), "from this state", "endemic states elsewhere");
    }

    @Test
    void seedsAndRatesOfZeroCountForWhatTheyAre() {
        Epigraph.Results results = epigraph.run("""
                model Alone = SIR(beta = 2, gamma = 1) on degrees(0: 100, 4: 900) { closure percolation initial I = degrees(0: 0.5) finalSize equilibrium }
                model Spent = SIR(beta = 2, gamma = 1) on degrees(0: 100, 4: 900) { closure percolation initial I = degrees(4: 0.01) equilibrium }
                model Exact = SIRS(beta = 1, gamma = 1, omega = 0) on complete(nodes = 2) { closure exact initial I = nodes("0") equilibrium }
                model Runs = SIRS(beta = 1, gamma = 1, omega = 0) on complete(nodes = 2) { closure stochastic(runs = 4000) initial I = nodes("0") equilibrium }
                """);
        assertEquals(0.05, results.number("Alone", "finalSize", "size"), SHARE);
        assertEquals("false", results.text("Alone", "equilibrium", "stable"));
        assertEquals("true", results.text("Spent", "equilibrium", "stable"));
        assertEquals(0.75, results.number("Exact", "equilibrium", "fractions.R"), SHARE);
        assertEquals(0.75, results.number("Runs", "equilibrium", "fractions.R"), 0.02);
    }

    /** A link transmits unless its end passes all k stages first, and the threshold is where 5 such chances make 1. */
    @ParameterizedTest
    @CsvSource({
        "8, pairwise",
        "12, pairwise",
        "30, pairwise",
        "12, compactPairwise",
        "30, compactPairwise",
        "23, heterogeneousPairwise"
    })
    void manyStagesHaveTheThresholdOfAnErlangWait(int stages, String closure) {
        Epigraph.Results results = epigraph.run(staged(stages, stages)
                + "model M = Long(beta = 0.4) on regular(degree = 6) { closure " + closure + " threshold beta }");
        assertEquals(
                stages * (Math.pow(0.8, -1.0 / stages) - 1), results.number("M", "threshold", "critical"), THRESHOLD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"individual", "mmca time discrete"})
    void aHundredCompartmentsCompile(String closure) {
        Epigraph.Results results = epigraph.run(staged(98, 0.5)
                + "model M = Long(beta = 0.01) on ring(nodes = 5) { closure " + closure + " threshold beta }");
        assertEquals(0.01 * 2 * 98 / 0.5, results.number("M", "threshold", "R0"), THRESHOLD);
    }

    private static String staged(int stages, double rate) {
        String infected =
                IntStream.rangeClosed(1, stages).mapToObj(k -> "I" + k).collect(Collectors.joining(", "));
        return "scheme Long(beta) { compartments S, " + infected + ", R infected " + infected
                + IntStream.rangeClosed(1, stages)
                        .mapToObj(k -> " S -> I1 at beta by I" + k + " I" + k + " -> "
                                + (k < stages ? "I" + (k + 1) : "R") + " at " + rate)
                        .collect(Collectors.joining())
                + " }\n";
    }

    /** Here I = 1 - 1 / beta and R = beta - 1, so S runs out at the golden ratio. */
    @Test
    void aBranchEndsWhereACompartmentEmpties() {
        Epigraph.Results results = epigraph.run("""
   scheme X(beta) { compartments S, I, R infected I
       S -> I at beta by I  R -> I at beta by I  I -> R at 1  R -> S at 1 by S }
   model M = X(beta = 1.2) { closure wellMixed bifurcation beta }
   """);
        int last = results.get("M", "bifurcation", "branches.1.values")
                        .getAsJsonArray()
                        .size()
                - 1;
        double beta = results.number("M", "bifurcation", "branches.1.values." + last);
        assertEquals((1 + Math.sqrt(5)) / 2, beta, 0.01);
        assertEquals(1 - 1 / beta, results.number("M", "bifurcation", "branches.1.infected." + last), 1e-7);
    }

    /** Nobody is susceptible, so a seed only recovers. Two infected neighbours would last longer, but it makes none. */
    @Test
    void aSeedThatInfectsNobodyFadesAtItsRecoveryRate() {
        Epigraph.Results results = epigraph.run("""
            scheme X(beta) { compartments S, R, I infected I
                R -> I at beta by I  I -> R at 0.25  R -> S at 0.16 }
            model M = X(beta = 50) on regular(degree = 4) { closure pairwise initial I = 0.1 threshold beta }
            """);
        assertEquals(-0.25, results.number("M", "threshold", "growthRate"), 1e-7);
    }

    /** The immune cut a ring into finite pieces, so no rate of infection makes a seed grow for ever. */
    @Test
    void theErrorOfTheIntegratorIsNoGrowth() {
        Epigraph.Results results = epigraph.run("""
            scheme X(p) { compartments S, W, R, I infected I
                S -> I at p * 44.00112168321251 by I  W -> I at p * 15.045713704504093 by I
                I -> R at 0.07111997082860633 by W  I -> S at 3.1065027632853437 by S }
            model M = X(p = 0.25) on regular(degree = 2) {
                closure pairwise initial R = 0.1190511087977144 initial I = 0.02 threshold p }
            """);
        assertEquals(0, results.number("M", "threshold", "growthRate"));
        assertTrue(results.get("M", "threshold", "critical").isJsonNull());
    }

    /** Immunity wanes so slowly that the infection all but vanishes after the first wave. SIRS still ends at S = gamma / beta. */
    @Test
    void anInfectionReturnsFromADeepTrough() {
        Epigraph.Results results = epigraph.run("""
            model M = SIRS(beta = 40, gamma = 18, omega = 0.01) { closure wellMixed initial I = 1e-6 equilibrium }
            """);
        assertEquals(0.45, results.number("M", "equilibrium", "fractions.S"), SHARE);
        assertEquals(0.55 * 0.01 / 18.01, results.number("M", "equilibrium", "fractions.I"), 1e-8);
    }

    /** On the branch W = I / (3 beta), so the slope is 3 / 4, where the null vector alone gives 1 / 2. */
    @Test
    void noSlopeIsGivenWhereTheNullVectorMissesACompartment() {
        Epigraph.Results results = epigraph.run("""
   scheme X(beta) { compartments S, I, W infected I
       S -> I at beta by I  W -> I at 3 * beta by I  I -> S at 1  I -> W at 1 by I }
   model M = X(beta = 1.2) { closure wellMixed bifurcation beta }
   """);
        assertEquals(1, results.number("M", "bifurcation", "critical"), 1e-7);
        assertEquals("degenerate", results.text("M", "bifurcation", "kind"));
    }
}
