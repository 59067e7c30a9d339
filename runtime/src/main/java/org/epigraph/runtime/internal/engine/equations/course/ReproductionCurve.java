package org.epigraph.runtime.internal.engine.equations.course;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.NextGeneration;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** Reports the reproduction number over time, and locates its first fall through 1 between the output times. */
final class ReproductionCurve implements Trajectory.Observer {
    private final double from;
    private final RadiusCache radiusCache = new RadiusCache();
    private double crossing = Double.NaN;

    private ReproductionCurve(double from) {
        this.from = from;
    }

    static void report(ModelInstance instance, double[] times, double[] values, Details details) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw Faults.model(
                    "the reproduction number is infinite, since the infectious never recover",
                    "leave out `with reproduction`");
        }
        Double crossing = null;
        for (int k = 1; k < times.length && crossing == null; k++) {
            if (values[k - 1] > 1 && values[k] <= 1) {
                ReproductionCurve search = new ReproductionCurve(times[k - 1]);
                new Trajectory(instance).follow(times[k], search);
                crossing = Double.isNaN(search.crossing) ? times[k] : search.crossing;
            }
        }
        details.field("reproduction", values).field("reproductionFallsThroughOne", crossing);
        details.line("the reproduction number goes from " + Numbers.brief(values[0]) + " to "
                + Numbers.brief(values[values.length - 1])
                + (crossing == null ? "" : ", and falls through 1 at time " + Numbers.brief(crossing)));
        details.table(new Table(
                "reproduction",
                List.of("time", "reproduction"),
                () -> IntStream.range(0, times.length).mapToObj(k -> List.of(times[k], values[k]))));
    }

    @Override
    public void see(EquationSystem system, Stepper step, double until) {
        if (step.time() <= from || !Double.isNaN(crossing)) {
            return;
        }
        double[] state = new double[system.size()];
        DoubleUnaryOperator excess = time -> {
            step.interpolate(time, state);
            system.moveTo(time);
            return reproductionAt(system, state, radiusCache) - 1;
        };
        if (excess.applyAsDouble(step.time()) <= 0) {
            double start = Math.max(from, step.previousTime());
            crossing = excess.applyAsDouble(start) <= 0 ? step.time() : Roots.between(excess, start, step.time());
        }
    }

    /** R0 with the susceptibles that are left at this state. */
    static double reproductionAt(EquationSystem system, double[] state, RadiusCache radiusCache) {
        Layout layout = system.layout();
        double[] healthy = Arrays.copyOf(state, system.size());
        double[] exposure = null;
        if (layout.hasOnlyShares()) {
            // Removing the infected would add them to the first compartment, so each site is scaled up and its risk
            // down.
            int sites = layout.length(0);
            double[] left = Vectors.filled(sites, 1);
            for (int u : layout.infected()) {
                Arrays.setAll(left, i -> Math.max(1e-100, left[i] - state[layout.offset(u) + i]));
            }
            Arrays.setAll(healthy, i -> Shares.clamped(state[i] / left[i % sites]));
            exposure = IntStream.range(0, healthy.length)
                    .mapToDouble(i -> left[i % sites])
                    .toArray();
        }
        for (int u : layout.infected()) {
            Arrays.fill(healthy, layout.offset(u), layout.offset(u) + layout.length(u), 0);
        }
        return new NextGeneration(system.jacobian(healthy), exposure, radiusCache).reproductionNumber();
    }
}
