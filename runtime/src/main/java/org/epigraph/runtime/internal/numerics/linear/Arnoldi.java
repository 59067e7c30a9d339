package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.execution.Workers;

/** The leading eigenvalue of any operator, by Arnoldi's method with implicit restarts (Arnoldi 1951; Sorensen 1992). */
public final class Arnoldi {
    /** Which eigenvalue is wanted, and to what accuracy. */
    public interface Goal {
        /** The leading eigenvalue is the one of highest rank. */
        double rank(Complex_F64 value);

        /** Whether this residual is small enough for the leading value. */
        boolean isMet(Complex_F64 value, double residual);

        /** Whether a value of lower rank, known only to this residual, could still change the answer. */
        default boolean isRival(Complex_F64 leading, Complex_F64 value, double residual) {
            return false;
        }

        /** Whether a value may be taken before the basis is full, as where the caller can recognise the right one. */
        default boolean stopsEarly() {
            return false;
        }
    }

    private static final double ROUNDING = 1e-13;

    private final LinearOperator matrix;
    private final int depth;
    private final double[][] basis;
    private final double[][] projected;

    public Arnoldi(LinearOperator matrix, double[] start) {
        this.matrix = matrix;
        this.depth = Math.min(start.length, start.length > 300_000 ? 20 : 40);
        this.basis = new double[depth + 1][];
        this.projected = new double[depth + 1][depth];
        basis[0] = new double[start.length];
        Vectors.scale(1 / Vectors.norm(start), start, basis[0]);
    }

    /** Empty unless the goal is met by the true residual, taken with the operator itself. */
    public Optional<Eigenmode> leading(Goal goal, int maxProducts) {
        int size = 0;
        for (int products = 1; products <= maxProducts; products++) {
            double remainder = extend(size++);
            DMatrixRMaj small = small(size);
            double largest = CommonOps_DDRM.elementMaxAbs(small);
            if (!Double.isFinite(largest + remainder)) {
                break;
            }
            boolean exhausted = remainder <= ROUNDING * largest;
            if (!exhausted && size < depth && !(goal.stopsEarly() && products <= depth && size % 4 == 0)) {
                continue;
            }
            List<Complex_F64> ranked = DenseSpectrum.eigenvalues(small).stream()
                    .filter(value -> value.imaginary >= 0)
                    .sorted(Comparator.comparingDouble(value -> -goal.rank(value)))
                    .toList();
            if (exhausted || isSettled(goal, small, remainder, ranked)) {
                Eigenmode found = inFull(Eigenmode.of(small, ranked.get(0)));
                return Optional.of(found)
                        .filter(mode ->
                                goal.isMet(mode.value(), Math.max(0, mode.residual(matrix) - 10 * ROUNDING * largest)));
            }
            if (size == depth) {
                size = restart(ranked.subList((ranked.size() + 1) / 2, ranked.size()));
            }
        }
        return Optional.empty();
    }

    private static boolean isSettled(Goal goal, DMatrixRMaj small, double remainder, List<Complex_F64> ranked) {
        ToDoubleFunction<Complex_F64> residual = value -> {
            Eigenmode mode = Eigenmode.of(small, value);
            int last = small.numRows - 1;
            return remainder * Math.hypot(mode.real()[last], mode.imaginary()[last]) / mode.length();
        };
        Complex_F64 best = ranked.get(0);
        return goal.isMet(best, 1.1 * residual.applyAsDouble(best))
                && ranked.subList(1, (ranked.size() + 1) / 2).stream()
                        .noneMatch(value -> goal.isRival(best, value, residual.applyAsDouble(value)));
    }

    private double extend(int column) {
        if (basis[column + 1] == null) {
            basis[column + 1] = new double[basis[0].length];
        }
        double[] next = basis[column + 1];
        matrix.apply(basis[column], next);
        double[] coordinates = Vectors.orthogonalise(next, basis, column + 1);
        for (int i = 0; i <= depth; i++) {
            projected[i][column] = i <= column + 1 ? coordinates[i] : 0;
        }
        if (coordinates[column + 1] > 0) {
            Vectors.scale(1 / coordinates[column + 1], next, next);
        }
        return coordinates[column + 1];
    }

    private DMatrixRMaj small(int size) {
        return CommonOps_DDRM.extract(new DMatrixRMaj(projected), 0, size, 0, size);
    }

    private Eigenmode inFull(Eigenmode small) {
        double[][] parts = new double[2][basis[0].length];
        Vectors.combine(small.real(), basis, small.real().length, parts[0]);
        Vectors.combine(small.imaginary(), basis, small.real().length, parts[1]);
        return new Eigenmode(small.value(), parts[0], parts[1]);
    }

    /** Filters the unwanted values out of the basis, and returns the number of vectors that are left. */
    private int restart(List<Complex_F64> unwanted) {
        QrSweeps sweeps = new QrSweeps(projected, depth);
        unwanted.forEach(sweeps::apply);
        int kept = depth
                - unwanted.stream()
                        .mapToInt(value -> value.imaginary == 0 ? 1 : 2)
                        .sum();
        double[][] mixes = new double[kept + 1][];
        Arrays.setAll(mixes, k -> Arrays.copyOf(sweeps.basis()[k], depth + 1));
        Vectors.scale(projected[kept][kept - 1], mixes[kept], mixes[kept]);
        mixes[kept][depth] = projected[depth][depth - 1] * sweeps.basis()[kept - 1][depth - 1];
        double remainder = Vectors.norm(mixes[kept]);
        if (remainder > 1e-150) {
            Vectors.scale(1 / remainder, mixes[kept], mixes[kept]);
        } else {
            mixes[kept][depth] = 1;
        }
        projected[kept][kept - 1] = remainder;
        rotateBasis(mixes);
        return kept;
    }

    private void rotateBasis(double[][] mixes) {
        Workers.forEach(basis[0].length, 2048, (from, to) -> {
            double[][] old = new double[depth + 1][];
            Arrays.setAll(old, k -> Arrays.copyOfRange(basis[k], from, to));
            double[] rotated = new double[to - from];
            for (int k = 0; k < mixes.length; k++) {
                Vectors.combine(mixes[k], old, depth + 1, rotated, 0, rotated.length);
                System.arraycopy(rotated, 0, basis[k], from, rotated.length);
            }
        });
    }
}
