package org.epigraph.cli;

import java.io.PrintWriter;
import java.io.Writer;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;

/**
 * One call of {@code run}, checked and compiled.
 *
 * @param threads 0 for all cores
 */
record Job(SourceText source, Plan plan, boolean json, boolean timings, int threads) {
    Summary summary(PrintWriter out) {
        return new Summary(json ? new PrintWriter(Writer.nullWriter()) : out, timings);
    }

    static Execution execution(int threads) {
        return Execution.on(threads == 0 ? Runtime.getRuntime().availableProcessors() : threads);
    }

    Run run(Networks networks, PrintWriter out, PrintWriter err) {
        Run run = new Runner(source, networks, summary(out), err).run(plan);
        if (!json) {
            return run;
        }
        Run.Written written = run.write(timings, err);
        out.print(written.json() + "\n");
        return written.run();
    }
}
