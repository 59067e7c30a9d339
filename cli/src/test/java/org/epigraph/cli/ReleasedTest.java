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
import org.junit.jupiter.params.provider.MethodSource;

/** The files, results and programs of every release still work. */
class ReleasedTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Path FIRST = RELEASED.resolve("1eaf7b2");
    private static final Path SECOND = RELEASED.resolve("5c8b378");

    /** A model file. Its name is also that of its fields, its columns and the package of its classes. */
    record Pinned(Path release, String name) {
        Path file(String extension) {
            return release.resolve(name + "." + extension);
        }

        Path out() {
            return scratch.resolve("results-" + name);
        }

        JsonObject json() throws IOException {
            return JsonParser.parseString(Files.readString(out().resolve("results.json")))
                    .getAsJsonObject();
        }
    }

    @TempDir
    static Path scratch;

    private static URLClassLoader classes;

    static List<Pinned> pinned() {
        return List.of(
                new Pinned(FIRST, "graphs"),
                new Pinned(FIRST, "degrees"),
                new Pinned(SECOND, "people"),
                new Pinned(SECOND, "changes"));
    }

    @BeforeAll
    static void compileTheOldJavaAndRunTheOldFiles() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", scratch.toString()));
        try (Stream<Path> files = Files.walk(RELEASED)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
        classes = new URLClassLoader(new URL[] {scratch.toUri().toURL()}, ReleasedTest.class.getClassLoader());
        for (Pinned pinned : pinned()) {
            Epigraph.Output run = Epigraph.call(
                    "run", pinned.file("epi").toString(), "--out", pinned.out().toString());
            assertEquals(0, run.status(), run.err());
        }
    }

    @AfterAll
    static void close() throws IOException {
        classes.close();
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
    @MethodSource("pinned")
    void everyJsonFieldIsStillThere(Pinned pinned) throws IOException {
        Set<String> missing = new TreeSet<>(Files.readAllLines(pinned.file("fields")));
        BiConsumer<String, JsonPrimitive> found = (path, leaf) ->
                missing.remove(path + (leaf.isNumber() ? " number" : leaf.isBoolean() ? " flag" : " text"));
        JsonObject json = pinned.json();
        for (JsonElement result : json.remove("results").getAsJsonArray()) {
            visit(result, text(result, "model") + "/" + text(result, "analysis"), false, found);
        }
        visit(json, "", false, found);
        assertEquals(Set.of(), missing);
    }

    @ParameterizedTest
    @MethodSource("pinned")
    void everyTableBeginsWithItsOldColumns(Pinned pinned) throws IOException {
        for (String line : Files.readAllLines(pinned.file("columns"))) {
            String[] nameAndHeader = line.split(" ", 2);
            String header =
                    Files.readAllLines(pinned.out().resolve(nameAndHeader[0])).get(0);
            assertTrue(header.startsWith(nameAndHeader[1]), line + " is now " + header);
        }
    }

    @ParameterizedTest
    @MethodSource("pinned")
    void oldGeneratedClassesGiveWhatNewOnesDo(Pinned pinned) throws IOException, ReflectiveOperationException {
        Map<String, List<Result>> old = new HashMap<>();
        for (JsonElement result : pinned.json().getAsJsonArray("results")) {
            String name = result.getAsJsonObject().remove("model").getAsString();
            if (!old.containsKey(name)) {
                Model<?> model = (Model<?>) instance(pinned.name() + "." + name);
                old.put(
                        name,
                        new ArrayList<>(model.withDirectory(pinned.release()).run()));
            }
            Map<String, JsonPrimitive> before = new HashMap<>();
            visit(JsonParser.parseString(old.get(name).remove(0).toJson()), name, true, before::put);
            visit(result, name, true, (path, now) -> {
                if (pinned.release().equals(FIRST) && path.matches(".*events.*line")) {
                    assertNull(before.remove(path), "a class of the first release does not know its lines");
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

    @SuppressWarnings("unchecked")
    private static Map<String, Object> study(String program, Path release) throws ReflectiveOperationException {
        return ((Function<Path, Map<String, Object>>) instance("study." + program)).apply(release);
    }

    /** Takes out of {@code found} what it has checked. */
    private static void assertNumbers(List<Map<String, Double>> numbers, Map<String, Object> found) {
        numbers.forEach(some -> some.forEach(
                (name, value) -> assertEquals(value, (Double) found.remove(name), WithEpigraph.SHARE, name)));
    }

    /** On five nodes that all meet, SIS is the logistic equation; the bonds are those of a Poisson graph with R0 = 2. */
    @Test
    void aProgramForTheFirstReleaseGetsTheClosedForms() throws ReflectiveOperationException {
        Map<String, Object> found = study("Study", FIRST);
        double logistic = 0.5 / (1 + 4 * Math.exp(-2));
        double size = (Double) found.get("size");
        List<Map<String, Double>> numbers = List.of(
                Map.of("beta", 0.5, "critical", 0.25, "R0", 2.0, "growth", 1.0, "endemic", 0.5, "drawn", 0.5),
                Map.of("lastTime", 2.0, "lastShare", logistic, "peakTime", 2.0, "peak", logistic),
                Map.of("recoveries", 0.5 * Math.log((Math.exp(2) + 4) / 5), "oneSeed", 0.2, "twoSeeds", 0.4),
                Map.of("onset", 0.25, "slope", 4.0, "lastValue", 1.0, "lastLevel", 0.75),
                Map.of("size", 0.7968121, "spared", Math.exp(-2 * size)));
        assertNumbers(numbers, found);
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

    /**
     * The groups have no transmission, and the decisions are about five nodes that all meet. The fit has 30 positives
     * in 60 tests, so its log-likelihood falls by -30 ln(1 - (seen - 1)^2).
     */
    @Test
    void aProgramForTheSecondReleaseGetsTheClosedForms() throws ReflectiveOperationException {
        Map<String, Object> found = study("Decisions", SECOND);
        double halfWidth = Math.sqrt(1 - Math.exp(-3.841458821 / 60));
        assertEquals(1 - halfWidth, (Double) found.remove("low"), 1e-4);
        assertEquals(1 + halfWidth, (Double) found.remove("high"), 1e-4);
        double orders = 120.0 * 125_970 * 155_117_520;
        assertNumbers(
                List.of(
                        Map.of("childrenIll", 0.1 / Math.E, "adultsWell", 1.0, "childrenWell", 1.0),
                        Map.of("pupilsInfected", 0.5, "teachersImmune", 0.5, "campaign", 3.0, "seasonalR0", 2.0),
                        Map.of("seen", 1.0, "seenAgain", 1.0, "logLikelihood", Math.log(orders) - 60 * Math.log(2)),
                        Map.of("derivative", 4.0, "elasticity", -1.0, "before", 0.75, "after", 0.8 * 2 / 3)),
                found);
        assertEquals(Map.of("groups", 2, "converged", true, "optimal", true, "ends", 2), found);
    }
}
