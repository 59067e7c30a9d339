package org.epigraph.runtime.internal.graph;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.epigraph.runtime.internal.numerics.linear.StrongComponents;

/** Who can reach whom over a set of layers. */
public final class Connectivity {
    private Connectivity() {}

    /** Strong components, numbered in the direction of spread, where only receptive nodes can be infected. */
    public static StrongComponents components(int nodes, List<Links> layers, IntPredicate receptive) {
        int[] first = new int[nodes + 1];
        int[] source =
                new int[layers.stream().mapToInt(links -> links.source().length).sum()];
        for (int i = 0; i < nodes; i++) {
            first[i + 1] = first[i];
            if (receptive.test(i)) {
                for (Links links : layers) {
                    System.arraycopy(links.source(), links.first()[i], source, first[i + 1], links.degree(i));
                    first[i + 1] += links.degree(i);
                }
            }
        }
        return StrongComponents.of(first, source);
    }

    /** The seeds, and every receptive node that a chain of infections can reach from them. */
    public static BitSet reach(int nodes, List<Links> layers, IntPredicate seed, IntPredicate receptive) {
        int[] queue = new int[nodes];
        BitSet reached = new BitSet(nodes);
        int size = 0;
        for (int i = 0; i < nodes; i++) {
            if (seed.test(i)) {
                reached.set(i);
                queue[size++] = i;
            }
        }
        if (size == nodes) {
            return reached;
        }
        List<Links> outgoing = layers.stream().map(Links::reversed).toList();
        for (int head = 0; head < size; head++) {
            for (Links links : outgoing) {
                for (int e = links.first()[queue[head]]; e < links.first()[queue[head] + 1]; e++) {
                    int next = links.source()[e];
                    if (!reached.get(next) && receptive.test(next)) {
                        reached.set(next);
                        queue[size++] = next;
                    }
                }
            }
        }
        return reached;
    }
}
