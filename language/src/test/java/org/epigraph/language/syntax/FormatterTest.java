package org.epigraph.language.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.text.SourceText;
import org.junit.jupiter.api.Test;

class FormatterTest {
    private static Optional<String> format(String text) {
        return Formatter.format(Workspace.parse(new SourceText(Path.of("m.epi"), text)));
    }

    @Test
    void laysOutAndKeepsComments() {
        assertEquals("""
                parameter a = -(1 + 2) ^ 2  // kept

                // About X.
                scheme X(b, g = 1 / a) {
                    compartments S, I
                    infected I

                    /* why */
                    S -> I at (1 - g) * exp(b) by I
                    // last
                }

                network n = layers(x: degrees(2: 1),
                    y: karateClub())
                """, format("""
                        parameter a=-( 1+2 )^2  // kept
                        // About X.
                          scheme X (b,g=1/a)
                        {

                        compartments S,I infected I


                        /* why */
                        S->I at(1-g)*exp (b)by I
                        // last
                        } network n=layers(x :degrees(2:1),
                        y:karateClub( ))""").orElseThrow());
    }

    @Test
    void leavesABrokenFileAlone() {
        assertEquals(Optional.empty(), format("parameter a = "));
    }

    @Test
    void anyLayoutKeepsItsTokensAndIsStableOnASecondPass() {
        List<Token> tokens = Token.all("""
                import "a.epi" parameter p = 1 - -2 closure c(f) extends pairwise { [A B C] = f * [A B] / [B] }
                scheme X { compartments S, I infected I S -> I at 1 by I } model E = X { }
                model M = X on n { closure c(f = 1) time discrete at 1 set p = -p compare a, b until 1 every 1 }
                """);
        List<String> gaps =
                List.of(" ", " ", "  ", "\n", "\n\n\n", "\t", " // c \n", " /* a\n b */ ", "\n// own\n", "\n/* x */ ");
        Random random = new Random(2);
        for (int round = 0; round < 300; round++) {
            String text = tokens.stream()
                    .map(token -> gaps.get(random.nextInt(gaps.size())) + token.text())
                    .collect(Collectors.joining());
            String once = format(text).orElseThrow();
            assertEquals(
                    Token.all(text).stream().map(t -> t.text().strip()).toList(),
                    Token.all(once).stream().map(Token::text).toList());
            assertEquals(once, format(once).orElseThrow());
        }
    }
}
