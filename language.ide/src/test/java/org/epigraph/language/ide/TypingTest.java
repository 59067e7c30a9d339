package org.epigraph.language.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypingTest {
    private static String type(String keys) {
        StringBuilder text = new StringBuilder();
        int caret = 0;
        for (String key : keys.split("", -1)) {
            Typing.Edit edit = Typing.of(text.toString(), caret, key)
                    .orElse(new Typing.Edit(caret, caret, key, caret + key.length()));
            text.replace(edit.start(), edit.end(), edit.text());
            caret = edit.caret();
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"outbreak.epi", "lookalikes.epi"})
    void aModelTypedWithoutIndentsComesOutAsItIsWritten(String name) throws IOException {
        String model = Files.readString(Path.of("src/test/typed", name));
        assertEquals(model, type(model.replaceAll("(?m)^ +", "")));
    }

    @Test
    void anInnerBlockClosesUnderItsStatement() {
        String model = "model M = X {\n    scenario A {\n        set b = 1\n    }\n    finalSize\n}";
        assertEquals(model, type(model.replaceAll("(?m)^ +", "")));
    }

    @Test
    void bracketsArePairedOnlyInCode() {
        assertEquals("file(\"\")", type("file(\""));
        assertEquals("model M {\n    \n}", type("model M {\n"));
        assertEquals("// so (", type("// so ("));
        assertEquals("\"a(\"", type("\"a("));
    }

    @Test
    void commentingTwiceBringsTheLinesBack() {
        String text = "a\n    b // c\nd";
        assertEquals(
                "// a\n    // b // c",
                Typing.toggleComment(text, 0, text.indexOf('d')).text());
        assertEquals(
                "a\n    b // c",
                Typing.toggleComment("// a\n    // b // c\nd", 0, 8).text());
    }
}
