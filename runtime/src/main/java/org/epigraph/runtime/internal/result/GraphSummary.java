package org.epigraph.runtime.internal.result;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Perron;
import org.epigraph.runtime.internal.numerics.linear.StrongComponents;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Lists;

/** The figures by which a user can tell that a graph was read as meant. */
public final class GraphSummary {
    private GraphSummary() {}

    /** For one layer, or for the sum of several. In a directed graph a degree counts the links that can infect the node. */
    public static Map<String, Object> of(int nodes, List<Links> layers) {
        IntSummaryStatistics degrees = IntStream.range(0, nodes)
                .map(i -> layers.stream().mapToInt(links -> links.degree(i)).sum())
                .summaryStatistics();
        boolean directed = layers.stream().anyMatch(Links::directed);
        List<Links> bothWays = directed
                ? Lists.join(layers, layers.stream().map(Links::reversed).toList())
                : layers;
        StrongComponents weak = Connectivity.components(nodes, bothWays, i -> true);
        StrongComponents strong = directed ? Connectivity.components(nodes, layers, i -> true) : weak;
        int[] sizes = new int[weak.count()];
        Arrays.stream(weak.component()).forEach(component -> sizes[component]++);
        return Details.object(
                "links", layers.stream().mapToLong(Links::count).sum(),
                "degree",
                        Details.object("min", degrees.getMin(), "mean", degrees.getAverage(), "max", degrees.getMax()),
                "isolated",
                        IntStream.range(0, nodes)
                                .filter(i -> bothWays.stream().allMatch(links -> links.degree(i) == 0))
                                .count(),
                "components", weak.count(),
                "largestComponent", Arrays.stream(sizes).max().orElse(0),
                "strongComponents", strong.count(),
                "spectralRadius",
                        radius(
                                nodes,
                                directed
                                        ? layers.stream()
                                                .map(links -> links.within(strong.component()))
                                                .toList()
                                        : layers));
    }

    /** NaN if it does not converge; the other figures are still worth showing. */
    private static double radius(int nodes, List<Links> layers) {
        double[] part = new double[nodes];
        LinearOperator sum = (in, out) -> {
            Arrays.fill(out, 0);
            for (Links links : layers) {
                links.multiply(in, part);
                Vectors.addScaled(out, 1, part);
            }
        };
        try {
            return Perron.of(sum, nodes).value();
        } catch (EpigraphException e) {
            return Double.NaN;
        }
    }
}
