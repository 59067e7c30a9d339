package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.List;

/**
 * The closures without pairs. Sites are nodes, degree classes or everyone.
 *
 * @param links entry [layer][i][j] is the weight with which j acts on i
 */
public record MeanField(
        RandomScheme scheme, double[][][] links, double[] weights, boolean discrete, boolean reinfection)
        implements DenseModel {
    @Override
    public DenseModel at(double p) {
        return new MeanField(scheme.at(p), links, weights, discrete, reinfection);
    }

    @Override
    public int sites() {
        return weights.length;
    }

    @Override
    public int[] compartments(int entry) {
        return new int[] {entry % scheme.size()};
    }

    @Override
    public double[] start(double[][] shares) {
        return Arrays.stream(shares).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public double[] shares(double[] x) {
        double[] shares = new double[scheme.size()];
        for (int e = 0; e < x.length; e++) {
            shares[e % shares.length] += weights[e / shares.length] * x[e];
        }
        return shares;
    }

    @Override
    public double[] change(double[] x) {
        return change(x, x);
    }

    /** With the neighbours in another state than the sites themselves. */
    public double[] change(double[] x, double[] neighbours) {
        int size = scheme.size();
        List<RandomScheme.Move> moves = scheme.moves();
        double[] out = new double[x.length];
        double[] pressure = new double[moves.size()];
        for (int i = 0; i < sites(); i++) {
            for (int m = 0; m < pressure.length; m++) {
                pressure[m] = pressure(moves.get(m), i, neighbours);
            }
            for (int c = 0; c < size; c++) {
                double spared = discrete ? face(pressure, c, x[i * size + c], out, i * size) : x[i * size + c];
                for (int m = 0; m < pressure.length; m++) {
                    RandomScheme.Move move = moves.get(m);
                    if (move.from() == c && (!discrete || move.by() < 0)) {
                        out[i * size + c] -= pressure[m] * spared;
                        out[i * size + move.to()] += pressure[m] * spared;
                        if (reinfection) {
                            face(pressure, move.to(), pressure[m] * spared, out, i * size);
                        }
                    }
                }
            }
        }
        return out;
    }

    /** A move's rate at a site, or its chance in a step. */
    private double pressure(RandomScheme.Move move, int site, double[] x) {
        if (move.by() < 0) {
            return move.rate(site, site);
        }
        double total = 0;
        for (int l = 0; l < links.length; l++) {
            for (int j = 0; j < sites() && (move.layer() < 0 || move.layer() == l); j++) {
                double term = move.rate(site, j) * links[l][site][j] * x[j * scheme.size() + move.by()];
                total += discrete ? term * (1 - total) : term;
            }
        }
        return total;
    }

    /** Moves on the part of {@code mass} that a contact takes in one step, and returns the rest. */
    private double face(double[] chances, int from, double mass, double[] out, int site) {
        double any = 0;
        double sum = 0;
        for (int m = 0; m < chances.length; m++) {
            double chance = scheme.moves().get(m).from() == from
                            && scheme.moves().get(m).by() >= 0
                    ? chances[m]
                    : 0;
            any += chance * (1 - any);
            sum += chance;
        }
        for (int m = 0; m < chances.length && sum != 0; m++) {
            if (scheme.moves().get(m).from() == from && scheme.moves().get(m).by() >= 0) {
                out[site + scheme.moves().get(m).to()] += mass * (any / sum) * chances[m];
            }
        }
        out[site + from] -= mass * any;
        return mass * (1 - any);
    }
}
