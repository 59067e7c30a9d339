package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.engine.equations.growth.NextGeneration;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.RadiusMemo;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;

/** The state without infection, and the infection's chances there or at any later state. */
public final class DiseaseFree {
    private DiseaseFree() {}

    /** The initial state with its seeds cured. */
    public static double[] curedStart(EquationSystem system) {
        system.scheme().requireDiseaseFree();
        return system.start(system.instance().seeding().withoutInfected(system.scheme()));
    }

    /** Where the cured start settles, with a vanishing trace in each uninfected compartment that the model can reach. */
    public static double[] state(EquationSystem system) {
        Scheme scheme = system.scheme();
        double[] cured = curedStart(system);
        SteadyStateSolver solver = new SteadyStateSolver(system, ModelOde.tallied(system, cured), false);
        if (scheme.healthyAct()) {
            ModelInstance instance = system.instance().withoutLaterChanges();
            solver.withTraceIn(instance.attainable().stream()
                    .filter(c -> !scheme.isInfected(c))
                    .collect(Collectors.toSet()));
        }
        double[] settled = Arrays.copyOf(solver.run().state(), system.size());
        return Arrays.equals(settled, cured)
                ? cured
                : EmptyEntries.of(system, settled).state();
    }

    /** R0 with the susceptibles that are left at this state. */
    public static double reproductionAt(EquationSystem system, double[] state, RadiusMemo memo) {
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
