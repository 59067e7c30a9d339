package org.epigraph.runtime.internal.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Faults;

/**
 * One stretch of time under constant rates. The chain is stepped once, and what it shows after each tick is kept; the
 * values at any time are then a Poisson mixture of those.
 */
final class Uniformisation {
    private static final double MAX_WORK = 2e12;
    private static final int MAX_TICKS = 5_000_000;

    private final double pace;
    private final boolean discrete;
    private final int compartments;

    /** After each tick, the shares and then the cumulative flows. */
    private final List<double[]> rows = new ArrayList<>();

    /** What each further tick adds to a row, once the distribution has stopped changing. */
    private final double[] drift;

    private final double[] end;

    /** {@code pace} is 0 in discrete time. */
    Uniformisation(Configurations space, Chain chain, double pace, double[] start, double[] flowsSoFar, double length) {
        this.discrete = pace == 0;
        this.pace = discrete ? 1 : pace;
        this.compartments = space.groups * space.compartments;
        this.end = new double[start.length];
        Mixture last = mixture(length);
        double[] current = start.clone();
        double[] next = new double[start.length];
        double[] flows = flowsSoFar.clone();
        double[] gain = new double[flows.length];
        double taken = 0;
        boolean steady = false;
        for (int tick = 0; ; tick++) {
            rows.add(DoubleStream.concat(Arrays.stream(space.shares(current)), Arrays.stream(flows))
                    .toArray());
            boolean done = steady || tick >= last.last();
            double weight = done ? 1 - taken : last.weight(tick);
            Vectors.addScaled(end, weight, current);
            taken += weight;
            if (done) {
                break;
            }
            requireAffordable(
                    tick,
                    start.length
                            * (discrete
                                    ? (double) start.length
                                    : space.nodes * ((double) flows.length / space.groups + 1)));
            Execution.current().progress().add(1 / last.last());
            gain = chain.step(current, next);
            Vectors.scale(1.0 / space.nodes, gain, gain);
            Vectors.addScaled(flows, 1, gain);
            steady = tick % 16 == 0 && ExactSolver.change(current, next) * (last.last() - tick) < 1e-10;
            double[] spare = current;
            current = next;
            next = spare;
        }
        this.drift = DoubleStream.concat(Arrays.stream(new double[compartments]), Arrays.stream(gain))
                .toArray();
    }

    static void requireAffordable(int ticks, double workEach) {
        Execution.countStep();
        if (ticks > MAX_TICKS || ticks * workEach > MAX_WORK) {
            throw Faults.limit(
                    "the master equation was not done after " + ticks + " steps",
                    "ask for a shorter time, or use `closure stochastic`");
        }
    }

    /** The chances of the numbers of ticks from {@code first} on. */
    private record Mixture(double first, double[] weights) {
        double last() {
            return first + weights.length - 1;
        }

        double weight(int tick) {
            return tick < first ? 0 : weights[(int) (tick - first)];
        }
    }

    private Mixture mixture(double time) {
        double mean = pace * time;
        // After so many ticks the chain has either become steady or reached the limit on its work.
        if (discrete || mean == 0 || mean > 1e9) {
            return new Mixture(mean, new double[] {1});
        }
        int reach = (int) (8 * Math.sqrt(mean)) + 24;
        int first = Math.max(0, (int) mean - reach);
        int mode = (int) mean - first;
        double[] weights = new double[mode + reach + 1];
        weights[mode] = 1;
        for (int k = mode + 1; k < weights.length; k++) {
            weights[k] = weights[k - 1] * mean / (first + k);
        }
        for (int k = mode - 1; k >= 0; k--) {
            weights[k] = weights[k + 1] * (first + k + 1) / mean;
        }
        Vectors.scale(1 / Arrays.stream(weights).sum(), weights, weights);
        return new Mixture(first, weights);
    }

    /** The shares and then the cumulative flows, at a time counted from the start of the stretch. */
    double[] at(double time) {
        Mixture mixture = mixture(time);
        double[] row = new double[drift.length];
        for (int k = 0; k < mixture.weights().length; k++) {
            double tick = mixture.first() + k;
            double[] known = rows.get((int) Math.min(tick, rows.size() - 1.0));
            double beyond = Math.max(0, tick - rows.size() + 1);
            for (int i = 0; i < row.length; i++) {
                row[i] += mixture.weights()[k] * (known[i] + beyond * drift[i]);
            }
        }
        return row;
    }

    /** The ticks that were taken; after them nothing changes. */
    int count() {
        return rows.size();
    }

    double[] end() {
        return end;
    }

    double[] flowsAt(double time) {
        return Arrays.copyOfRange(at(time), compartments, drift.length);
    }
}
