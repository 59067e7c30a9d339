package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.internal.support.Faults;

/**
 * The Perron root, or spectral radius, of a non-negative operator, with its eigenvector. It tries Lanczos's method,
 * then Arnoldi's, and on a small operator a dense one.
 */
public final class Perron {
    private static final int ALWAYS_DENSE = 48;
    private static final int DENSE_FALLBACK = 1200;
    private static final double SYMMETRIC_TOLERANCE = 1e-9;

    /** Tighter, since without symmetry the error in the value can be many times the residual. */
    private static final double GENERAL_TOLERANCE = 1e-12;

    private Perron() {}

    /**
     * Krylov methods misjudge long chains between strong components, so the caller removes such links first; that
     * changes no eigenvalue. {@link #extend} then gives the vector of the whole.
     */
    public static Eigenpair of(LinearOperator matrix, int size) {
        if (size <= ALWAYS_DENSE) {
            return DenseSpectrum.dominant(matrix.dense(size));
        }
        double[] start = new double[size];
        matrix.apply(Vectors.filled(size, 1), start);
        double scale = Vectors.maxAbs(start);
        if (scale == 0 || isNilpotent(matrix, start)) {
            return new Eigenpair(0, Vectors.filled(size, 1));
        }
        Vectors.scale(1 / scale, start, start);
        return new Lanczos(matrix, start)
                .largest(SYMMETRIC_TOLERANCE)
                .filter(pair -> holds(matrix, pair, 10 * SYMMETRIC_TOLERANCE))
                .or(() -> new Arnoldi(matrix, start)
                        .leading(new Rightmost(), size <= DENSE_FALLBACK ? 400 : 20_000)
                        .map(mode -> Eigenpair.of(mode.value().real, mode.real()))
                        .filter(pair -> holds(matrix, pair, 1e3 * GENERAL_TOLERANCE)))
                .orElseGet(() -> {
                    if (size > DENSE_FALLBACK) {
                        throw Faults.notConverged("the dominant eigenvalue did not converge");
                    }
                    return DenseSpectrum.dominant(matrix.dense(size));
                });
    }

    /**
     * Whether some power of the operator is 0, as on an acyclic graph. Rounding would give a Krylov method a radius
     * well above 0 there.
     */
    private static boolean isNilpotent(LinearOperator matrix, double[] image) {
        double[] reached = image.clone();
        double[] support = new double[image.length];
        for (double before = image.length, round = 0; round < 2_000; round++) {
            Vectors.setAll(support, i -> reached[i] == 0 ? 0 : 1);
            double left = Vectors.sum(support, 0, support.length);
            if (left == 0 || left >= before) {
                return left == 0;
            }
            before = left;
            matrix.apply(support, reached);
        }
        return false;
    }

    /** For an operator that is known to be symmetric. A vector of ones cannot miss its dominant eigenvector. */
    public static double symmetricRadius(LinearOperator matrix, int size) {
        Optional<Double> radius = size <= ALWAYS_DENSE
                ? Optional.empty()
                : new Lanczos(matrix, Vectors.filled(size, 1)).largestValue(SYMMETRIC_TOLERANCE);
        return radius.orElseGet(() -> of(matrix, size).value());
    }

    /** Checks the true residual, and that the vector has one sign, as only the dominant one does. */
    private static boolean holds(LinearOperator matrix, Eigenpair pair, double tolerance) {
        double[] vector = pair.vector();
        double[] residual = new double[vector.length];
        matrix.apply(vector, residual);
        Vectors.addScaled(residual, -pair.value(), vector);
        return Vectors.norm(residual) <= tolerance * pair.value() * Vectors.norm(vector)
                && Vectors.largest(vector.length, i -> -vector[i]) < 1e-4;
    }

    /**
     * The eigenvector of the whole operator, from the one that it has without the links between components.
     *
     * @param component for each entry, its strong component, numbered in the direction of spread
     * @return empty if the vector does not converge, as on a long chain along which it grows without bound
     */
    public static Optional<double[]> extend(LinearOperator whole, Eigenpair within, IntUnaryOperator component) {
        int size = within.vector().length;
        // Of components that tie, only the last one has no equal downstream of it.
        int last = IntStream.range(0, size)
                .filter(i -> within.vector()[i] > 1e-5)
                .map(component)
                .max()
                .orElseThrow();
        double[] vector = new double[size];
        Arrays.setAll(vector, i -> component.applyAsInt(i) == last ? Math.max(0, within.vector()[i]) : 0);
        double[] inflow = new double[size];
        whole.apply(vector, inflow);
        Arrays.setAll(inflow, i -> component.applyAsInt(i) > last ? inflow[i] : 0);
        LinearOperator downstream = (in, out) -> {
            whole.apply(in, out);
            Arrays.setAll(out, i -> component.applyAsInt(i) > last ? within.value() * in[i] - out[i] : 0);
        };
        double[] reached = new double[size];
        if (!new Gmres(size).solve(downstream, inflow, reached, 1e-11, 5_000)) {
            return Optional.empty();
        }
        Vectors.addScaled(vector, 1, reached);
        return Optional.of(Eigenpair.of(within.value(), vector).vector());
    }

    /** It may stop early, since the dominant vector is known by its one sign. */
    private record Rightmost() implements Arnoldi.Goal {
        @Override
        public double rank(Complex_F64 value) {
            return value.real;
        }

        @Override
        public boolean isMet(Complex_F64 value, double residual) {
            return residual <= GENERAL_TOLERANCE * value.getMagnitude();
        }

        @Override
        public boolean stopsEarly() {
            return true;
        }
    }
}
