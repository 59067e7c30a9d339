package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Faults;

/** A network file, its name as the user wrote it, and the options that it is read with. */
record Source(Path path, String name, Map<String, Object> options) {
    Lines lines() throws IOException {
        return new Lines(path, name);
    }

    Optional<Boolean> flag(String option) {
        return Optional.ofNullable((Boolean) options.get(option));
    }

    Optional<String> text(String option) {
        return Optional.ofNullable((String) options.get(option));
    }

    /** A name as a String or a number as a Double; empty if the option is left out or {@code none}. */
    Optional<Object> column(String option) {
        return Optional.ofNullable(options.get(option)).filter(value -> !(value instanceof Boolean));
    }

    boolean has(String option) {
        return options.containsKey(option);
    }

    boolean ignoresWeights() {
        return has("weight") && column("weight").isEmpty();
    }

    /** Line 0 stands for the file as a whole. */
    EpigraphException fault(int line, String message, String hint) {
        return Faults.data(name + (line > 0 ? ":" + line : "") + ": " + message, hint);
    }

    /** Text from the file, short and on one line, for a message. */
    static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "\"" + shown.replaceAll("\\p{Cntrl}", " ") + "\"";
    }
}
