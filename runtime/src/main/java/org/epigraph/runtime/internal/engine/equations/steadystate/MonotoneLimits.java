package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.NextGeneration;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.ConcaveMap;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** The long-run states that a scheme's structure lets the monotone iterations find, with a certified error. */
public final class MonotoneLimits {
    /**
     * A long-run state.
     *
     * @param newlyInfected the share infected after the start; NaN where that has no end
     * @param error no share of any site is further than this from the true limit
     * @param everywhere whether the infection can reach every site
     */
    record Limit(double[] state, double newlyInfected, double error, boolean everywhere) {}

    private final EquationSystem system;
    private final Layout layout;
    private final double[] start;
    private final boolean unseeded;
    private final Scratch scratch;

    /** A start that is {@code unseeded} stands for a vanishing seed on every site. */
    MonotoneLimits(EquationSystem system, double[] start, boolean unseeded, Scratch scratch) {
        scratch.reclaim();
        this.scratch = scratch;
        this.system = system;
        this.layout = system.layout();
        this.start = Arrays.copyOf(start, system.size());
        this.unseeded = unseeded;
    }

    /** {@code nearby} is the limit of a similar model, which can only speed the search; it is overwritten. */
    Optional<Limit> find(Optional<double[]> nearby) {
        Scheme scheme = system.scheme().active();
        if (!system.has(Property.MASS_ACTION)
                || !scheme.conservesPopulation()
                || scheme.transitions().stream().allMatch(Transition::spontaneous)) {
            return Optional.empty();
        }
        if (system.convergesMonotonically()) {
            return endemic(nearby);
        }
        boolean burnsOut = scheme.whyNotSinglePassage().isEmpty()
                && scheme.hasLikeFates()
                && new AbsorbingChain(scheme).alwaysRecovers();
        return burnsOut && !system.discrete() ? burntOut(scheme) : Optional.empty();
    }

    private Optional<Limit> endemic(Optional<double[]> nearby) {
        int size = system.size();
        ConcaveMap map = system.discrete() ? stepMap() : endemicMap();
        double[] ceiling = reachable(map, Vectors.filled(size, 1));
        MonotoneIteration iteration = new MonotoneIteration(map, ceiling, scratch);
        return nearby.filter(guess -> guess.length == size && Vectors.maxAbs(guess) > 0)
                .flatMap(guess -> {
                    Vectors.setAll(guess, i -> guess[i] * ceiling[i]);
                    return iteration.solve(guess);
                })
                .or(() -> iteration.solve(ceiling))
                .map(found ->
                        new Limit(found.value(), Double.NaN, found.width(), Vectors.sum(ceiling, 0, size) == size));
    }

    private Optional<Limit> burntOut(Scheme scheme) {
        int sites = layout.length(0);
        NextGeneration generations = generations(system);
        if (generations.size() != sites) {
            return Optional.empty();
        }
        double[] susceptible = IntStream.range(0, sites)
                .mapToDouble(i -> layout.shares(start, i)[0])
                .toArray();
        ConcaveMap map = new SaturatingMap(generations.operator(), sites, generations.causedBy(start), susceptible);
        double[] ceiling = reachable(map, susceptible);
        double[][] destinations = new AbsorbingChain(scheme).destinations();
        int entry = scheme.entries().iterator().next();
        return new MonotoneIteration(map, ceiling).solve(ceiling).map(found -> {
            double[] state = new double[system.size()];
            for (int to = 1; to < scheme.size(); to++) {
                for (int i = 0; i < sites; i++) {
                    double arriving = destinations[entry][to] * found.value()[i];
                    for (int from = 1; from < scheme.size(); from++) {
                        arriving += destinations[from][to] * layout.siteShare(start, from, i);
                    }
                    state[layout.offset(to - 1) + i] = arriving;
                }
            }
            return new Limit(state, layout.siteMap().mean(found.value(), 0), found.width(), false);
        });
    }

    private static NextGeneration generations(EquationSystem system) {
        return new NextGeneration(system.jacobian(new double[system.size()]), null, new RadiusCache());
    }

    /** On one layer of like nodes the next generation is a multiple of the adjacency matrix. A single node with a loop gives the factor. */
    private ConcaveMap endemicMap() {
        if (system.has(Property.NEIGHBOURS_ONLY)
                && system.scheme().hasLikeNodes()
                && layout.siteMap().graph().layers().size() == 1) {
            double[] factor = new double[1];
            nextGeneration(EquationSystem.onLoop(system.instance(), 1)).apply(new double[] {1}, factor);
            return new GaussSeidelMap(
                    factor[0], layout.siteMap().graph().layers().get(0), scratch);
        }
        return new SaturatingMap(nextGeneration(system), system.size());
    }

    private static LinearOperator nextGeneration(EquationSystem system) {
        NextGeneration generations = generations(system);
        return generations.size() == 0 ? (in, out) -> Arrays.fill(out, 0) : generations.sustained();
    }

    private ConcaveMap stepMap() {
        Jacobian jacobian = system.jacobian(start);
        double[] last = new double[system.size()];
        return new ConcaveMap() {
            @Override
            public void apply(double[] x, double[] out) {
                System.arraycopy(x, 0, last, 0, x.length);
                system.evaluate(x, out);
            }

            @Override
            public LinearOperator slope() {
                jacobian.moveTo(last);
                return (in, out) -> {
                    jacobian.apply(in, out);
                    Vectors.addScaled(out, 1, in);
                };
            }
        };
    }

    /** {@code room} on the sites that the seeds can reach, and 0 on the rest. */
    private double[] reachable(ConcaveMap map, double[] room) {
        if (unseeded) {
            return room;
        }
        int sites = room.length;
        boolean endemic = system.scheme().size() == 2;
        double[] reached = new double[sites];
        if (endemic) {
            System.arraycopy(start, 0, reached, 0, sites);
        } else {
            map.apply(new double[sites], reached);
        }
        if (Vectors.largest(sites, i -> reached[i] > 0 ? 0 : 1) == 0) {
            return room;
        }
        if (system.has(Property.NEIGHBOURS_ONLY) && system.instance().changing().isEmpty()) {
            BitSet nodes = Connectivity.reach(sites, system.activeLinks(), i -> reached[i] > 0, i -> room[i] > 0);
            return IntStream.range(0, sites)
                    .mapToDouble(i -> nodes.get(i) ? room[i] : 0)
                    .toArray();
        }
        double[] image = new double[sites];
        for (double before = -1, now = 0; now > before; ) {
            before = now;
            Arrays.setAll(reached, i -> reached[i] > 0 || image[i] > 0 ? room[i] : 0);
            map.apply(reached, image);
            now = IntStream.range(0, sites)
                    .filter(i -> reached[i] > 0 || image[i] > 0)
                    .count();
        }
        return reached;
    }
}
