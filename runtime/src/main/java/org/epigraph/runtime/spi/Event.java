package org.epigraph.runtime.spi;

/**
 * An {@code at} or a {@code when}, for the runtime's own use.
 *
 * @param every the time after which an {@code at} comes again; NaN if it does not
 * @param condition null for an {@code at}, as the time is NaN for a {@code when}
 * @param line in the model's file; 0 if it is not known
 */
public record Event(double time, double every, Definition.Changing condition, int line, Action action) {
    /** One that does not repeat. */
    public Event(double time, Definition.Changing condition, int line, Action action) {
        this(time, Double.NaN, condition, line, action);
    }

    /** What happens. */
    public sealed interface Action {}

    /** A parameter gets a new value, and after the duration its old one, unless that is infinite. */
    public record Setting(String parameter, double value, double duration) implements Action {
        /** One that lasts. */
        public Setting(String parameter, double value) {
            this(parameter, value, Double.POSITIVE_INFINITY);
        }
    }

    /** A share of a compartment moves; {@code byNode} is null if that is the same for all. */
    public record Move(int from, int to, double share, Definition.Formula byNode) implements Action {}

    /** Returns whether it waits for a condition. */
    public boolean isTrigger() {
        return condition != null;
    }

    /** Returns whether it is an {@code at} with {@code every}. */
    public boolean repeats() {
        return !Double.isNaN(every);
    }

    /** Returns whether it is a {@code set} with {@code for}. */
    public boolean isTemporary() {
        return action instanceof Setting setting && setting.duration() != Double.POSITIVE_INFINITY;
    }
}
