package org.epigraph.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.epigraph.language.generator.LatexDocument;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph equations}. */
@Command(name = "equations", description = "Print the equations that were derived for each model.")
final class EquationsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model file.")
    private Path file;

    @Option(names = "--latex", description = "Print a LaTeX document instead of text.")
    private boolean latex;

    @Override
    public void run() {
        List<CheckedModel> models =
                ModelFiles.checked(file, spec.commandLine().getErr()).models();
        spec.commandLine()
                .getOut()
                .print(
                        latex
                                ? LatexDocument.of(models)
                                : models.stream().map(EquationsCommand::text).collect(Collectors.joining("\n")));
    }

    private static String text(CheckedModel model) {
        return model.name() + ": " + model.title() + "\n"
                + EquationPrinter.text(model.derive(), model.bindings()).stream()
                        .map(line -> "  " + line + "\n")
                        .collect(Collectors.joining());
    }
}
