package org.epigraph.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded random scheme on a random graph, as text and as plain numbers for an independent calculation. Rates and
 * weights are small enough to serve as probabilities too.
 *
 * @param weight entry [i][j] is the weight with which j infects i
 */
record RandomModel(int compartments, List<Move> moves, double[][] weight) {
    /** {@code by} is -1 for a spontaneous move. C1 is infected, and C2 too if there are more than three. */
    record Move(int from, int to, double rate, int by) {}

    static RandomModel of(long seed, int nodes, boolean plain) {
        Random random = new Random(seed * 7919);
        int compartments = 2 + random.nextInt(3);
        List<Move> moves = new ArrayList<>(List.of(new Move(0, 1, 0.3 + 0.4 * random.nextDouble(), 1)));
        for (int c = 1; c < compartments; c++) {
            moves.add(new Move(c, (c + 1) % compartments, 0.1 + 0.2 * random.nextDouble(), -1));
        }
        for (int extra = 0; extra < 3; extra++) {
            int from = random.nextInt(compartments);
            int to = (from + 1 + random.nextInt(compartments - 1)) % compartments;
            moves.add(new Move(from, to, 0.2 * random.nextDouble(), random.nextInt(compartments + 1) - 1));
        }
        double[][] weight = new double[nodes][nodes];
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                boolean linked = j == i - 1 || random.nextDouble() < 2.0 / nodes;
                weight[i][j] = !linked ? 0 : plain ? 1 : 0.2 + 0.8 * random.nextDouble();
                weight[j][i] = plain ? weight[i][j] : random.nextDouble() < 1.5 / nodes ? random.nextDouble() : 0;
            }
        }
        return new RandomModel(compartments, moves, weight);
    }

    int nodes() {
        return weight.length;
    }

    String scheme() {
        return "scheme X { compartments "
                + IntStream.range(0, compartments).mapToObj(c -> "C" + c).collect(Collectors.joining(", "))
                + (compartments > 3 ? " infected C1, C2\n" : " infected C1\n")
                + moves.stream()
                        .map(m -> "C" + m.from() + " -> C" + m.to() + " at " + m.rate()
                                + (m.by() < 0 ? "" : " by C" + m.by()))
                        .collect(Collectors.joining("\n"))
                + " }\n";
    }

    /** Declares the network {@code net}, with node i named by {@code name} and the rows in an order of the seed's. */
    String network(Epigraph epigraph, IntFunction<String> name, long order) {
        List<String> rows = new ArrayList<>();
        boolean directed = false;
        for (int i = 0; i < nodes(); i++) {
            for (int j = 0; j < nodes(); j++) {
                directed |= weight[i][j] != weight[j][i];
                if (weight[i][j] > 0) {
                    rows.add(name.apply(j) + "," + name.apply(i) + "," + weight[i][j]);
                }
            }
        }
        Collections.shuffle(rows, new Random(order));
        epigraph.write("net.csv", "source,target,weight\n" + String.join("\n", rows));
        return "network net = file(\"net.csv\", directed = " + directed + ")\n";
    }

    /** The scheme, and the network with its nodes named by their numbers. */
    String declarations(Epigraph epigraph) {
        return scheme() + network(epigraph, Integer::toString, 0);
    }

    /** Node i's chances after one discrete step, given those of all nodes. */
    double[] step(double[][] x, int i, boolean reinfection) {
        double[] next = new double[compartments];
        for (int from = 0; from < compartments; from++) {
            double unhit = face(x, i, from, x[i][from], next);
            next[from] += unhit;
            for (Move move : moves) {
                if (move.from() == from && move.by() < 0) {
                    next[from] -= move.rate() * unhit;
                    double staying =
                            reinfection ? face(x, i, move.to(), move.rate() * unhit, next) : move.rate() * unhit;
                    next[move.to()] += staying;
                }
            }
        }
        return next;
    }

    /** Moves on the part of {@code mass} that a contact transition takes, and returns the rest. */
    private double face(double[][] x, int i, int from, double mass, double[] next) {
        List<Move> rivals = moves.stream()
                .filter(move -> move.from() == from && move.by() >= 0)
                .toList();
        double[] escape = rivals.stream()
                .mapToDouble(move -> IntStream.range(0, nodes())
                        .mapToDouble(j -> 1 - move.rate() * weight[i][j] * x[j][move.by()])
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        double all = Arrays.stream(escape).reduce(1, (a, b) -> a * b);
        double hits = escape.length - Arrays.stream(escape).sum();
        for (int k = 0; k < escape.length && hits > 0; k++) {
            next[rivals.get(k).to()] += mass * (1 - all) * (1 - escape[k]) / hits;
        }
        return mass * all;
    }
}
