package org.epigraph.runtime.internal.result;

import java.util.Map;
import java.util.OptionalDouble;
import org.epigraph.runtime.internal.support.Numbers;

/** A critical value, or the reason why there is none. A value has a reason only if growth jumps past 0 there. */
public record Critical(OptionalDouble value, String reason) {
    public static Critical at(double value) {
        return new Critical(OptionalDouble.of(value), "");
    }

    public static Critical none(String reason) {
        return new Critical(OptionalDouble.empty(), reason);
    }

    Map<String, Object> fields(String parameter) {
        Map<String, Object> fields = Details.object("parameter", parameter, "critical", value);
        if (!reason.isEmpty()) {
            fields.put("reason", reason);
        }
        return fields;
    }

    String text(String parameter) {
        return value.isPresent()
                ? "critical " + parameter + " " + Numbers.brief(value.getAsDouble())
                        + (reason.isEmpty() ? "" : " (" + reason + ")")
                : "no critical " + parameter + ": " + reason;
    }
}
