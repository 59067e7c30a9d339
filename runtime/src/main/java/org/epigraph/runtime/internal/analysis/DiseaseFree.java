package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.Shares;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Jacobian;
import org.epigraph.runtime.internal.system.Layout;
import org.epigraph.runtime.internal.system.Motion;
import org.epigraph.runtime.spi.Unknown;

/** The state without infection, and the infection's chances there or at any later state. */
final class DiseaseFree {
    private DiseaseFree() {}

    /** The infected seeds are put back in the first compartment, and the rest settles. */
    static double[] state(EquationSystem system) {
        system.scheme().requireDiseaseFree();
        double[] cured = system.start(system.setting().seeding().withoutInfected(system.scheme()));
        return Arrays.copyOf(
                new Settling(system, Motion.tallied(system, cured), false).run().state(), system.size());
    }

    static NextGeneration generations(EquationSystem system, double[] state, RadiusMemo memo) {
        Jacobian jacobian = system.jacobian(state);
        if (system.layout().has(Unknown.Role.PAIR)) {
            requireDerivative(jacobian, state);
        }
        return new NextGeneration(jacobian, null, memo);
    }

    /** A quotient of two vanishing counts has a limit that depends on the direction, and then no Jacobian exists. */
    private static void requireDerivative(Jacobian jacobian, double[] state) {
        Layout layout = jacobian.system().layout();
        double step = 1e-80;
        double[] direction = Vectors.patternless(state.length);
        double[] moved = state.clone();
        Vectors.addScaled(moved, step, direction);
        double[] difference = new double[state.length];
        jacobian.system().change(moved, difference);
        Vectors.scale(1 / step, difference, difference);
        double[] product = new double[state.length];
        jacobian.apply(direction, product);
        Vectors.addScaled(difference, -1, product);
        if (!(layout.largestInfected(difference) <= 1e-9 * layout.largestInfected(product))) {
            throw Faults.model(
                    "the closure `" + jacobian.system().setting().method().name()
                            + "` has no derivative at the disease-free"
                            + " state: a triple divides by a compartment that is empty there",
                    "use `sweep` or `finalSize` with a small seed to see where outbreaks begin, or a closure without pairs");
        }
    }

    /** R0 with the susceptibles that are left at this state. */
    static double reproductionAt(EquationSystem system, double[] state, RadiusMemo memo) {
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
        return new NextGeneration(system.jacobian(healthy), exposure, memo).reproductionNumber();
    }
}
