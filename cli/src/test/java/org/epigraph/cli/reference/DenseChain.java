package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/** The master equation in continuous time, as one matrix over all configurations. */
public final class DenseChain {
    /** Of each compartment's share of the nodes. */
    public record Shares(double[] means, double[] variances) {}

    private final RandomScheme scheme;
    private final int nodes;
    private final RealMatrix generator;
    private final double[] start;

    public DenseChain(MeanField model, double[][] seeds) {
        this.scheme = model.scheme();
        this.nodes = model.sites();
        int count = power(nodes);
        this.generator = new BlockRealMatrix(count, count);
        this.start = new double[count];
        for (int s = 0; s < count; s++) {
            double[] x = new double[nodes * scheme.size()];
            start[s] = 1;
            for (int i = 0; i < nodes; i++) {
                x[i * scheme.size() + digit(s, i)] = 1;
                start[s] *= seeds[i][digit(s, i)];
            }
            // With every node certain, the mean-field rates are the true ones.
            double[] rates = model.change(x);
            for (int e = 0; e < x.length; e++) {
                int node = e / scheme.size();
                generator.addToEntry(s + (e % scheme.size() - digit(s, node)) * power(node), s, rates[e]);
            }
        }
    }

    private int power(int node) {
        return (int) Math.round(Math.pow(scheme.size(), node));
    }

    private int digit(int configuration, int node) {
        return (configuration / power(node)) % scheme.size();
    }

    public Shares sharesAt(double time) {
        int squarings = Math.max(0, Math.getExponent(generator.getNorm() * time) + 1);
        RealMatrix step = DenseAlgebra.exp(generator.scalarMultiply(time / Math.pow(2, squarings)));
        for (int k = 0; k < squarings; k++) {
            step = step.multiply(step);
        }
        return shares(step.operate(start));
    }

    /** In the long run; {@code givenSurvival}, among the configurations in which someone is infected. */
    public Shares limit(boolean givenSurvival) {
        IntPredicate kept = s -> !givenSurvival
                || IntStream.range(0, nodes).anyMatch(i -> scheme.infected().contains(digit(s, i)));
        RealMatrix step = DenseAlgebra.exp(generator.scalarMultiply(1 / Math.max(generator.getNorm(), 1e-9)));
        for (int s = 0; s < start.length; s++) {
            if (!kept.test(s)) {
                step.setRow(s, new double[start.length]);
            }
        }
        double[] before = shares(start).means();
        for (int k = 0; k < 32; k++) {
            step = step.multiply(step);
            step = step.scalarMultiply(1 / step.getNorm());
            Shares shares = shares(step.operate(start));
            double[] after = shares.means();
            double[] earlier = before;
            if (k > 4
                    && Math.scalb(scheme.slowest(), k) > 100 * generator.getNorm()
                    && IntStream.range(0, after.length).allMatch(c -> Math.abs(after[c] - earlier[c]) < 1e-9)) {
                return shares;
            }
            before = after;
        }
        throw new DenseMotion.Undecided("no rest");
    }

    private Shares shares(double[] chances) {
        double total = Arrays.stream(chances).sum();
        double[] means = new double[scheme.size()];
        double[] variances = new double[scheme.size()];
        for (int c = 0; c < means.length; c++) {
            for (int s = 0; s < chances.length; s++) {
                means[c] += chances[s] / total * share(s, c);
            }
            for (int s = 0; s < chances.length; s++) {
                variances[c] += Math.abs(chances[s]) / total * Math.pow(share(s, c) - means[c], 2);
            }
        }
        return new Shares(means, variances);
    }

    private double share(int configuration, int compartment) {
        return (double) IntStream.range(0, nodes)
                        .filter(i -> digit(configuration, i) == compartment)
                        .count()
                / nodes;
    }
}
