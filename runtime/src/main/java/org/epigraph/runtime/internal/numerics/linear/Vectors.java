package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.epigraph.runtime.internal.execution.Workers;

/** Operations on long vectors, on all cores. */
public final class Vectors {
    /** Entries combined at a time: few enough to stay in the first-level cache. */
    private static final int TILE = 1024;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return Workers.sum(a.length, (from, to) -> dot(a, b, from, to));
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double sum(double[] a, int offset, int length) {
        return Workers.sum(length, (from, to) -> {
            double even = 0;
            double odd = 0;
            int i = offset + from;
            for (; i + 1 < offset + to; i += 2) {
                even += a[i];
                odd += a[i + 1];
            }
            return even + odd + (i < offset + to ? a[i] : 0);
        });
    }

    public static double maxAbs(double[] a) {
        return maxAbs(a, 0, a.length);
    }

    public static double maxAbs(double[] a, int offset, int length) {
        return Workers.max(length, (from, to) -> {
            double max = 0;
            for (int i = offset + from; i < offset + to; i++) {
                max = larger(max, Math.abs(a[i]));
            }
            return max;
        });
    }

    /** The largest gap between two vectors, over the length of the first. */
    public static double distance(double[] a, double[] b) {
        return Workers.max(a.length, (from, to) -> {
            double max = 0;
            for (int i = from; i < to; i++) {
                max = larger(max, Math.abs(a[i] - b[i]));
            }
            return max;
        });
    }

    /** Like Math.max, and as careful with NaN, but a well-predicted branch in a running maximum. */
    public static double larger(double max, double value) {
        return value <= max ? max : Math.max(max, value);
    }

    /** y += factor * x, over the length of x. */
    public static void addScaled(double[] y, double factor, double[] x) {
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] += factor * x[i];
            }
        });
    }

    /** out = factor * x; they may be the same array. */
    public static void scale(double factor, double[] x, double[] out) {
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = factor * x[i];
            }
        });
    }

    /** out = the sum of weights[k] * vectors[k], in one pass over memory. Only vectors[0] may be out itself. */
    public static void combine(double[] weights, double[][] vectors, int count, double[] out) {
        if (out.length <= TILE) {
            combine(weights, vectors, count, out, 0, out.length);
        } else {
            Workers.forEach(out.length, (from, to) -> combine(weights, vectors, count, out, from, to));
        }
    }

    public static void combine(double[] weights, double[][] vectors, int count, double[] out, int from, int to) {
        for (int start = from; start < to; start += TILE) {
            int end = Math.min(to, start + TILE);
            double[] first = vectors[0];
            double firstWeight = weights[0];
            for (int i = start; i < end; i++) {
                out[i] = firstWeight * first[i];
            }
            for (int k = 1; k < count; k++) {
                double weight = weights[k];
                double[] vector = vectors[k];
                if (weight != 0) {
                    for (int i = start; i < end; i++) {
                        out[i] += weight * vector[i];
                    }
                }
            }
        }
    }

    /**
     * Modified Gram-Schmidt, repeated once after heavy cancellation. Makes {@code w} orthogonal to the first vectors of
     * an orthonormal basis, and returns its former coordinates followed by its remaining norm.
     */
    public static double[] orthogonalise(double[] w, double[][] basis, int count) {
        double[] coordinates = new double[count + 1];
        double before = norm(w);
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < count; k++) {
                double overlap = dot(basis[k], w);
                coordinates[k] += overlap;
                addScaled(w, -overlap, basis[k]);
            }
            coordinates[count] = norm(w);
            if (coordinates[count] > 1e-2 * before) {
                break;
            }
        }
        return coordinates;
    }

    /** Like System.arraycopy between two arrays, on all cores. */
    public static void copy(double[] source, int sourceAt, double[] out, int outAt, int length) {
        Workers.forEach(length, (from, to) -> System.arraycopy(source, sourceAt + from, out, outAt + from, to - from));
    }

    /** Like Arrays.setAll, on all cores. */
    public static void setAll(double[] out, IntToDoubleFunction entry) {
        Workers.forEach(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = entry.applyAsDouble(i);
            }
        });
    }

    /** The largest of so many entries, or 0. */
    public static double largest(int length, IntToDoubleFunction entry) {
        return Workers.max(length, (from, to) -> {
            double max = 0;
            for (int i = from; i < to; i++) {
                max = larger(max, entry.applyAsDouble(i));
            }
            return max;
        });
    }

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    /** A fixed pseudo-random vector with entries in [0.5, 1.5), which shares no symmetry with any model. */
    public static double[] pseudoRandom(int size) {
        SplittableRandom random = new SplittableRandom(size);
        double[] vector = new double[size];
        Arrays.setAll(vector, i -> 0.5 + random.nextDouble());
        return vector;
    }
}
