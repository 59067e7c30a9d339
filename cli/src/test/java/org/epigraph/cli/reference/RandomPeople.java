package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of nodes with random attributes, and formulas in them, each with its value worked out by hand. The copies of a
 * node in a cover share its row.
 *
 * @param sizes null where a node is one person
 */
public record RandomPeople(double[] x, double[] y, double[] sizes) {
    /** A factor of a rate as text, and as a function of the node and the source. */
    public record Factor(String text, ToDoubleBiFunction<Integer, Integer> value) {
        static final Factor ONE = new Factor("", (i, j) -> 1);
    }

    /** All values lie within [0, 1], so that chances stay chances. Some of x are 0, but never the first two. */
    static RandomPeople draw(Random random, int nodes, boolean sized) {
        return new RandomPeople(
                IntStream.range(0, nodes)
                        .mapToDouble(i -> i > 1 && random.nextInt(4) == 0 ? 0 : 0.2 + 0.8 * random.nextDouble())
                        .toArray(),
                random.doubles(nodes, 0.2, 1).toArray(),
                sized ? random.ints(nodes, 1, 1000).asDoubleStream().toArray() : null);
    }

    public static boolean isOdd(int site) {
        return site % 2 == 1;
    }

    private double x(int node) {
        return x[node % x.length];
    }

    private double y(int node) {
        return y[node % y.length];
    }

    private boolean odd(int node) {
        return isOdd(node % x.length);
    }

    String table(int copies) {
        return IntStream.range(0, x.length * copies)
                .mapToObj(i -> i + "," + x(i) + "," + y(i) + "," + (odd(i) ? "odd" : "even") + "," + size(i) + "\n")
                .collect(Collectors.joining("", "id,x,y,kind,n\n", ""));
    }

    private double size(int node) {
        return sizes == null ? 1 : sizes[node % x.length];
    }

    double[] weights(int nodes) {
        double all = IntStream.range(0, nodes).mapToDouble(this::size).sum();
        return IntStream.range(0, nodes).mapToDouble(i -> size(i) / all).toArray();
    }

    RandomScheme vary(RandomScheme scheme, Random random) {
        List<Factor> factors = List.of(
                Factor.ONE,
                new Factor(" * node.x", (i, j) -> x(i)),
                new Factor(" * if(node.kind == \"odd\", 0.5, node.y)", (i, j) -> odd(i) ? 0.5 : y(i)),
                new Factor(" * -0.5 * log(node.y)", (i, j) -> -0.5 * Math.log(y(i))),
                new Factor(" * source.x", (i, j) -> x(j)),
                new Factor(" * node.y * source.x / (1 + source.y)", (i, j) -> y(i) * x(j) / (1 + y(j))),
                new Factor(" * exp(-abs(node.x - source.y))", (i, j) -> Math.exp(-Math.abs(x(i) - y(j)))),
                new Factor(
                        " * node.x * if(node.kind != source.kind, source.y, 0)",
                        (i, j) -> odd(i) != odd(j) ? x(i) * y(j) : 0));
        return new RandomScheme(
                scheme.size(),
                scheme.infected(),
                scheme.moves().stream()
                        .map(move ->
                                move.with(move.rate(), factors.get(random.nextInt(move.by() < 0 ? 4 : factors.size()))))
                        .toList(),
                scheme.layers());
    }

    /** Makes each share of all nodes a share that differs by node. Returns the statements. */
    String vary(double[][] seeds) {
        String statements = IntStream.range(1, seeds[0].length)
                .filter(c -> seeds[0][c] > 0)
                .mapToObj(c -> "initial C" + c + " = node.x * " + seeds[0][c])
                .collect(Collectors.joining(" "));
        for (int i = 0; i < seeds.length; i++) {
            int node = i;
            Arrays.setAll(seeds[i], c -> (c == 0 ? 1 - x(node) : 0) + x(node) * seeds[node][c]);
        }
        return statements;
    }
}
