package org.epigraph.runtime.internal.support;

import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.EpigraphException.Kind;

/** Short ways to make each kind of {@link EpigraphException}. */
public final class Faults {
    private Faults() {}

    public static EpigraphException model(String message, String hint) {
        return new EpigraphException(Kind.MODEL, message, hint);
    }

    public static EpigraphException data(String message, String hint) {
        return new EpigraphException(Kind.DATA, message, hint);
    }

    public static EpigraphException notConverged(String what) {
        return new EpigraphException(
                Kind.NUMERICAL,
                what + ", so no value is reported",
                "look at the course with `simulate`, and check for rates that are many orders of magnitude apart");
    }

    public static EpigraphException limit(String message, String hint) {
        return new EpigraphException(Kind.LIMIT, message, hint);
    }

    /** The same fault, with the scenario in which it arose. */
    public static EpigraphException inScenario(String name, EpigraphException fault) {
        return new EpigraphException(fault.kind(), "in the scenario " + name + ", " + fault.getMessage(), fault.hint());
    }

    /** The fault, if a rule is broken. */
    public static Optional<EpigraphException> of(Runnable rule) {
        try {
            rule.run();
            return Optional.empty();
        } catch (EpigraphException e) {
            return Optional.of(e);
        }
    }
}
