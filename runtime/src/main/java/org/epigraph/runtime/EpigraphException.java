package org.epigraph.runtime;

/** A fault that a modeller can act on: what went wrong, and a way out. */
public final class EpigraphException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What is at fault. */
    public enum Kind {
        /** The model or one of its values. */
        MODEL,
        /** A data file. */
        DATA,
        /** A numerical method did not reach the stated accuracy. */
        NUMERICAL,
        /** The model keeps oscillating, so it has no state to report. */
        OSCILLATION,
        /** The job is past a stated limit. */
        LIMIT
    }

    private final Kind kind;
    private final String hint;

    /** A fault with its message and its hint, both in the modeller's terms. */
    public EpigraphException(Kind kind, String message, String hint) {
        super(message);
        this.kind = kind;
        this.hint = hint;
    }

    /** Returns what is at fault. */
    public Kind kind() {
        return kind;
    }

    /** Returns what to try next. */
    public String hint() {
        return hint;
    }
}
