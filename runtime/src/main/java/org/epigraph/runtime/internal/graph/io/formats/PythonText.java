package org.epigraph.runtime.internal.graph.io.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines in which Python has printed tuples and dictionaries. */
final class PythonText {
    private static final Pattern WRAPPED = Pattern.compile("[\\w.]+\\('?([-+\\d.eE]+)'?\\)");

    private PythonText() {}

    /** Cuts at each delimiter that is outside all brackets; a blank stands for any run of blanks. */
    static List<String> split(String text, char delimiter) {
        return split(text, delimiter, 0);
    }

    /** Quotes count only inside brackets, since a bare name may hold an apostrophe. */
    private static List<String> split(String text, char delimiter, int outerDepth) {
        List<String> parts = new ArrayList<>();
        int depth = outerDepth;
        char quote = 0;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (quote != 0) {
                at += c == '\\' ? 1 : 0;
                quote = c == quote ? 0 : quote;
            } else if (depth > 0 && (c == '\'' || c == '"')) {
                quote = c;
            } else if (c == '{' || c == '(' || c == '[') {
                depth++;
            } else if (c == '}' || c == ')' || c == ']') {
                depth = Math.max(outerDepth, depth - 1);
            } else if (depth == outerDepth && (c == delimiter || (delimiter == ' ' && c == '\t'))) {
                parts.add(text.substring(from, at).strip());
                from = at + 1;
            }
        }
        parts.add(text.substring(from).strip());
        parts.removeIf(String::isEmpty);
        return parts;
    }

    static boolean isDictionary(String text) {
        return text.equals("{}") || (text.matches("\\{['\"].*") && text.endsWith("}"));
    }

    /** Texts lose their quotes, and numbers a wrapper such as np.float64. */
    static Map<String, String> dictionary(String text) {
        Map<String, String> values = new HashMap<>();
        for (String entry : split(text.substring(1, text.length() - 1), ',', 1)) {
            List<String> sides = split(entry, ':', 1);
            String value = sides.size() < 2 ? "" : sides.get(1);
            Matcher wrapped = WRAPPED.matcher(value);
            if (!sides.isEmpty()) {
                values.put(unquoted(sides.get(0)), wrapped.matches() ? wrapped.group(1) : unquoted(value));
            }
        }
        return values;
    }

    private static String unquoted(String text) {
        return text.matches("'.*'|\".*\"") ? text.substring(1, text.length() - 1) : text;
    }
}
