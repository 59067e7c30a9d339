package org.epigraph.runtime.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.internal.Workers;

/** The leading eigenvalue of any operator, by Arnoldi's method with thick restarts (Stewart's Krylov-Schur). */
public final class Arnoldi {
    /** An approximate eigenvalue; the vector is the real part of its eigenvector. */
    public record Ritz(Complex_F64 value, double[] vector) {}

    /** Says whether a residual is small enough for this eigenvalue. */
    @FunctionalInterface
    public interface Goal {
        boolean isMet(Complex_F64 value, double residual);
    }

    /** An eigenvector of the projected matrix; {@code imaginary} is 0 for a real one. */
    private record Candidate(Complex_F64 value, double[] real, double[] imaginary) {
        double lastEntry() {
            int last = real.length - 1;
            return Math.hypot(real[last], imaginary[last]) / Math.hypot(Vectors.norm(real), Vectors.norm(imaginary));
        }
    }

    private final LinearOperator matrix;
    private final ToDoubleFunction<Complex_F64> rank;
    private final int depth;
    private final double[][] basis;
    private double[][] projected;

    /** The leading eigenvalue is the one of highest {@code rank}. */
    public Arnoldi(LinearOperator matrix, double[] start, ToDoubleFunction<Complex_F64> rank) {
        this.matrix = matrix;
        this.rank = rank;
        this.depth = Math.min(start.length, start.length > 300_000 ? 20 : 40);
        this.basis = new double[depth + 1][];
        this.projected = new double[depth + 1][depth];
        basis[0] = new double[start.length];
        Vectors.scale(1 / Vectors.norm(start), start, basis[0]);
    }

    public Optional<Ritz> leading(Goal goal, int maxProducts) {
        int size = 0;
        for (int products = 1; products <= maxProducts; products++) {
            double remainder = extend(size++);
            boolean exhausted = remainder <= 1e-13 * largestEntry(size);
            if (!exhausted && size < depth && (products > depth || size % 4 != 0)) {
                continue;
            }
            List<Candidate> candidates = candidates(size);
            if (candidates.isEmpty()) {
                break;
            }
            Candidate best = candidates.get(0);
            if (exhausted || goal.isMet(best.value(), remainder * best.lastEntry())) {
                double[] vector = new double[basis[0].length];
                Vectors.combine(best.real(), basis, size, vector);
                return Optional.of(new Ritz(best.value(), vector));
            }
            if (size == depth) {
                size = restart(candidates);
            }
        }
        return Optional.empty();
    }

    private double extend(int column) {
        if (basis[column + 1] == null) {
            basis[column + 1] = new double[basis[0].length];
        }
        double[] next = basis[column + 1];
        matrix.apply(basis[column], next);
        double[] coordinates = Vectors.orthogonalise(next, basis, column + 1);
        for (int i = 0; i <= column + 1; i++) {
            projected[i][column] = coordinates[i];
        }
        if (coordinates[column + 1] > 0) {
            Vectors.scale(1 / coordinates[column + 1], next, next);
        }
        return coordinates[column + 1];
    }

    private double largestEntry(int size) {
        return Arrays.stream(projected, 0, size)
                .mapToDouble(Vectors::maxAbs)
                .max()
                .orElse(0);
    }

    /** One for each real eigenvalue and each complex pair, the leading one first; none if QR fails. */
    private List<Candidate> candidates(int size) {
        double largest = largestEntry(size);
        if (size == 1 || largest == 0) {
            return List.of(
                    new Candidate(new Complex_F64(projected[0][0], 0), Vectors.filled(size, 1), new double[size]));
        }
        // Commons Math compares with an absolute 1e-12, which this scale puts at the level of rounding.
        double scale = 1e3 / largest;
        RealMatrix small = new Array2DRowRealMatrix(projected, false).getSubMatrix(0, size - 1, 0, size - 1);
        List<Candidate> candidates = new ArrayList<>();
        try {
            EigenDecomposition eigen = new EigenDecomposition(small.scalarMultiply(scale));
            int i = 0;
            while (i < size) {
                double imaginary = Math.abs(eigen.getImagEigenvalue(i));
                boolean pair = imaginary > 0 && i + 1 < size;
                candidates.add(new Candidate(
                        new Complex_F64(eigen.getRealEigenvalue(i) / scale, imaginary / scale),
                        eigen.getEigenvector(i).toArray(),
                        pair ? eigen.getEigenvector(i + 1).toArray() : new double[size]));
                i += pair ? 2 : 1;
            }
        } catch (MathIllegalStateException | MathArithmeticException e) {
            return List.of();
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -rank.applyAsDouble(candidate.value())));
        return candidates;
    }

    /** Keeps the span of the better half of the Ritz vectors, and returns its dimension. */
    private int restart(List<Candidate> candidates) {
        double[][] span = new double[depth][];
        int count = 0;
        for (Candidate candidate : candidates) {
            for (double[] part :
                    count < depth / 2 ? List.of(candidate.real(), candidate.imaginary()) : List.<double[]>of()) {
                double before = Vectors.norm(part);
                double after = Vectors.orthogonalise(part, span, count)[count];
                if (after > 1e-6 * before) {
                    Vectors.scale(1 / after, part, part);
                    span[count++] = part;
                }
            }
        }
        int kept = count;
        RealMatrix q = new Array2DRowRealMatrix(Arrays.copyOf(span, kept), false);
        RealMatrix image = new Array2DRowRealMatrix(projected, false).multiply(q.transpose());
        RealMatrix square = q.multiply(image.getSubMatrix(0, depth - 1, 0, kept - 1));
        projected = new double[depth + 1][depth];
        for (int i = 0; i <= kept; i++) {
            System.arraycopy(i < kept ? square.getRow(i) : image.getRow(depth), 0, projected[i], 0, kept);
        }
        rotateBasis(span, kept);
        return kept;
    }

    private void rotateBasis(double[][] span, int kept) {
        Workers.forEach(basis[0].length, 2048, (from, to) -> {
            double[][] old = new double[depth][];
            Arrays.setAll(old, k -> Arrays.copyOfRange(basis[k], from, to));
            double[] rotated = new double[to - from];
            for (int k = 0; k < kept; k++) {
                Vectors.combine(span[k], old, depth, rotated, 0, rotated.length);
                System.arraycopy(rotated, 0, basis[k], from, rotated.length);
            }
        });
        double[] remainder = basis[depth];
        basis[depth] = basis[kept];
        basis[kept] = remainder;
    }
}
