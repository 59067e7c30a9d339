package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The state without infection. */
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
            solver.withTraceIn(traced(system));
        }
        double[] settled = Arrays.copyOf(solver.run().state(), system.size());
        return Arrays.equals(settled, cured)
                ? cured
                : EmptyEntries.of(system, settled).state();
    }

    /** An infection that others invade gets no trace: it is only where its own seeds take it. */
    private static Set<Integer> traced(EquationSystem system) {
        ModelInstance instance = system.instance().withoutLaterChanges();
        return instance.reachability().attainable().stream()
                .filter(c ->
                        !system.scheme().isInfected(c) && !instance.residents().contains(c))
                .collect(Collectors.toSet());
    }

    /** The cured start with a trace, as small as an integrator can see, in each uninfected compartment that could spread. */
    public static double[] withTrace(EquationSystem system) {
        Scheme scheme = system.scheme();
        double[] cured = curedStart(system);
        if (scheme.healthyAct()) {
            Set<Integer> healthy = traced(system);
            double[] even = system.start(Seeding.of(IntStream.range(0, scheme.size())
                    .mapToDouble(c -> healthy.contains(c) ? 1.0 / healthy.size() : 0)
                    .toArray()));
            Vectors.combine(new double[] {1 - 1e-8, 1e-8}, new double[][] {cured, even}, 2, cured);
        }
        return cured;
    }
}
