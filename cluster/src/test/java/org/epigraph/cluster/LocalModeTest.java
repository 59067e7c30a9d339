package org.epigraph.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.epigraph.runtime.internal.execution.Workers;
import org.junit.jupiter.api.Test;

class LocalModeTest {
    /** An exit would end the test's own process, as it ends YARN's. */
    @Test
    void aJobInTheDriverReturnsAndLeavesItsThreadsAlone() {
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
        Submit.main(
                new String[] {"org.example.flu.Flu", "--threads", "3", "--directory", "../examples/fit/src/main/epi"});
        assertEquals(3, Workers.threads());
    }
}
