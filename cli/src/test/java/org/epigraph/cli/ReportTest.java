package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest extends WithEpigraph {
    private static final String MODELS = """
            // <script>alert(1)</script>
            network n = file("n.csv")
            model A = SIS(beta = 1, gamma = 1) on n { closure individual initial I = 0.1
                simulate until 2 every 1 with reproduction threshold beta equilibrium bifurcation beta sweep beta from 0 to 2 step 1 }
            model B = SIR(beta = 1, gamma = 1) on n { closure stochastic(runs = 20, seed = 77) initial I = nodes("=1+1")
                simulate until 2 every 1 simulate until 0 every 1 finalSize compare individual, mmca until 2 every 1 sweep beta from 0 to 2 step 1 }
            """;

    private Map<String, String> written(String folder) throws IOException {
        epigraph.write("n.csv", "source,target\n<script>alert(1)</script>,=1+1\n=1+1,\"a \"\"&\"\" \\(b\\)\"\n");
        Path out = epigraph.folder().resolve(folder);
        epigraph.run(MODELS, "--out", out.toString());
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(out)) {
            for (Path file : all.toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return files;
    }

    @Test
    void namesStayTextAndTheSameInputGivesTheSameBytes() throws Exception {
        Map<String, String> files = written("one");
        assertEquals(files, written("two"));
        for (Map.Entry<String, String> file : files.entrySet()) {
            if (file.getKey().endsWith(".svg")) {
                assertEquals(
                        "svg",
                        DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(new ByteArrayInputStream(file.getValue().getBytes(StandardCharsets.UTF_8)))
                                .getDocumentElement()
                                .getTagName());
                assertTrue(file.getKey().contains("scheme") || file.getValue().contains("</g>"), file.getKey());
            }
        }
        String report = files.get("report.html");
        assertFalse(report.contains("<script"));
        assertFalse(report.contains(epigraph.folder().toString()));
        assertMentions(
                report,
                "&lt;script&gt;",
                "Seed of B, stochastic</th>\n<td>77",
                Hashes.of(epigraph.folder().resolve("n.csv")),
                "dI_i/dt",
                "<mfrac>");
        files.replaceAll((name, text) -> name.endsWith(".svg") ? text.replaceAll("\\s*\n\\s*", "") : text);
        assertMentions(files.get("A-bifurcation.svg"), ">unstable<", ">beta<", ">infected share<");
        assertMentions(files.get("B-finalSize-network.svg"), "&lt;script&gt;", ">=1+1<");
        assertMentions(files.get("B-finalSize-risk.csv"), "\"'=1+1\",1\n");
    }

    @ParameterizedTest
    @CsvSource({
        "SIS, 0, closure individual threshold beta bifurcation beta",
        "SIS, 0.01, closure individual",
        "SIS, 0.5, time discrete closure mmca threshold beta",
        "SIS, 0.5, closure degreeBased threshold beta",
        "SIR, 0, closure individual finalSize",
        "SIR, 0.5, closure individual finalSize",
        "SIR, 0, closure stochastic finalSize",
        "SIR, 0.5, closure exact finalSize"
    })
    void flatCurvesAndEqualNodesAreDrawn(String scheme, double beta, String statements) throws IOException {
        Path out = epigraph.folder().resolve("flat");
        epigraph.run("""
                model M = %s(beta = %s, gamma = 0.25) on complete(nodes = 4) { %s
                    initial I = 0.25 simulate until 1 every 1 equilibrium sweep beta from 0 to 0 step 1 }
                """.formatted(scheme, beta, statements), "--out", out.toString());
        assertMentions(Files.readString(out.resolve("report.html")), "<svg", "equilibrium");
    }

    @Test
    void theNetworkCommandShowsWhatWasReadAndTakesTheOptions() {
        String log = epigraph.write("log.txt", "20 a b\n40 a c\n60 d d\n");
        assertMentions(Epigraph.call("network", log).err(), "log.txt:1", "--source=2 --target=3 --weight=none");
        Epigraph.Output output = Epigraph.call("network", log, "--source", "2", "--target", "3", "--weight", "none");
        assertMentions(output.out(), "4 nodes, 2 links", "1 isolated", "components: 2", "1.4142136", "self-loop");
        assertEquals(2, Epigraph.call("network", log, "--repeats", "often").status());
    }
}
