package org.epigraph.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.TextFiles;

/** Reads and checks model files for the commands, and prints what is wrong with them. */
final class ModelFiles {
    private static final int MAX_PRINTED = 200;

    private ModelFiles() {}

    static SourceText read(Path file, PrintWriter err) {
        Problem problem;
        try {
            return SourceText.read(file);
        } catch (IOException e) {
            problem = NameProblems.unreadable(file.toString(), TextFiles.reason(e));
        } catch (EpigraphException e) {
            problem = Problem.of(e, Code.UNREADABLE_FILE);
        }
        throw new Status.Stop(print(List.of(problem.at(new SourceText(file, "").span(0, 0))), err));
    }

    /** The checked file; an error ends the command. */
    static Program checked(Path file, PrintWriter err) {
        SourceText source = read(file, err);
        return checked(source, CheckOptions.loading(new Networks(source.folder())), err);
    }

    static Program checked(SourceText source, CheckOptions options, PrintWriter err) {
        Program program = Checker.check(source, options);
        int status = print(program.diagnostics(), err);
        if (status != Status.DONE) {
            throw new Status.Stop(status);
        }
        return program;
    }

    /** Returns the exit status that these diagnostics call for. */
    static int print(List<Diagnostic> diagnostics, PrintWriter err) {
        diagnostics.stream().limit(MAX_PRINTED).forEach(diagnostic -> err.print(diagnostic.render()));
        if (diagnostics.size() > MAX_PRINTED) {
            err.println("... and " + (diagnostics.size() - MAX_PRINTED) + " more");
        }
        err.flush();
        return Status.of(diagnostics.stream().map(Diagnostic::code));
    }

    static EpigraphException unwritable(Path place, IOException cause) {
        return Faults.data(
                "cannot write to " + place + ": " + TextFiles.reason(cause), "name a place that you may write to");
    }

    /** Goes on to the other files after one has failed, and returns the exit status. */
    static int each(List<Path> files, Consumer<Path> action) {
        int status = Status.DONE;
        for (Path file : files) {
            try {
                action.accept(file);
            } catch (Status.Stop stop) {
                status = status == Status.DONE ? stop.status : Math.min(status, stop.status);
            }
        }
        return status;
    }
}
