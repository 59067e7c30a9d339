package org.epigraph.runtime.internal.engine.exact;

import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;

/** A Markov chain over the configurations. */
interface Chain {
    /** Takes one step, and returns the expected number of each transition in it. */
    double[] step(double[] in, double[] out);

    /** For each pair of nodes, the weight with which the second infects the first through a transition. */
    static double[][] weights(Contacts.Graph graph, int layer, Transition transition) {
        Links links = graph.layers().get(layer);
        double[][] weights = new double[links.nodes()][links.nodes()];
        for (int i = 0;
                i < links.nodes() && transition.actsOn(graph.layerNames().get(layer));
                i++) {
            for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                weights[i][links.source()[e]] = links.weightAt(e);
            }
        }
        return weights;
    }
}
