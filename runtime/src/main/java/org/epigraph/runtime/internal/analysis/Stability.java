package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.internal.linear.Arnoldi;
import org.epigraph.runtime.internal.linear.DenseSpectrum;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.system.Conservation;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Layout;
import org.epigraph.runtime.spi.Unknown;

/** Whether small disturbances of an equilibrium grow. */
final class Stability {
    private static final int DENSE = 300;

    /** An infected entry below this part of its capacity has died out. */
    private static final double EXTINCT = 1e-10;

    private Stability() {}

    /** Empty if the leading eigenvalue did not converge. A neutral direction, as after an epidemic, counts as stable. */
    static Optional<Boolean> of(EquationSystem system, double[] state) {
        if (invaders(system, state, i -> true).isPresent()) {
            return Optional.of(false);
        }
        Scheme scheme = system.scheme().active();
        if (scheme.whyNotSinglePassage().isEmpty()) {
            return Optional.of(true);
        }
        return leading(system, state).map(value -> growth(system, value) <= neutral(system));
    }

    /** The same, for a state with infection wherever it can last. Under mass action, SIS is stable there by theorem. */
    static Optional<Boolean> onBranch(EquationSystem system, double[] state) {
        boolean monotone = system.layout().hasOnlyShares() && MonotoneLimits.convergesMonotonically(system);
        return monotone ? Optional.of(invaders(system, state, i -> true).isEmpty()) : of(system, state);
    }

    static double neutral(EquationSystem system) {
        return 1e-8 * system.scheme().slowestRate() + 1e-13 * system.scheme().fastestRate();
    }

    /** How fast a disturbance grows, given its eigenvalue of the change. */
    static double growth(EquationSystem system, Complex_F64 value) {
        return system.discrete() ? Math.hypot(1 + value.real, value.imaginary) - 1 : value.real;
    }

    /** The eigenvalue that grows fastest, with conserved quantities removed. On a large system only its sign is sure. */
    static Optional<Complex_F64> leading(EquationSystem system, double[] state) {
        LinearOperator pinned = new Conservation(system).pinned(system.jacobian(withoutRounding(system, state)));
        // Measured against its capacity, a rare class with many links no longer dwarfs the rest.
        double[] capacities = system.layout().capacities();
        double[] scaled = new double[system.size()];
        LinearOperator jacobian = (in, out) -> {
            Arrays.setAll(scaled, i -> in[i] * capacities[i]);
            pinned.apply(scaled, out);
            Arrays.setAll(out, i -> out[i] / capacities[i]);
        };
        ToDoubleFunction<Complex_F64> rank = value -> growth(system, value);
        if (system.size() <= DENSE) {
            return DenseSpectrum.eigenvalues(jacobian.dense(system.size())).stream()
                    .max(Comparator.comparingDouble(rank));
        }
        // A stable matrix far from normal has rough Ritz values that seem to grow, so those must converge fully.
        Arnoldi.Goal goal = (value, residual) -> {
            double growth = rank.applyAsDouble(value);
            return residual <= (growth > 0 ? 1e-8 : 3e-3) * Math.abs(growth) + neutral(system) / 10;
        };
        return new Arnoldi(jacobian, Vectors.patternless(system.size()), rank)
                .leading(goal, 3_000)
                .map(Arnoldi.Ritz::value);
    }

    /** What is left of an emptied count is rounding, and a quotient of two such would put noise in the Jacobian. */
    private static double[] withoutRounding(EquationSystem system, double[] state) {
        if (!system.layout().has(Unknown.Role.PAIR)) {
            return state;
        }
        double[] cleaned = system.layout().capacities();
        Arrays.setAll(cleaned, i -> Math.abs(state[i]) < EXTINCT * cleaned[i] ? 0 : state[i]);
        return cleaned;
    }

    /** The extinct infected entries among {@code eligible}, marked 1, if a trace of infection in them would grow. */
    static Optional<double[]> invaders(EquationSystem system, double[] state, IntPredicate eligible) {
        Layout layout = system.layout();
        double[] extinct = new double[system.size()];
        double[] capacities = layout.capacities();
        for (int u : layout.infected()) {
            for (int i = layout.offset(u); i < layout.offset(u) + layout.length(u); i++) {
                extinct[i] = state[i] < EXTINCT * capacities[i] && eligible.test(i) ? 1 : 0;
            }
        }
        boolean grows = Vectors.maxAbs(extinct) > 0
                && new NextGeneration(system.jacobian(withoutRounding(system, state)), extinct, new RadiusMemo())
                        .grows();
        return grows ? Optional.of(extinct) : Optional.empty();
    }
}
