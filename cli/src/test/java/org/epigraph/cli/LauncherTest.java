package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A crash of Java leaves nothing behind. The jar is replaced by one that writes to address 0. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String CRASHING = """
            package org.epigraph.cli;

            public class Main {
                public static void main(String[] arguments) throws Exception {
                    java.lang.reflect.Field unsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
                    unsafe.setAccessible(true);
                    ((sun.misc.Unsafe) unsafe.get(null)).putAddress(0, 0);
                }
            }
            """;

    @TempDir
    Path folder;

    private Path lib;

    @BeforeEach
    void install() throws IOException {
        lib = Files.createDirectory(folder.resolve("my lib"));
        Files.copy(Path.of("src/main/lib/java.options"), lib.resolve("java.options"));
        Path source = Files.writeString(folder.resolve("Main.java"), CRASHING);
        String classes = folder.resolve("classes").toString();
        tool("javac", "-proc:none", "-XDignore.symbol.file", "-cp", classes, "-d", classes, source.toString());
        tool("jar", "cf", lib.resolve("epigraph.jar").toString(), "-C", classes, ".");
    }

    private static void tool(String name, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
    }

    /** Runs a command as a user who allows cores, and returns its status. */
    private int crash(String command) throws IOException, InterruptedException {
        Path work = Files.createDirectory(folder.resolve("work"));
        Path errors = folder.resolve("errors");
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", "ulimit -c \"$(ulimit -H -c)\"; exec " + command);
        shell.environment()
                .putAll(Map.of(
                        "JAVA_HOME", System.getProperty("java.home"),
                        "LAUNCHER",
                                Path.of("src/main/scripts/epigraph")
                                        .toAbsolutePath()
                                        .toString(),
                        "EPIGRAPH_LIB", lib.toString(),
                        "EPIGRAPH_CACHE", folder.resolve("cache").toString()));
        int status = shell.directory(work.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start()
                .waitFor();
        assertTrue(Files.readString(errors).contains("Unsafe.putLong"), Files.readString(errors));
        assertEquals(List.of(), filesIn(work));
        return status;
    }

    private static List<String> filesIn(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    /** The first command crashes twice: while the class archive is made, and in its own run. */
    @Test
    void theLauncherLeavesNoFile() throws Exception {
        assertEquals(134, crash("sh \"$LAUNCHER\" --version"));
        assertEquals(List.of("owner"), filesIn(folder.resolve("cache")));
    }

    /** This is how Java is started on Windows, from Python and from Eclipse. */
    @Test
    void theOptionsAloneLeaveNoFile() throws Exception {
        String java = "\"$JAVA_HOME/bin/java\" \"@$EPIGRAPH_LIB/java.options\"";
        assertEquals(1, crash(java + " -cp \"$EPIGRAPH_LIB/epigraph.jar\" org.epigraph.cli.Main"));
    }
}
