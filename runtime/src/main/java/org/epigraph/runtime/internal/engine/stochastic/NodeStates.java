package org.epigraph.runtime.internal.engine.stochastic;

import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import org.epigraph.runtime.internal.scheme.Scheme;

/** A run in which each node is one person. */
final class NodeStates extends RunState {
    final byte[] state;

    /** Null unless someone asks who was ever infected. */
    private BitSet everInfected;

    NodeStates(Scheme scheme, int nodes) {
        super(scheme);
        this.state = new byte[nodes];
    }

    @Override
    void move(int node, int transition, int people) {
        if (people > 0) {
            move(node, transition);
        }
    }

    /** Returns the node's new compartment. */
    int move(int node, int transition) {
        state[node] = (byte) to[transition];
        tally(transition, 1);
        if (everInfected != null && infectedGain[transition] > 0) {
            everInfected.set(node);
        }
        return to[transition];
    }

    @Override
    void forEach(Visitor visitor) {
        for (int node = 0; node < state.length; node++) {
            visitor.visit(node, state[node], 1);
        }
    }

    @Override
    Runnable snapshot() {
        byte[] then = state.clone();
        return () -> System.arraycopy(then, 0, state, 0, then.length);
    }

    @Override
    int snapshotBytes() {
        return state.length;
    }

    @Override
    void watchInfections() {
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
    int everInfected(int node) {
        return everInfected.get(node) ? 1 : 0;
    }

    @Override
    int in(int node, int compartment) {
        return state[node] == compartment ? 1 : 0;
    }

    @Override
    IntBinaryOperator frozen() {
        byte[] then = state.clone();
        return (node, compartment) -> then[node] == compartment ? 1 : 0;
    }

    @Override
    void shift(int node, int source, int target, int people, boolean infectsAnew) {
        if (people > 0) {
            state[node] = (byte) target;
            if (everInfected != null && infectsAnew) {
                everInfected.set(node);
            }
        }
    }
}
