package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.LinkBalance;
import org.epigraph.runtime.internal.engine.equations.StateMove;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * A vanishing trace in the empty compartments of a pair closure, as a system of its own. A triple that divides by an
 * empty compartment has no derivative there, but the trace's equations are still homogeneous of degree one: they can be
 * followed at any scale, here one too small to affect the rest of the state.
 */
public final class PairTrace {
    /** Far below any count that matters, with room beneath before a product of two underflows. */
    static final double SCALE = 1e-30;

    /** The square of anything smaller would underflow. */
    private static final double LEAST = 1e-145;

    private final EquationSystem system;
    private final Layout layout;
    private final double[] background;
    private final Set<Integer> seeded;
    private final double[] seed;
    /** The empty entries that the seed can reach. */
    private final BitSet entries = new BitSet();
    /** A point at which all of them are positive. */
    private final double[] generic;

    /** Empty unless the closure and the seed keep it. */
    private final Optional<LinkBalance> balance;

    /** Seeds the empty and {@code eligible} entries of some compartments, with nodes drawn at random. */
    public PairTrace(EquationSystem system, EmptyEntries empty, Set<Integer> compartments, IntPredicate eligible) {
        this.system = system;
        this.layout = system.layout();
        this.background = empty.state();
        this.seeded = compartments;
        this.seed = new double[system.size()];
        this.generic = new double[system.size()];
        IntPredicate allowed = i -> empty.entries().get(i) && eligible.test(i);
        if (layout.has(IndexSet.LINK) || layout.has(IndexSet.NEIGHBOURHOOD)) {
            placeSeedsByMoves(allowed, empty.entries());
        } else {
            placeSeeds(allowed);
        }
        double[] pattern = pattern();
        double[] capacities = layout.capacities();
        double[] fed = seed.clone();
        for (int before = -1; before < entries.cardinality(); rates(generic, fed, empty.entries())) {
            before = entries.cardinality();
            empty.entries().stream().filter(i -> fed[i] != 0).forEach(i -> {
                entries.set(i);
                generic[i] = SCALE * pattern[i] * capacities[i];
            });
        }
        this.balance = Optional.of(new LinkBalance(layout, entries)).filter(links -> {
            double[] change = new double[seed.length];
            rates(links.restored(generic), change);
            return links.holdsIn(seed) && links.holdsIn(change);
        });
    }

    /** With nodes and pairs in step, so that no ratio is unbounded in a compartment too small to be followed. */
    double[] balanced(double[] trace) {
        double[] visible = new double[trace.length];
        Arrays.setAll(visible, i -> Math.abs(trace[i]) < LEAST ? 0 : trace[i]);
        return balanced(visible, visible);
    }

    double[] balanced(double[] trace, double[] direction) {
        return balance.map(links -> links.restored(trace, direction)).orElse(direction);
    }

    /** Values without a pattern, except that a pair has the same from both its ends. */
    private double[] pattern() {
        int sites = layout.sites();
        double[] ends = Vectors.pseudoRandom(system.scheme().size() * sites);
        double[] pattern = new double[seed.length];
        for (int u : layout.all()) {
            Variable unknown = layout.unknowns().get(u);
            for (int i = 0; i < layout.length(u); i++) {
                double near = ends[unknown.compartment() * sites + i % sites];
                pattern[layout.offset(u) + i] = unknown.partner() < 0
                        ? near
                        : 0.5
                                + (1e3
                                                * (ends[unknown.compartment() * sites + i / sites]
                                                        * ends[unknown.partner() * sites + i % sites]))
                                        % 1;
            }
        }
        return pattern;
    }

    private void placeSeedsByMoves(IntPredicate allowed, BitSet empty) {
        double[] moved = background.clone();
        for (int target : seeded) {
            int[] singles = layout.singles(target).toArray();
            IntUnaryOperator first = layout.has(IndexSet.NEIGHBOURHOOD) ? layout.neighbourhoods()::first : site -> site;
            double[] chances = IntStream.range(0, layout.sites())
                    .mapToDouble(site -> Arrays.stream(singles, first.applyAsInt(site), first.applyAsInt(site + 1))
                                    .allMatch(allowed)
                            ? SCALE
                            : 0)
                    .toArray();
            IntStream.range(0, system.scheme().size())
                    .filter(c -> !seeded.contains(c))
                    .forEach(c -> new StateMove(system, c, target, chances).apply(moved));
        }
        empty.stream().forEach(i -> seed[i] = moved[i]);
    }

    /** A node takes its links along, so singles and pairs stay in step. */
    private void placeSeeds(IntPredicate allowed) {
        List<Variable> unknowns = layout.unknowns();
        int sites = layout.sites();
        boolean byClass = layout.has(IndexSet.SITE_PAIR);
        Map<List<Integer>, Integer> places = new HashMap<>();
        for (int u = 0; u < unknowns.size(); u++) {
            places.put(List.of(unknowns.get(u).compartment(), unknowns.get(u).partner()), layout.offset(u));
        }
        for (int target : seeded) {
            int own = places.get(List.of(target, -1));
            // Pairs that are kept for the whole population bring a seed with links to every class.
            boolean linked = !byClass
                    && layout.singles(target)
                            .anyMatch(i -> allowed.test(i)
                                    && (!layout.resolvesSites()
                                            || layout.siteMap().classes().totalDegree(i - own) > 0));
            for (int u = 0; u < unknowns.size(); u++) {
                Variable from = unknowns.get(u);
                for (int i = 0; i < layout.length(u); i++) {
                    double moved = SCALE * background[layout.offset(u) + i];
                    if (moved == 0) {
                        continue;
                    }
                    if (from.partner() < 0) {
                        seed[own + i] += linked || allowed.test(own + i) ? moved : 0;
                    } else if (from.over() == IndexSet.SITE_PAIR) {
                        seed[places.get(List.of(target, from.partner())) + i] +=
                                allowed.test(own + i / sites) ? moved : 0;
                        seed[places.get(List.of(from.compartment(), target)) + i] +=
                                allowed.test(own + i % sites) ? moved : 0;
                    } else if (linked) {
                        // Only one of [XY] and [YX] is kept.
                        IntStream.of(from.compartment(), from.partner())
                                .distinct()
                                .forEach(end -> seed[
                                        places.get(List.of(Math.min(end, target), Math.max(end, target)))] += moved);
                    }
                }
            }
        }
        Arrays.setAll(seed, i -> background[i] == 0 ? seed[i] : 0);
    }

    EquationSystem system() {
        return system;
    }

    Set<Integer> seeded() {
        return seeded;
    }

    public double[] seed() {
        return seed.clone();
    }

    BitSet entries() {
        return entries;
    }

    double[] added(double[] trace) {
        double[] state = background.clone();
        for (int i = entries.nextSetBit(0); i >= 0; i = entries.nextSetBit(i + 1)) {
            state[i] = trace[i];
        }
        return state;
    }

    void rates(double[] trace, double[] out) {
        rates(trace, out, entries);
    }

    private void rates(double[] trace, double[] out, BitSet wanted) {
        system.change(added(trace), out);
        Arrays.setAll(out, i -> wanted.get(i) ? out[i] : 0);
    }

    /** Whether the Jacobian at the empty state gives the rates of these unknowns. */
    public boolean isLinear(int[] unknowns) {
        // There an unknown has entries with and without the infection, and what happens to a neighbour is always a
        // quotient.
        if (layout.has(IndexSet.NEIGHBOURHOOD)) {
            return false;
        }
        double[] linear = new double[generic.length];
        system.jacobian(background).apply(generic, linear);
        return agrees(linear, layout.entries(unknowns));
    }

    boolean isHomogeneous() {
        double[] scaled = new double[generic.length];
        Vectors.scale(0x1p-20, generic, scaled);
        rates(scaled.clone(), scaled);
        Vectors.scale(0x1p20, scaled, scaled);
        return agrees(scaled, entries.stream());
    }

    private boolean agrees(double[] expected, IntStream places) {
        double[] actual = new double[generic.length];
        rates(generic, actual);
        double slowest = system.scheme().slowestRate();
        return places.filter(entries::get)
                .allMatch(i -> Math.abs(actual[i] - expected[i])
                        <= 1e-12 * (Math.abs(expected[i]) + 1e3 * slowest * generic[i]));
    }
}
