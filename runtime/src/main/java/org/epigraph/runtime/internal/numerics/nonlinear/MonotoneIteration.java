package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The greatest fixed point of a rising, concave map, enclosed from both sides. A point that the map lowers lies above
 * it and one that the map raises lies below it (Mei et al., Theorems 4.3 and 5.4). The plain iterations close that gap
 * only as 1/k at the threshold, so Newton's method proposes the two points and one step of the map certifies them.
 */
public final class MonotoneIteration {
    /** A map of non-negative vectors that is rising and concave in each entry. */
    public interface ConcaveMap {
        void apply(double[] x, double[] out);

        /** The derivative at the point that was last given to {@link #apply}. */
        LinearOperator slope();
    }

    /** The fixed point lies between the bounds, entry by entry. */
    public record Enclosure(double[] lower, double[] value, double[] upper) {
        public double width() {
            return Vectors.distance(upper, lower);
        }
    }

    static final double GOOD_WIDTH = 2e-8;
    private static final double GREATEST_WIDTH = 1e-6;
    private static final int ROUNDS = 120;

    /** From this size the methods without a linear solve are tried first. */
    public static final int LARGE = 1000;

    private final ConcaveMap map;
    private final double[] ceiling;
    private final Gmres gmres;

    /** An entry whose {@code ceiling} is 0 is out of the infection's reach. */
    public MonotoneIteration(ConcaveMap map, double[] ceiling) {
        this.map = map;
        this.ceiling = ceiling;
        this.gmres = new Gmres(ceiling.length);
    }

    /** Empty if no narrow enclosure was found. The start affects only the time taken. */
    public Optional<Enclosure> solve(double[] start) {
        return solve(start, new Scratch());
    }

    /** The bounds, though not the value, last only until the scratch is used again. */
    public Optional<Enclosure> solve(double[] start, Scratch scratch) {
        scratch.reclaim();
        Optional<Enclosure> quick =
                start.length < LARGE ? Optional.empty() : new QuickEnclosure(map, ceiling, scratch).solve(start);
        return quick.or(() -> byNewton(start));
    }

    private Optional<Enclosure> byNewton(double[] start) {
        double[] x = start.clone();
        double[] residual = new double[x.length];
        double[] step = new double[x.length];
        double moved = 1;
        Optional<Enclosure> best = Optional.empty();
        for (int round = 0, attempts = 0; round < ROUNDS && attempts < 12; round++) {
            map.apply(x, residual);
            Vectors.setAll(residual, i -> ceiling[i] > 0 ? residual[i] - x[i] : 0);
            LinearOperator matrix = identityLess(map.slope());
            gmres.solve(matrix, residual, step, Math.max(1e-4, Math.min(1e-2, moved)), 3_000);
            moved = Vectors.maxAbs(step);
            if (moved < GOOD_WIDTH / 8) {
                attempts++;
                Optional<Enclosure> found = certify(matrix, x, Vectors.maxAbs(residual));
                if (found.isPresent()
                        && found.get().width() < best.map(Enclosure::width).orElse(GREATEST_WIDTH)) {
                    best = found;
                    if (found.get().width() <= GOOD_WIDTH) {
                        break;
                    }
                }
            }
            // An inexact step must not reach 0, which is a fixed point too.
            Vectors.setAll(x, i -> Math.min(ceiling[i], Math.max(x[i] + step[i], 0.02 * x[i])));
        }
        return best;
    }

    private LinearOperator identityLess(LinearOperator slope) {
        return (in, out) -> {
            slope.apply(in, out);
            Workers.forEach(in.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    out[i] = ceiling[i] > 0 ? in[i] - out[i] : 0;
                }
            });
        };
    }

    /** Along the solution of (1 - slope) d = 1, every entry gains the same margin over the residual. */
    private Optional<Enclosure> certify(LinearOperator matrix, double[] x, double residual) {
        int size = x.length;
        double[] margin = new double[size];
        gmres.solve(matrix, Arrays.stream(ceiling).map(Math::signum).toArray(), margin, 0.3 / Math.sqrt(size), 3_000);
        double slack = 3 * residual + 4e-15 * Vectors.maxAbs(x) + 1e-200;
        return enclose(map, ceiling, x, slack, margin, new Scratch());
    }

    /** The certificate itself: the map must lower the upper point and raise the lower one. */
    static Optional<Enclosure> enclose(
            ConcaveMap map, double[] ceiling, double[] x, double slack, double[] direction, Scratch scratch) {
        int size = x.length;
        double[] lower = scratch.vector(size);
        double[] upper = scratch.vector(size);
        Vectors.setAll(lower, i -> Math.max(0, x[i] - slack * direction[i]));
        Vectors.setAll(upper, i -> x[i] + slack * direction[i]);
        double[] image = scratch.vector(size);
        map.apply(upper, image);
        if (Vectors.largest(size, i -> ceiling[i] == 0 || (upper[i] > lower[i] && image[i] <= upper[i]) ? 0 : 1) > 0) {
            return Optional.empty();
        }
        map.apply(lower, image);
        if (Vectors.largest(size, i -> image[i] >= lower[i] ? 0 : 1) > 0) {
            return Optional.empty();
        }
        boolean extinct = Vectors.maxAbs(image) == 0;
        return Optional.of(new Enclosure(lower, extinct ? lower.clone() : x.clone(), upper));
    }
}
