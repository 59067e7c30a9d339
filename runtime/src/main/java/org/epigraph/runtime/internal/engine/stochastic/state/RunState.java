package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.support.SplitMix;

/** Who is where in one run, and its tallies. */
public abstract sealed class RunState permits NodeStates, GroupStates {
    /** Takes so many people of a node who are in one compartment. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int node, int compartment, int people);
    }

    public final Scheme scheme;
    public final int[] counts;
    public final long[] flows;
    public SplitMix random;
    public double time;
    public int infected;
    public long events;

    public final int[] from;
    public final int[] to;
    final int[] infectedGain;

    private final Subsets subsets;
    /** The counts and the flows within each subset in turn, with a gap for everyone's; null where there are none. */
    private final int[] countsWithin;

    private final long[] flowsWithin;

    RunState(Scheme scheme, Subsets subsets) {
        this.subsets = subsets;
        this.countsWithin = subsets.count() == 1 ? null : new int[subsets.count() * scheme.size()];
        this.flowsWithin = new long[subsets.count() * scheme.transitions().size()];
        this.scheme = scheme;
        this.counts = new int[scheme.size()];
        this.flows = new long[scheme.transitions().size()];
        this.from = scheme.transitions().stream().mapToInt(Transition::from).toArray();
        this.to = scheme.transitions().stream().mapToInt(Transition::to).toArray();
        this.infectedGain = scheme.transitions().stream()
                .mapToInt(t -> (scheme.isInfected(t.to()) ? 1 : 0) - (scheme.isInfected(t.from()) ? 1 : 0))
                .toArray();
    }

    /** Goes back to time 0, with nothing counted. */
    public final void restart(SplitMix numbers) {
        random = numbers;
        time = 0;
        events = 0;
        Arrays.fill(flows, 0);
        Arrays.fill(flowsWithin, 0);
    }

    final void tally(int node, int transition, int people) {
        if (countsWithin != null) {
            for (int subset : subsets.holding(node)) {
                countsWithin[subsets.index(from[transition], subset)] -= people;
                countsWithin[subsets.index(to[transition], subset)] += people;
                flowsWithin[subset * flows.length + transition] += people;
            }
        }
        counts[from[transition]] -= people;
        counts[to[transition]] += people;
        flows[transition] += people;
        infected += people * infectedGain[transition];
        events += people;
    }

    /** To be called after the state has been written from outside. */
    public void recount() {
        Arrays.fill(counts, 0);
        forEach((node, compartment, people) -> counts[compartment] += people);
        infected = scheme.infected().stream().mapToInt(c -> counts[c]).sum();
        if (countsWithin != null) {
            Arrays.fill(countsWithin, 0);
            forEach((node, compartment, people) -> {
                for (int subset : subsets.holding(node)) {
                    countsWithin[subsets.index(compartment, subset)] += people;
                }
            });
        }
    }

    public final int people() {
        return Arrays.stream(counts).sum();
    }

    /** The people of a subset who are in a compartment. */
    public final int count(int compartment, int subset) {
        return subset == 0
                ? counts[compartment]
                : subset < subsets.count()
                        ? countsWithin[subsets.index(compartment, subset)]
                        : in(subset - subsets.count(), compartment);
    }

    /** As {@link Subsets} lists them. */
    public final double[] shares() {
        double people = people();
        double[] shares = new double[subsets.width()];
        for (int index = 0; index < shares.length; index++) {
            shares[index] = count(index % counts.length, index / counts.length) / people;
        }
        return shares;
    }

    /** The flows so far of each subset in turn, as shares of everyone. */
    public final double[] flowShares() {
        double people = people();
        double[] shares = new double[flowsWithin.length];
        Arrays.setAll(shares, k -> (k < flows.length ? flows[k] : flowsWithin[k]) / people);
        return shares;
    }

    /** The people of a node who are in a compartment. */
    public abstract int in(int node, int compartment);

    /** A copy of {@link #in} that later moves do not change. */
    public abstract IntBinaryOperator frozen();

    public abstract void move(int node, int transition, int people);

    /** Moves people by no transition. The counts must then be taken anew. */
    public abstract void shift(int node, int source, int target, int people, boolean infectsAnew);

    public abstract void forEach(Visitor visitor);

    /** Returns what puts everyone back where they are now. */
    public abstract Runnable snapshot();

    public abstract int snapshotBytes();

    /** Starts to record who is infected, now or later. */
    public abstract void watchInfections();

    public abstract int everInfected(int node);
}
