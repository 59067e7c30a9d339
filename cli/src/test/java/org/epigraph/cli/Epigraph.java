package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Definer;

/** Runs the command in this process, on files in a folder. */
record Epigraph(Path folder) {
    record Output(int status, String out, String err) {}

    /** The results of a run that succeeded. */
    record Results(JsonObject json) {
        JsonElement get(String model, String analysis, String path) {
            JsonElement value = json.getAsJsonArray("results").asList().stream()
                    .filter(result ->
                            result.getAsJsonObject().get("model").getAsString().equals(model)
                                    && result.getAsJsonObject()
                                            .get("analysis")
                                            .getAsString()
                                            .equals(analysis))
                    .findFirst()
                    .orElseThrow();
            for (String key : path.split("\\.", -1)) {
                value = value.isJsonArray()
                        ? value.getAsJsonArray().get(Integer.parseInt(key))
                        : value.getAsJsonObject().get(key);
            }
            return value;
        }

        double number(String model, String analysis, String path) {
            return get(model, analysis, path).getAsDouble();
        }

        double[] numbers(String model, String analysis, String path) {
            return get(model, analysis, path).getAsJsonArray().asList().stream()
                    .mapToDouble(JsonElement::getAsDouble)
                    .toArray();
        }

        String text(String model, String analysis, String path) {
            return get(model, analysis, path).getAsString();
        }
    }

    static Output call(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Output(status, out.toString(), err.toString());
    }

    String write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Output command(String command, String model, String... options) {
        return call(Lists.join(List.of(command, write("m.epi", model)), List.of(options))
                .toArray(String[]::new));
    }

    Results run(String model, String... options) {
        Output output = command(
                "run", model, Lists.join(List.of("--json"), List.of(options)).toArray(String[]::new));
        assertEquals(0, output.status(), () -> output.err() + model);
        return new Results(JsonParser.parseString(output.out()).getAsJsonObject());
    }

    /** The compiled classes of a file's models. */
    List<ModelInstance> compile(String model) {
        Networks networks = new Networks(folder);
        return instances(model, networks).stream()
                .map(definer -> new ModelInstance(definer, Inputs.NONE, Environment.local(networks)))
                .toList();
    }

    /** A file's first model, as a user's program would have it. */
    Model<?> instance(String model) {
        return (Model<?>) instances(model, new Networks(folder)).get(0);
    }

    private List<Definer> instances(String model, Networks networks) {
        Program program = Checker.check(new SourceText(folder.resolve("m.epi"), model), CheckOptions.loading(networks));
        assertFalse(
                program.hasErrors(),
                () -> program.diagnostics().stream().map(Diagnostic::render).collect(Collectors.joining()) + model);
        List<JavaGenerator.JavaSource> sources =
                JavaGenerator.generate(program.models(), JavaGenerator.DEFAULT_PACKAGE);
        CompiledModels compiled = CompiledModels.of(sources);
        return sources.stream()
                .map(source -> compiled.instance(source.qualifiedName()))
                .toList();
    }

    static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "`" + part + "` is not in: " + text);
        }
    }
}
