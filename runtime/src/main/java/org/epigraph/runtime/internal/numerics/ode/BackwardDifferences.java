package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * Backward differentiation formulas of orders 1 to 5 for stiff systems, in the quasi-constant step form of Shampine and
 * Reichelt (1997). The linear systems are left to the equations, which solve them without a matrix.
 */
final class BackwardDifferences implements Stepper {
    private static final double TOLERANCE = 5e-10;
    private static final double STRICTEST = 50;
    private static final int MAX_ORDER = 5;
    private static final int STEPS_PER_JACOBIAN = 20;

    /** How well each round of Newton's method solves its system. The second mostly just confirms the first. */
    private static final double[] REDUCTIONS = {2e-2, 1, 5e-2, 5e-2, 5e-2};

    /** The harmonic numbers: the leading coefficient of each order. */
    private static final double[] LEADING = {0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60};

    private final Ode ode;
    private final ErrorControl control;
    private final Ode.Implicit implicit;

    /** The state, then its backward differences at the current step length. */
    private final double[][] differences = new double[MAX_ORDER + 3][];

    private final double[] trial;
    private final double[] history;
    private final double[] correction;
    private final double[] residual;
    private final double[] update;
    private final double[] scales;
    private double time;
    private double previousTime;
    private double length;
    private int order = 1;
    private int equalSteps;
    private int jacobianAge = STEPS_PER_JACOBIAN;
    private double lastError;

    BackwardDifferences(Ode ode, ErrorControl control, double time, double[] start) {
        this.ode = ode;
        this.control = control;
        this.implicit = ode.implicit();
        this.time = time;
        int size = start.length;
        Arrays.setAll(differences, i -> i == 0 ? start.clone() : new double[size]);
        trial = new double[size];
        history = new double[size];
        correction = new double[size];
        residual = new double[size];
        update = new double[size];
        scales = new double[size];
        ode.rates(time, start, residual);
        length = Math.max(1e-3 * Math.min(1, StepSize.first(ode, start, residual, scales)), 1e3 * Math.ulp(time));
        Vectors.scale(length, residual, differences[1]);
    }

    @Override
    public void step(double limit) {
        if (equalSteps > order) {
            chooseOrderAndLength();
        }
        previousTime = time;
        while (true) {
            Execution.stopIfCancelled();
            boolean last = length >= limit - time;
            if (last) {
                rescale((limit - time) / length);
            } else {
                StepSize.checked(length, time);
            }
            if (!solveStep()) {
                if (jacobianAge == 0) {
                    rescale(0.3);
                }
                jacobianAge = STEPS_PER_JACOBIAN;
                continue;
            }
            // The prediction knows nothing of the entries that this step is the first to reach.
            Vectors.addScaled(history, LEADING[order] / length, correction);
            control.scales(new Instant(time, differences[0]), time + length, trial, history, scales);
            lastError = norm(correction) / (order + 1);
            if (lastError <= 1) {
                control.addVariation(length * largest(history));
                accept(last ? limit : time + length);
                return;
            }
            rescale(Math.max(0.2, 0.8 * Math.pow(lastError, -1.0 / (order + 1))));
        }
    }

    private boolean solveStep() {
        double[] weights = Vectors.filled(order + 1, 1);
        Vectors.combine(weights, differences, order + 1, trial);
        Arrays.setAll(weights, k -> LEADING[k] / length);
        Vectors.combine(weights, differences, order + 1, history);
        control.scales(new Instant(time, differences[0]), time + length, trial, history, scales);
        if (jacobianAge >= STEPS_PER_JACOBIAN) {
            implicit.linearise(trial);
            jacobianAge = 0;
        }
        double shift = LEADING[order] / length;
        Arrays.fill(correction, 0);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < REDUCTIONS.length; round++) {
            ode.rates(time + length, trial, residual);
            Vectors.combine(new double[] {1, -1, -shift}, new double[][] {residual, history, correction}, 3, residual);
            if (!implicit.solve(shift, residual, scales, REDUCTIONS[round], update)) {
                return false;
            }
            for (int i = ode.coupledSize(); i < update.length; i++) {
                update[i] = residual[i] / shift;
            }
            Vectors.addScaled(trial, 1, update);
            Vectors.addScaled(correction, 1, update);
            double size = norm(update);
            if (size < 0.2) {
                return true;
            }
            if (!(size < before)) {
                return false;
            }
            before = REDUCTIONS[round] < 1 ? size : before;
        }
        return false;
    }

    private void accept(double end) {
        time = end;
        equalSteps++;
        jacobianAge++;
        Workers.forEach(correction.length, 4096, (from, to) -> {
            for (int i = from; i < to; i++) {
                differences[order + 2][i] = correction[i] - differences[order + 1][i];
                differences[order + 1][i] = correction[i];
            }
            for (int k = order; k >= 0; k--) {
                double[] lower = differences[k];
                double[] higher = differences[k + 1];
                for (int i = from; i < to; i++) {
                    lower[i] += higher[i];
                }
            }
        });
    }

    private void chooseOrderAndLength() {
        double lower = order > 1 ? Math.pow(norm(differences[order]) / order, -1.0 / order) : 0;
        double same = Math.pow(lastError, -1.0 / (order + 1));
        double higher =
                order < MAX_ORDER ? Math.pow(norm(differences[order + 2]) / (order + 2), -1.0 / (order + 2)) : 0;
        double best = Math.max(same, Math.max(lower, higher));
        if (best > same) {
            order += higher > lower ? 1 : -1;
        }
        rescale(Math.min(10, 0.85 * best));
    }

    /** Re-expresses the interpolating polynomial by its differences at another step length. */
    private void rescale(double factor) {
        double[][] values = new double[order + 1][];
        Arrays.setAll(values, j -> weightsAtSteps(-j * factor));
        for (int k = 1; k <= order; k++) {
            for (int j = 0; j + k <= order; j++) {
                Vectors.combine(new double[] {1, -1}, new double[][] {values[j], values[j + 1]}, 2, values[j]);
            }
            // The difference of order k draws only on those of order k and above, so this works in place.
            Vectors.combine(
                    Arrays.copyOfRange(values[0], k, order + 1),
                    Arrays.copyOfRange(differences, k, order + 1),
                    order + 1 - k,
                    differences[k]);
        }
        length *= factor;
        equalSteps = 0;
    }

    private double norm(double[] vector) {
        return largest(vector) * control.strictness(STRICTEST) / TOLERANCE;
    }

    private double largest(double[] vector) {
        return Workers.max(ode.coupledSize(), (from, to) -> StepSize.scaledMax(vector, scales, from, to));
    }

    /** Newton's backward interpolation, at a point so many steps after the current time. */
    private double[] weightsAtSteps(double steps) {
        double[] weights = new double[order + 1];
        weights[0] = 1;
        for (int k = 1; k <= order; k++) {
            weights[k] = weights[k - 1] * (steps + k - 1) / k;
        }
        return weights;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double previousTime() {
        return previousTime;
    }

    @Override
    public double[] state() {
        return differences[0];
    }

    @Override
    public double[][] basis() {
        return Arrays.copyOf(differences, order + 1);
    }

    @Override
    public double[] weights(double at) {
        return weightsAtSteps((at - time) / length);
    }
}
