package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Anderson;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The enclosure of {@link MonotoneIteration} for the map y / (1 + y) of y = K x, where K is known row by row. Later
 * rows then use what earlier ones found, which halves the rounds, and one product gives the whole certificate.
 */
public final class SeidelEnclosure {
    /** A matrix without negative entries. */
    public interface Rows {
        double product(int row, double[] x);

        double sum(int row);

        /** What the rows before this one cost. */
        long workBefore(int row);
    }

    /** The rows of a phase are updated together, so that no result depends on the threads. */
    private static final int PHASES = 12;

    private static final int PIECES_PER_PHASE = 32;

    private final Rows rows;
    private final double[] ceiling;
    private final Scratch scratch;
    private final int size;
    private final int[] pieceStart;
    private final double[] pressure;

    /** An entry's {@code ceiling} is 1, or 0 if it is out of the infection's reach. */
    public SeidelEnclosure(Rows rows, double[] ceiling, Scratch scratch) {
        scratch.reclaim();
        this.rows = rows;
        this.ceiling = ceiling;
        this.scratch = scratch;
        this.size = ceiling.length;
        this.pressure = scratch.vector(size);
        this.pieceStart = new int[PHASES * PIECES_PER_PHASE + 1];
        Arrays.setAll(pieceStart, piece -> rowAfter(rows.workBefore(size) * piece / (pieceStart.length - 1)));
    }

    private int rowAfter(long work) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (rows.workBefore(middle) < work) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Empty where progress stalls. The bounds last only until the scratch is used again. */
    public Optional<MonotoneIteration.Enclosure> solve(double[] start) {
        Anderson anderson = new Anderson(size, scratch);
        Vectors.copy(start, 0, anderson.point(), 0, size);
        double best = Double.POSITIVE_INFINITY;
        double wanted = MonotoneIteration.GOOD_WIDTH / 2;
        for (int idle = 0; idle < QuickEnclosure.PATIENCE; idle++) {
            double[] x = anderson.point();
            double change = sweep(x, anderson.residual());
            if (change < best / 2) {
                best = change;
                idle = 0;
            }
            if (change <= wanted) {
                Certificate certificate = new Certificate(x);
                double excess = 2 * certificate.slack / MonotoneIteration.GOOD_WIDTH;
                if (!(excess > 1 && Double.isFinite(excess))) {
                    return excess <= 1 ? certificate.check() : Optional.empty();
                }
                wanted = change / excess / 2;
            }
            anderson.propose(QuickEnclosure.LEAST_PART, ceiling);
        }
        return Optional.empty();
    }

    /** Replaces the point by its image, and returns the largest change. */
    private double sweep(double[] x, double[] change) {
        double[] largest = new double[pieceStart.length];
        for (int phase = 0; phase < PHASES; phase++) {
            forPieces(phase * PIECES_PER_PHASE, PIECES_PER_PHASE, piece -> gather(x, change, piece));
            forPieces(phase * PIECES_PER_PHASE, PIECES_PER_PHASE, piece -> largest[piece] = update(x, change, piece));
        }
        return Vectors.maxAbs(largest);
    }

    private void forPieces(int first, int count, IntConsumer body) {
        Workers.forEach(count, size < Workers.VECTOR_PIECE ? count : 1, (from, to) -> {
            for (int piece = first + from; piece < first + to; piece++) {
                body.accept(piece);
            }
        });
    }

    private void gather(double[] x, double[] out, int piece) {
        for (int i = pieceStart[piece], end = pieceStart[piece + 1]; i < end; i++) {
            out[i] = rows.product(i, x);
        }
    }

    /** {@code change} holds the pressures at first. */
    private double update(double[] x, double[] change, int piece) {
        int from = pieceStart[piece];
        int to = pieceStart[piece + 1];
        for (int i = from; i < to; i++) {
            double image = ceiling[i] * saturated(change[i]);
            change[i] = image - x[i];
            x[i] = image;
        }
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = Vectors.larger(largest, Math.abs(change[i]));
        }
        return largest;
    }

    private static double saturated(double pressure) {
        return pressure / (1 + pressure);
    }

    /**
     * Bounds along the direction of {@link QuickEnclosure}: the point, scaled and lifted. K is linear, so its products
     * with the bounds follow from that with the point and from its row sums.
     */
    private final class Certificate {
        private final double[] x;
        private final double scale;
        private final double lift;
        private final double slack;

        Certificate(double[] x) {
            this.x = x;
            forPieces(0, pieceStart.length - 1, piece -> gather(x, pressure, piece));
            this.scale = 0.5 / Math.max(Vectors.maxAbs(x), Double.MIN_NORMAL);
            this.lift = 0.5 / Math.max(1, Workers.max(size, this::resistance));
            this.slack = Workers.max(size, this::neededSlack);
        }

        /** The inverse of the largest lift that leaves these entries a margin. */
        private double resistance(int from, int to) {
            double largest = 0;
            for (int i = from; i < to; i++) {
                double square = (1 + pressure[i]) * (1 + pressure[i]);
                double loss = ceiling[i] * (rows.sum(i) - square);
                double margin = Math.max(0, scale * (x[i] * square - pressure[i]));
                largest = loss <= largest * margin ? largest : Vectors.larger(largest, loss / margin);
            }
            return largest;
        }

        private double neededSlack(int from, int to) {
            double largest = 0;
            for (int i = from; i < to; i++) {
                double free = 1 / (1 + pressure[i]);
                double margin = direction(i) - free * free * pressureAlong(i);
                double needed = 1.5 * Math.abs(pressure[i] * free - x[i]) + 4e-15 * x[i] + 1e-200;
                if (!(needed <= largest * margin) && ceiling[i] > 0) {
                    largest = margin > 0 ? Vectors.larger(largest, needed / margin) : Double.POSITIVE_INFINITY;
                }
            }
            return largest;
        }

        private double direction(int i) {
            return ceiling[i] * (scale * x[i] + lift);
        }

        /** At least the product with the direction, which can only make the check harder to pass. */
        private double pressureAlong(int i) {
            return scale * pressure[i] + lift * rows.sum(i);
        }

        /** The map must lower the upper point and raise the lower one. */
        Optional<MonotoneIteration.Enclosure> check() {
            double[] lower = scratch.vector(size);
            double[] upper = scratch.vector(size);
            double failures = Workers.sum(size, (from, to) -> {
                int failed = 0;
                for (int i = from; i < to; i++) {
                    lower[i] = Math.max(0, x[i] - slack * direction(i));
                    upper[i] = x[i] + slack * direction(i);
                    double high = pressure[i] + slack * pressureAlong(i);
                    double low = Math.max(0, pressure[i] - slack * pressureAlong(i));
                    boolean holds = upper[i] > lower[i] && high <= upper[i] * (1 + high) && low >= lower[i] * (1 + low);
                    failed += holds || ceiling[i] == 0 ? 0 : 1;
                }
                return failed;
            });
            return failures > 0
                    ? Optional.empty()
                    : Optional.of(new MonotoneIteration.Enclosure(
                            lower, Vectors.maxAbs(lower) == 0 ? new double[size] : x.clone(), upper));
        }
    }
}
