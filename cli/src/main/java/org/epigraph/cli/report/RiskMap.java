package org.epigraph.cli.report;

import com.google.common.collect.MapMaker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.ContainmentResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Numbers;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** A drawing of a small graph, with each node coloured by its risk. */
record RiskMap(String caption, Plot plot) {
    private static final int MAX_NODES = 300;
    private static final int MAX_LINKS = 3_000;
    private static final int MAX_LABELS = 60;
    /** Layouts are cached, since one takes longer than an analysis and a slider redraws the same graph many times. */
    private static final Map<Contacts.Graph, LayoutModel2D<Integer>> PLACES =
            new MapMaker().weakKeys().makeMap();

    static Optional<RiskMap> of(Reported result, Contacts.Graph graph, Scheme scheme) {
        if (graph.nodes().size() > MAX_NODES || graph.linkCount() > MAX_LINKS) {
            return Optional.empty();
        }
        if (result instanceof ContainmentResult choice) {
            return Optional.of(new RiskMap(
                    choice.ofNodes() ? "The nodes to immunise are orange." : "The links to cut are orange.",
                    chosen(graph, choice)));
        }
        Predicate<List<?>> infected =
                row -> scheme.isInfected(scheme.compartments().indexOf((String) row.get(1)));
        return switch (result.analysis()) {
            case "finalSize" ->
                draw(
                        result,
                        "risk",
                        1,
                        row -> true,
                        graph,
                        "chance of\ninfection",
                        "Each node's chance of ever being infected.");
            case "equilibrium" ->
                draw(
                        result,
                        "nodes",
                        2,
                        infected,
                        graph,
                        "chance of\ninfection",
                        "Each node's chance of being infected in the long run.");
            case "threshold" ->
                draw(result, "nodes", 1, row -> true, graph, "eigenvector", "Each node's part in the early outbreak.");
            default -> Optional.empty();
        };
    }

    private static Optional<RiskMap> draw(
            Reported result,
            String table,
            int column,
            Predicate<List<?>> counted,
            Contacts.Graph graph,
            String legend,
            String caption) {
        return Figures.table(result, table)
                .filter(found -> found.columns().get(0).equals("node"))
                .flatMap(found -> {
                    double[] risk = new double[graph.nodes().size()];
                    found.rows()
                            .get()
                            .filter(counted)
                            .forEach(row -> risk[graph.nodes().find((String) row.get(0))] += (Double) row.get(column));
                    return Optional.of(risk)
                            .filter(values -> Double.isFinite(Vectors.maxAbs(values)))
                            .map(values -> new RiskMap(caption, plot(graph, values, legend)));
                });
    }

    private static Graph<Integer, DefaultEdge> shape(Contacts.Graph graph) {
        Graph<Integer, DefaultEdge> shape = new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, graph.nodes().size()).forEach(shape::addVertex);
        for (Links links : graph.layers()) {
            for (int i = 0; i < graph.nodes().size(); i++) {
                int node = i;
                Arrays.stream(links.source(), links.first()[i], links.first()[i + 1])
                        .filter(j -> j != node)
                        .forEach(j -> shape.addEdge(node, j));
            }
        }
        return shape;
    }

    /** A graph with a place for each node. */
    private record Drawing(Contacts.Graph graph, Graph<Integer, DefaultEdge> shape, LayoutModel2D<Integer> places) {
        static Drawing of(Contacts.Graph graph) {
            Graph<Integer, DefaultEdge> shape = RiskMap.shape(graph);
            return new Drawing(graph, shape, PLACES.computeIfAbsent(graph, key -> {
                LayoutModel2D<Integer> places = new MapLayoutModel2D<>(Box2D.of(1500, 1000));
                new FRLayoutAlgorithm2D<Integer, DefaultEdge>(300, 0.45, new Random(1)).layout(shape, places);
                return places;
            }));
        }

        Data segments(Stream<List<Integer>> ends) {
            Data segments = new Data("x", "y", "xend", "yend");
            ends.forEach(link -> segments.add(
                    places.get(link.get(0)).getX(),
                    places.get(link.get(0)).getY(),
                    places.get(link.get(1)).getX(),
                    places.get(link.get(1)).getY()));
            return segments;
        }

        Plot links() {
            return new Plot("", "")
                    .withoutAxes()
                    .layer(
                            "segment",
                            segments(shape.edgeSet().stream()
                                    .map(edge -> List.of(shape.getEdgeSource(edge), shape.getEdgeTarget(edge)))),
                            "color",
                            "#BBBBBB",
                            "size",
                            0.4);
        }

        Plot withNodes(Plot plot, IntFunction<Object> fill) {
            int nodes = graph.nodes().size();
            Data points = new Data("x", "y", "fill");
            Data labels = new Data("x", "y", "label");
            for (int i = 0; i < nodes; i++) {
                points.add(places.get(i).getX(), places.get(i).getY(), fill.apply(i));
                plot.named(
                        places.get(i).getX(),
                        places.get(i).getY(),
                        graph.nodes().name(i) + ": "
                                + (fill.apply(i) instanceof Double risk ? Numbers.rounded(risk, 6) : fill.apply(i)));
                if (nodes <= MAX_LABELS) {
                    String name = graph.nodes().name(i).replaceAll("\\p{Cntrl}", " ");
                    labels.add(
                            places.get(i).getX(),
                            places.get(i).getY(),
                            name.codePointCount(0, name.length()) > 24
                                    ? name.substring(0, name.offsetByCodePoints(0, 21)) + "..."
                                    : name);
                }
            }
            return plot.layer(
                            "point", points, "shape", 21.0, "size", nodes <= MAX_LABELS ? 6.0 : 3.5, "color", "#333333")
                    .layer(
                            "text",
                            labels,
                            "size",
                            5.0,
                            "vjust",
                            0.5,
                            "hjust",
                            0.0,
                            "position",
                            Map.of("name", "nudge", "x", 30.0),
                            "color",
                            "#222222");
        }
    }

    private static Plot chosen(Contacts.Graph graph, ContainmentResult choice) {
        Drawing drawing = Drawing.of(graph);
        List<List<Integer>> chosen = choice.chosen().stream()
                .map(names -> names.stream().limit(2).map(graph.nodes()::find).toList())
                .toList();
        Plot links = drawing.links()
                .layer(
                        "segment",
                        drawing.segments(chosen.stream().filter(ends -> ends.size() == 2)),
                        "color",
                        Plot.COLOURS.get(1),
                        "size",
                        1.6);
        return drawing.withNodes(links, i -> chosen.contains(List.of(i)) ? "chosen" : "other")
                .scale(
                        "fill",
                        "limits",
                        List.of("chosen", "other"),
                        "values",
                        List.of(Plot.COLOURS.get(1), "#FFFFFF"),
                        "guide",
                        "none");
    }

    private static Plot plot(Contacts.Graph graph, double[] risk, String legend) {
        Drawing drawing = Drawing.of(graph);
        double top = Vectors.maxAbs(risk) > 1e-6 ? Vectors.maxAbs(risk) : 1;
        // Lets-Plot fails if all values are equal, so invisible points stretch the colour scale to its limits.
        Data ends = new Data("x", "y", "fill");
        DoubleStream.of(0, top)
                .forEach(value -> ends.add(
                        drawing.places().get(0).getX(), drawing.places().get(0).getY(), value));
        return drawing.withNodes(
                        drawing.links().layer("point", ends, "shape", 21.0, "alpha", 0.0, "stroke", 0.0), i -> risk[i])
                .scale(
                        "fill",
                        "name",
                        legend,
                        "scale_mapper_kind",
                        "color_cmap",
                        "option",
                        "viridis",
                        "limits",
                        List.of(0.0, top));
    }
}
