package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.epigraph.cli.live.LiveView;
import org.epigraph.cli.live.LoopbackPage;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The live view, through its messages. */
class LiveViewTest extends WithEpigraph {
    private static final String TEXT = """
        parameter days = 4
        scheme Own(beta, gamma = 1 / days) {
            compartments S,
                I
            infected I
            S -> I at beta by I
            I -> S at gamma
        }
        model A = Own(beta = 1) { closure wellMixed initial I = 0.1 threshold beta }
        model B = SIS(beta = 3, gamma = 1) { closure wellMixed initial I = 0.1 threshold beta }
        """;

    private final BlockingQueue<String> sent = new LinkedBlockingQueue<>();
    private final LiveView view = new LiveView(sent::add);

    @AfterEach
    void close() {
        view.close();
    }

    private void tell(Object... fields) {
        view.receive(Json.of(Details.object(fields)));
    }

    private void type(String text, int cursor) {
        tell("type", "text", "path", epigraph.folder().resolve("m.epi").toString(), "text", text, "cursor", cursor);
    }

    private JsonObject await(String words) throws InterruptedException {
        while (true) {
            String line = sent.poll(60, TimeUnit.SECONDS);
            assertNotNull(line, words);
            if (line.contains(words)) {
                return JsonParser.parseString(line).getAsJsonObject();
            }
        }
    }

    @Test
    void itShowsTheModelUnderTheCursorAndLeadsBackToItsLines() throws InterruptedException {
        type(TEXT, TEXT.indexOf("model B") + 1);
        await("R0 3,");
        type(TEXT, TEXT.indexOf("infected"));
        await("R0 4,");
        tell("type", "reveal", "part", "c1");
        assertEquals(4, await("reveal").get("line").getAsInt());
        tell("type", "reveal", "part", "m1");
        assertEquals(7, await("reveal").get("line").getAsInt());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "days | R0 2, | days = 4 | days = 2",
                "beta | R0 8, | Own(beta = 1) | Own(beta = 2)",
                "gamma | R0 0.5, | Own(beta = 1) | Own(beta = 1, gamma = 2)"
            })
    void aSliderIsWrittenWhereItsValueBelongs(String name, String result, String before, String after)
            throws InterruptedException {
        type(TEXT, 0);
        await("R0 4,");
        tell("type", "set", "name", name, "value", 2.0);
        await(result);
        tell("type", "write", "name", name);
        JsonObject edit = await("\"edit\"");

        assertEquals(
                TEXT.replace(before, after),
                TEXT.substring(0, edit.get("start").getAsInt())
                        + edit.get("text").getAsString()
                        + TEXT.substring(edit.get("end").getAsInt()));
    }

    @Test
    void resultsNeverGoBackInTime() throws InterruptedException {
        type(TEXT, 0);
        await("R0 4,");
        IntStream.rangeClosed(2, 200).forEach(beta -> tell("type", "set", "name", "beta", "value", beta));
        for (int last = 0; last < 800; ) {
            int next = Integer.parseInt(await("R0 ").toString().replaceFirst(".*R0 (\\d+).*", "$1"));
            assertTrue(next > last, next + " after " + last);
            last = next;
        }
    }

    @Test
    void anEditOvertakesALongRun() throws InterruptedException {
        type(
                "model M = SIS(beta = 3, gamma = 1) on complete(nodes = 200) { closure stochastic(runs = 1e6) initial I = 0.1 simulate until 99 every 99 }",
                0);
        await("waiting");
        tell("type", "run");
        await("\"progress\":0");
        type(TEXT, 0);
        await("R0 4,");
    }

    @Test
    void aScenarioHasItsSlidersAndIsSavedWithTheModel() throws InterruptedException {
        type("""
                parameter cure = 2
                model M = SIR(beta = 0, gamma = 1) on population(size = 100) {
                    closure individual initial I = 10 people output ill = people * [I]
                    scenario Treated { set gamma = cure }
                    simulate until 1 every 1
                }""", 0);
        List<String> names = new ArrayList<>();
        await("\"sliders\"")
                .getAsJsonArray("value")
                .forEach(
                        slider -> names.add(slider.getAsJsonObject().get("name").getAsString()));
        assertEquals(Set.of("cure", "beta", "gamma"), Set.copyOf(names));
        await("[\"fresh\"]");
        tell("type", "set", "name", "cure", "value", 3.0);
        await("Treated");
        assertTrue(saved(0, "svg").contains("Treated"));
        // The infected share is 0.1 exp(-3) at the slider's value.
        String table = saved(0, "csv");
        assertTrue(table.lines().anyMatch(row -> row.contains("Treated") && row.contains("0.004978")), table);
    }

    @Test
    void aMapIsSavedWithBothParameters() throws InterruptedException {
        type(
                "model M = SIS(beta = 2, gamma = 1) { closure wellMixed initial I = 0.1 sweep beta from 1 to 3 step 1, gamma from 0.5 to 2.5 step 2 }",
                0);
        await("[\"fresh\"]");
        assertTrue(saved(0, "svg").contains("gamma"));
        String table = saved(0, "csv");
        assertTrue(table.lines().anyMatch(row -> row.matches("3(\\.0)?,2.5,.*0.16666.*")), table);
    }

    @Test
    void aForecastWaitsWithItsSampleAndAClickCanBeCancelled() throws InterruptedException {
        type("""
                model M = SIS(beta = 3, gamma = 1) on complete(nodes = 300) {
                    closure individual initial I = 0.1 prior beta ~ uniform(min = 1, max = 4)
                    sample 100000 forecast until 99 every 1 threshold beta
                }""", 0);
        await("\"waiting\",\"fresh\"]");
        tell("type", "run");
        await("\"progress\":0");
        tell("type", "cancel");
        await("\"waiting\",\"waiting\"]");
    }

    private String saved(int result, String format) throws InterruptedException {
        tell("type", "save", "result", result, "figure", 0, "format", format);
        return await("\"type\":\"file\"").get("content").getAsString();
    }

    @Test
    void theServerAnswersOnlyAtItsSecretAddressAndTakesNoFileNames() throws Exception {
        try (LoopbackPage page = new LoopbackPage(Path.of(epigraph.write("m.epi", TEXT)), 0)) {
            HttpClient client = HttpClient.newHttpClient();
            URI address = URI.create(page.address());

            assertEquals("127.0.0.1", address.getHost());
            assertEquals(
                    200,
                    client.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.discarding())
                            .statusCode());
            assertEquals(
                    404,
                    client.send(
                                    HttpRequest.newBuilder(address.resolve("/events"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode());
            assertEquals(
                    400,
                    client.send(
                                    HttpRequest.newBuilder(address.resolve("send"))
                                            .POST(HttpRequest.BodyPublishers.ofString(
                                                    "{\"type\":\"text\",\"path\":\"other.epi\"}"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode());
        }
    }

    @Test
    void theEquationsOfEveryClosureAreTypeset() throws Exception {
        StringBuilder text = new StringBuilder("parameter gr\u00f6\u00dfe = 1e-7 parameter b_1 = 0.1\n");
        for (String closure :
                "wellMixed individual pairBased degreeBased pairwise compactPairwise heterogeneousPairwise effectiveDegree edgeBased percolation exact stochastic"
                        .split(" ", -1)) {
            text.append("model " + closure
                    + "M = SEIR(beta = b_1 ^ 2 * sqrt(gr\u00f6\u00dfe) * exp(-1e-9 * b_1), sigma = floor(abs(b_1)) + 1, gamma = max(b_1, 1)) on ring(nodes = 4) { closure "
                    + closure + " initial I = 0.1 }\n");
        }
        text.append(
                "model Steps = SIS(beta = gr\u00f6\u00dfe ^ 2 * sqrt(abs(floor(b_1))) * 1e-9 * exp(b_1) * if(node.name != \"<0>\" && time < 2 || !(b_1 >= 1), 1, mod(time, 2)), gamma = [I] * sin(pi / 2)) on ring(nodes = 4) { time discrete closure mmca initial I = 0.1 }");
        Path out = epigraph.folder().resolve("out");
        epigraph.run(text.toString(), "--out", out.toString());
        String report = Files.readString(out.resolve("report.html"));

        assertMentions(
                report,
                "<msub><mi>I</mi><mrow><mi>i</mi></mrow></msub>",
                "<munder><mo>\u2211</mo>",
                "\u220F",
                "<mi>\u03B2</mi>",
                "\u00dfe</mi>");
        for (MatchResult formula :
                Pattern.compile("<math.*?</math>").matcher(report).results().toList()) {
            assertFalse(formula.group().contains("\\"), formula.group());
            assertEquals(
                    "math",
                    DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(new ByteArrayInputStream(formula.group().getBytes(StandardCharsets.UTF_8)))
                            .getDocumentElement()
                            .getTagName());
        }
    }
}
