package org.epigraph.cluster;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LocalModeTest {
    /** An exit would end the test's own process, as it ends YARN's. */
    @Test
    void aJobInTheDriverReturnsWithItsResults() {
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
            Submit.main(
                    new String[] {"org.example.flu.Flu", "--threads", "3", "--directory", "../examples/fit/src/main/epi"
                    });
        } finally {
            System.setOut(console);
        }
        assertTrue(printed.toString(StandardCharsets.UTF_8).contains("the long run at 41 values of beta"));
    }
}
