package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.ShiftedSolver;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The motion of a {@link PairTrace} with its estimated growth taken out, so that it comes to rest and the steps grow
 * long. Compartments that have become far larger than the seeded ones, as the recovered can, are no longer affected by
 * them. They form a tier with a scale and a growth of its own, which changes none of the ratios that the lower tiers
 * see.
 */
final class TraceOde implements Ode {
    /** The ratio of sizes at which a new tier begins. */
    private static final double APART = 1e13;

    private final PairTrace trace;
    private final EquationSystem system;
    private final Layout layout;
    private final double[] capacities;
    private final int[][] singles;
    /** For each kind of entry, the compartments of the trace that it counts. */
    private final int[][] members;

    private final int[] kindOf;
    private final boolean byNeighbours;
    /** The growth that is taken out of each entry. */
    private final double[] shifts;

    TraceOde(PairTrace trace) {
        this.trace = trace;
        this.system = trace.system();
        this.layout = system.layout();
        this.capacities = layout.capacities();
        this.byNeighbours = layout.has(IndexSet.NEIGHBOURHOOD);
        double[] background = trace.added(new double[system.size()]);
        // The neighbours of a trace are no part of it.
        this.singles = IntStream.range(0, system.scheme().size())
                .mapToObj(c -> byNeighbours
                                && !trace.seeded().contains(c)
                                && layout.singles(c).anyMatch(i -> background[i] > 0)
                        ? new int[0]
                        : layout.singles(c).filter(trace.entries()::get).toArray())
                .toArray(int[][]::new);
        Map<List<Integer>, Integer> kinds = new LinkedHashMap<>();
        this.kindOf = new int[system.size()];
        for (int u : layout.all()) {
            for (int i = layout.offset(u); i < layout.offset(u) + layout.length(u); i++) {
                kindOf[i] = i > layout.offset(u) && !byNeighbours
                        ? kindOf[i - 1]
                        : kinds.computeIfAbsent(counted(u, i - layout.offset(u)), key -> kinds.size());
            }
        }
        this.members = kinds.keySet().stream()
                .map(kind -> kind.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        this.shifts = new double[system.size()];
    }

    private List<Integer> counted(int u, int entry) {
        Variable unknown = layout.unknowns().get(u);
        return IntStream.range(0, singles.length)
                .filter(c -> singles[c].length > 0
                        && (c == unknown.compartment()
                                || c == unknown.partner()
                                || (unknown.over() == IndexSet.NEIGHBOURHOOD
                                        && layout.neighbourhoods().count(entry, c) > 0)))
                .boxed()
                .toList();
    }

    /** The nodes of the trace in each compartment. */
    double[] sizes(double[] state) {
        double[] balanced = trace.balanced(state);
        double[] sizes = new double[singles.length];
        for (int c = 0; c < sizes.length; c++) {
            for (int i : singles[c]) {
                sizes[c] += balanced[i];
            }
        }
        return sizes;
    }

    double seededSize(double[] sizes) {
        double sum = 0;
        for (int c : trace.seeded()) {
            sum += sizes[c];
        }
        return sum;
    }

    /** Each compartment's tier; the seeded ones are in tier 0. */
    int[] tiers(double[] sizes) {
        int[] tiers = new int[sizes.length];
        double below = seededSize(sizes);
        int tier = 0;
        for (int c : IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> sizes[k]))
                .toList()) {
            tier += sizes[c] > APART * below ? 1 : 0;
            below = Math.max(below, sizes[c]);
            tiers[c] = tier;
        }
        return tiers;
    }

    /** Starts anew, with the tiers no further apart than they need be, and the growth of each compartment's tier taken out. */
    Stepper from(double[] state, double[] growth) {
        double[] sizes = sizes(state);
        int[] tiers = tiers(sizes);
        double[] factors = new double[Arrays.stream(tiers).max().orElseThrow() + 1];
        double ceiling = PairTrace.SCALE;
        for (int tier = factors.length - 1; tier >= 0; tier--) {
            int own = tier;
            DoubleSummaryStatistics range = IntStream.range(0, sizes.length)
                    .filter(c -> tiers[c] == own)
                    .mapToDouble(c -> sizes[c])
                    .summaryStatistics();
            factors[tier] = Math.max(ceiling / range.getMax(), tier + 1 < factors.length ? factors[tier + 1] : 0);
            ceiling = factors[tier] * range.getMin() / (100 * APART);
        }
        double[] scaled = trace.balanced(state);
        int[] lowest = Stream.of(members)
                .mapToInt(kind -> Arrays.stream(kind)
                        .boxed()
                        .min(Comparator.comparingInt(c -> tiers[c]))
                        .orElse(trace.seeded().iterator().next()))
                .toArray();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= factors[tiers[lowest[kindOf[i]]]];
            shifts[i] = growth[lowest[kindOf[i]]];
        }
        return new Integrator(this, 0, scaled);
    }

    @Override
    public int size() {
        return system.size();
    }

    @Override
    public int coupledSize() {
        return system.size();
    }

    @Override
    public void rates(double time, double[] state, double[] out) {
        double[] balanced = trace.balanced(state);
        trace.rates(balanced, out);
        takeOutGrowth(balanced, out);
    }

    private void takeOutGrowth(double[] of, double[] rates) {
        for (int i = 0; i < rates.length; i++) {
            // A neighbourhood with no node of the trace is only where some end up, and acts back at second order.
            rates[i] = members[kindOf[i]].length == 0 && byNeighbours ? 0 : rates[i] - shifts[i] * of[i];
        }
    }

    @Override
    public void errorScales(double[] state, double[] out) {
        double[] sizes = sizes(state);
        // A compartment that has yet to fill cannot be measured against itself.
        double least = 1e-6 * Math.abs(seededSize(sizes));
        double[] own = Stream.of(members)
                .mapToDouble(kind -> Math.max(
                        least,
                        Arrays.stream(kind).mapToDouble(c -> sizes[c]).min().orElse(0)))
                .toArray();
        Vectors.setAll(out, i -> Math.abs(state[i]) + 1e-2 * own[kindOf[i]] * capacities[i]);
    }

    @Override
    public Implicit implicit() {
        BitSet others = (BitSet) trace.entries().clone();
        others.flip(0, system.size());
        double[] at = new double[system.size()];
        ShiftedSolver solver = new ShiftedSolver(
                system,
                whole -> {
                    LinearOperator part = whole.outside(
                            others, Vectors.maxAbs(shifts) + system.scheme().fastestRate());
                    return (in, out) -> {
                        double[] balanced = trace.balanced(at, in);
                        part.apply(balanced, out);
                        takeOutGrowth(balanced, out);
                    };
                },
                240);
        return new Implicit() {
            @Override
            public void linearise(double[] state) {
                System.arraycopy(trace.balanced(state), 0, at, 0, at.length);
                solver.linearise(trace.added(at));
            }

            @Override
            public boolean solve(double shift, double[] b, double[] scales, double reduction, double[] x) {
                return solver.solve(shift, b, scales, reduction, x);
            }
        };
    }
}
