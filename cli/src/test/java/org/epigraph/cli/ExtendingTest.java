package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows docs/extending.md. Each addition in {@code extension} is one class, and one line in META-INF/services. */
class ExtendingTest extends WithEpigraph {
    private static final String SIR = " = SIR(beta = 0.9, gamma = 0.5) on ";

    private void assertSameCourse(String network, String closure, String reference, String start) {
        String rest = " " + start + " simulate until 6 every 1 }";
        Epigraph.Results results = epigraph.run("model A" + SIR + network + " { closure " + closure + rest + " model B"
                + SIR + network + " { closure " + reference + rest);
        for (String field : List.of("fractions.S", "fractions.I", "incidence.S -> I by I")) {
            assertArrayEquals(
                    results.numbers("B", "simulate", field), results.numbers("A", "simulate", field), SHARE, field);
        }
    }

    @Test
    void aClosureOnLinksIsExactOnAWeightedDirectedTree() {
        epigraph.write("tree.csv", "from,to,w\na,b,1\nb,a,0.3\nb,c,2\nb,d,1\ne,d,0.7\nd,e,1.5\nf,c,1\n");
        assertSameCourse(
                "file(\"tree.csv\", directed = true, weight = \"w\")",
                "treePairs",
                "exact",
                "initial I = 0.2 initial R = nodes(\"f\")");
    }

    @Test
    void aClosureOnLinksGetsTheThresholdAndTheEnd() {
        String end = " initial I = 0.1 finalSize }";
        Epigraph.Results results =
                epigraph.run("model M" + SIR + "complete(nodes = 12) { closure treePairs threshold beta }" + " model A"
                        + SIR + "star(nodes = 6) { closure treePairs" + end + " model B" + SIR
                        + "star(nodes = 6) { closure exact" + end);
        assertEquals(0.5 / (11 - 2), results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(results.number("B", "finalSize", "size"), results.number("A", "finalSize", "size"), SHARE);
    }

    /** All nodes stay alike, so (1 + I) dI / (I (1 - I)) = beta dt / (1 + t). */
    @Test
    void aRateMayFollowTheTimeTheNodeAndTheState() {
        String model =
                "model M = SI(beta = 2) on karateClub() { closure fading initial I = 0.1 simulate until 4 every 4 }";
        double share = epigraph.run(model).number("M", "simulate", "fractions.I.1");
        assertEquals(Math.log(0.1 / 0.81) + 2 * Math.log(5), Math.log(share / Math.pow(1 - share, 2)), 10 * SHARE);
    }

    @Test
    void whatChangesRarelyIsWorkedOutRarely() throws IOException {
        epigraph.command(
                "generate",
                "model M = SI(beta = 2) on karateClub() { closure fading }",
                "--out",
                epigraph.folder().toString());
        assertMentions(
                Files.readString(epigraph.folder().resolve("models/M.java"))
                        .replaceAll("\\s+", " ")
                        .replaceAll("now_\\d*", "now"),
                "this.term = population.tabulate(IndexSet.SITE, (i, e) -> quotient(1.0, links.degree(i)));",
                "double[] flows) { double now = quotient(1.0, 1.0 + time);");
    }

    @ParameterizedTest
    @CsvSource({"treePairs, d[S_i I_j]/dt", "fading, (1 + t)"})
    void eachGetsItsDerivativesAndItsPrintedEquations(String closure, String printed) {
        String model = "model M" + SIR + "star(nodes = 5) { closure " + closure + " }";
        DerivativesTest.check(new EquationSystem(epigraph.compile(model).get(0)));
        assertMentions(epigraph.command("equations", model).out(), printed);
    }

    @ParameterizedTest
    @CsvSource("fading, change with time")
    void whatTheEquationsCannotGiveIsRefused(String closure, String reason) {
        Epigraph.Output output =
                epigraph.command("run", "model M" + SIR + "star(nodes = 5) { closure " + closure + " threshold beta }");
        assertEquals(1, output.status());
        assertMentions(output.err(), reason);
    }

    /** Under SI, S = 0.9 / (0.9 + 0.1 e^t), which is 0.45 at t = ln 11. */
    @Test
    void anAnalysisIsRunAndReported() {
        String model =
                "model M = SI(beta = 1) { closure wellMixed initial I = 0.1 halfTime(until = 5, every = 0.001) }";
        assertEquals(Math.log(11), epigraph.run(model).number("M", "halfTime", "time"), 0.001);
        assertMentions(
                epigraph.command(
                                "run",
                                model,
                                "--out",
                                epigraph.folder().resolve("out").toString())
                        .out(),
                "half have left at time 2.398");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "percolation | halfTime(until = 5, every = 1) | `halfTime` makes no sense here: percolation has no time course",
                "degreeBased | halfTime(until = 5) | halfTime needs a value for every",
                "degreeBased | halfTime(until = 5, every = 0) | E407",
                "degreeBased | halfTim(until = 5, every = 1) | did you mean `halfTime`",
                "degreeBased | halfTime until 5 | the form is `halfTime(until = 1, every = 1)`"
            })
    void anAnalysisIsCheckedAtItsLine(String closure, String statement, String message) {
        assertMentions(
                epigraph.command(
                                "check",
                                "model M" + SIR + "poisson(mean = 4) { closure " + closure + " initial I = 0.1\n"
                                        + statement + " }")
                        .err(),
                "m.epi:2:",
                message);
    }
}
