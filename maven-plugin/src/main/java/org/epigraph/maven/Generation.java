package org.epigraph.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.Program;
import org.epigraph.language.source.SourceText;
import org.epigraph.language.validation.CheckOptions;
import org.epigraph.language.validation.Checker;
import org.epigraph.runtime.internal.OutputFiles;
import org.epigraph.runtime.internal.network.Networks;

/** Brings a folder of generated classes in line with a folder of model files. A fault changes nothing. */
record Generation(Path sources, Path output, String packageName, Consumer<String> warnings) {
    /** Returns the number of classes. */
    int run() throws IOException, MojoFailureException {
        if (!JavaGenerator.isPackageName(packageName)) {
            throw new MojoFailureException(
                    "<packageName> is `" + packageName + "`; give a Java package, such as org.example.flu");
        }
        List<Path> files = filesIn(sources, ".epi");
        if (files.isEmpty()) {
            throw new MojoFailureException(
                    "there is no .epi file in " + sources + "; put one there, or set <sourceDirectory>");
        }
        List<CheckedModel> models = new ArrayList<>();
        Map<String, Path> origins = new HashMap<>();
        for (Path file : files) {
            for (CheckedModel model : check(file)) {
                Path other = origins.put(model.name(), file);
                if (other != null) {
                    throw new MojoFailureException(
                            other + " and " + file + " both have a model " + model.name() + "; rename one");
                }
                models.add(model);
            }
        }
        write(JavaGenerator.generate(models, packageName));
        return models.size();
    }

    private List<CheckedModel> check(Path file) throws IOException, MojoFailureException {
        SourceText source = SourceText.read(file);
        Program program = Checker.check(source, CheckOptions.loading(new Networks(source.folder())));
        List<String> findings =
                program.diagnostics().stream().map(Diagnostic::render).toList();
        if (program.hasErrors()) {
            throw new MojoFailureException("\n" + String.join("", findings));
        }
        findings.forEach(warnings);
        return program.models();
    }

    private void write(List<JavaGenerator.JavaSource> classes) throws IOException {
        Set<Path> stale = new HashSet<>(filesIn(output, ".java"));
        try (OutputFiles files = new OutputFiles()) {
            for (JavaGenerator.JavaSource source : classes) {
                Path file = output.resolve(source.path());
                // An untouched file spares the compiler its work.
                if (!stale.remove(file) || !Files.readString(file).equals(source.code())) {
                    files.add(file, source.code());
                }
            }
            files.commit();
        }
        for (Path file : stale) {
            if (Files.readString(file, StandardCharsets.ISO_8859_1).startsWith(JavaGenerator.MARK)) {
                Files.delete(file);
            }
        }
    }

    private static List<Path> filesIn(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
            return all.filter(file -> file.toString().endsWith(ending) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        }
    }
}
