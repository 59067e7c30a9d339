package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.support.Numbers;

/** The last step of a course is shorter than the others where {@code until} is no multiple of {@code every}. */
public final class LastStep {
    private LastStep() {}

    private static double length(double[] times) {
        return times[times.length - 1] - times[times.length - 2];
    }

    public static boolean isShort(double[] times) {
        return times.length > 2 && length(times) < times[1] * (1 - 1e-6);
    }

    /** A flow over a short step looks like a fall. */
    public static Optional<String> note(double[] times, List<String> flows) {
        return flows.isEmpty() || !isShort(times)
                ? Optional.empty()
                : Optional.of("the last step covers a time of only " + Numbers.brief(length(times)) + ", not "
                        + Numbers.brief(times[1]) + ", and so does the last value of " + String.join(", ", flows));
    }
}
