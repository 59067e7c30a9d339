package org.epigraph.language.ide;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.text.Span;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
    private static final String HEAD = """
            parameter days = 4
            network school = file("school.csv")
            scheme X(beta, rate = 1) { layers a compartments S, Ill infected Ill S -> Ill at beta * rate by Ill }
            """;

    private static final String STUDY = """
            model M = SIR(beta = 3, gamma = 1) on population(size = 100) {
                closure individual
                initial I = 2 people
                output ill = people * [I where node.degree > 0]
                output beds = ill / 10
                scenario Early { set gamma = 2 at 3 set beta = 1 }
                prior beta ~ uniform(min = 1, max = 4)
                simulate until 9 every 1
                minimise peak(ill) over beta between 1 and 4 where R0 > 2
            }
            """;

    private final BlockingQueue<Boolean> ready = new LinkedBlockingQueue<>();
    private final Editing editing = new Editing(() -> ready.add(true));
    private final Navigation navigation = new Navigation(editing);
    private Path folder;
    private Path file;

    @BeforeEach
    void makeFiles(@TempDir Path temporary) throws IOException {
        folder = temporary;
        file = folder.resolve("m.epi");
        Files.writeString(folder.resolve("school.csv"), "source,target\nann,bo\nbo,al\n");
        Files.writeString(
                folder.resolve("people.csv"), "id,age,role,at\nann,7,pupil,1\nbo,41,teacher,1\nal,8,pupil,2\n");
    }

    @AfterEach
    void close() {
        editing.close();
    }

    /** Opens the text without its |, waits for its networks, and returns where the | was. */
    private int open(String text) throws InterruptedException {
        editing.update(file, text.replace("|", ""));
        while (!editing.program(file).complete()) {
            assertNotNull(ready.poll(60, TimeUnit.SECONDS));
        }
        return text.indexOf('|');
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "mo|~model",
                "model M = SE|~SEIR SEIRS",
                "model M = X(|~beta rate",
                "model M = X(beta = 1, |) {}~rate",
                "model M = X(beta = d|~days",
                "model M = X(beta = 1) |~on",
                "model M = X(beta = 1) on s|~school star",
                "model M = X(beta = 1) { closure p| }~pairBased pairwise percolation",
                "model M = X(beta = 1) { initial | }~S Ill",
                "model M = X(beta = 1) { threshold |~beta rate days",
                "model M = X(beta = 1) { th| }~threshold",
                "model M = X(beta = 1) { simulate until 3 | }~every",
                "model M = SI(beta = 1) on school { closure individual initial I = nodes(\"a|\") }~ann al",
                "model M = SI(beta = 1) on school { closure individual initial I = nodes(\"bo\", \"b|~bo",
                "network n = file(\"s|\")~school.csv",
                "network n = file(\"school.csv\", nodes = \"p|\")~people.csv",
                "network n = file(\"school.csv\", nodes = \"people.csv\") parameter x = node.|~name degree id age role at",
                "network n = file(\"school.csv\", nodes = \"people.csv\") model M = SI(beta = source.r|) on n {}~role",
                "network n = file(\"school.csv\", nodes = \"people.csv\") model M = SI(beta = 1) on n { group by node.role == \"|\" }~pupil teacher",
                "model M = X(beta = 1) { stages | }~S Ill",
                "network n = file(\"school.csv\", re|)~repeats",
                "network n = file(\"school.csv\", repeats = \"s|\")~sum",
                "network n = file(\"school.csv\", directed = |)~true false",
                "network n = configuration(degrees = poisson(|))~mean",
                "model M = SI(beta = series(\"people.csv\", where = row.|~id age role at",
                "model M = SI(beta = series(\"people.csv\", where = row.role == |))~\"pupil\" \"teacher\"",
                "model M = SI(beta = series(\"people.csv\", column = \"a|\"))~age at",
                "model M = SI(beta = 1) { fit beta to table(\"people.csv\", where = row.role == \"t|\") }~teacher",
                "model M = SI(beta = 1) { fit beta to \"people.csv\" { ro| } }~role",
                "network n = file(\"school.csv\", source = \"|\")~source target",
                "model M = X(beta = 1) { s| }~simulate sweep sample sensitivity stages start scenario",
                "model M = X(beta = 1) { scenario A { | } }~set initial at at when when",
                "model M = X(beta = 1) { scenario A { set | } }~beta rate days",
                "model M = X(beta = 1) { scenario A { at 3 | } }~set move every",
                "model M = X(beta = 1) { scenario A { set beta = 2 } o| }~output",
                "model M = X(beta = 1) { scenario s| }~''",
                "model M = X(beta = 1) { initial Ill = 20 | }~people",
                "model M = X(beta = 1) { initial Ill = 20 people | }~in",
                "model M = X(beta = 1) on school { closure individual initial Ill = 2 people in | }~nodes",
                "model M = X(beta = 1) { output a = pe| }~people",
                "model M = X(beta = 1) { output ill = [Ill] output illness = 2 * il| }~ill",
                "model M = X(beta = 1) { output a = [S -> Ill |] }~where",
                "model M = X(beta = 1) on school { closure individual output a = [Ill where n|] }~node",
                "model M = X(beta = 1) on school { closure individual output a = [Ill where node.|] }~name degree",
                "model M = X(beta = 1) { prior | }~beta rate days",
                "'model M = X(beta = 1) { prior beta ~ | }'~uniform normal lognormal gamma beta",
                "'model M = X(beta = 1) { prior beta ~ gamma(|) }'~shape rate",
                "'model M = X(beta = 1) { prior beta ~ normal(mean = 1, |) }'~sd",
                "model M = X(beta = 1) { sample 100 | }~seed",
                "model M = X(beta = 1) { forecast | }~until",
                "model M = X(beta = 1) { minimize pe| }~people peak",
                "model M = X(beta = 1) { output ill = [Ill] maximise total(|) }~ill",
                "model M = X(beta = 1) { minimise size over beta between 0 and 1, | }~beta rate days",
                "model M = X(beta = 1) { minimise size over beta between 0 and 1, rate | }~between",
                "model M = X(beta = 1) { minimise size over beta between 0 and 1 | }~where",
                "model M = X(beta = 1) { minimise beta over beta between 0 and 1 where R0| }~R0",
                "model M = X(beta = 1) { sweep beta from 1 to 2 step 1 | }~''",
                "model M = X(beta = 1) { sweep beta from 1 to 2 step 1, rate from 1 | }~to",
                "scheme Y(g) { compartments A, B infected B A -> |~A B",
                "scheme Y(g) { compartments A, B infected B A -> B at g| }~g",
                "scheme Y(g) { layers u, v compartments A, B A -> B at g by B via | }~u v"
            })
    void completionKnowsItsPlace(String text, String labels) throws InterruptedException {
        int offset = open(HEAD + text);
        assertEquals(
                labels,
                Completion.at(editing, file, offset).proposals().stream()
                        .map(Proposal::label)
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "model M = SI(beta = 1 / da|ys) { closure wellMixed }~= 4",
                "model M = SI(beta = node.a|ge) on file(\"school.csv\", nodes = \"people.csv\") { closure exact }~numbers from 7 to 41",
                "model M = SI(beta = 1) on file(\"school.csv\", nodes = \"people.csv\") { closure exact group by node.ro|le }~\"pupil\", \"teacher\"",
                "model M = SI(beta = 1) on sch|ool { closure individual }~3 nodes, 2 links",
                "model M = SI(beta = 1) on school { closure indi|vidual }~independent",
                "model |M = SI(beta = 1) on school { closure individual }~dI_i/dt = beta S_i sum_j a_ij I_j",
                "model M = SI(beta = 1) { closure wellMixed output ill = 9 * [I] output more = 2 * i|ll }~9 * [I]",
                "'model M = SI(beta = 1) { closure wellMixed prior beta ~ logn|ormal(meanlog = 0, sdlog = 1) }'~`lognormal`: ",
                "model M = S|IS(beta = 1, gamma = 1) { closure wellMixed }~I -> S at gamma"
            })
    void hoverSaysWhatANameIs(String text, String words) throws InterruptedException {
        String hover = navigation.hover(file, open(HEAD + text)).orElseThrow();
        assertTrue(hover.contains(words), hover);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parameter days = 1 model M = SI(beta = dyas) { closure wellMixed }",
                "model M = SIR(beta = 1) { closure wellMixed }",
                "model M = SI(beta = 1) on poisson(mean = 3) { closure individual }",
                "model M = SI(beta = 1) { }",
                "model M = SI(beta = node.degre) on karateClub() { closure individual }",
                "modle M = SI(beta = 1) { closure wellMixed }",
                "scheme Y { compartments S, I infected I S -> I at 1 by I I -> Recovered at 1 }"
            })
    void theFirstQuickFixMendsTheFile(String text) throws InterruptedException {
        open(text);
        Diagnostic.Fix fix = editing.diagnostics(file).stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElseThrow()
                .fixes()
                .get(0);
        open(text.substring(0, fix.span().start())
                + fix.text()
                + text.substring(fix.span().end()));
        assertEquals(List.of(), editing.diagnostics(file));
    }

    @Test
    void renameFollowsImportsBothWaysAndRefusesACapture() throws Exception {
        Files.writeString(
                folder.resolve("lib.epi"),
                "parameter days = 4 scheme X(b) { compartments S, I infected I S -> I at b / days by I }");
        Files.writeString(
                folder.resolve("other.epi"), "import \"lib.epi\" model O = X(b = days) { closure wellMixed }");
        Files.writeString(folder.resolve("apart.epi"), "// no import of it\nparameter days = 2");
        int offset = open("import \"lib.epi\" model M = X(b = 1 / |days) { closure wellMixed threshold b }");
        assertEquals(
                "lib.epi:1:11",
                navigation
                        .definition(file, offset)
                        .orElseThrow()
                        .place()
                        .substring(folder.toString().length() + 1));
        assertEquals(
                List.of("lib.epi", "lib.epi", "m.epi", "other.epi"),
                navigation.rename(file, offset, "span").stream()
                        .map(span -> span.source().path().getFileName().toString())
                        .toList());
        assertThrows(Navigation.Refusal.class, () -> navigation.rename(file, offset, "b"));
        assertThrows(Navigation.Refusal.class, () -> navigation.rename(file, offset, "model"));
        assertEquals(5, navigation.references(file, offset - 8).size());
    }

    @Test
    void anOutputIsFoundColouredAndRenamedWithinItsModel() throws Exception {
        String text = STUDY + "model N = SI(beta = 1) { closure wellMixed output ill = [I] }";
        int offset = open(text.replace("peak(ill", "peak(|ill"));
        assertEquals(List.of(), editing.diagnostics(file));
        int declared = text.indexOf("ill =");
        assertEquals(declared, navigation.definition(file, offset).orElseThrow().start());
        assertEquals(
                List.of(declared, text.indexOf("ill / 10"), offset),
                navigation.rename(file, offset, "sample").stream()
                        .map(Span::start)
                        .toList());
        assertThrows(Navigation.Refusal.class, () -> navigation.rename(file, offset, "beds"));
        assertTrue(Structure.colours(text, Optional.of(editing.program(file)))
                .contains(new Structure.Piece(offset, offset + 3, Structure.Style.PARAMETER)));
    }

    @Test
    void theOutlineHasAScenariosStatementsUnderIt() throws InterruptedException {
        open(STUDY);
        Structure.Entry scenario =
                Structure.outline(editing.program(file)).get(0).children().get(4);
        assertEquals("scenario Early", scenario.detail() + " " + scenario.name());
        assertEquals(
                List.of("set gamma = 2", "at 3 set beta = 1"),
                scenario.children().stream().map(Structure.Entry::name).toList());
    }

    @Test
    void theProposedStatementsOfAStudyAreValidAsInserted() throws InterruptedException {
        String model = "model M = SIR(beta = 1, gamma = 1) { closure wellMixed initial I = 0.1\n%s\n}";
        List<String> lines = new ArrayList<>();
        for (String word : List.of("output", "scenario", "minimise", "maximise")) {
            lines.add(Completion.at(editing, file, open(model.formatted(word + "|")))
                    .proposals()
                    .get(0)
                    .plainText());
        }
        Completion.at(editing, file, open(model.formatted("prior beta ~ |")))
                .proposals()
                .forEach(family -> lines.add("prior beta ~ " + family.plainText()));
        for (String line : lines) {
            open(model.formatted(line));
            assertEquals(
                    List.of(),
                    editing.diagnostics(file).stream()
                            .filter(Diagnostic::isError)
                            .map(Diagnostic::render)
                            .toList());
        }
    }

    @Test
    void aLargeNetworkIsCheckedLaterAndAChangedFileAgain() throws Exception {
        editing.update(
                file,
                "model M = SI(beta = 1) on erdosRenyi(nodes = 2e6, mean = 6) { closure individual initial I = nodes(\"x\") initial J = 1 }");
        assertEquals(
                List.of(Code.UNKNOWN_NAME),
                editing.diagnostics(file).stream().map(Diagnostic::code).toList());
        assertNotNull(ready.poll(60, TimeUnit.SECONDS));
        assertEquals(
                List.of(Code.UNKNOWN_NODE, Code.UNKNOWN_NAME),
                editing.diagnostics(file).stream().map(Diagnostic::code).toList());

        open("network n = file(\"school.csv\")");
        Files.writeString(folder.resolve("school.csv"), "source,target\nann,bo\nbo,al\nbroken\n");
        editing.invalidate();
        open("network n = file(\"school.csv\")");
        assertEquals(Code.BAD_DATA, editing.diagnostics(file).get(0).code());
    }

    @Test
    void noFeatureThrowsWhileAFileIsTyped() {
        String text =
                HEAD + "/* c */ closure c(p) extends pairwise { [A B C] = p * [A B] }\n" + Snippets.NEW_FILE + STUDY;
        for (int length = 0; length <= text.length(); length++) {
            int end = length;
            editing.update(file, text.substring(0, end));
            assertDoesNotThrow(
                    () -> {
                        Completion.at(editing, file, end);
                        Completion.at(editing, file, end / 2);
                        navigation.hover(file, end);
                        Structure.outline(editing.program(file));
                        Structure.folds(editing.program(file).file().source());
                        Structure.colours(text.substring(0, end), Optional.of(editing.program(file)));
                    },
                    text.substring(0, end));
        }
    }

    @Test
    void completionReplacesTheWholeWord() throws InterruptedException {
        String text = "model M = SI(beta = 1) on regular(degree = 3) { closure pair|wise }";
        Completion completion = Completion.at(editing, file, open(text));
        assertEquals("pairwise", text.replace("|", "").substring(completion.start(), completion.end()));
    }

    @Test
    void everyProposedNetworkIsValidAsInserted() throws InterruptedException {
        List<Proposal> proposals = Completion.at(editing, file, open("network n = |")).proposals().stream()
                .filter(proposal ->
                        !Set.of("file", "mixing", "commuting", "layers").contains(proposal.label()))
                .toList();
        assertTrue(proposals.size() > 10, proposals::toString);
        for (Proposal proposal : proposals) {
            open("network n = " + proposal.plainText());
            assertEquals(
                    List.of(),
                    editing.diagnostics(file).stream()
                            .filter(Diagnostic::isError)
                            .map(Diagnostic::render)
                            .toList());
        }
    }
}
