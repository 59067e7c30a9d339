package org.epigraph.runtime.internal.engine.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * Pairs that are followed by class can be kept twice, once from each end. No state tells the two apart, but the equations
 * can have a growing mode that does, which is no instability of the model and would let rounding take over.
 */
final class PairSymmetry {
    /** For each entry, the one that holds the same pairs; empty if there are no such pairs. */
    private final int[] mirror;

    private final double decay;

    /** Any difference between the two is made to decay at this rate. */
    PairSymmetry(Layout layout, double decay) {
        this.decay = decay;
        Map<List<Integer>, Integer> paired = new HashMap<>();
        for (int u : layout.all()) {
            Variable unknown = layout.unknowns().get(u);
            if (unknown.partner() >= 0 && unknown.over() == IndexSet.SITE_PAIR) {
                paired.put(List.of(unknown.compartment(), unknown.partner()), u);
            }
        }
        this.mirror =
                IntStream.range(0, paired.isEmpty() ? 0 : layout.dimension()).toArray();
        paired.forEach((ends, u) -> {
            Integer other = paired.get(List.of(ends.get(1), ends.get(0)));
            Equations.Pairs pairs = layout.pairs(layout.unknowns().get(u).over());
            for (int e = 0; other != null && e < layout.length(u); e++) {
                mirror[layout.offset(u) + e] = layout.offset(other) + pairs.reversed(e);
            }
        });
    }

    int mirrorOf(int entry) {
        return mirror.length == 0 ? entry : mirror[entry];
    }

    /** A copy in which the two agree. */
    double[] averaged(double[] x) {
        double[] even = x.clone();
        for (int i = 0; i < mirror.length; i++) {
            even[i] = (x[i] + x[mirror[i]]) / 2;
        }
        return even;
    }

    /** As {@link #averaged}, but with no copy where no pair is kept twice. */
    double[] agreeing(double[] x) {
        return mirror.length == 0 ? x : averaged(x);
    }

    /** Takes rates of change, or their derivative, where the two agree. */
    void impose(BiConsumer<double[], double[]> rates, double[] in, double[] out) {
        double[] even = agreeing(in);
        rates.accept(even, out);
        for (int i = 0; i < mirror.length; i++) {
            out[i] -= decay * (in[i] - even[i]);
        }
    }
}
