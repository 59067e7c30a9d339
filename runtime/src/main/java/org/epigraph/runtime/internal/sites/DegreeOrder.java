package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.support.Limits;

/**
 * A large graph with its nodes sorted by falling degree. Rows of one length then follow each other, which the processor
 * predicts, and the hubs share a few cache lines.
 *
 * @param nodeAt the node at each site
 * @param layers with sites for nodes; unlike other links, a row is in no order
 */
record DegreeOrder(int[] nodeAt, int[] siteOf, List<Links> layers) {

    static DegreeOrder of(Contacts.Graph graph, Networks networks) {
        return networks.derived(graph, DegreeOrder.class, () -> sort(graph));
    }

    private static DegreeOrder sort(Contacts.Graph graph) {
        int nodes = graph.nodes().size();
        int[] siteOf = new int[nodes];
        for (Links links : graph.layers()) {
            Limits.requireHeap(links.source().length * (links.weighted() ? 12.0 : 4.0), "sorting the nodes");
            Arrays.setAll(siteOf, i -> siteOf[i] + links.degree(i));
        }
        int largest = Arrays.stream(siteOf).max().orElseThrow();
        int[] next = new int[largest + 2];
        for (int degree : siteOf) {
            next[largest - degree + 1]++;
        }
        Arrays.setAll(next, k -> k == 0 ? 0 : next[k - 1] + next[k]);
        int[] nodeAt = new int[nodes];
        for (int i = 0; i < nodes; i++) {
            siteOf[i] = next[largest - siteOf[i]]++;
            nodeAt[siteOf[i]] = i;
        }
        return new DegreeOrder(
                nodeAt,
                siteOf,
                graph.layers().stream()
                        .map(links -> moved(links, nodeAt, siteOf))
                        .toList());
    }

    private static Links moved(Links links, int[] nodeAt, int[] siteOf) {
        int[] first = new int[nodeAt.length + 1];
        Arrays.setAll(first, site -> site == 0 ? 0 : first[site - 1] + links.degree(nodeAt[site - 1]));
        int[] source = new int[links.source().length];
        double[] weight = links.weighted() ? new double[source.length] : null;
        Workers.forEach(nodeAt.length, 4096, (from, to) -> {
            for (int i = from; i < to; i++) {
                System.arraycopy(links.source(), links.first()[i], source, first[siteOf[i]], links.degree(i));
                if (weight != null) {
                    System.arraycopy(links.weight(), links.first()[i], weight, first[siteOf[i]], links.degree(i));
                }
            }
        });
        Workers.forEach(source.length, (from, to) -> {
            for (int e = from; e < to; e++) {
                source[e] = siteOf[source[e]];
            }
        });
        return new Links(first, source, weight, links.directed());
    }
}
