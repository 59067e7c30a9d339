package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated derivatives against central differences of the generated equations. */
class DerivativesTest extends WithEpigraph {
    private static final double STEP = 1e-4;

    /** Has every function, and does not scale with the population. */
    private static final String ODD = """
            closure odd extends pairwise { [A B C] = sqrt([A B]) * exp(-[A]) + log(1 + [B C]) ^ 1.5 / max([B], 0.1) + abs([C] - 9) * min([A C], N) + [A] ^ ([B] / N) }
            """;

    @Test
    void matchFiniteDifferencesInTheReducedSystem() {
        check(new EquationSystem(epigraph.compile("""
                model M = SEIR(beta = 1, sigma = 2, gamma = 3) on layers(a: poisson(mean = 2), b: regular(degree = 3)) { closure degreeBased }
                """).get(0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure wellMixed",
                "closure individual",
                "time discrete closure mmca",
                "time discrete with reinfection closure mmca",
                "closure degreeBased",
                "closure pairwise",
                "closure compactPairwise",
                "closure heterogeneousPairwise",
                "closure odd"
            })
    void matchFiniteDifferences(String closure) {
        for (int seed = 1; seed <= 4; seed++) {
            boolean weighted = closure.contains("individual") || closure.contains("mmca");
            String text = RandomModel.of(seed, 9, !weighted).declarations(epigraph) + ODD + "model M = X on net { "
                    + closure + " }";
            check(new EquationSystem(epigraph.compile(text).get(0)));
        }
    }

    private static void check(EquationSystem system) {
        int size = system.size();
        double[] x = Vectors.patternless(size);
        Vectors.scale(0.2, x, x);
        double[] v = new Random(size).doubles(size, -0.2, 0.2).toArray();
        double[][] values = new double[3][size];
        for (int k = 0; k < 3; k++) {
            double[] moved = x.clone();
            Vectors.addScaled(moved, (k - 1) * STEP, v);
            system.change(moved, values[k]);
        }
        double[] difference = new double[size];
        double[] exact = new double[size];
        Vectors.combine(new double[] {-0.5 / STEP, 0, 0.5 / STEP}, values, 3, difference);
        system.jacobian(x).apply(v, exact);
        assertArrayEquals(difference, exact, 1e-7 * (1 + Vectors.maxAbs(exact)));

        double[] coupling = new double[size];
        system.jacobian(x).asWritten(v, exact);
        system.jacobian(x).local(v, difference);
        system.jacobian(x).coupling(v, coupling);
        Vectors.addScaled(difference, 1, coupling);
        assertArrayEquals(difference, exact, 1e-13 * (1 + Vectors.maxAbs(exact)));

        Vectors.combine(new double[] {1 / STEP / STEP, -2 / STEP / STEP, 1 / STEP / STEP}, values, 3, difference);
        system.curvature(x, v, exact);
        assertArrayEquals(difference, exact, 1e-6 * (1 + Vectors.maxAbs(values[1])));
    }
}
