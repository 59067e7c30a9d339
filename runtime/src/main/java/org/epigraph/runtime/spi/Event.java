package org.epigraph.runtime.spi;

/**
 * An {@code at} or a {@code when}, for the runtime's own use.
 *
 * @param condition null for an {@code at}, as the time is NaN for a {@code when}
 * @param line in the model's file; 0 if it is not known
 */
public record Event(double time, Definition.Changing condition, int line, Action action) {
    /** What happens. */
    public sealed interface Action {}

    /** A parameter gets a new value. */
    public record Setting(String parameter, double value) implements Action {}

    /** A share of a compartment moves; {@code byNode} is null if that is the same for all. */
    public record Move(int from, int to, double share, Definition.Formula byNode) implements Action {}

    /** Returns whether it waits for a condition. */
    public boolean isTrigger() {
        return condition != null;
    }
}
