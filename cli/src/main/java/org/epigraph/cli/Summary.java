package org.epigraph.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.internal.support.Numbers;

/** The readable account of a run, printed as each part is ready. */
final class Summary {
    private static final int INDENT = 15;

    private final PrintWriter out;
    private final boolean timings;
    private boolean started;

    Summary(PrintWriter out, boolean timings) {
        this.out = out;
        this.timings = timings;
    }

    void network(Run.NetworkRun network) {
        print("network " + network.name() + ": " + network.contacts().brief() + took(network.seconds()));
    }

    void model(Plan.Entry model) {
        print((started ? "\n" : "") + model.name() + ": " + model.title());
        if (model.analyses().isEmpty()) {
            print("  no analysis is asked for; add one, such as `simulate until 10 every 1`");
        }
    }

    void result(Result result, double seconds) {
        List<String> lines = result.summary();
        print("  " + result.analysis()
                + " ".repeat(Math.max(1, INDENT - 2 - result.analysis().length())) + lines.get(0) + took(seconds));
        lines.stream().skip(1).forEach(line -> print(" ".repeat(INDENT) + line));
    }

    void wrote(int files, Path folder) {
        print("\nwrote " + Numbers.count(files, "file") + " to " + folder + "; start with report.html");
    }

    private String took(double seconds) {
        return timings ? String.format(Locale.ROOT, " [%.3f s]", seconds) : "";
    }

    private void print(String line) {
        started = true;
        out.println(line);
        out.flush();
    }
}
