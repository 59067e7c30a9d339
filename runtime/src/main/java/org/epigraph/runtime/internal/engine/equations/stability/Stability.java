package org.epigraph.runtime.internal.engine.equations.stability;

import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.Invasion;
import org.epigraph.runtime.internal.scheme.Scheme;

/**
 * Whether small disturbances of an equilibrium grow. A neutral direction, as after an epidemic, counts as stable.
 *
 * @param leading the eigenvalue that decides; empty where an empty compartment would fill, or a theorem decides
 */
public record Stability(boolean stable, Optional<Complex_F64> leading) {
    /** Empty if no method gave an eigenvalue that passed its check. */
    public static Optional<Stability> of(EquationSystem system, double[] state) {
        return judge(system, state, false);
    }

    /** The same, for a state with infection wherever it can last. Under mass action, SIS is stable there by theorem. */
    public static Optional<Stability> onBranch(EquationSystem system, double[] state) {
        return judge(system, state, system.convergesMonotonically());
    }

    private static Optional<Stability> judge(EquationSystem system, double[] state, boolean monotone) {
        try {
            EmptyEntries empty = EmptyEntries.of(system, state);
            if (Invasion.of(system, empty, i -> true).isPresent()) {
                return Optional.of(new Stability(false, Optional.empty()));
            }
            if (monotone || movesAlone(system, empty)) {
                return Optional.of(new Stability(true, Optional.empty()));
            }
            return new LeadingEigenvalue(system, empty)
                    .find()
                    .map(value -> new Stability(growth(system, value) <= system.neutralGrowth(), Optional.of(value)));
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.LIMIT) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /**
     * Whether only a new seed could grow. That holds where an infection passes once, or is gone and nothing else
     * spreads.
     */
    private static boolean movesAlone(EquationSystem system, EmptyEntries empty) {
        Layout layout = system.layout();
        Scheme scheme = system.scheme().active();
        if (!scheme.conservesPopulation()) {
            return false;
        }
        return scheme.whyNotSinglePassage().isEmpty()
                || (!scheme.healthyAct() && scheme.infected().stream().allMatch(c -> empty.empties(layout, c)));
    }

    /** How fast a disturbance grows, given its eigenvalue of the change. */
    public static double growth(EquationSystem system, Complex_F64 value) {
        return system.discrete() ? Math.hypot(1 + value.real, value.imaginary) - 1 : value.real;
    }
}
