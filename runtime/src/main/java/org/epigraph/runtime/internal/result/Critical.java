package org.epigraph.runtime.internal.result;

import java.util.Map;
import java.util.OptionalDouble;
import org.epigraph.runtime.internal.Numbers;

/** A critical value, or the reason why there is none. */
public record Critical(OptionalDouble value, String reason) {
    Map<String, Object> fields(String parameter) {
        Map<String, Object> fields = Details.object("parameter", parameter, "critical", value);
        if (value.isEmpty()) {
            fields.put("reason", reason);
        }
        return fields;
    }

    String text(String parameter) {
        return value.isPresent()
                ? "critical " + parameter + " " + Numbers.brief(value.getAsDouble())
                : "no critical " + parameter + ": " + reason;
    }
}
