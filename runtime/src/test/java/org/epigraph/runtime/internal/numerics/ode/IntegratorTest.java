package org.epigraph.runtime.internal.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One contract for every integrator, against closed forms. */
class IntegratorTest {
    /** x' = matrix x, in two dimensions. */
    private static final class Linear implements Ode, Ode.Implicit, Ode.Split {
        private final double[][] matrix;
        private int evaluations;
        private double[] gathered;

        Linear(double[][] matrix) {
            this.matrix = matrix;
        }

        @Override
        public int size() {
            return 3;
        }

        @Override
        public int coupledSize() {
            return 2;
        }

        @Override
        public void rates(double time, double[] x, double[] out) {
            evaluations++;
            out[0] = Vectors.dot(matrix[0], x);
            out[1] = Vectors.dot(matrix[1], x);
            out[2] = x[0];
        }

        @Override
        public Optional<Split> split() {
            return Optional.of(this);
        }

        @Override
        public int sites() {
            return 2;
        }

        @Override
        public double prevalence(double[] x) {
            return 1;
        }

        @Override
        public void gather(double time, double[] x) {
            evaluations++;
            gathered = new double[] {matrix[0][1] * x[1], matrix[1][0] * x[0]};
        }

        @Override
        public void rates(double[] x, double[] out, double[] tallySums, int from, int to) {
            out[0] = matrix[0][0] * x[0] + gathered[0];
            out[1] = matrix[1][1] * x[1] + gathered[1];
            tallySums[0] = 2 * x[0];
        }

        @Override
        public void errorScales(double[] x, double[] out) {
            Arrays.fill(out, 1);
        }

        @Override
        public Implicit implicit() {
            return this;
        }

        @Override
        public void linearise(double[] state) {}

        @Override
        public boolean solve(double shift, double[] b, double[] scales, double reduction, double[] x) {
            double determinant = (shift - matrix[0][0]) * (shift - matrix[1][1]) - matrix[0][1] * matrix[1][0];
            x[0] = ((shift - matrix[1][1]) * b[0] + matrix[0][1] * b[1]) / determinant;
            x[1] = ((shift - matrix[0][0]) * b[1] + matrix[1][0] * b[0]) / determinant;
            return true;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"explicit", "implicit", "multistep", "automatic", "course"})
    void followsARotationBetweenItsStepsAndTalliesItsIntegral(String method) {
        Linear rotation = new Linear(new double[][] {{0, -1}, {1, 0}});
        double[] start = {1, 0, 0};
        Stepper stepper =
                switch (method) {
                    case "explicit" -> new DormandPrince(rotation, new ErrorControl(rotation), 0, start);
                    case "implicit" -> new BackwardDifferences(rotation, new ErrorControl(rotation), 0, start);
                    case "multistep" -> new Adams(rotation, new ErrorControl(rotation), rotation, 0, start);
                    case "course" -> Integrator.forCourse(rotation, 0, start);
                    default -> new Integrator(rotation, 0, start);
                };
        double[] inside = new double[3];
        while (stepper.time() < 7) {
            stepper.step(7);
            double t = 0.3 * stepper.previousTime() + 0.7 * stepper.time();
            stepper.interpolate(t, inside);
            assertArrayEquals(new double[] {Math.cos(t), Math.sin(t), Math.sin(t)}, inside, 2e-7);
        }
        assertEquals(7, stepper.time());
    }

    @Test
    void changesToTheImplicitMethodWhenStiff() {
        Linear chain = new Linear(new double[][] {{-1e6, 0}, {1e6, -1}});
        Stepper stepper = new Integrator(chain, 0, new double[] {1, 0, 0});
        while (stepper.time() < 3) {
            stepper.step(3);
        }
        assertEquals(1e6 / (1e6 - 1) * Math.exp(-3), stepper.state()[1], 1e-7);
        assertTrue(chain.evaluations < 5_000, "an explicit method would need millions, not " + chain.evaluations);
    }

    @Test
    void aFastSiteDoesNotShortenTheStepsOfACourse() {
        Linear follower = new Linear(new double[][] {{-1, 0}, {1e6, -1e6}});
        Stepper stepper = new Adams(follower, new ErrorControl(follower), follower, 0, new double[] {1, 0, 0});
        double[] inside = new double[3];
        while (stepper.time() < 3) {
            stepper.step(3);
            double t = (stepper.previousTime() + stepper.time()) / 2;
            stepper.interpolate(t, inside);
            assertEquals(1e6 / (1e6 - 1) * (Math.exp(-t) - Math.exp(-1e6 * t)), inside[1], 2e-7);
        }
        assertTrue(follower.evaluations < 1_000, "an explicit method would need millions, not " + follower.evaluations);
    }

    @Test
    void aCourseChangesToTheImplicitMethodWhenTheCouplingIsStiff() {
        Linear exchange = new Linear(new double[][] {{-1e6, 1e6}, {1e6, -1e6}});
        Stepper stepper = Integrator.forCourse(exchange, 0, new double[] {1, 0, 0});
        while (stepper.time() < 3) {
            stepper.step(3);
        }
        assertArrayEquals(new double[] {0.5, 0.5, 1.5 + 0.25e-6}, stepper.state(), 1e-6);
        assertTrue(exchange.evaluations < 5_000, "an explicit method would need millions, not " + exchange.evaluations);
    }

    @Test
    void saysSoWhenTheSolutionIsNotFinite() {
        Ode broken = new Linear(new double[][] {{Double.NaN, 0}, {0, 0}});
        EpigraphException fault =
                assertThrows(EpigraphException.class, () -> new Integrator(broken, 0, new double[] {1, 0, 0}).step(1));
        assertEquals(EpigraphException.Kind.NUMERICAL, fault.kind());
        assertThrows(
                EpigraphException.class,
                () -> Integrator.forCourse(broken, 0, new double[] {1, 0, 0}).step(1));
    }
}
