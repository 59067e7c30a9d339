package org.epigraph.runtime.internal.engine.percolation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The generating functions of percolation: sums over the nodes at the ends of links. Independent layers are kept as
 * separate factors, so their joint classes are never listed. Everything is in terms of u = 1 - q, which keeps its digits
 * near the threshold.
 */
final class LinkEnds {
    /** Stands for a node chosen at random, rather than one reached along a link. */
    static final int ANY_NODE = -1;

    /** Some of the layers, with the share of each of their joint classes that is susceptible. */
    private record Factor(int firstLayer, DegreeClasses classes, double[] susceptible) {
        int degree(int layer, int k) {
            int own = layer - firstLayer;
            return own >= 0 && own < classes.degree().length ? classes.degree()[own][k] : -1;
        }
    }

    private final Contacts contacts;
    private final Seeding seeding;
    private final List<Factor> factors = new ArrayList<>();

    LinkEnds(Contacts contacts, Seeding seeding) {
        this.contacts = contacts;
        this.seeding = seeding;
        if (contacts instanceof Contacts.Degrees degrees && seeding.isUniform()) {
            for (DegreeDistribution layer : degrees.layers()) {
                factors.add(new Factor(
                        factors.size(),
                        new DegreeClasses(new int[][] {layer.degree()}, layer.share(), null),
                        Vectors.filled(layer.share().length, factors.isEmpty() ? seeding.uniform()[0] : 1)));
            }
        } else {
            DegreeClasses classes = DegreeClasses.of(contacts);
            factors.add(new Factor(0, classes, seeding.atClasses(contacts, classes, 0)));
        }
    }

    /** The share of a layer's link ends that start in a compartment. */
    double startingIn(int layer, int compartment) {
        if (seeding.isUniform() || contacts.meanDegree(layer) == 0) {
            return seeding.uniform()[compartment];
        }
        DegreeClasses classes = factors.get(0).classes();
        double[] shares = seeding.atClasses(contacts, classes, compartment);
        return classes.mean(k -> shares[k] * classes.degree()[layer][k]) / contacts.meanDegree(layer);
    }

    /** The chance that the node at the end of a link is susceptible and is infected along one of its other links. */
    double caught(int along, double[] u) {
        double susceptible = 1;
        double caught = 0;
        for (Factor factor : factors) {
            double all = factor.classes().mean(k -> weight(factor, k, along));
            double hit = factor.classes()
                    .mean(k -> -weight(factor, k, along) * StrictMath.expm1(logEscape(factor, k, along, List.of(), u)));
            caught = caught * (all - hit) + susceptible * hit;
            susceptible *= all;
        }
        return caught;
    }

    /** A derivative of the generating function at q = 1 - u, once in each of the listed layers. */
    double derivative(int along, List<Integer> layers, double[] u) {
        double product = 1;
        for (Factor factor : factors) {
            product *= factor.classes().mean(k -> {
                double term = weight(factor, k, along);
                for (int n = 0; n < layers.size(); n++) {
                    int layer = layers.get(n);
                    term *= factor.degree(layer, k) < 0
                            ? 1
                            : Math.max(0, spare(factor, k, layer, along, layers.subList(0, n)));
                }
                return term == 0 ? 0 : term * StrictMath.exp(logEscape(factor, k, along, layers, u));
            });
        }
        return product;
    }

    private double weight(Factor factor, int k, int along) {
        int degree = factor.degree(along, k);
        return factor.susceptible()[k] * (degree < 0 ? 1 : degree == 0 ? 0 : degree / contacts.meanDegree(along));
    }

    private static int spare(Factor factor, int k, int layer, int along, List<Integer> used) {
        return factor.degree(layer, k) - (layer == along ? 1 : 0) - Collections.frequency(used, layer);
    }

    private static double logEscape(Factor factor, int k, int along, List<Integer> used, double[] u) {
        double sum = 0;
        for (int layer = factor.firstLayer(); factor.degree(layer, k) >= 0; layer++) {
            int links = spare(factor, k, layer, along, used);
            sum += links > 0 ? links * StrictMath.log1p(-Math.min(1, u[layer])) : 0;
        }
        return sum;
    }
}
