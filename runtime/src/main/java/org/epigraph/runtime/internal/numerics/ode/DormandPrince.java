package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The explicit Runge-Kutta pair of order 5(4) of Dormand and Prince (1980), with the dense output of order 4 of
 * Shampine (1986).
 */
final class DormandPrince implements Stepper {
    private static final double TOLERANCE = 1e-8;

    private static final double STRICTEST = 1000;

    private static final double[][] STAGES = {
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] NODES = {1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[] ERROR = {
        0, 71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    private final Ode ode;
    private final ErrorControl control;

    /** The state at the start of the step, then the seven slopes. */
    private final double[][] basis = new double[8][];

    private final double[] factors = new double[8];
    private final double[] scales;
    private double[] state;
    private double[] scratch;
    private double time;
    private double previousTime;
    private double taken;
    private double proposed;
    private double relativeChange;

    DormandPrince(Ode ode, ErrorControl control, double time, double[] start) {
        this.ode = ode;
        this.control = control;
        this.time = time;
        this.state = start.clone();
        this.scratch = new double[start.length];
        this.scales = new double[start.length];
        Arrays.setAll(basis, i -> new double[start.length]);
        ode.rates(time, state, basis[7]);
        proposed = StepSize.first(ode, state, basis[7], scales);
    }

    @Override
    public void step(double limit) {
        double[] spare = basis[0];
        basis[0] = state;
        state = spare;
        spare = basis[1];
        basis[1] = basis[7];
        basis[7] = spare;
        previousTime = time;
        while (true) {
            Execution.stopIfCancelled();
            boolean last = proposed >= limit - time;
            taken = last ? limit - time : StepSize.checked(proposed, time);
            double error = attempt();
            double factor = Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(8, 0.9 * Math.pow(error, -0.2)));
            proposed = last && error <= 1 ? Math.max(proposed, taken * factor) : taken * factor;
            if (error <= 1) {
                time = last ? limit : time + taken;
                relativeChange = taken * largest(basis[7]);
                control.addVariation(relativeChange);
                return;
            }
        }
    }

    @Override
    public void restart() {
        ode.rates(time, state, basis[7]);
    }

    private double attempt() {
        factors[0] = 1;
        for (int stage = 0; stage < STAGES.length; stage++) {
            for (int k = 0; k <= stage; k++) {
                factors[k + 1] = taken * STAGES[stage][k];
            }
            double[] point = stage == STAGES.length - 1 ? state : scratch;
            Vectors.combine(factors, basis, stage + 2, point);
            ode.rates(time + NODES[stage] * taken, point, basis[stage + 2]);
        }
        control.scales(new Instant(time, basis[0]), time + taken, state, basis[7], scales);
        double worst = Workers.max(ode.coupledSize(), (from, to) -> {
            Vectors.combine(ERROR, basis, ERROR.length, scratch, from, to);
            return StepSize.scaledMax(scratch, scales, from, to);
        });
        return taken * worst * control.strictness(STRICTEST) / TOLERANCE;
    }

    private double largest(double[] values) {
        return Workers.max(ode.coupledSize(), (from, to) -> StepSize.scaledMax(values, scales, from, to));
    }

    /** The most that the last step moved an entry, against its scale. */
    double relativeChange() {
        return relativeChange;
    }

    /**
     * The stiffness test of Hairer and Wanner (1996): the last step's length times the fastest rate seen in it. Above
     * 1, stability limits the step.
     */
    double stiffness() {
        // The last two slopes are taken at the same time and at points that differ by this combination.
        factors[0] = 0;
        for (int k = 0; k < 6; k++) {
            factors[k + 1] = STAGES[5][k] - (k < 5 ? STAGES[4][k] : 0);
        }
        Vectors.combine(factors, basis, 7, scratch);
        double apart = largest(scratch);
        Vectors.combine(new double[] {1, -1}, new double[][] {basis[7], basis[6]}, 2, scratch);
        return apart == 0 ? 0 : largest(scratch) / apart;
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
        return state;
    }

    @Override
    public double[][] basis() {
        return basis;
    }

    @Override
    public double[] weights(double at) {
        double s = (at - previousTime) / taken;
        double[] weights = new double[8];
        weights[0] = 1;
        for (int k = 0; k < 7; k++) {
            double whole = k < 6 ? STAGES[5][k] : 0;
            double first = (k == 0 ? 1 : 0) - whole;
            double second = whole - (k == 6 ? 1 : 0) - first;
            weights[k + 1] = taken * s * (whole + (1 - s) * (first + s * (second + (1 - s) * DENSE[k])));
        }
        return weights;
    }
}
