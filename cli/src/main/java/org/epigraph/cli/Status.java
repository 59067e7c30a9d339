package org.epigraph.cli;

import java.util.stream.Stream;
import org.epigraph.language.diagnostics.Code;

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
}
