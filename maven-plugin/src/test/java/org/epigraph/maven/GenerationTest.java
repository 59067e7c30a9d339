package org.epigraph.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerationTest {
    private static final String MODEL = "model %s = SIS(beta = 2, gamma = 1) { closure wellMixed threshold beta }\n";

    @Test
    void aRenamedModelLeavesNoClassBehindAndAFaultChangesNothing(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("a.epi"), MODEL.formatted("Old"));
        Path classes = folder.resolve("out/flu");
        Generation generation =
                new Generation(folder, folder.resolve("out"), "flu", "default", new HashMap<>(), warning -> {});
        assertEquals(1, generation.run());
        Files.writeString(classes.resolve("Mine.java"), "class Mine {}");
        Files.writeString(file, MODEL.formatted("New"));
        generation.run();
        assertEquals(Set.of("Mine.java", "New.java"), Set.of(classes.toFile().list()));

        Files.writeString(folder.resolve("b.epi"), MODEL.formatted("New"));
        assertTrue(assertThrows(MojoFailureException.class, generation::run)
                .getMessage()
                .contains("rename one"));
        Files.writeString(file, MODEL.formatted("Bad").replace("wellMixed", "welMixed"));
        assertTrue(assertThrows(MojoFailureException.class, generation::run)
                .getMessage()
                .contains("a.epi:1:"));
        assertEquals(Set.of("Mine.java", "New.java"), Set.of(classes.toFile().list()));
    }

    @Test
    void executionsThatShareAFolderKeepEachOthersClasses(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("out");
        for (String name : List.of("A", "B")) {
            Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("m.epi"), MODEL.formatted(name));
        }
        for (int build = 0; build < 2; build++) {
            Map<Path, String> claimed = new HashMap<>();
            for (String name : List.of("A", "B")) {
                new Generation(folder.resolve(name), out, "flu", name, claimed, warning -> {}).run();
            }
            assertEquals(
                    Set.of("A.java", "B.java"),
                    Set.of(out.resolve("flu").toFile().list()));
            Generation twin = new Generation(folder.resolve("A"), out, "flu", "twin", claimed, warning -> {});
            assertTrue(assertThrows(MojoFailureException.class, twin::run)
                    .getMessage()
                    .contains("both generate flu.A"));
        }
    }
}
