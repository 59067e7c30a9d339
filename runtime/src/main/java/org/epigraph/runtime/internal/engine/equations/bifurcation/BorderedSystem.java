package org.epigraph.runtime.internal.engine.equations.bifurcation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.Conservation;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.LocalBlocks;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The Jacobian bordered by one more row and column (Keller 1977). That makes it regular at a simple zero eigenvalue and
 * at a fold, and lets a left null vector be used without ever transposing.
 */
final class BorderedSystem {
    private static final int MAX_PRODUCTS = 6_000;

    private final int size;
    private final LinearOperator jacobian;
    private final LinearOperator preconditioner;
    private final double[] capacities;
    private final Gmres gmres;

    /** With {@code infectedOnly}, the other entries of every solution are 0. */
    BorderedSystem(EquationSystem system, double[] state, boolean infectedOnly, Gmres gmres) {
        Layout layout = system.layout();
        Jacobian at = system.jacobian(state);
        UnaryOperator<LinearOperator> pin =
                infectedOnly ? UnaryOperator.identity() : new Conservation(system, state)::pinned;
        int[] unknowns = infectedOnly ? layout.infected() : layout.all();
        this.size = system.size();
        this.jacobian = pin.apply(at);
        this.preconditioner = LocalBlocks.probe(layout, unknowns, pin.apply(at::local))
                .resolvent(0.01 * system.scheme().slowestRate());
        this.capacities = layout.capacities();
        this.gmres = gmres;
        double infection = Math.min(1, layout.largestInfected(state));
        if (infection > 0) {
            layout.entries(layout.infected()).forEach(i -> capacities[i] *= infection);
        }
    }

    /** Solves J y + column s = right and row . (y, s) = last, and returns y with s after it. */
    Optional<double[]> solve(double[] column, double[] row, double[] right, double last, double tolerance) {
        double[] unscaled = new double[size];
        double[] image = new double[size];
        double[] scaledRow = IntStream.rangeClosed(0, size)
                .mapToDouble(i -> i < size ? row[i] * capacities[i] : row[i])
                .toArray();
        double[] side = condition(column, new double[size + 1]);
        // The border is brought to the size of the rest, or the residual would measure only one of them.
        double columnScale = 1 / Math.max(Vectors.norm(side), 1e-300);
        scaledRow[size] *= columnScale;
        double rowScale = 1 / Vectors.norm(scaledRow);
        LinearOperator matrix = (in, out) -> {
            Arrays.setAll(unscaled, i -> in[i] * capacities[i]);
            jacobian.apply(unscaled, image);
            condition(image, out);
            Vectors.addScaled(out, in[size] * columnScale, side);
            out[size] = rowScale * Vectors.dot(scaledRow, in);
        };
        double[] target = condition(right, new double[size + 1]);
        target[size] = rowScale * last;
        double[] solution = new double[size + 1];
        boolean solved = gmres.solve(matrix, target, solution, tolerance, MAX_PRODUCTS);
        Arrays.setAll(solution, i -> solution[i] * (i < size ? capacities[i] : columnScale));
        return solved ? Optional.of(solution) : Optional.empty();
    }

    private double[] condition(double[] in, double[] out) {
        Arrays.fill(out, 0);
        preconditioner.apply(in, out);
        for (int i = 0; i < size; i++) {
            out[i] /= capacities[i];
        }
        return out;
    }
}
