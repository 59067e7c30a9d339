package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import org.epigraph.runtime.internal.execution.Workers;

/** The slopes at the ends of the last steps, newest first, and the weights of polynomials through them. */
final class SlopeHistory {
    /** Gauss-Legendre quadrature on [0, 1], which is exact up to degree 7. */
    private static final double[] POINTS = {
        0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] WEIGHTS = {
        0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692
    };

    private static final int PIECE = 1 << 15;
    private static final int TILE = 2048;

    private final double[][] slopes;
    private final double[] times;
    private int count;

    SlopeHistory(int room, int size) {
        slopes = new double[room][size];
        times = new double[room];
    }

    void clear() {
        count = 0;
    }

    /** Makes place 0 free for a new slope, at the cost of the oldest. */
    void open() {
        int last = slopes.length - 1;
        double[] oldest = slopes[last];
        System.arraycopy(slopes, 0, slopes, 1, last);
        System.arraycopy(times, 0, times, 1, last);
        slopes[0] = oldest;
        count = Math.min(count + 1, slopes.length);
    }

    void endAt(double time) {
        times[0] = time;
    }

    int count() {
        return count;
    }

    double[] slope(int place) {
        return slopes[place];
    }

    /** The slopes in the places from {@code first} to {@code last}. */
    double[][] slopes(int first, int last) {
        return Arrays.copyOfRange(slopes, first, last + 1);
    }

    /** The same with a state before them. */
    double[][] after(double[] state, int first, int last) {
        double[][] all = new double[last - first + 2][];
        all[0] = state;
        System.arraycopy(slopes, first, all, 1, last - first + 1);
        return all;
    }

    /**
     * Gives the state and the slope at the newest time, from the state one step before and so many older slopes. The
     * slopes are read three at a time and once for both, since the work is bound by memory.
     */
    void predict(int order, double[] before, double[] state, double[] slope) {
        double[] toState = Arrays.copyOf(integral(1, order, lag(1), 0), order + 3);
        double[] toSlope = Arrays.copyOf(at(1, order, 0), order + 2);
        Workers.forEach(state.length, PIECE, (from, to) -> {
            for (int start = from; start < to; start += TILE) {
                int end = Math.min(to, start + TILE);
                for (int j = 1; j <= order; j += 3) {
                    double[][] three = {slopes[j], slopes[Math.min(order, j + 1)], slopes[Math.min(order, j + 2)]};
                    add(1, j == 1 ? before : state, toState, j, three, state, start, end);
                    add(j == 1 ? 0 : 1, j == 1 ? before : slope, toSlope, j - 1, three, slope, start, end);
                }
            }
        });
    }

    private static void add(
            double kept, double[] base, double[] weights, int at, double[][] three, double[] out, int from, int to) {
        double[] first = three[0];
        double[] second = three[1];
        double[] third = three[2];
        double a = weights[at];
        double b = weights[at + 1];
        double c = weights[at + 2];
        for (int i = from; i < to; i++) {
            out[i] = kept * base[i] + (a * first[i] + b * second[i] + c * third[i]);
        }
    }

    /** The time of a place, counted from that of the newest. */
    double lag(int place) {
        return times[place] - times[0];
    }

    /** The weights of those slopes in the value, at a lag, of the polynomial through them. */
    double[] at(int first, int last, double lag) {
        double[] weights = new double[last - first + 1];
        Arrays.setAll(weights, j -> lagrangeBasis(first, last, first + j, lag));
        return weights;
    }

    /** The weights of {@link #after} in the state at the lag {@code to}, where the given one is at {@code from}. */
    double[] integral(int first, int last, double from, double to) {
        double[] weights = new double[last - first + 2];
        weights[0] = 1;
        for (int j = first; j <= last; j++) {
            for (int p = 0; p < POINTS.length; p++) {
                weights[j - first + 1] +=
                        (to - from) * WEIGHTS[p] * lagrangeBasis(first, last, j, from + POINTS[p] * (to - from));
            }
        }
        return weights;
    }

    /** The weight of the newest slope in the last step, by the formula through it and so many older ones. */
    double gain(int older) {
        return integral(0, older, lag(1), 0)[1];
    }

    /** The derivative at a place of the polynomial that is 1 at the newest place and 0 at so many older ones. */
    double basisSlope(int older, int place) {
        double sum = 0;
        for (int j = 1; j <= older; j++) {
            double product = -1 / lag(j);
            for (int m = 1; m <= older; m++) {
                product *= m == j ? 1 : 1 - lag(place) / lag(m);
            }
            sum += product;
        }
        return sum;
    }

    private double lagrangeBasis(int first, int last, int place, double lag) {
        double product = 1;
        for (int m = first; m <= last; m++) {
            product *= m == place ? 1 : (lag - lag(m)) / (lag(place) - lag(m));
        }
        return product;
    }
}
