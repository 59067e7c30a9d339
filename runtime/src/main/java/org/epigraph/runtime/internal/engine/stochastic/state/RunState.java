package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;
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

    RunState(Scheme scheme) {
        this.scheme = scheme;
        this.counts = new int[scheme.size()];
        this.flows = new long[scheme.transitions().size()];
        this.from = scheme.transitions().stream().mapToInt(Transition::from).toArray();
        this.to = scheme.transitions().stream().mapToInt(Transition::to).toArray();
        this.infectedGain = scheme.transitions().stream()
                .mapToInt(t -> (scheme.isInfected(t.to()) ? 1 : 0) - (scheme.isInfected(t.from()) ? 1 : 0))
                .toArray();
    }

    final void tally(int transition, int people) {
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
    }

    public final int people() {
        return Arrays.stream(counts).sum();
    }

    public final double[] shares() {
        double people = people();
        return Arrays.stream(counts).mapToDouble(count -> count / people).toArray();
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
