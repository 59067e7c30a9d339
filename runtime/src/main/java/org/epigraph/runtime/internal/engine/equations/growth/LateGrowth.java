package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;

/**
 * The asymptotic growth rate of a {@link PairTrace}. It is measured over spans of time that double, until the rates
 * over successive spans agree.
 */
final class LateGrowth {
    /** Relative accuracies. */
    static final double FULLY = 1e-9;

    static final double ROUGHLY = 1e-4;

    private static final double LEAST_GAIN = 1e-4;
    private static final int PATIENT_STEPS = 10_000;
    private static final int MAX_STEPS = 100_000;

    private final PairTrace trace;
    private final Scheme scheme;
    private final TraceOde ode;
    /** For each compartment, the growth that is taken out of its tier. */
    private final double[] shifts;

    private Stepper stepper;
    private int steps;

    LateGrowth(PairTrace trace) {
        this.trace = trace;
        this.scheme = trace.system().scheme();
        this.ode = new TraceOde(trace);
        this.shifts = new double[scheme.size()];
        if (!trace.isHomogeneous()) {
            throw Faults.model(
                    "under the closure `" + trace.system().instance().method().name()
                            + "` a small seed has no growth rate: its triples do not vanish with it",
                    "use `sweep` with a small seed to see where outbreaks begin, or the closure pairwise");
        }
    }

    double rate(double accuracy) {

        // A slow transition can tilt the ratios, and so the growth, long after they seem steady.
        double patience = 3 / Math.max(scheme.slowestRate(), 1e-6 * scheme.fastestRate());
        stepper = ode.from(trace.seed(), shifts);
        double last = Double.NaN;
        double length = 0.25 / scheme.fastestRate();
        for (int calm = 0; calm < 2; length *= 2) {
            double[] before = ode.sizes(stepper.state());
            double rate = follow(length) / length;
            double[] after = ode.sizes(stepper.state());
            // A compartment that is still small could take over if it is gaining on the others.
            boolean overtaken = trace.seeded().stream()
                    .anyMatch(c -> after[c] / ode.seededSize(after)
                            > 1e-12 + 3 * Math.abs(before[c]) / ode.seededSize(before));
            // The integrator's own error must not pass for a slow growth.
            boolean clear = isNeutral(rate) || Math.abs(rate) * length > LEAST_GAIN;
            calm = length > patience
                            && !overtaken
                            && clear
                            && Math.abs(rate - last) <= accuracy * Math.abs(rate) + resolution()
                    ? calm + 1
                    : 0;
            last = rate;
        }
        return isNeutral(last) ? 0 : last;
    }

    private boolean isNeutral(double rate) {
        return Math.abs(rate) < 5 * resolution();
    }

    /** At the threshold the rate fades only as 1 / time, and in the end rounding limits the steps. */
    private double resolution() {
        return 1e-9 * scheme.slowestRate() + (steps < PATIENT_STEPS ? 1e-13 : 1e-10) * scheme.fastestRate();
    }

    /** The trace as {@link #rate} left it, with its largest entry at that entry's capacity. */
    double[] profile() {
        double[] capacities = trace.system().layout().capacities();
        double[] profile = trace.balanced(stepper.state());
        double largest = Vectors.largest(profile.length, i -> profile[i] / capacities[i]);
        Arrays.setAll(profile, i -> Math.max(0, profile[i] / largest));
        return profile;
    }

    /** Returns the logarithm of the factor by which the seeded compartments grow in this time. */
    private double follow(double length) {
        double grown = 0;
        for (double left = length; left > 0; ) {
            double from = stepper.time();
            double[] before = ode.sizes(stepper.state());
            int[] tiers = ode.tiers(before);
            double[] after;
            double drift;
            do {
                if (++steps > MAX_STEPS) {
                    throw Faults.notConverged("the growth of a small seed did not become steady");
                }
                stepper.step(from + left);
                after = ode.sizes(stepper.state());
                drift = Vectors.maxAbs(logGains(before, after, tiers));
            } while (stepper.time() < from + left && drift < 2 && Arrays.equals(tiers, ode.tiers(after)));
            if (!Double.isFinite(drift)) {
                throw Faults.notConverged("a small seed ran out in a finite time");
            }
            double taken = stepper.time() - from;
            grown += shifts[trace.seeded().iterator().next()] * taken
                    + Math.log(ode.seededSize(after) / ode.seededSize(before));
            left = stepper.time() < from + left ? left - taken : 0;
            if (left > 0 || drift > 0.5) {
                reshift(before, after, taken);
            }
        }
        return grown;
    }

    /** For each tier. */
    private double[] logGains(double[] before, double[] after, int[] tiers) {
        double[] gains = new double[Arrays.stream(tiers).max().orElseThrow() + 1];
        Arrays.setAll(gains, tier -> Math.log(size(after, tiers, tier) / size(before, tiers, tier)));
        return gains;
    }

    private double size(double[] sizes, int[] tiers, int tier) {
        return tier == 0
                ? ode.seededSize(sizes)
                : IntStream.range(0, sizes.length)
                        .filter(c -> tiers[c] == tier)
                        .mapToDouble(c -> sizes[c])
                        .sum();
    }

    private void reshift(double[] before, double[] after, double taken) {
        int[] tiers = ode.tiers(after);
        double[] growth = logGains(before, after, tiers);
        for (int tier = 0; tier < growth.length; tier++) {
            int own = tier;
            int member = tier == 0
                    ? trace.seeded().iterator().next()
                    : IntStream.range(0, tiers.length)
                            .filter(c -> tiers[c] == own)
                            .findFirst()
                            .orElseThrow();
            // A tier that falls back must be left to rejoin the one below.
            growth[tier] = Math.max(
                    shifts[member] + growth[tier] / taken, tier == 0 ? Double.NEGATIVE_INFINITY : growth[tier - 1]);
        }
        Arrays.setAll(shifts, c -> growth[tiers[c]]);
        stepper = ode.from(stepper.state(), shifts);
    }
}
