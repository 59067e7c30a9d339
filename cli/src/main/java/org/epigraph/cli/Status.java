package org.epigraph.cli;

import java.util.stream.Stream;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Limits;

/** Exit statuses, and what leads to each. */
final class Status {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int USAGE = 2;
    static final int FAILED = 3;

    /** Ends a command whose diagnostics have been printed. */
    static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int status;

        Stop(int status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    private Status() {}

    /** A fault in the model comes first, since mending it may remove the rest. */
    static int of(Stream<Code> codes) {
        return codes.filter(code -> code.severity() == Code.Severity.ERROR)
                .mapToInt(code -> code.isMethodFailure() ? FAILED : FAULT)
                .min()
                .orElse(DONE);
    }

    static Problem problemOf(Throwable failure) {
        if (failure instanceof EpigraphException fault) {
            return Problem.of(fault, Code.FAULT_IN_RUN);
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
}
