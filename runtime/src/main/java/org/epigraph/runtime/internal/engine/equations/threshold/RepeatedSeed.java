package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.growth.PairTrace;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.support.Faults;

/**
 * The growth of a vanishing seed from one period to the next, where its equations are not linear but only homogeneous.
 * This is the power method, with a seed too small to affect the rest of the state.
 */
final class RepeatedSeed {
    private static final double SMALL = 1e-30;
    /**
     * The compartments that the infection fills, such as the recovered, are kept below this: too small to affect the
     * rest, yet far larger than the seed.
     */
    private static final double LEFT_BEHIND = 1e-16;

    private static final int PERIODS = 5_000;

    private final List<Period.Part> parts;
    private final double[] healthy;
    private final int[] infected;
    private final int[] others;
    private final double[] capacities;
    private double[] trace;

    RepeatedSeed(List<Period.Part> parts, double[] state) {
        EquationSystem first = parts.get(0).system();
        EmptyEntries empty = EmptyEntries.of(first, state);
        this.parts = parts;
        this.healthy = empty.state();
        this.infected = first.layout().infectedEntries().toArray();
        BitSet rest = (BitSet) empty.entries().clone();
        Arrays.stream(infected).forEach(rest::clear);
        this.others = rest.stream().toArray();
        this.capacities = first.layout().capacities();
        this.trace = new PairTrace(first, empty, first.scheme().infected(), i -> true).seed();
    }

    double growth(double period) {
        double slowest = parts.get(0).system().scheme().slowestRate();
        rescale(trace);
        double last = Double.NaN;
        double change = Double.NaN;
        for (int round = 0, calm = 0; round < PERIODS; round++) {
            double rate = onePeriod() / period;
            double before = change;
            change = Math.abs(rate - last);
            double left = change < before ? change * before / (before - change) : Double.POSITIVE_INFINITY;
            calm = round * period * slowest > 3 && (left < 1e-9 * slowest || change < 1e-11 * slowest) ? calm + 1 : 0;
            if (calm == 3 || rate == Double.NEGATIVE_INFINITY) {
                return rate;
            }
            last = rate;
        }
        throw Faults.notConverged("the growth of a small seed did not become steady");
    }

    private double onePeriod() {
        double log = 0;
        for (Period.Part part : parts) {
            Stepper stepper = part.stepper(new Motion(part.system()), trace, false);
            while (stepper.time() < part.to()) {
                stepper.step(part.to());
                double size = largest(stepper.state(), infected);
                if (size > 1e3 * SMALL || size < 1e-3 * SMALL) {
                    log += rescale(stepper.state());
                    stepper.restart();
                }
            }
            trace = stepper.state();
            if (!part.moves().isEmpty()) {
                Vectors.addScaled(trace, 1, healthy);
                part.move(trace);
                Vectors.setAll(trace, i -> healthy[i] == 0 ? trace[i] : 0);
            }
        }
        return log + rescale(trace);
    }

    private double largest(double[] state, int[] entries) {
        return Vectors.largest(entries.length, k -> Math.abs(state[entries[k]]) / capacities[entries[k]]);
    }

    /** Returns the logarithm of what the infection was divided by. */
    private double rescale(double[] state) {
        double size = largest(state, infected) / SMALL;
        double behind = Math.max(size, largest(state, others) / LEFT_BEHIND);
        if (size > 0) {
            Arrays.stream(infected).forEach(i -> state[i] /= size);
            Arrays.stream(others).forEach(i -> state[i] /= behind);
        }
        return Math.log(size);
    }

    private final class Motion implements Ode {
        private final EquationSystem system;
        private final double[] whole = new double[healthy.length];

        Motion(EquationSystem system) {
            this.system = system;
        }

        @Override
        public int size() {
            return healthy.length;
        }

        @Override
        public int coupledSize() {
            return healthy.length;
        }

        @Override
        public boolean isAutonomous() {
            return false;
        }

        @Override
        public void rates(double time, double[] state, double[] out) {
            system.moveTo(time);
            Vectors.setAll(whole, i -> healthy[i] + state[i]);
            system.evaluate(whole, out);
            Vectors.setAll(out, i -> healthy[i] == 0 ? out[i] : 0);
        }

        @Override
        public void errorScales(double[] state, double[] out) {
            double floor = largest(state, infected) + 1e-200;
            double behind = Math.max(floor, largest(state, others));
            Vectors.setAll(out, i -> 1e-2 * (Math.abs(state[i]) + 1e-2 * floor * capacities[i]));
            Arrays.stream(others).forEach(i -> out[i] += 1e-4 * behind * capacities[i]);
        }
    }
}
