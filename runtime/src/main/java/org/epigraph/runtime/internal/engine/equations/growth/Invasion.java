package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** Whether a trace in the empty compartments of an equilibrium would grow: a new seed, or a process such as awareness. */
public final class Invasion {
    private Invasion() {}

    /** A trace among the {@code eligible} entries that grows, with entries up to 1; empty if there is none. */
    public static Optional<double[]> of(EquationSystem system, EmptyEntries empty, IntPredicate eligible) {
        if (empty.entries().stream().noneMatch(eligible)) {
            return Optional.empty();
        }
        if (system.has(Property.CLOSED_TRIPLES)) {
            return amongPairs(system, empty, eligible);
        }
        return linear(system, empty, eligible);
    }

    private static Optional<double[]> linear(EquationSystem system, EmptyEntries empty, IntPredicate eligible) {
        Layout layout = system.layout();
        boolean all = system.scheme().healthyAct() && layout.hasOnlyShares();
        int[] unknowns = all ? layout.all() : layout.infected();
        double[] exposure = new double[system.size()];
        layout.entries(unknowns).filter(empty.entries()::get).filter(eligible).forEach(i -> exposure[i] = 1);
        if (Vectors.maxAbs(exposure) == 0) {
            return Optional.empty();
        }
        Jacobian jacobian = system.jacobian(empty.state());
        NextGeneration generations = new NextGeneration(
                all ? jacobian.drawingOnTheFullest() : jacobian, unknowns, exposure, new RadiusCache());
        if (!generations.grows()) {
            return Optional.empty();
        }
        double[] trace = new double[exposure.length];
        layout.entries(generations.entries()).forEach(i -> trace[i] = exposure[i]);
        return Optional.of(trace);
    }

    private static Optional<double[]> amongPairs(EquationSystem system, EmptyEntries empty, IntPredicate eligible) {
        Scheme scheme = system.scheme().active();
        Set<Integer> spreading =
                scheme.transitions().stream().flatMap(t -> t.causes().stream()).collect(Collectors.toSet());
        // What leads to a spreader matters as much as the spreader, and nothing else can multiply.
        Set<Integer> seeded = IntStream.range(0, scheme.size())
                .filter(c ->
                        !Collections.disjoint(scheme.reachableFrom(List.of(c), Transition::spontaneous), spreading))
                .filter(c ->
                        system.layout().singles(c).anyMatch(i -> empty.entries().get(i) && eligible.test(i)))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        if (seeded.isEmpty()) {
            return Optional.empty();
        }
        PairTrace trace = new PairTrace(system, empty, seeded, eligible);
        if (Vectors.maxAbs(trace.seed()) == 0) {
            return Optional.empty();
        }
        if (!scheme.healthyAct() && trace.isLinear(system.layout().infected())) {
            if (linear(system, empty, trace.entries()::get).isEmpty()) {
                return Optional.empty();
            }
            return Optional.of(Arrays.stream(trace.seed())
                    .map(entry -> entry / PairTrace.SCALE)
                    .toArray());
        }
        LateGrowth growth = new LateGrowth(trace);
        return growth.rate(LateGrowth.ROUGHLY) > system.neutralGrowth()
                ? Optional.of(growth.profile())
                : Optional.empty();
    }
}
