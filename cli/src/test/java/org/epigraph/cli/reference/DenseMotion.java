package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Follows a dense model however stiff: linearly implicit Euler steps, extrapolated (Deuflhard). A map is iterated. */
public final class DenseMotion {
    /** The reference itself cannot tell, so there is nothing to compare with. */
    public static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Undecided(String why) {
            super(why, null, false, false);
        }
    }

    private static final int ORDER = 7;
    private static final double TOLERANCE = 1e-9;

    private final DenseModel model;
    private final ToDoubleFunction<double[]> floor;
    /** Rounding must not seed the entries that are 0 here. */
    private final double[] reachable;

    private final double[] state;
    private double time;
    private double step = 1e-6;
    private double work;

    public DenseMotion(DenseModel model, double[] start) {
        this(model, start, x -> 1e-22);
    }

    /** Entries are followed to relative accuracy down to the floor. */
    DenseMotion(DenseModel model, double[] start, ToDoubleFunction<double[]> floor) {
        this.model = model;
        this.floor = floor;
        this.state = start.clone();
        double[] generic = start.clone();
        for (int round = 0; round < 2 * model.scheme().size() + model.sites(); round++) {
            double[] change = model.change(generic);
            Arrays.setAll(generic, i -> generic[i] != 0 ? generic[i] : change[i] == 0 ? 0 : 1e-3 / (i + 1.5));
        }
        this.reachable = generic;
    }

    public double[] until(double end) {
        while (time < end) {
            work += model.discrete() ? 0.01 : 1;
            if (work > 4_000) {
                throw new Undecided("too many steps");
            }
            if (model.discrete()) {
                double[] change = model.change(state);
                Arrays.setAll(state, i -> state[i] + change[i] < 1e-250 ? 0 : state[i] + change[i]);
                time++;
            } else {
                attempt(Math.min(step, end - time), end);
            }
        }
        return state.clone();
    }

    /** Where the motion comes to rest. */
    public double[] limit() {
        double end = Math.ceil((model.discrete() ? 30 : 300) / model.scheme().slowest());
        double[] before = until(end);
        for (int round = 0; round < 4; round++) {
            end *= model.discrete() ? 3 : 10;
            double[] after = until(end);
            double[] earlier = before;
            // What is tiny but still rising may yet take over.
            if (IntStream.range(0, after.length)
                    .allMatch(i -> Math.abs(after[i] - earlier[i]) < 1e-10 && after[i] < 1.01 * earlier[i] + 1e-60)) {
                requireNoResurgence(after);
                return after;
            }
            before = after;
        }
        throw new Undecided("no rest");
    }

    /** A trough can be deeper than the floor, below which growth goes unseen. */
    private void requireNoResurgence(double[] rest) {
        double[] lifted = rest.clone();
        Arrays.setAll(lifted, i -> reachable[i] == 0 ? 0 : Math.max(rest[i], 1e-18));
        if (!Arrays.equals(lifted, rest)) {
            DenseMotion motion = new DenseMotion(model, lifted);
            // The next wave may end in as deep a trough, so the end alone would not show it.
            for (int halvings = 10; halvings >= 0; halvings--) {
                double[] later =
                        motion.until(Math.ceil(Math.scalb(100 / model.scheme().slowest(), -halvings)));
                if (IntStream.range(0, rest.length).anyMatch(i -> Math.abs(later[i] - rest[i]) > 1e-9)) {
                    throw new Undecided("a trough was too deep");
                }
            }
        }
    }

    private void attempt(double length, double end) {
        int size = state.length;
        double least = floor.applyAsDouble(state);
        double[] slope = model.change(state);
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> Math.abs(state[i]) + least + Math.abs(slope[i]) * Math.min(length, 1e-3));
        double[][] jacobian = DenseAlgebra.jacobian(model::change, state, scales, 1e-7);
        double[][] table = new double[ORDER][];
        for (int k = 0; k < ORDER; k++) {
            table[k] = euler(jacobian, scales, length / (k + 1), k + 1);
            for (int j = k - 1; j >= 0; j--) {
                for (int i = 0; i < size; i++) {
                    table[j][i] = table[j + 1][i] + (table[j + 1][i] - table[j][i]) / ((k + 1.0) / (j + 1) - 1);
                }
            }
        }
        double error = IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(table[0][i] - table[1][i]) / (scales[i] + Math.abs(table[0][i])) / TOLERANCE)
                .max()
                .orElseThrow();
        if (error <= 1) {
            Arrays.setAll(state, i -> state[i] + table[0][i] < 1e-40 * least ? 0 : state[i] + table[0][i]);
            time = length == end - time ? end : time + length;
        }
        step = length * (Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(4, 0.8 * Math.pow(error, -1.0 / ORDER))));
    }

    /** The change over so many steps. */
    private double[] euler(double[][] jacobian, double[] scales, double length, int steps) {
        int size = state.length;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = (i == j ? 1 : 0) - length * jacobian[i][j] * scales[j] / scales[i];
            }
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
        double[] moved = new double[size];
        double[] point = state.clone();
        for (int k = 0; k < steps; k++) {
            double[] slope = model.change(point);
            Arrays.setAll(slope, i -> length * slope[i] / scales[i]);
            RealVector gain = solver.solve(new ArrayRealVector(slope, false));
            Arrays.setAll(moved, i -> reachable[i] == 0 ? 0 : moved[i] + gain.getEntry(i) * scales[i]);
            Arrays.setAll(point, i -> state[i] + moved[i]);
        }
        return moved;
    }
}
