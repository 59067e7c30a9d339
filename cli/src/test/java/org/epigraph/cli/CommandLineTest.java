package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.internal.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest extends WithEpigraph {
    private static final String TWO = """
            parameter days = 2
            model A = SIS(beta = 1, gamma = 1 / days) { closure wellMixed threshold beta }
            model B = SIS(beta = 1, gamma = 3) on karateClub() { closure individual initial I = 0.1 simulate until 1 every 0.1 threshold beta }
            """;

    @Test
    void setAndModelChooseWhatRuns() {
        Epigraph.Results results = epigraph.run(TWO, "--model", "A", "--set", "days=4", "--set", "beta=2");
        assertEquals(8, results.number("A", "threshold", "R0"), 1e-12);
        assertEquals(1, results.json().getAsJsonArray("results").size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--set=dys=4", "--set=days", "--set=days=NaN", "--model=C", "--threads=0", "--jsno"})
    void wrongUsageHasItsOwnStatus(String option) {
        Epigraph.Output output = epigraph.command("run", TWO, option);
        assertEquals(2, output.status(), output::err);
        assertEquals("", output.out());
    }

    @Test
    void aTimedChangeThatNoRateFollowsIsPointedOut() {
        String model =
                "parameter cover = 0.3 model M = SIR(beta = 2, gamma = 1) { closure wellMixed initial R = cover at 1 set P = 0.8 }";
        assertMentions(
                epigraph.command("check", model.replace("P", "cover")).err(), "W002", "this change does nothing");
        assertEquals("", epigraph.command("check", model.replace("P", "beta")).err());
    }

    @Test
    void theBytesDoNotDependOnTheThreads() {
        String model = "model M = SIS(beta = 0.3, gamma = 1) on erdosRenyi(nodes = 70000, mean = 6) {"
                + " closure individual initial I = 0.01 simulate until 2 every 1 threshold beta equilibrium }";
        assertEquals(
                epigraph.run(model, "--threads", "1").json().toString(),
                epigraph.run(model, "--threads", "3").json().toString());
    }

    @Test
    void outWritesTidyTables() throws IOException {
        Path out = epigraph.folder().resolve("out");
        epigraph.run(TWO, "--out", out.toString());
        List<String> curves = Files.readAllLines(out.resolve("B-simulate.csv"));
        assertEquals(
                List.of("\"time\",\"compartment\",\"fraction\"", "0,\"S\",0.9", "0,\"I\",0.1"), curves.subList(0, 3));
        assertTrue(curves.get(7).startsWith("0.3,"));
        assertEquals(
                1 + 11 * 34 * 2,
                Files.readAllLines(out.resolve("B-simulate-nodes.csv")).size());
        assertTrue(Files.readAllLines(out.resolve("B-threshold-nodes.csv")).contains("\"33\",1,1"));
    }

    @Test
    void aFailedAnalysisPointsAtItsLineAndLosesNothing() throws IOException {
        Path out = Files.createDirectory(epigraph.folder().resolve("out"));
        Files.writeString(out.resolve("results.json"), "earlier");
        Epigraph.Output output = epigraph.command("run", """
                scheme Cycle(b) { compartments S, I, R infected I S -> I at b by I I -> R at 1 by R R -> S at 1 by S }
                model M = Cycle(b = 1) { closure wellMixed initial I = 0.2 initial R = 0.2
                    equilibrium
                    simulate until 1 every 1 }
                """, "--json", "--out", out.toString());
        assertEquals(3, output.status());
        assertMentions(output.err(), "m.epi:3:5: error E503", "oscillates");
        assertMentions(output.out(), "\"error\"", "\"peak\"");
        assertEquals("earlier", Files.readString(out.resolve("results.json")));
    }

    @Test
    void hostileNamesStayTextAndCompileCleanlyAgainstTheRuntimeAlone() throws Exception {
        epigraph.write("a*b.csv", "source,target\n\"x\"\"); */ \\u000a\",y\n");
        String text = """
                // */ class Evil {} /* \\u002a/ @deprecated <b> \u00E9
                model class = int(x = 2, \u03B2 = 1) on file("a*b.csv") {
                    closure individual initial StrictMath = nodes("x\\"); */ \\u000a") threshold \u03B2 }
                model Class = int(x = 2, \u03B2 = 1) { closure wellMixed threshold x }
                model Model = SI(beta = 1) { closure wellMixed }
                parameter given = 1
                scheme int(x, \u03B2, beta = given) { compartments out, StrictMath, i infected StrictMath
                    out -> StrictMath at \u03B2 * beta by StrictMath StrictMath -> i at exp(log(x)) }
                """;
        assertEquals(2, epigraph.run(text).number("class", "threshold", "critical"), THRESHOLD);
        Epigraph.Output generated =
                epigraph.command("generate", text, "--out", epigraph.folder().toString(), "--package", "org.example");
        String runtime = Path.of(Model.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        List<String> arguments = Lists.join(
                List.of("-Xlint:all", "-Werror", "-encoding", "US-ASCII", "-cp", runtime),
                generated.out().lines().toList());
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
    }
}
