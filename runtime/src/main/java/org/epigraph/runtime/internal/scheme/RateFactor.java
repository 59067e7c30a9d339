package org.epigraph.runtime.internal.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * One factor of a rate, worked out at every node or link.
 *
 * @param table its value at each node; null for a factor of links, of which nothing is stored
 * @param extremes of its finite values
 */
record RateFactor(Definition.Formula stated, NodeFormula.Value value, double[] table, Extremes extremes) {
    /** Stands for a factor that a rate lacks. */
    static final RateFactor ONE = new RateFactor(null, (i, j) -> 1, null, new Extremes(1));

    /** What is known of some values without keeping them. */
    static final class Extremes {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        double slowest = Double.POSITIVE_INFINITY;
        double largest;
        boolean finite = true;

        Extremes(double... values) {
            for (double value : values) {
                add(value);
            }
        }

        void add(double value) {
            finite &= Double.isFinite(value);
            double known = Double.isFinite(value) ? value : 0;
            double size = Math.abs(known);
            min = known < min ? known : min;
            max = known > max ? known : max;
            least = size < least ? size : least;
            slowest = size > 0 && size < slowest ? size : slowest;
            largest = size > largest ? size : largest;
        }

        synchronized void join(Extremes other) {
            if (other.min <= other.max) {
                DoubleStream.of(other.min, other.max, Math.copySign(other.least, other.max))
                        .forEach(this::add);
                slowest = Math.min(slowest, other.slowest);
                finite &= other.finite;
            }
        }

        /** 1 or -1 if all values have that sign or are 0; NaN if they differ in sign, or one is not finite. */
        double sign() {
            return !finite ? Double.NaN : min >= 0 ? 1 : max <= 0 ? -1 : Double.NaN;
        }
    }

    static RateFactor atNodes(Definition.Formula stated, NodeValues people) {
        double[] table = people.table(stated.formula());
        return new RateFactor(stated, (i, j) -> table[i], table, new Extremes(table));
    }

    static RateFactor onLinks(Definition.Formula stated, NodeValues people, List<Links> layers) {
        NodeFormula.Value value = stated.formula().on(people);
        Extremes extremes = new Extremes();
        for (Links links : layers) {
            Workers.forEach(links.nodes(), links.rowsPerPiece(), (from, to) -> {
                Extremes own = new Extremes();
                for (int i = from; i < to; i++) {
                    for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                        own.add(value.at(i, links.source()[e]));
                    }
                }
                extremes.join(own);
            });
        }
        return new RateFactor(stated, value, null, extremes.min > extremes.max ? new Extremes(0) : extremes);
    }

    /** Each node's part of the largest size; null if the rate lacks this factor. */
    double[] relative() {
        return table == null
                ? null
                : Arrays.stream(table)
                        .map(value -> Double.isFinite(value) && value != 0 ? Math.abs(value) / extremes.largest : 0)
                        .toArray();
    }
}
