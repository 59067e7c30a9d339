package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated classes read as if written by hand. */
class GeneratedTextTest extends WithEpigraph {
    private List<String> generated(String file) throws IOException {
        Path out = epigraph.folder().resolve("out");
        Epigraph.Output output = Epigraph.call("generate", file, "--out", out.toString());
        assertEquals(0, output.status(), output.err());
        List<String> lines = new ArrayList<>();
        for (String path : output.out().lines().toList()) {
            lines.addAll(Files.readAllLines(Path.of(path)));
        }
        assertFalse(lines.isEmpty());
        return lines;
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".epi"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void noLineIsWiderThanThePage(Path example) throws IOException {
        generated(example.toString()).forEach(line -> assertTrue(line.length() <= 120, line));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "0.3 * (1 + 0.5 * sin(time))", "0.3 / source.degree"})
    void theEquationsAreStatedOnceForBothWaysToEvaluateThem(String rate) throws IOException {
        List<String> lines = generated(epigraph.write("m.epi", """
                scheme Flu { compartments S, I  infected I  S -> I at %s by I  I -> S at 1 }
                model M = Flu on ring(nodes = 9) { closure individual  initial I = 0.1  simulate until 1 every 1 }
                """.formatted(rate)));
        assertTrue(lines.stream().anyMatch(line -> line.contains("void evaluateLocally(")));
        assertEquals(
                1,
                lines.stream()
                        .filter(line -> line.contains("out[atI + i] = flowSToI - flowIToS;"))
                        .count());
    }
}
