package org.epigraph.runtime.internal.analysis.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.support.Faults;

/** The lines along which a function of two variables is 0: roots on the edges of a lattice, joined by marching squares. */
final class Contour {
    /** From the point (i, j) of the lattice to the next one across, or else upward. */
    private record Edge(int i, int j, boolean across) {}

    private final double[] xs;
    private final double[] ys;
    private final DoubleBinaryOperator function;
    private final double[][] heights;

    /** For each edge on which the sign changes, those that the line goes on to. */
    private final Map<Edge, List<Edge>> crossed = new LinkedHashMap<>();

    /** The function is NaN where it has no value, and no line enters a cell with such a corner. */
    Contour(double[] xs, double[] ys, DoubleBinaryOperator function) {
        this.xs = xs;
        this.ys = ys;
        this.function = function;
        this.heights = Arrays.stream(xs)
                .mapToObj(x ->
                        Arrays.stream(ys).map(y -> function.applyAsDouble(x, y)).toArray())
                .toArray(double[][]::new);
    }

    DoubleStream heights() {
        return Stream.of(heights).flatMapToDouble(Arrays::stream);
    }

    /** Each line is a list of points {x, y}. One that is closed ends where it starts. */
    List<List<double[]>> lines() {
        crossed.clear();
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                Stream.of(new Edge(i, j, true), new Edge(i, j, false))
                        .filter(this::changesSign)
                        .forEach(edge -> crossed.put(edge, new ArrayList<>()));
            }
        }
        for (int i = 0; i + 1 < xs.length; i++) {
            for (int j = 0; j + 1 < ys.length; j++) {
                joinWithin(i, j);
            }
        }
        // An open line has to be followed from one of its ends, so those come first.
        List<Edge> starts = crossed.keySet().stream()
                .sorted(Comparator.comparing(edge -> crossed.get(edge).size() == 2))
                .toList();
        List<List<double[]>> lines = new ArrayList<>();
        for (Edge start : starts) {
            if (crossed.containsKey(start)) {
                lines.add(follow(start));
            }
        }
        lines.removeIf(List::isEmpty);
        return lines;
    }

    private boolean changesSign(Edge edge) {
        int i = edge.i + (edge.across ? 1 : 0);
        int j = edge.j + (edge.across ? 0 : 1);
        if (i == xs.length || j == ys.length) {
            return false;
        }
        double from = heights[edge.i][edge.j];
        return (from > 0 && heights[i][j] <= 0) || (from <= 0 && heights[i][j] > 0);
    }

    private void joinWithin(int i, int j) {
        if (Double.isNaN(heights[i][j] + heights[i + 1][j] + heights[i][j + 1] + heights[i + 1][j + 1])) {
            return;
        }
        List<Edge> around = Stream.of(
                        new Edge(i, j, true),
                        new Edge(i + 1, j, false),
                        new Edge(i, j + 1, true),
                        new Edge(i, j, false))
                .filter(crossed::containsKey)
                .toList();
        // At a saddle the middle of the cell says which two corners belong together.
        boolean turned = around.size() == 4
                && (function.applyAsDouble((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2) > 0)
                        != (heights[i][j] > 0);
        for (int k = turned ? 1 : 0; k < around.size(); k += 2) {
            Edge next = around.get((k + 1) % around.size());
            crossed.get(around.get(k)).add(next);
            crossed.get(next).add(around.get(k));
        }
    }

    private List<double[]> follow(Edge start) {
        boolean closed = crossed.get(start).size() == 2;
        List<double[]> line = new ArrayList<>();
        Optional<Edge> next = Optional.of(start);
        while (next.isPresent()) {
            // A root at a point of the lattice lies on several edges.
            root(next.get())
                    .filter(point -> line.isEmpty() || !Arrays.equals(point, line.get(line.size() - 1)))
                    .ifPresent(line::add);
            next = crossed.remove(next.get()).stream()
                    .filter(crossed::containsKey)
                    .findFirst();
        }
        if (closed && !line.isEmpty() && !Arrays.equals(line.get(0), line.get(line.size() - 1))) {
            line.add(line.get(0));
        }
        return line;
    }

    /** Empty where the function has no value between the ends, as when a variable must be whole. */
    private Optional<double[]> root(Edge edge) {
        DoubleFunction<double[]> point =
                along -> edge.across ? new double[] {along, ys[edge.j]} : new double[] {xs[edge.i], along};
        DoubleUnaryOperator height = along -> {
            double[] at = point.apply(along);
            double value = function.applyAsDouble(at[0], at[1]);
            if (Double.isNaN(value)) {
                throw Faults.notConverged("the function has no value on the edge");
            }
            return value;
        };
        double from = edge.across ? xs[edge.i] : ys[edge.j];
        double to = edge.across ? xs[edge.i + 1] : ys[edge.j + 1];
        try {
            return Optional.of(point.apply(Roots.between(height, from, to, 1e-9)));
        } catch (EpigraphException noRoot) {
            return Optional.empty();
        }
    }
}
