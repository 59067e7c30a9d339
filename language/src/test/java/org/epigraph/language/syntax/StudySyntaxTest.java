package org.epigraph.language.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The statements of a study: their layout, their mistakes, and their words as names. */
class StudySyntaxTest {
    private static final String HEAD = "model M = SIR(beta = 1, gamma = 1) {\nclosure wellMixed\n";
    private static final String TAIL = "\nsimulate until 9 every 1\n}\nparameter last = 1\n";

    private static SourceText source(String text) {
        return new SourceText(Path.of("m.epi"), text);
    }

    private static ParsedFile parse(String text) {
        return Workspace.parse(source(text));
    }

    /** The first word of each statement that is in the tree, those of scenarios included. */
    private static String statements(ParsedFile file) {
        List<String> words = new ArrayList<>();
        file.tree().eAllContents().forEachRemaining(node -> {
            if (node instanceof Statement) {
                words.add(Token.all(file.span(node).text()).get(0).text());
            }
        });
        return String.join(" ", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scenario A {;set beta =;at 3 set beta = 2;}|a value is missing after `=`|`set beta = 0.1`|scenario at",
                "scenario A {;set beta 2;set gamma = 2;}|expected `=`|`set beta = 0.1`|scenario set",
                "scenario A { at 3 set beta = * 2 set gamma = 2 }|`*` is not expected|`at 10 set beta|scenario set",
                "scenario A {;at 3;set beta = * 2;initial I = 0.1;}|`*` is not expected|`at 10 set beta|scenario initial",
                "scenario A { initial I = }|a value is missing|`initial I = 0.01`|scenario",
                "scenario A {;sett beta = 2;set gamma = 2;}|`sett` is not a word|did you mean `set`|scenario set",
                "scenario A {;set beta = 2 # half;set gamma = 2;}|`#`|a comment starts|scenario set",
                "scenario A {;threshold beta;set gamma = 2;}|cannot stand in a scenario|only set, initial, at, when|scenario set",
                "scenario A {;scenario B { set beta = 2 };set gamma = 2;}|cannot stand in a scenario|move it|scenario set",
                "scenario A {;set beta = 2|this scenario is never closed|add a }|scenario set",
                "scenario A;set beta = 2|`{` is missing after `A`|`scenario Measure {|scenario set",
                "scenario {;at 3 set beta = 2;}|`{` is not expected|`scenario Measure {|''",
                "scenaro A {;at 3 set beta = 2;}|`scenaro` is not a word|did you mean `scenario`|''",
                "output ill = people *|a value is missing|`output ill = people * [I]`|''",
                "output old = [I where node.age > 5 and node.age < 9]|`and` is not|write &&|''",
                "prior beta = normal(mean = 1, sd = 1)|expected `~`|`prior beta ~ lognormal(|''",
                "minimize size over beta between 0 1|expected `and`|`minimise |''",
                "maximise size over beta between 0 and 1 where R0 < 2 and size < 1|`and` is not|write &&|maximise",
                "maximise size over beta between 0 and 1 where R0 = 2|`=` is not|compare with ==|''",
                "minimise size over beta between 0 and 1 where|a value is missing after `where`|`minimise |''",
                "forecast until 9|`every` is missing|`forecast until 60 every 1`|''",
                "immunize 3 for levl|`levl`|`level`|''"
            })
    void aMistakeIsReportedOnceAndCostsOnlyItsStatement(String lines, String message, String hint, String kept) {
        ParsedFile file = parse(HEAD + lines.replace(';', '\n') + TAIL);
        assertEquals(1, file.diagnostics().size(), file.diagnostics()::toString);
        Diagnostic found = file.diagnostics().get(0);
        assertTrue(found.message().contains(message) && found.hint().contains(hint), found::render);
        assertEquals(("closure " + kept).strip() + " simulate", statements(file));
        assertEquals(2, file.tree().getDeclarations().size());
    }

    @Test
    void anyOneMissingWordIsAtMostOneMistake() {
        String text = HEAD + """
                initial I = 20 people in nodes("a")
                output old = people * [S -> I where node.age >= 65]
                scenario A {
                    set beta = 2
                    at 3 set beta = beta / 2
                    when [I] > 0.1 move 0.5 of S to R
                }
                scenario B { initial I = 2 people set gamma = 1 }
                prior beta ~ gamma(shape = 1, rate = 2)
                sample 10 seed 2
                forecast until 9 every 1
                maximize peak(old) over beta between 0 and 1, gamma between 0 and 1 where R0 < 1
                sweep beta from 1 to 2 step 1, gamma from 1 to 2 step 1""" + TAIL;
        List<String> noisy = new ArrayList<>();
        for (Token token : Token.all(text)) {
            if (token.start() >= HEAD.length() && token.end() <= text.length() - TAIL.length()) {
                ParsedFile file = parse(text.substring(0, token.start()) + text.substring(token.end()));
                if (file.diagnostics().size() > 1 || !statements(file).endsWith("simulate")) {
                    noisy.add("without " + token + "\n"
                            + file.diagnostics().stream()
                                    .map(Diagnostic::render)
                                    .toList());
                }
            }
        }
        assertEquals(List.of(), noisy);
    }

    @Test
    void aStudyIsLaidOut() {
        assertEquals("""
                model M = X(b = node[I]) on n {
                    initial I = 20 people in nodes("a")
                    output old = people * [S -> I where node.age >= 65]
                    scenario A {
                        set b = -1
                        at 3
                            set b = 2
                    }
                    prior b ~ gamma(shape = 1, rate = 2)
                    sample 10 seed 2
                    minimize -peak(old) over b between -1 and 1, c between 0 and 1 where R0 < 1
                }
                """, Formatter.format(parse("""
                model M=X(b=node [ I ])on n{initial I=20 people in nodes ("a")output old=people*[ S->I where node.age>=65 ]
                scenario A{set b=- 1 at 3
                set b=2}prior b~gamma (shape=1,rate=2)sample 10 seed 2
                minimize - peak (old)over b between - 1 and 1,c between 0 and 1 where R0<1}""")).orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "people",
                "in",
                "where",
                "output",
                "scenario",
                "prior",
                "sample",
                "seed",
                "forecast",
                "minimise",
                "minimize",
                "maximise",
                "maximize"
            })
    void aWordOfAStudyIsStillAName(String word) {
        String plain = """
                parameter zzz = 0.25

                scheme X(b) {
                    compartments S, zzz
                    infected zzz
                    S -> zzz at b *
                        zzz by zzz
                }

                model zzz = X(b = zzz) {
                    closure wellMixed
                    initial zzz = 0.5 *
                        zzz
                    at 2 *
                        zzz set zzz = 3 *
                        zzz / 2
                    when [zzz] > zzz move zzz of zzz to S
                    sweep zzz from zzz to 1 step zzz
                    threshold zzz
                    simulate until zzz every zzz
                }
                """;
        String text = plain.replace("zzz", word);
        assertEquals(text, Formatter.format(parse(text)).orElseThrow());
        assertEquals(
                java(plain).replace("zzz", word).replace("Zzz", word).toLowerCase(Locale.ROOT),
                java(text).toLowerCase(Locale.ROOT));

        ParsedFile broken = parse(text.replace("at 2 *", "at 2 * *").replace("] >", "] > >"));
        assertEquals(2, broken.diagnostics().size(), broken.diagnostics()::toString);
        assertEquals("closure initial sweep threshold simulate", statements(broken));
    }

    private static String java(String text) {
        Program program = Checker.check(source(text), CheckOptions.loading(new Networks(Path.of("."))));
        assertEquals(
                List.of(),
                program.diagnostics().stream()
                        .filter(Diagnostic::isError)
                        .map(Diagnostic::render)
                        .toList());
        return JavaGenerator.generate(program.models(), JavaGenerator.DEFAULT_PACKAGE)
                .get(0)
                .code()
                .replaceAll("[\\s_]+", "");
    }
}
