package org.epigraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epigraph.runtime.internal.host.Standalone;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.spi.Definer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bug in one analysis leaves the results of the others. */
class FailuresTest extends WithEpigraph {
    private static String model(int stage) {
        return "model M = SIS(beta = 2, gamma = 1) { closure wellMixed initial I = 0.1\nfaulty(stage = " + stage
                + ")\nequilibrium }\n";
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void inTheCommand(int stage) throws IOException {
        Path out = epigraph.folder().resolve("out");
        Epigraph.Output output = epigraph.command("run", model(stage), "--json", "--out", out.toString());
        assertEquals(3, output.status());
        assertMentions(output.err(), "m.epi:2:1: error E505");
        assertFalse(output.err().contains("\tat "));
        assertMentions(output.out(), "\"fractions\"");
        assertMentions(Files.readString(out.resolve("M-equilibrium.csv")), "I");
        assertFalse(Files.exists(out.resolve("M-faulty.csv")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void inTheGeneratedClass(int stage) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(bytes, true, UTF_8);
        int status = new Standalone(both, both)
                .run(
                        (Definer) epigraph.instance(model(stage)),
                        List.of("--json"),
                        networks -> new TaskExecutor.Local());
        assertEquals(3, status);
        assertMentions(bytes.toString(UTF_8), "`faulty`, analysis 1 of M", "\"fractions\"");
    }
}
