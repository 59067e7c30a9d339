package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;

/** A run in which each node is one person. */
public final class NodeStates extends RunState {
    public final byte[] state;

    /** Null unless someone asks who was ever infected. */
    private BitSet everInfected;

    NodeStates(Scheme scheme, Subsets subsets, int nodes) {
        super(scheme, subsets);
        this.state = new byte[nodes];
    }

    @Override
    public void move(int node, int transition, int people) {
        if (people > 0) {
            move(node, transition);
        }
    }

    /** Returns the node's new compartment. */
    public int move(int node, int transition) {
        state[node] = (byte) to[transition];
        tally(node, transition, 1);
        if (everInfected != null && infectedGain[transition] > 0) {
            everInfected.set(node);
        }
        return to[transition];
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int node = 0; node < state.length; node++) {
            visitor.visit(node, state[node], 1);
        }
    }

    @Override
    public Runnable snapshot() {
        byte[] then = state.clone();
        return () -> System.arraycopy(then, 0, state, 0, then.length);
    }

    @Override
    public int snapshotBytes() {
        return state.length;
    }

    @Override
    public void watchInfections() {
        BitSet infectedCompartments = new BitSet();
        scheme.infected().forEach(infectedCompartments::set);
        everInfected = new BitSet(state.length);
        for (int node = 0; node < state.length; node++) {
            if (infectedCompartments.get(state[node])) {
                everInfected.set(node);
            }
        }
    }

    @Override
    public int everInfected(int node) {
        return everInfected.get(node) ? 1 : 0;
    }

    @Override
    public int in(int node, int compartment) {
        return state[node] == compartment ? 1 : 0;
    }

    @Override
    public IntBinaryOperator frozen() {
        byte[] then = state.clone();
        return (node, compartment) -> then[node] == compartment ? 1 : 0;
    }

    @Override
    public void shift(int node, int source, int target, int people, boolean infectsAnew) {
        if (people > 0) {
            state[node] = (byte) target;
            if (everInfected != null && infectsAnew) {
                everInfected.set(node);
            }
        }
    }
}
