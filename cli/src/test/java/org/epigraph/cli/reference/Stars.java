package org.epigraph.cli.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The effective degree closure, with the states found by their counts.
 *
 * @param stars for each entry: its class, its compartment, and then its neighbours in each compartment
 */
public record Stars(
        RandomScheme scheme,
        int[] degrees,
        double[] weights,
        List<List<Integer>> stars,
        Map<List<Integer>, Integer> places)
        implements DenseModel {
    public static Stars of(RandomScheme scheme, int[] degrees, double[] weights) {
        List<List<Integer>> stars = new ArrayList<>();
        for (int k = 0; k < degrees.length; k++) {
            for (int c = 0; c < scheme.size(); c++) {
                list(List.of(k, c), degrees[k], scheme.size(), stars);
            }
        }
        return new Stars(
                scheme,
                degrees,
                weights,
                stars,
                IntStream.range(0, stars.size()).boxed().collect(Collectors.toMap(stars::get, place -> place)));
    }

    private static void list(List<Integer> begun, int left, int compartments, List<List<Integer>> stars) {
        for (int count = compartments == 1 ? left : 0; count <= left; count++) {
            List<Integer> longer =
                    Stream.concat(begun.stream(), Stream.of(count)).toList();
            if (compartments == 1) {
                stars.add(longer);
            } else {
                list(longer, left - count, compartments - 1, stars);
            }
        }
    }

    @Override
    public DenseModel at(double p) {
        return new Stars(scheme.at(p), degrees, weights, stars, places);
    }

    @Override
    public boolean hasQuotients() {
        return true;
    }

    @Override
    public int sites() {
        return degrees.length;
    }

    private int count(int entry, int compartment) {
        return stars.get(entry).get(2 + compartment);
    }

    private int centre(int entry) {
        return stars.get(entry).get(1);
    }

    @Override
    public int[] compartments(int entry) {
        return IntStream.range(0, scheme.size())
                .filter(c -> c == centre(entry) || count(entry, c) > 0)
                .toArray();
    }

    @Override
    public double[] start(double[][] shares) {
        double[] ends = IntStream.range(0, scheme.size())
                .mapToDouble(c -> IntStream.range(0, sites())
                        .mapToDouble(k -> degrees[k] * weights[k] * shares[k][c])
                        .sum())
                .toArray();
        double all = Arrays.stream(ends).sum();
        return IntStream.range(0, stars.size())
                .mapToDouble(e -> {
                    int k = stars.get(e).get(0);
                    return IntStream.range(0, ends.length)
                            .mapToDouble(c ->
                                    Math.pow(ends[c] / all, count(e, c)) / CombinatoricsUtils.factorial(count(e, c)))
                            .reduce(
                                    weights[k] * shares[k][centre(e)] * CombinatoricsUtils.factorial(degrees[k]),
                                    (a, b) -> a * b);
                })
                .toArray();
    }

    @Override
    public double[] shares(double[] x) {
        double[] shares = new double[scheme.size()];
        IntStream.range(0, x.length).forEach(e -> shares[centre(e)] += x[e]);
        return shares;
    }

    @Override
    public double[] change(double[] x) {
        double[] out = new double[x.length];
        for (RandomScheme.Move move : scheme.moves()) {
            double[] links = new double[scheme.size()];
            double[] caused = new double[scheme.size()];
            for (int e = 0; e < x.length; e++) {
                if (centre(e) == move.from()) {
                    double rate = move.rate() * (move.by() < 0 ? 1 : count(e, move.by()));
                    shift(out, e, rate * x[e], star -> star.set(1, move.to()));
                    for (int c = 0; c < links.length; c++) {
                        links[c] += count(e, c) * Math.abs(x[e]);
                        caused[c] += count(e, c) * Math.abs(x[e]) * rate;
                    }
                }
            }
            for (int e = 0; e < x.length; e++) {
                if (count(e, move.from()) > 0) {
                    double rate = move.by() < 0
                            ? move.rate()
                            : links[centre(e)] == 0 ? 0 : caused[centre(e)] / links[centre(e)];
                    shift(out, e, rate * count(e, move.from()) * x[e], star -> {
                        star.set(2 + move.from(), star.get(2 + move.from()) - 1);
                        star.set(2 + move.to(), star.get(2 + move.to()) + 1);
                    });
                }
            }
        }
        return out;
    }

    private void shift(double[] out, int entry, double flow, Consumer<List<Integer>> change) {
        List<Integer> star = new ArrayList<>(stars.get(entry));
        change.accept(star);
        out[entry] -= flow;
        out[places.get(star)] += flow;
    }
}
