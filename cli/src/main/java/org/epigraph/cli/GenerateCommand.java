package org.epigraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.runtime.internal.support.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph generate}. */
@Command(name = "generate", description = "Write one Java class for each model; they need only the runtime.")
final class GenerateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model file.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The root of the Java sources.")
    private Path out;

    @Option(
            names = "--package",
            paramLabel = "P",
            description = "The package of the classes (default: ${DEFAULT-VALUE}).")
    private String packageName = JavaGenerator.DEFAULT_PACKAGE;

    @Override
    public void run() {
        if (!JavaGenerator.isPackageName(packageName)) {
            throw new ParameterException(
                    spec.commandLine(), "`" + packageName + "` is not a Java package name, such as org.example.flu");
        }
        List<JavaGenerator.JavaSource> sources = JavaGenerator.generate(
                ModelFiles.checked(file, spec.commandLine().getErr()).models(), packageName);
        try (OutputFiles files = new OutputFiles()) {
            for (JavaGenerator.JavaSource source : sources) {
                files.add(out.resolve(source.path()), source.code());
            }
            files.commit();
        } catch (IOException e) {
            throw ModelFiles.unwritable(out, e);
        }
        sources.forEach(source -> spec.commandLine().getOut().println(out.resolve(source.path())));
    }
}
