package org.epigraph.language.generator;

import java.util.List;

/** Generated Java as plain data: one line, or a block between an opening and a closing line. */
public record Statement(String opening, List<Statement> body, String closing) {
    static Statement line(String code) {
        return new Statement(code, List.of(), "");
    }
}
