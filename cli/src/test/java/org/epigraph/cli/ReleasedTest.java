package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files, results and programs of the first release still work. */
class ReleasedTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/format1");

    @TempDir
    static Path scratch;

    private static URLClassLoader classes;

    @BeforeAll
    static void compileTheOldJavaAndRunTheOldFiles() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", scratch.toString()));
        try (Stream<Path> files = Files.walk(RELEASED)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
        classes = new URLClassLoader(new URL[] {scratch.toUri().toURL()}, ReleasedTest.class.getClassLoader());
        for (String file : List.of("graphs", "degrees")) {
            Epigraph.Output run = Epigraph.call(
                    "run",
                    RELEASED.resolve(file + ".epi").toString(),
                    "--out",
                    out(file).toString());
            assertEquals(0, run.status(), run.err());
        }
    }

    @AfterAll
    static void close() throws IOException {
        classes.close();
    }

    private static Path out(String file) {
        return scratch.resolve("results-" + file);
    }

    private static JsonObject json(String file) throws IOException {
        return JsonParser.parseString(Files.readString(out(file).resolve("results.json")))
                .getAsJsonObject();
    }

    /** A list's entries are at {@code *}, or at their numbers if {@code numbered}. */
    private static void visit(
            JsonElement value, String path, boolean numbered, BiConsumer<String, JsonPrimitive> leaf) {
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((key, part) -> visit(part, path + "/" + key, numbered, leaf));
        } else if (value.isJsonArray()) {
            for (int k = 0; k < value.getAsJsonArray().size(); k++) {
                visit(value.getAsJsonArray().get(k), path + "/" + (numbered ? k : "*"), numbered, leaf);
            }
        } else if (value.isJsonPrimitive()) {
            leaf.accept(path, value.getAsJsonPrimitive());
        }
    }

    private static String text(JsonElement result, String field) {
        return result.getAsJsonObject().get(field).getAsString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphs", "degrees"})
    void everyJsonFieldIsStillThere(String file) throws IOException {
        Set<String> missing = new TreeSet<>(Files.readAllLines(RELEASED.resolve(file + ".fields")));
        BiConsumer<String, JsonPrimitive> found = (path, leaf) ->
                missing.remove(path + (leaf.isNumber() ? " number" : leaf.isBoolean() ? " flag" : " text"));
        JsonObject json = json(file);
        for (JsonElement result : json.remove("results").getAsJsonArray()) {
            visit(result, text(result, "model") + "/" + text(result, "analysis"), false, found);
        }
        visit(json, "", false, found);
        assertEquals(Set.of(), missing);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphs", "degrees"})
    void everyTableBeginsWithItsOldColumns(String file) throws IOException {
        for (String line : Files.readAllLines(RELEASED.resolve(file + ".columns"))) {
            String[] nameAndHeader = line.split(" ", 2);
            String header =
                    Files.readAllLines(out(file).resolve(nameAndHeader[0])).get(0);
            assertTrue(header.startsWith(nameAndHeader[1]), line + " is now " + header);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphs", "degrees"})
    void oldGeneratedClassesGiveWhatNewOnesDo(String file) throws IOException, ReflectiveOperationException {
        Map<String, List<Result>> old = new HashMap<>();
        for (JsonElement result : json(file).getAsJsonArray("results")) {
            String name = result.getAsJsonObject().remove("model").getAsString();
            if (!old.containsKey(name)) {
                Model<?> model = (Model<?>) instance(file + "." + name);
                old.put(name, new ArrayList<>(model.withDirectory(RELEASED).run()));
            }
            Map<String, JsonPrimitive> before = new HashMap<>();
            visit(JsonParser.parseString(old.get(name).remove(0).toJson()), name, true, before::put);
            visit(result, name, true, (path, now) -> {
                if (path.matches(".*events.*line")) {
                    assertNull(before.remove(path), "an old class does not know its lines");
                } else if (now.isNumber()) {
                    assertEquals(now.getAsDouble(), before.remove(path).getAsDouble(), WithEpigraph.THRESHOLD, path);
                } else {
                    assertEquals(now, before.remove(path), path);
                }
            });
            assertEquals(Map.of(), before);
        }
    }

    private static Object instance(String name) throws ReflectiveOperationException {
        return classes.loadClass(name).getConstructor().newInstance();
    }

    /** On five nodes that all meet, SIS is the logistic equation; the bonds are those of a Poisson graph with R0 = 2. */
    @Test
    void anOldProgramGetsTheClosedForms() throws ReflectiveOperationException {
        @SuppressWarnings("unchecked")
        Map<String, Object> found = ((Function<Path, Map<String, Object>>) instance("study.Study")).apply(RELEASED);
        double logistic = 0.5 / (1 + 4 * Math.exp(-2));
        double size = (Double) found.get("size");
        List<Map<String, Double>> numbers = List.of(
                Map.of("beta", 0.5, "critical", 0.25, "R0", 2.0, "growth", 1.0, "endemic", 0.5, "drawn", 0.5),
                Map.of("lastTime", 2.0, "lastShare", logistic, "peakTime", 2.0, "peak", logistic),
                Map.of("recoveries", 0.5 * Math.log((Math.exp(2) + 4) / 5), "oneSeed", 0.2, "twoSeeds", 0.4),
                Map.of("onset", 0.25, "slope", 4.0, "lastValue", 1.0, "lastLevel", 0.75),
                Map.of("size", 0.7968121, "spared", Math.exp(-2 * size)));
        numbers.forEach(some -> some.forEach(
                (name, value) -> assertEquals(value, (Double) found.remove(name), WithEpigraph.SHARE, name)));
        assertEquals(
                Map.of(
                        "network",
                        "complete{nodes=5.0}",
                        "stable",
                        true,
                        "direction",
                        "forward",
                        "analysis",
                        "simulate",
                        "told",
                        true,
                        "fault",
                        true),
                found);
    }
}
