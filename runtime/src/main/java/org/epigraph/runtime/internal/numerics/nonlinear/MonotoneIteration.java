package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Anderson;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The greatest fixed point of a rising, concave map, enclosed from both sides. A point that the map lowers lies above
 * it, and one that the map raises lies below it (Mei et al. 2017, Theorems 4.3 and 5.4).
 *
 * <p>Plain iteration closes the gap only as 1/k at the threshold. So a faster method finds the fixed point, a bound is
 * placed on each side of it, and one step of the map certifies the two. A large system tries Anderson acceleration
 * first, which needs no linear solve. Newton's method serves where that stalls, as it does very near the threshold.
 */
public final class MonotoneIteration {
    /** The fixed point lies between the bounds, entry by entry. */
    public record Enclosure(double[] lower, double[] value, double[] upper) {
        public double width() {
            return Vectors.distance(upper, lower);
        }
    }

    private static final double GOOD_WIDTH = 2e-8;
    private static final double GREATEST_WIDTH = 1e-6;
    private static final int NEWTON_ROUNDS = 120;

    /** Below this size Newton's method is quick enough, and gives more digits. */
    private static final int ACCELERATED_SIZE = 1000;

    /** The acceleration has stalled when so many rounds have not halved the change. */
    private static final int STALLED_ROUNDS = 12;

    private final ConcaveMap map;
    private final double[] ceiling;
    private final Scratch scratch;

    /** The fixed point lies below the {@code ceiling}, which is at most 1, and is 0 where the infection cannot reach. */
    public MonotoneIteration(ConcaveMap map, double[] ceiling) {
        this(map, ceiling, new Scratch());
    }

    /** The bounds of a result, though not its value, last only until the work vectors are reclaimed. */
    public MonotoneIteration(ConcaveMap map, double[] ceiling, Scratch scratch) {
        this.scratch = scratch;

        this.map = map;
        this.ceiling = ceiling;
    }

    /** Empty if no narrow enclosure was found. The start affects only the time taken. */
    public Optional<Enclosure> solve(double[] start) {
        return start.length < ACCELERATED_SIZE
                ? byNewton(start)
                : byAnderson(start).or(() -> byNewton(start));
    }

    Optional<Enclosure> byAnderson(double[] start) {
        int size = start.length;
        Anderson anderson = new Anderson(size, scratch);
        Vectors.copy(start, 0, anderson.point(), 0, size);
        double[] image = scratch.vector(size);
        double[] direction = scratch.vector(size);
        double[] margin = scratch.vector(size);
        double best = Double.POSITIVE_INFINITY;
        double wanted = GOOD_WIDTH / 2;
        for (int idle = 0; idle < STALLED_ROUNDS; idle++) {
            double[] x = anderson.point();
            map.sweep(x, ceiling, anderson.residual());
            double change = Vectors.maxAbs(anderson.residual());
            if (change < best / 2) {
                best = change;
                idle = 0;
            }
            if (change <= wanted) {
                map.apply(x, image);
                Direction along = direction(x, direction, margin);
                double slack = slack(x, image, margin);
                double excess = 2 * slack / GOOD_WIDTH;
                if (excess <= 1) {
                    return certify(
                            x,
                            slack,
                            direction,
                            margin,
                            image,
                            (point, step, out) -> map.applyNear(point, step * along.scale(), step * along.lift(), out));
                }
                if (!Double.isFinite(excess)) {
                    break;
                }
                wanted = change / excess / 2;
            }
            // A long step must not reach 0, which is a fixed point too.
            anderson.propose(0.3, ceiling);
        }
        return Optional.empty();
    }

    /** The vector scale x + lift ceiling. */
    private record Direction(double scale, double lift) {}

    /**
     * Writes a direction d whose margin (1 - slope) d is positive in every entry, and that margin. By concavity x itself
     * is nearly one. As much of the ceiling is added as the margins allow, so that entries near 0 get a margin too.
     */
    private Direction direction(double[] x, double[] direction, double[] margin) {
        double[] alongPoint = direction;
        double[] alongCeiling = margin;
        map.slopes(x, ceiling, alongPoint, alongCeiling);
        double scale = 0.5 / Math.max(Vectors.maxAbs(x), Double.MIN_NORMAL);
        double lift = 0.5
                / Workers.max(x.length, (from, to) -> {
                    double ratio = 1;
                    for (int i = from; i < to; i++) {
                        double loss = alongCeiling[i] - ceiling[i];
                        double gain = Math.max(0, scale * (x[i] - alongPoint[i]));
                        ratio = loss <= ratio * gain || ceiling[i] == 0 ? ratio : Vectors.larger(ratio, loss / gain);
                    }
                    return ratio;
                });
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                margin[i] = scale * (x[i] - alongPoint[i]) + lift * (ceiling[i] - alongCeiling[i]);
                direction[i] = scale * x[i] + lift * ceiling[i];
            }
        });
        return new Direction(scale, lift);
    }

    /** How far to go along the direction for each margin to outweigh its residual; infinite if some entry has no margin. */
    private double slack(double[] x, double[] image, double[] margin) {
        return Workers.max(x.length, (from, to) -> {
            double slack = 0;
            for (int i = from; i < to; i++) {
                double needed = withRounding(1.5 * Math.abs(image[i] - x[i]), x[i]);
                if (!(needed <= slack * margin[i]) && ceiling[i] > 0) {
                    slack = margin[i] > 0 ? Vectors.larger(slack, needed / margin[i]) : Double.POSITIVE_INFINITY;
                }
            }
            return slack;
        });
    }

    private static double withRounding(double residual, double value) {
        return residual + 4e-15 * value + 1e-200;
    }

    Optional<Enclosure> byNewton(double[] start) {
        Gmres gmres = new Gmres(start.length);
        double[] x = start.clone();
        double[] residual = new double[x.length];
        double[] step = new double[x.length];
        double moved = 1;
        Optional<Enclosure> best = Optional.empty();
        for (int round = 0, attempts = 0; round < NEWTON_ROUNDS && attempts < 12; round++) {
            map.apply(x, residual);
            Vectors.setAll(residual, i -> ceiling[i] > 0 ? residual[i] - x[i] : 0);
            LinearOperator matrix = identityLess(map.slope());
            gmres.solve(matrix, residual, step, Math.max(1e-4, Math.min(1e-2, moved)), 3_000);
            moved = Vectors.maxAbs(step);
            if (moved < GOOD_WIDTH / 8) {
                attempts++;
                // Along the solution of (1 - slope) d = 1, every entry gains the same margin.
                double[] direction = new double[x.length];
                gmres.solve(
                        matrix,
                        Arrays.stream(ceiling).map(Math::signum).toArray(),
                        direction,
                        0.3 / Math.sqrt(x.length),
                        3_000);
                double slack = withRounding(3 * Vectors.maxAbs(residual), Vectors.maxAbs(x));
                Optional<Enclosure> found = certify(
                        x,
                        slack,
                        direction,
                        new double[x.length],
                        residual,
                        (point, signed, out) -> map.apply(point, out));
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

    /** The map at a bound, which lies a signed step from the fixed point along the direction. */
    @FunctionalInterface
    private interface BoundImage {
        void apply(double[] point, double step, double[] out);
    }

    /**
     * The certificate: the map must lower the upper bound and raise the lower one. To save memory the upper bound
     * overwrites {@code direction}, and {@code lower} and {@code image} are work vectors.
     */
    private Optional<Enclosure> certify(
            double[] x, double slack, double[] direction, double[] lower, double[] image, BoundImage bound) {
        double[] upper = direction;
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                lower[i] = Math.max(0, x[i] - slack * direction[i]);
                upper[i] = x[i] + slack * direction[i];
            }
        });
        bound.apply(upper, slack, image);
        if (!isOrdered(image, upper, false) || !isOrdered(lower, upper, true)) {
            return Optional.empty();
        }
        bound.apply(lower, -slack, image);
        if (!isOrdered(lower, image, false)) {
            return Optional.empty();
        }
        boolean extinct = Vectors.maxAbs(image) == 0;
        return Optional.of(new Enclosure(lower, extinct ? lower.clone() : x.clone(), upper));
    }

    /** Over the entries that the infection can reach. NaN is in no order. */
    private boolean isOrdered(double[] low, double[] high, boolean strictly) {
        return 0
                == Workers.sum(low.length, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        if (!(strictly ? low[i] < high[i] : low[i] <= high[i]) && ceiling[i] > 0) {
                            return 1;
                        }
                    }
                    return 0;
                });
    }
}
