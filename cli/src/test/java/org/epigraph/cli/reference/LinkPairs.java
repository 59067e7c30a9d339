package org.epigraph.cli.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pair-based closure with every ordered pair of nodes, linked or not. A conditional divides by the sum of its pairs,
 * and a product over neighbours is taken anew for each partner.
 *
 * @param links for each layer, entry [i][j] is the weight with which j infects i
 */
public record LinkPairs(RandomScheme scheme, double[][][] links, boolean discrete) implements DenseModel {
    @Override
    public DenseModel at(double p) {
        return new LinkPairs(scheme.at(p), links, discrete);
    }

    @Override
    public boolean hasQuotients() {
        return true;
    }

    @Override
    public int sites() {
        return links[0].length;
    }

    private int singles() {
        return sites() * scheme.size();
    }

    /** Each pair is kept once, with the later node first. */
    private int pair(int i, int a, int j, int b) {
        return i < j ? pair(j, b, i, a) : singles() + ((i * (i - 1) / 2 + j) * scheme.size() + a) * scheme.size() + b;
    }

    @Override
    public int[] compartments(int entry) {
        return entry < singles()
                ? new int[] {entry % scheme.size()}
                : new int[] {((entry - singles()) / scheme.size()) % scheme.size(), entry % scheme.size()};
    }

    private boolean linked(int i, int j) {
        double weight = 0;
        for (double[][] layer : links) {
            weight += layer[i][j] + layer[j][i];
        }
        return i != j && weight > 0;
    }

    @Override
    public double[] start(double[][] shares) {
        int size = scheme.size();
        double[] x = new double[pair(sites(), 0, 0, 0)];
        for (int near = 0; near < singles(); near++) {
            x[near] = shares[near / size][near % size];
            for (int far = 0; far < near; far++) {
                if (linked(near / size, far / size)) {
                    x[pair(near / size, near % size, far / size, far % size)] = x[near] * x[far];
                }
            }
        }
        return x;
    }

    @Override
    public double[] shares(double[] x) {
        double[] shares = new double[scheme.size()];
        IntStream.range(0, singles()).forEach(e -> shares[e % shares.length] += x[e] / sites());
        return shares;
    }

    /** The chances of j's compartments, given i's. */
    private double[] given(double[] x, int i, int a, int j) {
        double[] chances = new double[scheme.size()];
        double all = 0;
        for (int b = 0; b < chances.length; b++) {
            all += Math.abs(x[pair(i, a, j, b)]);
        }
        for (int b = 0; b < chances.length && all > 0; b++) {
            chances[b] = x[pair(i, a, j, b)] / all;
        }
        return chances;
    }

    /** The rate or the chance at which a neighbour in compartment b causes one of some moves. */
    private double hit(List<RandomScheme.Move> moves, int i, int j, int b) {
        double hit = 0;
        for (RandomScheme.Move move : moves) {
            for (int l = 0; l < links.length; l++) {
                hit += move.by() == b && (move.layer() < 0 || move.layer() == l)
                        ? move.rate() * links[l][i][j] * (discrete ? 1 - hit : 1)
                        : 0;
            }
        }
        return hit;
    }

    private double exposure(List<RandomScheme.Move> moves, int i, double[][] neighbours) {
        double all = 0;
        for (int k = 0; k < neighbours.length; k++) {
            double own = 0;
            for (int b = 0; neighbours[k] != null && b < scheme.size(); b++) {
                own += neighbours[k][b] * hit(moves, i, k, b);
            }
            all += own * (discrete ? 1 - all : 1);
        }
        return all;
    }

    /** From compartment a to each other one, the rate or the chance; the entry for a itself is minus their sum. */
    private double[] row(int i, int a, double[][] neighbours) {
        List<RandomScheme.Move> contacts = new ArrayList<>(scheme.moves());
        contacts.removeIf(move -> move.from() != a || move.by() < 0);
        double any = exposure(contacts, i, neighbours);
        double[] row = new double[scheme.size()];
        double sum = 0;
        for (RandomScheme.Move move : contacts) {
            double alone = exposure(List.of(move), i, neighbours);
            row[move.to()] += alone;
            sum += alone;
        }
        for (int to = 0; to < row.length && sum != 0; to++) {
            row[to] = any * (row[to] / sum);
        }
        for (RandomScheme.Move move : scheme.moves()) {
            row[move.to()] += move.from() == a && move.by() < 0 ? move.rate() * (discrete ? 1 - any : 1) : 0;
        }
        double leaving = 0;
        for (double rate : row) {
            leaving += rate;
        }
        row[a] = -leaving;
        return row;
    }

    @Override
    public double[] change(double[] x) {
        int size = scheme.size();
        double[] out = new double[x.length];
        double[][][][] rows = new double[singles()][sites()][size][];
        for (int near = 0; near < singles(); near++) {
            int i = near / size;
            int a = near % size;
            double[][] neighbours = IntStream.range(0, sites())
                    .mapToObj(k -> linked(i, k) ? given(x, i, a, k) : null)
                    .toArray(double[][]::new);
            double[] own = row(i, a, neighbours);
            for (int to = 0; to < size; to++) {
                out[i * size + to] += x[near] * own[to];
            }
            for (int far = 0; far < singles(); far++) {
                if (neighbours[far / size] != null) {
                    double[][] known = neighbours.clone();
                    known[far / size] = new double[size];
                    known[far / size][far % size] = 1;
                    rows[near][far / size][far % size] = row(i, a, known);
                }
            }
        }
        for (int near = 0; near < singles(); near++) {
            for (int far = 0; far < near; far++) {
                if (rows[near][far / size][far % size] != null) {
                    movePair(
                            x, out, near, far, rows[near][far / size][far % size], rows[far][near / size][near % size]);
                }
            }
        }
        return out;
    }

    private void movePair(double[] x, double[] out, int near, int far, double[] here, double[] there) {
        int size = scheme.size();
        double mass = x[pair(near / size, near % size, far / size, far % size)];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                out[pair(near / size, a, far / size, b)] += mass
                        * ((b == far % size ? here[a] : 0)
                                + (a == near % size ? there[b] : 0)
                                + (discrete ? here[a] * there[b] : 0));
            }
        }
    }
}
