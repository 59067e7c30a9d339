package org.epigraph.language.generator;

import java.util.Locale;
import org.epigraph.runtime.internal.support.Numbers;

/** Users' strings and comments as Java source in which they stay text. */
final class JavaText {
    private JavaText() {}

    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                literal.append('\\').append(c);
            } else if (c < ' ' || c > '~') {
                // A Unicode escape for a line end would end the literal.
                literal.append(String.format(Locale.ROOT, c < ' ' ? "\\%03o" : "\\u%04X", (int) c));
            } else {
                literal.append(c);
            }
        }
        return literal.append('"').toString();
    }

    /** One line of Javadoc, in which nothing can close the comment, start a tag or form a Unicode escape. */
    static String comment(String text) {
        StringBuilder comment = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean closes = c == '/' && !comment.isEmpty() && comment.charAt(comment.length() - 1) == '*';
            comment.append(
                    c < ' '
                            ? " "
                            : closes || c > '~' || "\\@<&".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        });
        return comment.toString();
    }

    static String number(double value) {
        String text = Numbers.exact(value);
        return text.matches("-?\\d+") ? text + ".0" : text;
    }
}
