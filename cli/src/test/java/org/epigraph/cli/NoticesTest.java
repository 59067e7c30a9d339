package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The step of the build that gathers the licences of the bundled libraries. */
class NoticesTest {
    @TempDir
    Path project;

    /** Returns what it complains of, for one bundled jar that carries a notice. */
    private List<String> gather(String notice, int status) throws IOException, InterruptedException {
        Files.writeString(project.resolve("NOTICE.md"), notice);
        Files.writeString(project.resolve("MIT.txt"), "the licence");
        Path jar = project.resolve("some-lib3-1.2-jre.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("META-INF/NOTICE.txt"));
            zip.write("its notice".getBytes(StandardCharsets.UTF_8));
        }
        Process step = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "src/build/java/org/epigraph/build/Notices.java",
                        project.toString(),
                        project.resolve("out").toString(),
                        jar.toString())
                .start();
        List<String> faults = step.errorReader(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith("NOTICE.md"))
                .toList();
        assertEquals(status, step.waitFor());
        return faults;
    }

    @Test
    void gathersTheLinkedTextAndTheJarsOwn() throws Exception {
        assertEquals(List.of(), gather("| Some | [MIT](MIT.txt) | `some-lib3` |", 0));
        assertEquals("the licence", Files.readString(project.resolve("out/MIT.txt")));
        assertEquals("its notice", Files.readString(project.resolve("out/licences/some-lib3/NOTICE.txt")));
    }

    @Test
    void failsWithoutARowALinkOrAText() throws Exception {
        assertEquals(
                List.of(
                        "NOTICE.md: no row names the bundled jar `some-lib3`",
                        "NOTICE.md: this row links no licence text: | A | MIT | `a` |",
                        "NOTICE.md: the licence text BSD.txt is missing"),
                gather("| A | MIT | `a` |\n| B | [BSD](BSD.txt) | `some` |", 1));
    }
}
