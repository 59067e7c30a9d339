package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.engine.equations.ShiftedSolver;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * Newton's method for an equilibrium near a given state, as pseudo-transient continuation (Kelley and Keyes 1998). Each
 * step is an implicit Euler step of great length, so it is defined even where equilibria form a continuum, as they do
 * after an epidemic.
 */
final class Newton {
    private static final int ROUNDS = 80;

    private final EquationSystem system;

    Newton(EquationSystem system) {
        this.system = system;
    }

    /** Empty if there is no equilibrium within {@code reach} of the start. */
    Optional<double[]> solve(double[] start, double timeScale, double reach) {
        double[] x = Arrays.copyOf(start, system.size());
        ShiftedSolver solver = ShiftedSolver.forEquilibria(system, start);
        double[] residual = new double[x.length];
        double[] step = new double[x.length];
        double[] scales = new double[x.length];
        ModelOde measure = new ModelOde(system, 1e-30, null);
        double shift = Math.min(1e-2 / timeScale, 1e-4 * system.scheme().slowestRate());
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            BitSet emptied = clean(x);
            system.change(x, residual);
            measure.errorScales(x, scales);
            solver.linearise(x);
            boolean solved = solver.solve(shift, residual, scales, 1e-5, step);
            emptied.stream().forEach(i -> step[i] = 0);
            Vectors.addScaled(x, 1, step);
            double size = Vectors.maxAbs(step);
            if (!(Vectors.distance(x, start) <= reach) || (!solved && size > 1e-13)) {
                break;
            }
            // Slow contraction means a multiple root or too large a shift, and then a small step proves nothing.
            if (size < 1e-13 || (round > 0 && size < 1e-10 && size < 0.7 * before)) {
                clean(x);
                return Optional.of(x);
            }
            shift /= size > 0.1 * before ? 4 : 1;
            before = size;
        }
        return Optional.empty();
    }

    /** Pairs divide by counts, so the rounding in an emptied one would fill the Jacobian with noise. */
    private BitSet clean(double[] x) {
        if (!system.has(Property.CLOSED_TRIPLES)) {
            return new BitSet();
        }
        EmptyEntries empty = EmptyEntries.of(system, x);
        System.arraycopy(empty.state(), 0, x, 0, x.length);
        return empty.entries();
    }
}
