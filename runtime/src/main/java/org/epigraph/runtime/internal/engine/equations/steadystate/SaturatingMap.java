package org.epigraph.runtime.internal.engine.equations.steadystate;

import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.ConcaveMap;

/**
 * The map whose fixed point is the long run under mass action, in terms of the pressure y = K x for a non-negative K. It
 * is y / (1 + y) for an endemic state, and s (1 - exp(-y - seeded)) for the final size among susceptible shares s.
 */
sealed class SaturatingMap implements ConcaveMap permits GaussSeidelMap {
    private final LinearOperator next;

    /** Both are null for an endemic state. */
    private final double[] seeded;

    private final double[] susceptible;

    /** K x at the last point. */
    private final double[] pressure;

    /** K times the ceiling, which is the same throughout a search. It is worked out when it is first needed. */
    private final double[] ceilingPressure;

    private boolean hasCeilingPressure;

    /** For an endemic state. */
    SaturatingMap(LinearOperator next, int size) {
        this(next, size, null, null, new Scratch());
    }

    SaturatingMap(LinearOperator next, int size, double[] seeded, double[] susceptible) {
        this(next, size, seeded, susceptible, new Scratch());
    }

    SaturatingMap(LinearOperator next, int size, double[] seeded, double[] susceptible, Scratch scratch) {
        this.next = next;
        this.seeded = seeded;
        this.susceptible = susceptible;
        this.pressure = scratch.vector(size);

        this.ceilingPressure = scratch.vector(size);
    }

    final double saturated(int i, double y) {
        return susceptible == null ? y / (1 + y) : -susceptible[i] * StrictMath.expm1(-(y + seeded[i]));
    }

    @Override
    public void apply(double[] x, double[] out) {
        next.apply(x, pressure);
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = saturated(i, pressure[i]);
            }
        });
    }

    @Override
    public LinearOperator slope() {
        double[] gain = new double[pressure.length];
        Vectors.setAll(gain, this::gain);
        return (in, out) -> {
            next.apply(in, out);
            Workers.forEach(out.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    out[i] *= gain[i];
                }
            });
        };
    }

    @Override
    public void slopes(double[] x, double[] ceiling, double[] alongPoint, double[] alongCeiling) {
        if (!hasCeilingPressure) {
            hasCeilingPressure = true;
            boundPressure(ceiling, ceilingPressure);
        }
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double gain = gain(i);
                alongPoint[i] = gain * pressure[i];
                alongCeiling[i] = gain * ceilingPressure[i];
            }
        });
    }

    /** At least K times the ceiling. */
    void boundPressure(double[] ceiling, double[] out) {
        next.apply(ceiling, out);
    }

    /** The derivative of the map in the pressure, at the last point. */
    private double gain(int i) {
        double image = saturated(i, pressure[i]);
        return susceptible == null ? (1 - image) * (1 - image) : susceptible[i] - image;
    }

    /** K is linear, so the pressure at such a point takes no further product. */
    @Override
    public void applyNear(double[] point, double a, double b, double[] out) {
        Workers.forEach(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = saturated(i, Math.max(0, pressure[i] + (a * pressure[i] + b * ceilingPressure[i])));
            }
        });
    }
}
