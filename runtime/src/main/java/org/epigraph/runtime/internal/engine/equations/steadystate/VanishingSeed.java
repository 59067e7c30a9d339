package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.InfectedBlock;
import org.epigraph.runtime.internal.engine.equations.growth.Invasion;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** The long run of a model in which nobody starts infected, as the limit of ever smaller seeds. */
final class VanishingSeed {
    /** The size of the seed. It changes the result most at the threshold, and there by its square root. */
    private static final double TINY = 1e-16;

    private static final double SAME = 2e-6;

    private final EquationSystem system;
    private final SteadyStateSolver.Settled healthy;
    private final boolean needsFlows;

    /** The seed is added once the uninfected have settled, since a vanishing seed takes arbitrarily long to matter. */
    VanishingSeed(EquationSystem system, SteadyStateSolver.Settled healthy, boolean needsFlows) {
        this.system = system;
        this.healthy = healthy;
        this.needsFlows = needsFlows;
    }

    /** {@code attainable} are the compartments that such a seed can reach. */
    SteadyStateSolver.Settled limit(Set<Integer> attainable) {
        Layout layout = system.layout();
        BitSet eligible = new BitSet();
        layout.entries(Arrays.stream(layout.all())
                        .filter(u ->
                                attainable.contains(layout.unknowns().get(u).compartment()))
                        .toArray())
                .forEach(eligible::set);
        if (Invasion.of(system, EmptyEntries.of(system, healthy.state()), eligible::get)
                .isPresent()) {
            SteadyStateSolver.Settled settled = seeded(TINY);
            boolean rivals =
                    system.scheme().entries().size() > 1 || system.scheme().healthyAct();
            if (rivals && gap(settled, seeded(1e-6 * TINY)) > SAME) {
                throw new EpigraphException(
                        EpigraphException.Kind.NUMERICAL,
                        "strains or other spreading processes compete, so the outcome depends on the size of the seed, however small",
                        "say who starts infected, as in `initial I = 1e-4`");
            }
            return settled;
        }
        if (layout.largestInfected(healthy.state()) > 0 || !isNeutral()) {
            return healthy;
        }
        // At the threshold the linear terms decide nothing. An outbreak that does not shrink with its seed is the
        // limit.
        SteadyStateSolver.Settled larger = seeded(1e-4);
        if (gap(larger, healthy) < 5e-3) {
            return healthy;
        }
        SteadyStateSolver.Settled smaller = seeded(2e-6);
        return gap(smaller, healthy) > 0.9 * gap(larger, healthy) ? smaller : healthy;
    }

    private boolean isNeutral() {
        InfectedBlock block = new InfectedBlock(system, healthy.state(), new RadiusCache());
        return system.has(Property.CLOSED_TRIPLES)
                ? block.roughGrowth() > -system.neutralGrowth()
                : block.generations().isNeutral();
    }

    private double gap(SteadyStateSolver.Settled one, SteadyStateSolver.Settled other) {
        return Vectors.distance(
                system.layout().shares(one.state()), system.layout().shares(other.state()));
    }

    private SteadyStateSolver.Settled seeded(double size) {
        Scheme scheme = system.scheme();
        double[] shares = new double[scheme.size()];
        shares[0] = 0.5;
        scheme.entries().forEach(c -> shares[c] = 0.5 / scheme.entries().size());
        double[] seeded = healthy.state().clone();
        double[] mixed = system.start(Seeding.of(shares));
        Arrays.setAll(seeded, i -> i < system.size() ? (1 - size) * seeded[i] + size * mixed[i] : seeded[i]);
        return new SteadyStateSolver(system, seeded, needsFlows).run();
    }
}
