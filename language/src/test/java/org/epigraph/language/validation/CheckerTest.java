package org.epigraph.language.validation;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
    private static final String MODEL = "model M = SIR(beta = 1, gamma = 1) { closure wellMixed initial I = 0.1 }\n";

    @TempDir
    private Path folder;

    private Program check(String text) {
        return Checker.check(new SourceText(folder.resolve("m.epi"), text), CheckOptions.loading(new Networks(folder)));
    }

    private String found(String text) {
        return check(text).diagnostics().stream()
                .map(d -> d.code().id() + "@" + (d.span().source().line(d.span().start()) + 1) + ":"
                        + d.span().text())
                .collect(Collectors.joining(" "));
    }

    @Test
    void everyMistakeIsReportedAtOnceAndOnlyOnce() {
        assertEquals(
                "E105@1:a E001@6:at E101@9:gama E103@11:SIR E403@13:1.5 E001@17:simulat E101@19:nowhere", found("""
                        parameter a = b
                        parameter b = a
                        scheme Broken(beta) {
                            compartments S, I
                            infected I
                            S -> I at
                            I -> S at beta
                        }
                        parameter c = gama
                        model UsesBroken = Broken(beta = a) { closure wellMixed }
                        model Short = SIR(beta = c) {
                            closure wellMixed
                            initial I = 1.5
                        }
                        model Typo = SIS(beta = 1, gamma = 1) {
                            closure wellMixed
                            simulat until 5 every 1
                        }
                        model Lost = SIS(beta = 1, gamma = 1) on nowhere { closure individual }
                        """));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "modle M = SIR(beta = 1) { closure wellMixed }|did you mean `model`",
                "parameter x 3|expected `=`",
                "parameter x = (1 + 2|`)` is missing",
                "parameter x = 0,5|decimals with a point",
                "parameter x = 1 # one|starts with //",
                "parameter x = 2 \u00D7 3|product with *",
                "network n = file(\"a.csv)|never closed",
                "network n = file('a.csv')|double quotes",
                "/* open|never closed",
                "scheme X { compartments S, at }|cannot be a name",
                "scheme X { compartments S, I infected I S -> I 3 }|expected `at`",
                "model M = SI(beta = 1) { closure wellMixed|add a }"
            })
    void aSyntaxErrorIsOneMessageInPlainWords(String text, String words) {
        List<Diagnostic> diagnostics = check(text).diagnostics();
        assertEquals(1, diagnostics.size(), diagnostics::toString);
        assertTrue(diagnostics.get(0).render().contains(words), diagnostics.get(0)::render);
    }

    @Test
    void namesOfDifferentKindsAndMostKeywordsDoNotClash() {
        assertEquals("", found("""
                parameter E = 2 parameter time = 1 parameter import = 0.5 parameter threshold = 0.1
                network E = ring(nodes = 5) network contacts = E
                scheme E(\u03B2, class) { compartments to, infected infected infected
                    to \u2192 infected at \u03B2 by infected infected -> to at class \u2212 import }
                model E = E(\u03B2 = E, class = time) on contacts { closure individual initial infected = threshold threshold \u03B2 }
                """));
    }

    @Test
    void importsAreSharedThroughADiamondAndKeepTheirOwnFolder() throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(folder.resolve("lib/n.csv"), "source,target\na,b\n");
        Files.writeString(folder.resolve("lib/base.epi"), "parameter g = 2 network n = file(\"n.csv\")");
        Files.writeString(folder.resolve("lib/more.epi"), "import \"base.epi\" parameter b = 2 * g");
        assertEquals(
                "",
                found(
                        "import \"lib/base.epi\" import \"lib/more.epi\" model M = SIS(beta = b, gamma = g) on n { closure individual }"));
    }

    @Test
    void aDeepOrEndlessExpressionIsRefusedWithoutOverflow() {
        assertTrue(found("parameter x = " + "(".repeat(50_000) + "1" + ")".repeat(50_000))
                .startsWith("E504@1"));
        assertTrue(found("parameter x = " + "-".repeat(50_000) + "1").startsWith("E504@1"));
        assertTrue(found("parameter x = 1" + " ^ 1".repeat(50_000)).startsWith("E504@1"));
    }

    @Test
    void noPrefixOrMutationOfAFileThrows() {
        String text = "parameter d = 4\nnetwork n = layers(a: ring(nodes = 4), b: star(nodes = 4))\n"
                + "scheme X(b, g = 1 / d) {\n layers a, b\n compartments S, I\n infected I\n S -> I at b by I via a\n I -> S at min(g, 2)\n}\n"
                + "closure c(p) extends pairwise { [A B C] = p * [A B] * [B C] / [B] }\n"
                + "model N = X(b = 1) on n {\n closure individual\n initial I = nodes(\"1\")\n at 1 set b = 2\n sweep b from 0 to 1 step 1\n threshold b\n}\n"
                + MODEL;
        List<Token> tokens = Token.all(text);
        Random random = new Random(1);
        for (int round = 0; round < 1_500; round++) {
            Token token = tokens.get(random.nextInt(tokens.size()));
            String other = round % 3 == 0
                    ? ""
                    : " " + tokens.get(random.nextInt(tokens.size())).text() + " ";
            String mutant = round < text.length()
                    ? text.substring(0, round)
                    : text.substring(0, token.start()) + other + text.substring(token.end());
            Program program = assertDoesNotThrow(() -> check(mutant), mutant);
            program.diagnostics().forEach(Diagnostic::render);
            assertTrue(
                    program.hasErrors()
                            || program.models().size()
                                    == program.file()
                                            .declarations(ModelDecl.class)
                                            .size(),
                    mutant);
        }
    }

    @Test
    void anOpenBlockIsMarkedAtItsBrace() {
        assertEquals(
                "{",
                check("model M = SI(beta = 1) {\n closure wellMixed\n")
                        .diagnostics()
                        .get(0)
                        .span()
                        .text());
    }

    @Test
    void aCompartmentInARateGetsTheWordBy() {
        String said = check("scheme X(b) { compartments S, I infected I S -> I at b * I }").diagnostics().stream()
                .map(Diagnostic::render)
                .toList()
                .toString();
        assertTrue(said.contains("`by I`"), said);
    }
}
