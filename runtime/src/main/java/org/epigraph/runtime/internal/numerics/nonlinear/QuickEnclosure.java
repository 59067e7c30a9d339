package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Anderson;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration.ConcaveMap;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration.Enclosure;

/**
 * The enclosure of {@link MonotoneIteration} without a linear solve, for large systems. Anderson's method finds the
 * point, and concavity makes the point itself nearly a direction along which every entry gains a margin. It gives up
 * where progress stalls, as it does very near the threshold.
 */
final class QuickEnclosure {
    static final int PATIENCE = 12;

    /** A bold proposal must not reach 0, which is a fixed point too. */
    static final double LEAST_PART = 0.3;

    private static final double NEAR = 1e-8;

    private final ConcaveMap map;
    private final double[] ceiling;
    private final Scratch scratch;
    private final double[] image;
    private double[] residual;

    QuickEnclosure(ConcaveMap map, double[] ceiling, Scratch scratch) {
        this.scratch = scratch;
        this.map = map;
        this.ceiling = ceiling;
        this.image = scratch.vector(ceiling.length);
    }

    Optional<Enclosure> solve(double[] start) {
        Anderson anderson = new Anderson(start.length, scratch);
        Vectors.copy(start, 0, anderson.point(), 0, start.length);
        double[] direction = null;
        double[] margin = scratch.vector(start.length);
        double best = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE; idle++) {
            double[] x = anderson.point();
            residual = anderson.residual();
            double size = evaluate(x);
            if (size < best / 2) {
                best = size;
                idle = 0;
            }
            direction = direction == null && size < NEAR ? direction(x, margin) : direction;
            double slack = direction == null ? 1 : slack(x, margin);
            if (2 * slack <= MonotoneIteration.GOOD_WIDTH) {
                return MonotoneIteration.enclose(map, ceiling, x, slack, direction, scratch);
            }
            if (!Double.isFinite(slack)) {
                break;
            }
            Vectors.copy(image, 0, x, 0, x.length);
            anderson.propose(LEAST_PART, ceiling);
        }
        return Optional.empty();
    }

    private double evaluate(double[] x) {
        map.apply(x, image);
        return Workers.max(x.length, (from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                image[i] = ceiling[i] > 0 ? image[i] : 0;
                residual[i] = image[i] - x[i];
                largest = Vectors.larger(largest, Math.abs(residual[i]));
            }
            return largest;
        });
    }

    /** The point scaled to 1, lifted evenly as far as its margins allow, so that entries near 0 get one too. */
    private double[] direction(double[] x, double[] margin) {
        LinearOperator slope = map.slope();
        double[] direction = scratch.vector(x.length);
        double[] spread = scratch.vector(x.length);
        Vectors.setAll(direction, i -> ceiling[i] > 0 ? 1 : 0);
        slope.apply(direction, spread);
        Vectors.scale(0.5 / Math.max(Vectors.maxAbs(x), Double.MIN_NORMAL), x, direction);
        slope.apply(direction, margin);
        double lift = 0.5
                / Math.max(
                        1,
                        Vectors.largest(
                                x.length,
                                i -> ceiling[i] > 0 && spread[i] > 1
                                        ? (spread[i] - 1) / Math.max(0, direction[i] - margin[i])
                                        : 0));
        Vectors.setAll(margin, i -> direction[i] - margin[i] + lift * (1 - spread[i]));
        Vectors.setAll(direction, i -> ceiling[i] > 0 ? direction[i] + lift : 0);
        return direction;
    }

    /** How far to go along the direction for each margin to outweigh its residual; infinite if some entry has none. */
    private double slack(double[] x, double[] margin) {
        return Workers.max(x.length, (from, to) -> {
            double slack = 0;
            for (int i = from; i < to; i++) {
                double needed = 1.5 * Math.abs(residual[i]) + 4e-15 * x[i] + 1e-200;
                if (ceiling[i] > 0 && !(needed <= slack * margin[i])) {
                    slack = margin[i] > 0 ? Vectors.larger(slack, needed / margin[i]) : Double.POSITIVE_INFINITY;
                }
            }
            return slack;
        });
    }
}
