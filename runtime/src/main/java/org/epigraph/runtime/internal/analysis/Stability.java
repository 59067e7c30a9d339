package org.epigraph.runtime.internal.analysis;

import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Extinction;
import org.epigraph.runtime.internal.system.Layout;

/**
 * Whether small disturbances of an equilibrium grow. A neutral direction, as after an epidemic, counts as stable.
 *
 * @param leading the eigenvalue that decides; empty where an empty compartment would fill, or a theorem decides
 */
record Stability(boolean stable, Optional<Complex_F64> leading) {
    /** Empty if no method gave an eigenvalue that passed its check. */
    static Optional<Stability> of(EquationSystem system, double[] state) {
        return judge(system, state, false);
    }

    /** The same, for a state with infection wherever it can last. Under mass action, SIS is stable there by theorem. */
    static Optional<Stability> onBranch(EquationSystem system, double[] state) {
        return judge(system, state, system.layout().hasOnlyShares() && MonotoneLimits.convergesMonotonically(system));
    }

    private static Optional<Stability> judge(EquationSystem system, double[] state, boolean monotone) {
        try {
            Extinction empty = Extinction.of(system, state);
            if (Invasion.of(system, empty, i -> true).isPresent()) {
                return Optional.of(new Stability(false, Optional.empty()));
            }
            if (monotone || movesAlone(system, empty)) {
                return Optional.of(new Stability(true, Optional.empty()));
            }
            return new LeadingEigenvalue(system, empty)
                    .find()
                    .map(value -> new Stability(growth(system, value) <= neutral(system), Optional.of(value)));
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.LIMIT) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Where an infection passes once, or is gone and nothing else spreads, only a new seed could grow. */
    private static boolean movesAlone(EquationSystem system, Extinction empty) {
        Layout layout = system.layout();
        Scheme scheme = system.scheme().active();
        return scheme.whyNotSinglePassage().isEmpty()
                || (!scheme.healthyAct() && scheme.infected().stream().allMatch(c -> empty.empties(layout, c)));
    }

    static double neutral(EquationSystem system) {
        return 1e-8 * system.scheme().slowestRate() + 1e-12 * system.scheme().fastestRate();
    }

    /** How fast a disturbance grows, given its eigenvalue of the change. */
    static double growth(EquationSystem system, Complex_F64 value) {
        return system.discrete() ? Math.hypot(1 + value.real, value.imaginary) - 1 : value.real;
    }
}
