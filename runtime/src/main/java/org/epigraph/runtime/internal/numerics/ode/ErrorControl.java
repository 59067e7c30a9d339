package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;

/**
 * The sizes against which one course's errors are measured.
 *
 * <p>The error of an entry that can grow is relative to its own size, however small, since that relative error remains
 * when the entry has become large. This alone would stall the course at the edge of an outbreak, where entries rise
 * from 0 like high powers of the time. But an entry that rises faster than the system's fastest growth rate is fed from
 * elsewhere, so its present value hardly matters. Its tolerance is widened until it needs no shorter steps than that
 * growth rate does.
 */
final class ErrorControl {
    /** Each e-fold change adds about the same error, so the tolerance shrinks after this many of them. */
    private static final double VARIATION_LIMIT = 40;

    /** An entry this far below its usual scale lies ahead of a front, or behind a weak link. */
    private static final double FAR_BELOW = 1e-2;

    /**
     * An entry that has fallen below this part of its peak no longer needs relative accuracy: it has already fed the
     * others.
     */
    private static final double SPENT = 1e-2;

    private final Ode ode;
    private final Optional<Ode.SmallEntries> small;
    private final double[] peaks;
    private double peaksAt = Double.NaN;
    private double variation;
    private boolean hiddenGrowth;

    ErrorControl(Ode ode) {
        this.ode = ode;
        this.small = ode.smallEntries();
        this.peaks = new double[small.isPresent() ? ode.coupledSize() : 0];
    }

    /** The scales for a step from the accepted state {@code before} to a candidate with this time, state and slope. */
    void scales(Instant before, double time, double[] state, double[] slope, double[] out) {
        ode.errorScales(state, out);
        if (small.isEmpty()) {
            return;
        }
        Ode.SmallEntries entries = small.get();
        double kept = kept(before.time() - peaksAt);
        double[] accepted = before.state();
        peaksAt = before.time();
        double rising = Workers.sum(peaks.length, (from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                peaks[i] = Math.max(kept * peaks[i], Math.abs(accepted[i]));
                count += slope[i] > 0 && 2 * Math.abs(state[i]) < out[i] && entries.canGrow(i, state) ? 1 : 0;
            }
            return count;
        });
        double growth = rising > 0 ? entries.fastestGrowth(time, state) : Double.POSITIVE_INFINITY;
        double spent = SPENT * kept(time - peaksAt);
        hiddenGrowth = 0
                < Workers.sum(peaks.length, (from, to) -> {
                    int hidden = 0;
                    for (int i = from; i < to; i++) {
                        double size = Math.abs(state[i]);
                        if (size > 0 && 2 * size < out[i] && entries.canGrow(i, state)) {
                            hidden += slope[i] > 0 && size < FAR_BELOW * out[i] ? 1 : 0;
                            double own = 2 * size * widening(slope[i] / size / growth);
                            out[i] = Math.min(out[i], own + spent * peaks[i] + Ode.SmallEntries.DEEPEST);
                        }
                    }
                    return hidden;
                });
    }

    /** The least part of what an entry held that is left anywhere after this time. */
    private double kept(double elapsed) {
        return elapsed > 0 ? Math.exp(-small.orElseThrow().fastestLoss() * elapsed) : 1;
    }

    /** A step's relative error goes with the sixth power of the rate at which an entry rises. */
    private static double widening(double rateOverGrowth) {
        double cube = rateOverGrowth * rateOverGrowth * rateOverGrowth;
        return cube > 1 ? cube * cube : 1;
    }

    /** Whether, at the last state seen, something grew far below the largest entries. */
    boolean hasHiddenGrowth() {
        return hiddenGrowth;
    }

    /** For a state that was changed from outside. */
    void forgetPeaks() {
        Arrays.fill(peaks, 0);
    }

    /** Adds a step's largest change of an entry, relative to that entry's scale. */
    void addVariation(double relativeChange) {
        variation += relativeChange;
    }

    /** By what factor the tolerance has shrunk, so that the errors of a long course have a bounded sum. */
    double strictness(double most) {
        return Math.min(most, Math.max(1, Math.pow(variation / VARIATION_LIMIT, 1.5)));
    }
}
