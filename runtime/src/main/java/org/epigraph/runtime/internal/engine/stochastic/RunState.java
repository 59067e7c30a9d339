package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.SplitMix;

/** Who is where in one run, and its tallies. */
abstract sealed class RunState permits NodeStates, GroupStates {
    /** Takes so many people of a node who are in one compartment. */
    @FunctionalInterface
    interface Visitor {
        void visit(int node, int compartment, int people);
    }

    final Scheme scheme;
    final int[] counts;
    final long[] flows;
    SplitMix random;
    double time;
    int infected;
    long events;

    final int[] from;
    final int[] to;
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
    void recount() {
        Arrays.fill(counts, 0);
        forEach((node, compartment, people) -> counts[compartment] += people);
        infected = scheme.infected().stream().mapToInt(c -> counts[c]).sum();
    }

    final int people() {
        return Arrays.stream(counts).sum();
    }

    final double[] shares() {
        double people = people();
        return Arrays.stream(counts).mapToDouble(count -> count / people).toArray();
    }

    /** The people of a node who are in a compartment. */
    abstract int in(int node, int compartment);

    /** The same as it is now, whatever happens later. */
    abstract IntBinaryOperator frozen();

    abstract void move(int node, int transition, int people);

    /** Moves people by no transition. The counts must then be taken anew. */
    abstract void shift(int node, int source, int target, int people, boolean infectsAnew);

    abstract void forEach(Visitor visitor);

    /** Returns what puts everyone back where they are now. */
    abstract Runnable snapshot();

    abstract int snapshotBytes();

    /** Starts to record who is infected, now or later. */
    abstract void watchInfections();

    abstract int everInfected(int node);
}
