package org.epigraph.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.host.Standalone;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.spi.Definer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits to a cluster of two executor processes on loopback. */
class SubmitIT {
    private static final Path HOME = Path.of("target/spark").toAbsolutePath();
    private static final String DIRECTORY =
            Path.of("../examples/fit/src/main/epi").toAbsolutePath().toString();

    @TempDir
    Path folder;

    private Process submit(String model, String resultSize) throws IOException {
        Files.writeString(HOME.resolve("RELEASE"), "");
        ProcessBuilder submit = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf",
                "spark.driver.maxResultSize=" + resultSize,
                "--jars",
                "../examples/fit/target/flu.jar",
                "target/epigraph-cluster.jar",
                model,
                "--json",
                "--directory",
                DIRECTORY);
        submit.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        // These Javas live for seconds, and would spend much of that on optimising Spark.
        submit.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return submit.redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    private void assertEndsLikeALocalRun(Process job, Definer model) throws Exception {
        try {
            assertTrue(job.waitFor(4, TimeUnit.MINUTES), log());
        } finally {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroyForcibly();
        }
        assertEquals(0, job.exitValue(), log());
        ByteArrayOutputStream local = new ByteArrayOutputStream();
        new Standalone(new PrintStream(local, true, StandardCharsets.UTF_8), System.err)
                .run(model, List.of("--json", "--directory", DIRECTORY), networks -> new TaskExecutor.Local());
        assertEquals(local.toString(StandardCharsets.UTF_8), Files.readString(folder.resolve("out")));
    }

    @Test
    void ensemblesSurviveTheLossOfAnExecutor() throws Exception {
        Process job = submit("org.example.flu.Outbreaks", "1g");
        // An executor that has finished one task has been handed the next.
        Matcher busy = Pattern.compile("Finished task .*\\(executor (\\d+)\\)").matcher("");
        for (int wait = 0; wait < 10_000 && job.isAlive() && !busy.reset(log()).find(); wait++) {
            Thread.sleep(10);
        }
        job.descendants()
                .filter(process -> commandOf(process).contains("--executor-id\0" + busy.group(1) + "\0"))
                .forEach(ProcessHandle::destroyForcibly);
        assertEndsLikeALocalRun(job, new org.example.flu.Outbreaks());
        assertTrue(log().contains("Lost task"), log());
        assertEquals(
                1,
                Pattern.compile("Created broadcast \\d+ from broadcast at SparkTaskExecutor")
                        .matcher(log())
                        .results()
                        .count());
    }

    private static String commandOf(ProcessHandle process) {
        return String.join("\0", process.info().arguments().orElse(new String[0])) + "\0";
    }

    @Test
    void aSweepOfEquationsIsTheSameAsALocalOne() throws Exception {
        assertEndsLikeALocalRun(submit("org.example.flu.Flu", "1g"), new org.example.flu.Flu());
        assertTrue(log().contains("Finished task 1.0"), log());
    }

    @Test
    void attributesGroupsAndStagesReachTheExecutors() throws Exception {
        assertEndsLikeALocalRun(submit("org.example.flu.Wards", "1g"), new org.example.flu.Wards());
    }

    @Test
    void resultsPastSparksLimitGetAMessage() throws Exception {
        Process job = submit("org.example.flu.Flu", "1k");
        assertTrue(job.waitFor(4, TimeUnit.MINUTES), log());
        assertEquals(3, job.exitValue(), log());
        assertTrue(log().contains("error: the results are larger than spark.driver.maxResultSize"), log());
    }
}
