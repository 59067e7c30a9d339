package org.epigraph.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.host.Standalone;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.junit.jupiter.api.Test;

class LocalModeTest {
    private static final String DIRECTORY = "../examples/fit/src/main/epi";

    private static String submit(String... arguments) {
        Map.of(
                        "spark.master",
                        "local[2]",
                        "spark.ui.enabled",
                        "false",
                        "spark.driver.host",
                        "127.0.0.1",
                        "spark.log.level",
                        "ERROR")
                .forEach(System::setProperty);
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            Submit.main(arguments);
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }

    /** An exit would end the test's own process, as it ends YARN's. */
    @Test
    void aJobInTheDriverReturnsWithItsResults() {
        assertTrue(submit("org.example.flu.Flu", "--threads", "3", "--directory", DIRECTORY)
                .contains("the long run at 41 values of beta"));
    }

    @Test
    void aSampleAndItsForecastAreTheSameAsLocalOnes() {
        ByteArrayOutputStream local = new ByteArrayOutputStream();
        new Standalone(new PrintStream(local, true, StandardCharsets.UTF_8), System.err)
                .run(
                        new org.example.flu.Season(),
                        List.of("--json", "--directory", DIRECTORY),
                        networks -> new TaskExecutor.Local());

        assertTrue(local.toString(StandardCharsets.UTF_8).contains("\"averted\""));
        assertEquals(
                local.toString(StandardCharsets.UTF_8),
                submit("org.example.flu.Season", "--json", "--directory", DIRECTORY));
    }
}
