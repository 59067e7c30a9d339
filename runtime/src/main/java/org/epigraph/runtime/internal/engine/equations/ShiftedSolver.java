package org.epigraph.runtime.internal.engine.equations;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;

/** Solves (shift - J) x = b: by LU where the system is small, else by GMRES with each site's block as preconditioner. */
public final class ShiftedSolver implements Ode.Implicit {
    private static final int DENSE = 100;

    private final EquationSystem system;
    private final UnaryOperator<LinearOperator> pin;
    private final int size;
    private final int maxProducts;
    private final double[] scaled;
    private final double[] image;
    private final double[] right;
    private final double[] solution;
    private final Gmres gmres;
    private Jacobian jacobian;
    private LinearOperator pinned;
    private DMatrixRMaj matrix;
    private LocalBlocks blocks;
    private LinearOperator inverse;
    private double factoredShift;

    /** For an integrator, which must correct its own errors in the conserved sums too. */
    static ShiftedSolver forSteps(EquationSystem system) {
        return new ShiftedSolver(system, UnaryOperator.identity(), 240);
    }

    /** For shifts near 0, at which the conserved sums would make the system singular. */
    public static ShiftedSolver forEquilibria(EquationSystem system, double[] near) {
        return new ShiftedSolver(system, new Conservation(system, near)::pinned, 2_000);
    }

    /** {@code pin} deflates the Jacobian and its local part, as {@link Conservation#pinned} does. */
    public ShiftedSolver(EquationSystem system, UnaryOperator<LinearOperator> pin, int maxProducts) {
        this.system = system;
        this.pin = pin;
        this.size = system.size();
        this.maxProducts = maxProducts;
        this.scaled = new double[size];
        this.image = new double[size];
        this.right = new double[size];
        this.solution = new double[size];
        this.gmres = new Gmres(size);
    }

    @Override
    public void linearise(double[] state) {
        linearise(state, UnaryOperator.identity());
    }

    /** {@code change} is made to the Jacobian once, at the first state. */
    public void linearise(double[] state, UnaryOperator<Jacobian> change) {
        if (jacobian == null) {
            jacobian = change.apply(system.jacobian(state));
            pinned = pin.apply(jacobian);
        } else {
            jacobian.moveTo(state);
        }
        if (size <= DENSE) {
            matrix = pinned.dense(size);
        } else {
            blocks = LocalBlocks.probe(system.layout(), system.layout().all(), pin.apply(jacobian::local));
        }
        factoredShift = Double.NaN;
    }

    @Override
    public boolean solve(double shift, double[] b, double[] scales, double reduction, double[] x) {
        if (size <= DENSE) {
            return solveDense(shift, b, scales, x);
        }
        // A preconditioner for a nearby shift serves as well, and inverting the blocks costs many products.
        if (!(Math.abs(shift / factoredShift - 1) < 0.25)) {
            inverse = blocks.resolvent(shift);
            factoredShift = shift;
        }
        if (reduction >= 1) {
            inverse.apply(b, x);
            return true;
        }
        inverse.apply(b, right);
        divide(right, scales);
        LinearOperator preconditioned = (in, out) -> {
            multiply(in, scales, scaled);
            pinned.apply(scaled, image);
            Vectors.combine(new double[] {-1, shift}, new double[][] {image, scaled}, 2, image);
            inverse.apply(image, out);
            divide(out, scales);
        };
        boolean converged = gmres.solve(preconditioned, right, solution, reduction, maxProducts);
        multiply(solution, scales, x);
        return converged;
    }

    /** Entries are measured against their scales, so pivoting cannot swamp a tiny infection with a large share. */
    private boolean solveDense(double shift, double[] b, double[] scales, double[] x) {
        boolean[] reached = reached(b);
        DMatrixRMaj shifted = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            right[i] = b[i] / scales[i];
            for (int j = 0; j < size && reached[i]; j++) {
                shifted.unsafe_set(i, j, reached[j] ? -matrix.unsafe_get(i, j) * scales[j] / scales[i] : 0);
            }
            shifted.add(i, i, reached[i] ? shift : 1);
        }
        boolean solved =
                CommonOps_DDRM.solve(shifted, DMatrixRMaj.wrap(size, 1, right), DMatrixRMaj.wrap(size, 1, solution));
        multiply(solution, scales, x);
        return solved && Double.isFinite(Vectors.maxAbs(solution));
    }

    /** The entries that b can affect. The rest must stay exactly 0, or rounding would seed a healthy component. */
    private boolean[] reached(double[] b) {
        boolean[] reached = new boolean[size];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < size; i++) {
            reached[i] = b[i] != 0;
            if (reached[i]) {
                open.add(i);
            }
        }
        while (!open.isEmpty()) {
            int j = open.remove();
            for (int i = 0; i < size; i++) {
                if (!reached[i] && matrix.unsafe_get(i, j) != 0) {
                    reached[i] = true;
                    open.add(i);
                }
            }
        }
        return reached;
    }

    private void multiply(double[] in, double[] scales, double[] out) {
        Workers.forEach(size, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = in[i] * scales[i];
            }
        });
    }

    private void divide(double[] values, double[] scales) {
        Workers.forEach(size, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] /= scales[i];
            }
        });
    }
}
