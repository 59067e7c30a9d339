package org.epigraph.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.Main;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows each page of the manual in a folder of its own: saves its files, runs its models and types its commands. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?:`(\\S+)`:\\n\\n)?```(\\w+)\\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("../README.md")),
                    docs.sorted().filter(page -> page.toString().endsWith(".md")))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void worksAsWritten(Path page) throws IOException {
        String text = Files.readString(page);
        String printed = "";
        for (MatchResult block : BLOCK.matcher(text).results().toList()) {
            String name = block.group(1) == null ? "model.epi" : block.group(1);
            if (Set.of("epi", "csv").contains(block.group(2))) {
                Files.writeString(folder.resolve(name), block.group(3));
            }
            switch (block.group(2)) {
                case "epi" -> printed = type("epigraph run " + name);
                case "sh" ->
                    printed += block.group(3)
                            .lines()
                            .filter(line -> line.startsWith("epigraph "))
                            .map(this::type)
                            .collect(Collectors.joining());
                case "output" -> assertTrue(printed.contains(block.group(3)), printed);
                default -> {}
            }
        }
        Pattern.compile("]\\(([\\w./]+)[#)]")
                .matcher(text)
                .results()
                .forEach(link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group()));
    }

    private String type(String command) {
        String[] words = command.replaceAll("\\s+#.*|'", "").split(" +", -1);
        String[] arguments = IntStream.range(1, words.length)
                .mapToObj(k -> words[k - 1].equals("--out") || Files.exists(folder.resolve(words[k]))
                        ? folder.resolve(words[k]).toString()
                        : words[k])
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertEquals(0, Main.run(arguments, new PrintWriter(out), new PrintWriter(err)), () -> command + "\n" + err);
        return out.toString().replace(folder + File.separator, "");
    }
}
