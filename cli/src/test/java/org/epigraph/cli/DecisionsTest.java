package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Combinations;
import org.epigraph.runtime.Containment;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Sensitivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code sensitivity}, {@code immunise} and {@code cut}. */
class DecisionsTest extends WithEpigraph {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SIRS(beta = b, gamma = g, omega = g / 3) on karateClub() { closure individual",
                "SEIR(beta = b * sqrt(source.degree) / node.degree, sigma = 1, gamma = g) on karateClub() { closure individual",
                "SIS(beta = b / 3, gamma = g) on karateClub() { time discrete closure mmca",
                "SIR(beta = b, gamma = g) on complete(nodes = 5) { closure pairBased",
                "SIS(beta = b, gamma = g) on poisson(mean = 4) { closure pairwise",
                "SIR(beta = b, gamma = g) on poisson(mean = 10 * b) { closure edgeBased"
            })
    void derivativesAgreeWithDifferences(String text) {
        Model<?> model = epigraph.instance(
                "parameter b = 0.6 parameter g = 0.4 model M = " + text + " initial I = 0.01 sensitivity b }");
        Sensitivity found = model.sensitivity("b", "g");
        Map<String, ToDoubleFunction<Model<?>>> outcomes = Map.of(
                "growthRate", other -> other.threshold("b").growthRate().orElseThrow(),
                "level",
                        other -> text.contains("IR(")
                                ? other.finalSize().size()
                                : other.equilibrium().fraction("I"));

        outcomes.forEach((name, outcome) -> List.of("b", "g").forEach(parameter -> {
            double own = model.parameter(parameter);
            DoubleUnaryOperator central = step -> (outcome.applyAsDouble(model.with(parameter, own + step))
                            - outcome.applyAsDouble(model.with(parameter, own - step)))
                    / (2 * step);
            double slope = (4 * central.applyAsDouble(0.004) - central.applyAsDouble(0.008)) / 3;
            assertEquals(slope, found.derivative(name, parameter).orElseThrow(), 1e-5, name + " in " + parameter);
            assertEquals(
                    slope * own / outcome.applyAsDouble(model),
                    found.elasticity(name, parameter).orElseThrow(),
                    1e-4);
        }));
    }

    @Test
    void atTheThresholdTheLevelHasNoDerivative() {
        Sensitivity found = epigraph.instance(
                        "model M = SIS(beta = 2, gamma = 2) { closure wellMixed initial I = 0.1 }")
                .sensitivity("beta");

        assertEquals(0.5, found.derivative("R0", "beta").orElseThrow(), THRESHOLD);
        assertEquals(OptionalDouble.empty(), found.derivative("level", "beta"));
        assertMentions(found.notes().toString(), "level has no derivative in beta");
    }

    private static double radius(double[][] weight, Collection<Integer> gone) {
        double[][] left = new double[weight.length][weight.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                left[i][j] = gone.contains(i) || gone.contains(j) ? 0 : weight[i][j];
            }
        }
        return StatUtils.max(new EigenDecomposition(MatrixUtils.createRealMatrix(left)).getRealEigenvalues());
    }

    /** All sets of the first two are searched, and not of the last. */
    @ParameterizedTest
    @CsvSource({"9, 3, true", "14, 2, true", "60, 6, false"})
    void theGrowthAfterIsThatOfTheGraphThatIsLeft(int nodes, int count, boolean complete) {
        RandomModel drawn = RandomModel.of(nodes, nodes, true);
        Epigraph.Results results = epigraph.run(drawn.network(epigraph, Integer::toString, 0)
                + "model M = SIS(beta = 2, gamma = 1) on net { closure individual immunise " + count + " }");
        List<Integer> chosen = results.get("M", "immunise", "chosen").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsInt)
                .toList();
        double after = results.number("M", "immunise", "after");

        assertEquals(count, Set.copyOf(chosen).size());
        assertEquals(2 * radius(drawn.weight(), chosen) - 1, after, THRESHOLD);
        assertEquals(complete, results.get("M", "immunise", "optimal").getAsBoolean());
        List.of("degree", "eigenvector", "random")
                .forEach(rule -> assertTrue(after <= results.number("M", "immunise", "rules." + rule) + 1e-12));
        for (int[] set : new Combinations(complete ? nodes : count, count)) {
            assertTrue(after
                    <= 2 * radius(drawn.weight(), Arrays.stream(set).boxed().toList()) - 1 + THRESHOLD);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"individual", "pairBased", "exact"})
    void theImmunisedAndTheCutOffStillCountInTheLevel(String closure) {
        epigraph.write("star.csv", "ann,hub\nhub,b\nhub,c\nhub,d\nann,e\n");
        Model<?> model = epigraph.instance("model M = SIR(beta = 3, gamma = 1) on file(\"star.csv\") { closure "
                        + closure + " initial I = nodes(\"e\") }")
                .withDirectory(epigraph.folder());
        Containment cut = model.cut(1, Containment.Goal.LEVEL);

        assertEquals(Set.of("ann", "e"), Set.copyOf(cut.chosen().get(0)));
        assertEquals(model.finalSize().size(), cut.before(), SHARE);
        assertEquals(1.0 / 6, cut.after(), SHARE);
        assertEquals(0, model.immunise(1, Containment.Goal.LEVEL).after(), SHARE);
    }

    @Test
    void cuttingARingLeavesAPath() {
        epigraph.write("ring.csv", "a,b\nb,c\nc,d\nd,e\ne,a\n");
        Epigraph.Results results = epigraph.run(
                "model M = SEIR(beta = 1, sigma = 1, gamma = 1) on file(\"ring.csv\") { closure individual cut 1 }");

        assertEquals(Math.sqrt(2 * Math.cos(Math.PI / 6)) - 1, results.number("M", "cut", "after"), THRESHOLD);
    }

    @ParameterizedTest
    @CsvSource({
        "pairwise immunise 2, individual",
        "individual immunise 34, 34 nodes",
        "individual cut 1.5, whole",
        "stochastic sensitivity beta, sampling noise"
    })
    void whatCannotBeDoneIsRefused(String statements, String words) {
        Epigraph.Output output = epigraph.command(
                "run", "model M = SIS(beta = 1, gamma = 1) on karateClub() { closure " + statements + " }");

        assertNotEquals(0, output.status());
        assertMentions(output.err(), words);
    }
}
