package org.epigraph.language.diagnostics;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Every kind of diagnostic. The page {@code docs/diagnostics.md} explains each. */
public enum Code {
    SYNTAX("E001"),
    UNREADABLE_FILE("E002"),
    CYCLIC_IMPORT("E003"),
    UNKNOWN_NAME("E101"),
    DUPLICATE_NAME("E102"),
    MISSING_ARGUMENT("E103"),
    UNEXPECTED_ARGUMENT("E104"),
    CYCLIC_DEFINITION("E105"),
    WRONG_VALUE("E106"),
    NOT_FINITE("E107"),
    VARIES("E108"),
    INCOMPLETE_SCHEME("E201"),
    BAD_TRANSITION("E202"),
    BAD_RATE("E203"),
    CHANCE_ABOVE_ONE("E204"),
    BAD_DATA("E301"),
    BAD_NETWORK("E302"),
    LAYERS_DIFFER("E303"),
    BAD_ATTRIBUTE("E304"),
    STATEMENT_COUNT("E401"),
    CLOSURE_MISFIT("E402"),
    BAD_SHARE("E403"),
    UNKNOWN_NODE("E404"),
    NODE_TWICE("E405"),
    SENSELESS_ANALYSIS("E406"),
    BAD_RANGE("E407"),
    BAD_CHANGE("E408"),
    BAD_CLOSURE("E409"),
    BAD_STAGES("E410"),
    FAULT_IN_RUN("E501"),
    NOT_CONVERGED("E502"),
    OSCILLATION("E503"),
    LIMIT("E504"),
    INTERNAL("E505"),
    UNREACHABLE("W001"),
    UNUSED("W002"),
    NOBODY_INFECTED("W003"),
    HIDDEN("W004"),
    NO_SUCH_VALUE("W005"),
    EXACT_CONDITION("W006"),
    PART_OF_A_PERSON("W007"),
    NOTE("N001");

    /** How much a diagnostic matters. Only an error stops a run. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    private final String id;

    Code(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }

    public Severity severity() {
        return id.startsWith("E") ? Severity.ERROR : id.startsWith("W") ? Severity.WARNING : Severity.NOTE;
    }

    /** Whether the model may be sound, and a method or a limit is what failed. */
    public boolean isMethodFailure() {
        return this == NOT_CONVERGED || this == OSCILLATION || this == LIMIT || this == INTERNAL;
    }

    /** This code's section of the manual. */
    public String explanation() {
        try (InputStream page = Code.class.getResourceAsStream("diagnostics.md")) {
            return Stream.of(new String(page.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^#+ "))
                    .filter(section -> section.startsWith(id))
                    .findFirst()
                    .orElseThrow()
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
