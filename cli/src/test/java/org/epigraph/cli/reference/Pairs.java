package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pair closures. The state has the nodes of each class and compartment, then the ordered pairs. Where the product
 * divides by the nodes in a compartment, this divides by their link ends, which is the same but never unbounded.
 *
 * @param byClass whether a pair is followed by the degrees of its ends
 */
public record Pairs(RandomScheme scheme, int[] degrees, double[] weights, boolean byClass) implements DenseModel {
    @Override
    public DenseModel at(double p) {
        return new Pairs(scheme.at(p), degrees, weights, byClass);
    }

    @Override
    public int sites() {
        return degrees.length;
    }

    @Override
    public boolean hasQuotients() {
        return true;
    }

    private int singles() {
        return sites() * scheme.size();
    }

    /** The kinds of link end. */
    private int ends() {
        return byClass ? singles() : scheme.size();
    }

    private int pair(int near, int far) {
        return singles() + near * ends() + far;
    }

    @Override
    public int[] compartments(int entry) {
        int size = scheme.size();
        return entry < singles()
                ? new int[] {entry % size}
                : new int[] {((entry - singles()) / ends()) % size, entry % size};
    }

    @Override
    public double[] start(double[][] shares) {
        double[] x = new double[pair(ends(), 0)];
        double[] stubs = new double[ends()];
        for (int e = 0; e < singles(); e++) {
            x[e] = weights[e / scheme.size()] * shares[e / scheme.size()][e % scheme.size()];
            stubs[e % ends()] += degrees[e / scheme.size()] * x[e];
        }
        double all = Arrays.stream(stubs).sum();
        for (int e = 0; e < ends() * ends(); e++) {
            x[singles() + e] = stubs[e / ends()] * stubs[e % ends()] / all;
        }
        return x;
    }

    @Override
    public double[] shares(double[] x) {
        double[] shares = new double[scheme.size()];
        IntStream.range(0, singles()).forEach(e -> shares[e % shares.length] += x[e]);
        return shares;
    }

    @Override
    public double[] change(double[] x) {
        int size = scheme.size();
        double[] out = new double[x.length];
        for (RandomScheme.Move move : scheme.moves()) {
            int step = move.to() - move.from();
            for (int near = move.from(); near < ends(); near += size) {
                double exposed = exposedPart(x, near, move.by());
                double stubs = 0;
                double wedges = 0;
                for (int e = near; e < singles(); e += ends()) {
                    int degree = degrees[e / size];
                    double flow = move.rate() * (move.by() < 0 ? 1 : degree * exposed) * x[e];
                    out[e] -= flow;
                    out[e + step] += flow;
                    stubs += degree * Math.abs(x[e]);
                    wedges += degree * (degree - 1) * Math.abs(x[e]);
                }
                for (int far = 0; far < ends(); far++) {
                    double others = stubs == 0 ? 0 : wedges / stubs * exposed;
                    double rate = move.rate() * (move.by() < 0 ? 1 : others + (far % size == move.by() ? 1 : 0));
                    out[pair(near, far)] -= rate * x[pair(near, far)];
                    out[pair(near + step, far)] += rate * x[pair(near, far)];
                    out[pair(far, near)] -= rate * x[pair(far, near)];
                    out[pair(far, near + step)] += rate * x[pair(far, near)];
                }
            }
        }
        return out;
    }

    private double exposedPart(double[] x, int near, int by) {
        double all = 0;
        double exposed = 0;
        for (int far = 0; far < ends(); far++) {
            all += Math.abs(x[pair(near, far)]);
            exposed += far % scheme.size() == by ? x[pair(near, far)] : 0;
        }
        return all == 0 ? 0 : exposed / all;
    }
}
