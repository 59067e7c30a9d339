package org.epigraph.language.ui.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Starts a real workbench with the packaged plug-in, and lets {@link Session} use it. */
class WorkbenchIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String VERSION = System.getProperty("version");

    @Test
    void aModellerWritesMendsGeneratesAndRuns() throws Exception {
        boolean possible = System.getenv("DISPLAY") != null
                && Files.exists(Path.of("/usr/bin/xdotool"))
                && System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64");
        if (!possible) {
            System.out.println(
                    "Skipped the Eclipse workbench test: it needs x86-64 Linux with GTK 3, xdotool and a display, such as xvfb-run gives.");
        }
        assertTrue(
                possible || !Boolean.getBoolean("workbench.required"),
                "the workbench test is required, and cannot run");
        assumeTrue(possible);
        Installation eclipse = Installation.in(TARGET.resolve("workbench"), TARGET.resolve("bundles"));
        Map<String, byte[]> driver = Installation.contents(TARGET.resolve("test-classes"));
        driver.put(
                "plugin.xml",
                ("<plugin><extension point=\"org.eclipse.ui.startup\"><startup class=\""
                                + getClass().getPackageName() + ".Session\"/></extension></plugin>")
                        .getBytes(StandardCharsets.UTF_8));
        Path plugin = TARGET.resolve("org.epigraph.language.ui_" + VERSION + ".jar");
        try (JarFile jar = new JarFile(plugin.toFile())) {
            Map<String, String> headers = Map.of(
                    "Require-Bundle", jar.getManifest().getMainAttributes().getValue("Require-Bundle"));
            eclipse.bundles()
                    .addAll(List.of(
                            plugin,
                            Installation.bundle(eclipse.home(), "org.epigraph.driver", VERSION, headers, driver)));
        }
        eclipse.run(
                "org.eclipse.ui.ide.workbench",
                "-typed",
                Path.of("../language.ide/src/test/typed").toAbsolutePath().toString());
        assertEquals(
                List.of(
                        "wizard",
                        "colours",
                        "marker",
                        "quick fix",
                        "completion",
                        "hover",
                        "definition",
                        "rename",
                        "format",
                        "outline",
                        "live view",
                        "follows the text",
                        "follows a slider",
                        "writes a value",
                        "goes to a line",
                        "generated",
                        "run",
                        "stop goes out",
                        "stop",
                        "typed outbreak",
                        "typed lookalikes",
                        "inside a word",
                        "fields",
                        "comment",
                        "references",
                        "run from a view"),
                Files.readAllLines(eclipse.home().resolve("steps.txt")));
        assertFalse(
                Files.readString(eclipse.home().resolve("output.log")).contains("at org.epigraph"),
                "the plug-in logged an exception");
    }

    @Test
    void theRepositoryHasTheFeatureInItsCategory() throws IOException {
        try (ZipFile zip =
                new ZipFile(TARGET.resolve("epigraph-p2-" + VERSION + ".zip").toFile())) {
            String content =
                    new String(zip.getInputStream(zip.getEntry("content.xml")).readAllBytes(), StandardCharsets.UTF_8);
            assertTrue(content.contains("org.epigraph.feature.feature.group") && content.contains("type.category"));
            assertNotNull(zip.getEntry("plugins/org.epigraph.language.ui_" + VERSION + ".jar"));
        }
    }
}
