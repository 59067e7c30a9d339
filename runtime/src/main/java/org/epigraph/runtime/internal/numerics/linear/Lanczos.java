package org.epigraph.runtime.internal.numerics.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;

/**
 * The largest eigenvalue of a symmetric operator by the three-term Lanczos recurrence (Lanczos 1950), which needs no
 * restarts.
 */
final class Lanczos {
    private static final int MAX_STEPS = 20_000;

    private final LinearOperator matrix;
    private final double[] start;
    private final double[] diagonal = new double[MAX_STEPS];
    private final double[] beside = new double[MAX_STEPS];
    private final List<double[]> kept = new ArrayList<>();
    private double[] previous;
    private double[] current;
    private double[] spare;

    Lanczos(LinearOperator matrix, double[] start) {
        this.matrix = matrix;
        this.start = start;
    }

    /** Empty if the operator turns out not to be symmetric, or the residual does not fall to the tolerance. */
    Optional<Eigenpair> largest(double tolerance) {
        return largest(tolerance, (int) Math.min(200, Runtime.getRuntime().maxMemory() / 4 / (8L * start.length)));
    }

    /** Keeps up to {@code room} basis vectors, and else computes them twice. The result is the same to the last bit. */
    Optional<Eigenpair> largest(double tolerance, int room) {
        return converge(tolerance, room).map(ritz -> Eigenpair.of(ritz.value(), assemble(ritz.vector())));
    }

    /** The value alone, for which three vectors are enough. */
    Optional<Double> largestValue(double tolerance) {
        return converge(tolerance, 0).map(Eigenpair::value);
    }

    /** The vector is in terms of the basis, of which the first {@code room} vectors are kept. */
    private Optional<Eigenpair> converge(double tolerance, int room) {
        rewind();
        for (int step = 0; step < MAX_STEPS; step++) {
            boolean keep = kept.size() < room;
            if (keep) {
                kept.add(current);
            }
            if (!advance(step, step > 0 && step <= room)) {
                return Optional.empty();
            }
            boolean exhausted = beside[step] <= tolerance * Math.abs(diagonal[0]);
            if (step < 100 || step % 20 == 0 || exhausted) {
                double value = largestRitzValue(step + 1);
                double[] weights = ritzWeights(value, step + 1);
                if (beside[step] * Math.abs(weights[step]) <= tolerance * Math.abs(value)) {
                    return Optional.of(new Eigenpair(value, weights));
                }
            }
        }
        return Optional.empty();
    }

    private void rewind() {
        previous = new double[start.length];
        current = new double[start.length];
        spare = null;
        Vectors.scale(1 / Vectors.norm(start), start, current);
    }

    private boolean advance(int step, boolean previousIsKept) {
        double[] next = spare == null ? new double[start.length] : spare;
        matrix.apply(current, next);
        double back = step == 0 ? 0 : beside[step - 1];
        double[] overlaps = new double[Workers.pieces(next.length, Workers.VECTOR_PIECE)];
        diagonal[step] = Workers.sum(next.length, (from, to) -> {
            overlaps[from / Workers.VECTOR_PIECE] = Vectors.dot(next, previous, from, to);
            return Vectors.dot(next, current, from, to);
        });
        if (step > 0
                && Math.abs(Vectors.sum(overlaps, 0, overlaps.length) - back)
                        > 1e-6 * (back + Math.abs(diagonal[step]))) {
            return false;
        }
        double[] weights = {1, -diagonal[step], -back};
        double[][] vectors = {next, current, previous};
        beside[step] = Math.sqrt(Workers.sum(next.length, (from, to) -> {
            Vectors.combine(weights, vectors, 3, next, from, to);
            return Vectors.dot(next, next, from, to);
        }));
        if (beside[step] > 0) {
            Vectors.scale(1 / beside[step], next, next);
        }
        spare = previousIsKept ? null : previous;
        previous = current;
        current = next;
        return Double.isFinite(beside[step]);
    }

    /** The Ritz vector, from the kept basis or, where that did not fit, by running the recurrence again. */
    private double[] assemble(double[] weights) {
        double[] vector = new double[start.length];
        if (weights.length <= kept.size()) {
            Vectors.combine(weights, kept.toArray(double[][]::new), weights.length, vector);
            return vector;
        }
        kept.clear();
        rewind();
        for (int step = 0; step < weights.length; step++) {
            Vectors.addScaled(vector, weights[step], current);
            advance(step, false);
        }
        return vector;
    }

    /** Bisection on the signs of the pivots (a Sturm sequence). It returns a value just above the eigenvalue. */
    private double largestRitzValue(int size) {
        double low = diagonal[0];
        double high = low;
        for (int i = 0; i < size; i++) {
            high = Math.max(high, diagonal[i] + beside[i] + (i > 0 ? beside[i - 1] : 0));
        }
        high += 1e-15 * Math.abs(high);
        double[] pivots = new double[size];
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (isAboveSpectrum(middle, pivots)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private boolean isAboveSpectrum(double shift, double[] pivots) {
        for (int i = 0; i < pivots.length; i++) {
            pivots[i] = shift - diagonal[i] - (i > 0 ? beside[i - 1] * beside[i - 1] / pivots[i - 1] : 0);
            if (!(pivots[i] > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Inverse iteration on the tridiagonal matrix, whose shifted pivots are all positive. */
    private double[] ritzWeights(double value, int size) {
        double[] pivots = new double[size];
        double[] weights = new double[size];
        weights[0] = 1;
        for (int round = 0; round < 2 && isAboveSpectrum(value + 1e-15 * Math.abs(value), pivots); round++) {
            for (int i = 1; i < size; i++) {
                weights[i] += beside[i - 1] / pivots[i - 1] * weights[i - 1];
            }
            for (int i = size - 1; i >= 0; i--) {
                weights[i] = (weights[i] + (i + 1 < size ? beside[i] * weights[i + 1] : 0)) / pivots[i];
            }
            Vectors.scale(1 / Vectors.maxAbs(weights), weights, weights);
        }
        Vectors.scale(1 / Vectors.norm(weights), weights, weights);
        return weights;
    }
}
