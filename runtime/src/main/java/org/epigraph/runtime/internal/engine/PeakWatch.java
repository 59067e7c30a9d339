package org.epigraph.runtime.internal.engine;

import java.util.function.DoubleUnaryOperator;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.scheme.Shares;

/** Locates the greatest value of a curve that is given piece by piece. */
public final class PeakWatch {
    private static final int SAMPLES = 8;

    private double time;
    private double value = Double.NEGATIVE_INFINITY;
    private double lastTime;
    private double lastValue;
    private double firstValue;

    /** The slope at the last time. */
    private double lastSlope;

    public void point(double at, double height) {
        if (value == Double.NEGATIVE_INFINITY) {
            firstValue = height;
        } else if (at > lastTime || height != lastValue) {
            lastSlope = (height - lastValue) / (at - lastTime);
        }
        offer(at, height);
        lastTime = at;
        lastValue = height;
    }

    public void piece(double from, double to, DoubleUnaryOperator curve) {
        double width = (to - from) / SAMPLES;

        double[] heights = new double[SAMPLES + 1];
        int best = 0;
        for (int k = 0; k <= SAMPLES; k++) {
            heights[k] = curve.applyAsDouble(from + k * width);
            best = heights[k] > heights[best] ? k : best;
        }
        double lastRise = heights[SAMPLES] - curve.applyAsDouble(to - 1e-5 * width);
        boolean climbs = best == SAMPLES && lastRise > 0;
        if (width > 0 && !climbs && heights[best] >= 0.99 * value) {
            double step = highest(
                    k -> curve.applyAsDouble(from + k * width), Math.max(0, best - 1), Math.min(SAMPLES, best + 1));
            offer(from + step * width, curve.applyAsDouble(from + step * width));
        }
        point(to, heights[SAMPLES]);
        lastSlope = width > 0 ? lastRise / (1e-5 * width) : lastSlope;
    }

    /**
     * Golden-section search (Kiefer 1953). Loading a library's optimiser would take longer than all of a small course.
     */
    private static double highest(DoubleUnaryOperator curve, double from, double to) {
        double part = (3 - Math.sqrt(5)) / 2;
        double near = from;
        double far = to;
        double best = from + part * (to - from);
        double height = curve.applyAsDouble(best);
        while (Math.abs(far - near) > 1e-7) {
            double trial = best + part * (far - best);
            double there = curve.applyAsDouble(trial);
            if (there > height) {
                near = best;
                best = trial;
                height = there;
            } else {
                far = near;
                near = trial;
            }
        }
        return best;
    }

    private void offer(double at, double height) {
        if (height > value) {
            time = at;
            value = height;
        }
    }

    /** A curve that rises to a plateau has its peak at the end, not wherever rounding puts it. */
    public CourseResult.Peak peak() {
        if (firstValue >= value * (1 - 1e-12)) {
            return new CourseResult.Peak(0, Shares.clamped(firstValue), true);
        }
        if (lastValue < value * (1 - 3e-8)) {
            return new CourseResult.Peak(time, Shares.clamped(value), true);
        }
        boolean rising = lastSlope * lastTime > 1e-5 * lastValue;
        return new CourseResult.Peak(lastTime, Shares.clamped(lastValue), !rising);
    }
}
