package org.epigraph.maven;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.support.OutputFiles;

/**
 * Brings a folder of generated classes in line with a folder of model files. A fault changes nothing. Several executions
 * may share the output folder, so each lists its classes there, and deletes only its own.
 *
 * @param claimed the execution that has written each class so far in this build
 */
record Generation(
        Path sources,
        Path output,
        String packageName,
        String execution,
        Map<Path, String> claimed,
        Consumer<String> warnings) {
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

    private void write(List<JavaGenerator.JavaSource> classes) throws IOException, MojoFailureException {
        Path list = output.resolve(".epigraph").resolve(URLEncoder.encode(execution, StandardCharsets.UTF_8) + ".txt");
        List<String> earlier = Files.exists(list) ? Files.readAllLines(list) : List.of();
        List<String> current =
                classes.stream().map(source -> source.path().toString()).toList();
        try (OutputFiles files = new OutputFiles()) {
            for (JavaGenerator.JavaSource source : classes) {
                Path file = output.resolve(source.path());
                String other = claimed.getOrDefault(file, execution);
                if (!other.equals(execution)) {
                    throw new MojoFailureException("the executions " + other + " and " + execution + " both generate "
                            + source.qualifiedName() + "; rename one model, or give each its own <packageName>");
                }
                // An unchanged file is not rewritten, so that it is not compiled again.
                if (!Files.exists(file) || !Files.readString(file).equals(source.code())) {
                    files.add(file, source.code());
                }
            }
            files.add(list, String.join("\n", current));
            files.commit();
        }
        current.forEach(name -> claimed.put(output.resolve(name), execution));
        for (String name : earlier) {
            Path file = output.resolve(name);
            boolean stale = !current.contains(name) && execution.equals(claimed.getOrDefault(file, execution));
            if (stale
                    && Files.isRegularFile(file)
                    && Files.readString(file, StandardCharsets.ISO_8859_1).startsWith(JavaGenerator.MARK)) {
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
