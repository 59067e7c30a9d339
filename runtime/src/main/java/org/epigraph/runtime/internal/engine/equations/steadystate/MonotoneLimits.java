package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.NextGeneration;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.RadiusMemo;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration;
import org.epigraph.runtime.internal.numerics.nonlinear.SeidelEnclosure;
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

    /** A start that is {@code unseeded} stands for a vanishing seed on every site. */
    MonotoneLimits(EquationSystem system, double[] start, boolean unseeded) {
        this.system = system;
        this.layout = system.layout();
        this.start = Arrays.copyOf(start, system.size());
        this.unseeded = unseeded;
    }

    /** {@code nearby} is the limit of a similar model, which can only speed the search; it is overwritten. */
    Optional<Limit> find(Optional<double[]> nearby, Scratch scratch) {
        Scheme scheme = system.scheme().active();
        if (!system.has(Property.MASS_ACTION) || scheme.transitions().stream().allMatch(Transition::spontaneous)) {
            return Optional.empty();
        }
        if (system.convergesMonotonically()) {
            return endemic(nearby, scratch);
        }
        boolean burnsOut = scheme.whyNotSinglePassage().isEmpty()
                && scheme.hasLikeFates()
                && new AbsorbingChain(scheme).alwaysRecovers();
        return burnsOut && !system.discrete() ? burntOut(scheme) : Optional.empty();
    }

    private Optional<Limit> endemic(Optional<double[]> nearby, Scratch scratch) {
        int size = system.size();
        Optional<ScaledLinks> scaled = system.discrete() ? Optional.empty() : scaledLinks();
        MonotoneIteration.ConcaveMap map = system.discrete()
                ? stepMap()
                : saturating(
                        scaled.<LinearOperator>map(links -> links).orElseGet(() -> nextGeneration(system)),
                        size,
                        null,
                        null);
        double[] ceiling = reachable(map, Vectors.filled(size, 1));
        Function<double[], Optional<MonotoneIteration.Enclosure>> from =
                guess -> scaled.filter(any -> size >= MonotoneIteration.LARGE)
                        .flatMap(rows -> new SeidelEnclosure(rows, ceiling, scratch).solve(guess))
                        .or(() -> new MonotoneIteration(map, ceiling).solve(guess, scratch));
        return nearby.filter(guess -> guess.length == size && Vectors.maxAbs(guess) > 0)
                .flatMap(guess -> {
                    Vectors.setAll(guess, i -> guess[i] * ceiling[i]);
                    return from.apply(guess);
                })
                .or(() -> from.apply(ceiling))
                .map(found ->
                        new Limit(found.value(), Double.NaN, found.width(), Vectors.sum(ceiling, 0, size) == size));
    }

    /** A multiple of the adjacency matrix. */
    private record ScaledLinks(double factor, Links links) implements LinearOperator, SeidelEnclosure.Rows {
        @Override
        public void apply(double[] in, double[] out) {
            links.multiply(factor, in, out);
        }

        @Override
        public double product(int row, double[] x) {
            return factor * links.sum(row, x, 0);
        }

        @Override
        public double sum(int row) {
            double sum = links.weighted() ? 0 : links.degree(row);
            for (int e = links.first()[row]; links.weighted() && e < links.first()[row + 1]; e++) {
                sum += links.weight()[e];
            }
            return factor * sum;
        }

        @Override
        public long workBefore(int row) {
            return links.first()[row] + 4L * row;
        }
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
        MonotoneIteration.ConcaveMap map =
                saturating(generations.operator(), sites, generations.causedBy(start), susceptible);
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
        return new NextGeneration(system.jacobian(new double[system.size()]), null, new RadiusMemo());
    }

    /** The next generation on one layer of like nodes. A single node with a loop tells the factor. */
    private Optional<ScaledLinks> scaledLinks() {
        if (system.has(Property.NEIGHBOURS_ONLY)
                && system.scheme().hasLikeNodes()
                && layout.siteMap().graph().layers().size() == 1) {
            double[] factor = new double[1];
            nextGeneration(EquationSystem.onLoop(system.instance(), 1)).apply(new double[] {1}, factor);
            return Optional.of(
                    new ScaledLinks(factor[0], layout.siteMap().graph().layers().get(0)));
        }
        return Optional.empty();
    }

    private static LinearOperator nextGeneration(EquationSystem system) {
        NextGeneration generations = generations(system);
        return generations.size() == 0 ? (in, out) -> Arrays.fill(out, 0) : generations.sustained();
    }

    /** With y the pressure K x + seeded: y / (1 + y) for a cycle, or s (1 - exp(-y)) where s can be infected once. */
    private MonotoneIteration.ConcaveMap saturating(
            LinearOperator next, int size, double[] seeded, double[] susceptible) {
        return new MonotoneIteration.ConcaveMap() {
            private double[] gain;

            @Override
            public void apply(double[] x, double[] out) {
                gain = gain == null ? new double[size] : gain;
                next.apply(x, out);
                Workers.forEach(x.length, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        double pressure = seeded == null ? out[i] : out[i] + seeded[i];
                        out[i] = susceptible == null
                                ? pressure / (1 + pressure)
                                : -susceptible[i] * StrictMath.expm1(-pressure);
                        gain[i] = susceptible == null ? (1 - out[i]) * (1 - out[i]) : susceptible[i] - out[i];
                    }
                });
            }

            @Override
            public LinearOperator slope() {
                return (in, out) -> {
                    next.apply(in, out);
                    Workers.forEach(in.length, (from, to) -> {
                        for (int i = from; i < to; i++) {
                            out[i] *= gain[i];
                        }
                    });
                };
            }
        };
    }

    private MonotoneIteration.ConcaveMap stepMap() {
        Jacobian jacobian = system.jacobian(start);
        double[] last = new double[system.size()];
        return new MonotoneIteration.ConcaveMap() {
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
    private double[] reachable(MonotoneIteration.ConcaveMap map, double[] room) {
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
