package org.epigraph.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph check}. */
@Command(name = "check", description = "Report the mistakes in model files, without running them.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Model files.")
    private List<Path> files;

    @Override
    public Integer call() {
        return ModelFiles.each(
                files, file -> ModelFiles.checked(file, spec.commandLine().getErr()));
    }
}
