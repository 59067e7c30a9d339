package org.epigraph.language.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Where long lines are broken. */
class JavaLayoutTest {
    /** Each capital stands for a name of 40 characters, so that two fit on a line and three do not. */
    private static String widened(String text) {
        return text.replaceAll("[A-Z]", "$0".repeat(40));
    }

    private static void assertLaidOut(String line, String expected) {
        assertEquals(widened(expected), JavaLayout.of(widened(line)));
    }

    @Test
    void breaksSumsBeforeProductsAndKeepsIndicesWhole() {
        assertLaidOut("out[at + i] = A * B - C * D + e;", """
                out[at + i] = A * B
                        - C * D + e;
                """);
    }

    @Test
    void indentsWhatIsNestedFurther() {
        assertLaidOut("y = a + b * (A + B + C) - c;", """
                y = a
                        + b
                                * (A + B
                                        + C)
                        - c;
                """);
    }

    @Test
    void breaksChainsBeforeArguments() {
        assertLaidOut("of(A).with(B, C).with(d, e);", """
                of(A)
                        .with(B, C).with(d, e);
                """);
    }

    @Test
    void keepsStringsWhole() {
        assertLaidOut("with(\"A, \\\" + (B, C\\\\\", d);", """
                with(
                        "A, \\" + (B, C\\\\",
                        d);
                """);
    }

    @Test
    void wrapsCommentsByWordsAndEquationsByTerms() {
        assertLaidOut("/** A \"B C */", """
                /**
                 * A "B
                 * C
                 */
                """);
        assertLaidOut(" * <pre>\n * y = A + B C\n * </pre>\n * A + B C", """
                 * <pre>
                 * y = A
                 *     + B C
                 * </pre>
                 * A + B
                 * C
                """);
    }
}
