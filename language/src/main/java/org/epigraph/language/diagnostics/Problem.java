package org.epigraph.language.diagnostics;

import java.util.List;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Limits;

/** What is wrong, before it has a place. Each replacement is a text that would mend it if put at that place. */
public record Problem(Code code, String message, String hint, List<String> replacements) {
    public Problem(Code code, String message, String hint) {
        this(code, message, hint, List.of());
    }

    /** A fault that the runtime found; {@code modelFault} is the code to use if the model is to blame. */
    public static Problem of(EpigraphException fault, Code modelFault) {
        Code code =
                switch (fault.kind()) {
                    case MODEL -> modelFault;
                    case DATA -> Code.BAD_DATA;
                    case NUMERICAL -> Code.NOT_CONVERGED;
                    case OSCILLATION -> Code.OSCILLATION;
                    case LIMIT -> Code.LIMIT;
                };
        return new Problem(code, fault.getMessage(), fault.hint());
    }

    /** Whatever stopped an analysis. */
    public static Problem ofFailure(Throwable failure) {
        if (failure instanceof EpigraphException fault) {
            return of(fault, Code.FAULT_IN_RUN);
        }
        if (failure instanceof OutOfMemoryError) {
            return new Problem(
                    Code.LIMIT,
                    "the job does not fit in the heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                    Limits.moreMemory());
        }
        return new Problem(
                Code.INTERNAL,
                "Epigraph failed in a way that it should not ("
                        + failure.getClass().getSimpleName() + ")",
                "please report it with the model file; EPIGRAPH_DEBUG=1 shows the details");
    }

    public Problem fixedBy(String... texts) {
        return new Problem(code, message, hint, List.of(texts));
    }

    public Diagnostic at(Span span) {
        return new Diagnostic(
                code,
                message,
                hint,
                span,
                replacements.stream()
                        .map(text -> new Diagnostic.Fix("Change to " + text, span, text))
                        .toList());
    }
}
