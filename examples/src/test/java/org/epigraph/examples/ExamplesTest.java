package org.epigraph.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every example. */
class ExamplesTest {
    private static final Map<String, JsonObject> RUNS = new HashMap<>();

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(""), 2)) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(".epi"))
                    .sorted()
                    .toList();
        }
    }

    /** The JSON of an example, which must run without a warning. */
    static JsonObject run(String file) {
        return RUNS.computeIfAbsent(file, key -> {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            assertEquals(
                    0,
                    Main.run(new String[] {"run", file, "--json"}, new PrintWriter(out), new PrintWriter(err)),
                    err::toString);
            assertFalse(err.toString().contains("warning"), err::toString);
            return JsonParser.parseString(out.toString()).getAsJsonObject();
        });
    }

    static JsonObject result(String file, String model, String analysis) {
        return run(file).getAsJsonArray("results").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(result -> result.get("model").getAsString().equals(model)
                        && result.get("analysis").getAsString().equals(analysis))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void givesResults(String file) {
        assertFalse(run(file).getAsJsonArray("results").isEmpty());
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isFormatted(String file) {
        assertEquals(
                0,
                Main.run(
                        new String[] {"format", "--check", file},
                        new PrintWriter(Writer.nullWriter()),
                        new PrintWriter(System.err)));
    }

    @Test
    void theKarateClubHasItsPublishedSpectralRadius() {
        assertEquals(
                0.1 / 0.25 * 6.725698,
                result("karate.epi", "Outbreak", "threshold").get("R0").getAsDouble(),
                1e-6);
    }

    @Test
    void pairClosuresHoldWhereMeanFieldOnesFail() {
        JsonObject errors = result("trust.epi", "Truth", "compare").getAsJsonObject("errors");
        assertTrue(errors.get("individual").getAsDouble() > 0.2);
        assertTrue(errors.get("compactPairwise").getAsDouble() < 0.01);
    }
}
