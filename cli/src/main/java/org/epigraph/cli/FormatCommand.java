package org.epigraph.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.runtime.internal.support.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph format}. */
@Command(name = "format", description = "Lay out model files, in place.")
final class FormatCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Model files.")
    private List<Path> files;

    @Option(
            names = "--check",
            description = "Change nothing; list the files that would change, and exit with 1 if there are any.")
    private boolean check;

    @Override
    public Integer call() {
        return ModelFiles.each(files, this::format);
    }

    private void format(Path file) {
        PrintWriter err = spec.commandLine().getErr();
        ParsedFile parsed = Workspace.parse(ModelFiles.read(file, err));
        String formatted = Formatter.format(parsed)
                .orElseThrow(() -> new Status.Stop(ModelFiles.print(parsed.diagnostics(), err)));
        if (formatted.equals(parsed.source().text())) {
            return;
        }
        spec.commandLine().getOut().println(file);
        if (check) {
            throw new Status.Stop(Status.FAULT);
        }
        try (OutputFiles output = new OutputFiles()) {
            output.add(parsed.source().identity(), formatted);
            output.commit();
        } catch (IOException e) {
            throw ModelFiles.unwritable(file, e);
        }
    }
}
