package org.epigraph.runtime.internal.table;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Faults;

/** Reads a {@link Condition} by recursive descent. The command line and Java give it as text, so it cannot be left to the grammar. */
final class ConditionParser {
    private static final Pattern TOKEN = Pattern.compile(
            "(?s)/\\*.*?\\*/|//[^\\n\\r]*|\"(?:\\\\.|[^\"\\\\])*+\"|\\u201C[^\\u201D]*\\u201D"
                    + "|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\p{M}\\d_]*|&&|\\|\\||[<>=!]=|[^\\s\\u00A0]");
    private static final Map<String, String> PLAIN =
            Map.of("\u2264", "<=", "\u2265", ">=", "\u2260", "!=", "\u2212", "-");
    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "!=", "!=", "<", ">", "<=", ">=", ">", "<", ">=", "<=");
    private static final int DEEPEST = 100;

    private final Deque<String> tokens;

    ConditionParser(String text) {
        this.tokens = TOKEN.matcher(text)
                .results()
                .map(token -> PLAIN.getOrDefault(token.group(), token.group()))
                .filter(token -> !token.startsWith("//") && !token.startsWith("/*"))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    Condition whole() {
        Condition condition = any(0);
        if (!tokens.isEmpty()) {
            throw unexpected();
        }
        return condition;
    }

    private String peek() {
        return tokens.isEmpty() ? "" : tokens.peek();
    }

    private boolean takes(String token) {
        return peek().equals(token) && tokens.remove() != null;
    }

    private List<Condition> joined(String sign, Supplier<Condition> part) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(part.get());
        } while (takes(sign));
        return parts;
    }

    private Condition any(int depth) {
        List<Condition> parts = joined("||", () -> all(depth));
        return parts.size() == 1 ? parts.get(0) : new Condition.Any(parts);
    }

    private Condition all(int depth) {
        List<Condition> parts = joined("&&", () -> single(depth));
        return parts.size() == 1 ? parts.get(0) : new Condition.All(parts);
    }

    private Condition single(int depth) {
        if (depth < DEEPEST && takes("!")) {
            return new Condition.Not(single(depth + 1));
        }
        if (depth < DEEPEST && takes("(")) {
            Condition inner = any(depth + 1);
            expect(")");
            return inner;
        }
        if (peek().equals("row")) {
            return new Condition.Comparison(column(), sign(), value());
        }
        Object value = value();
        String sign = sign();
        return new Condition.Comparison(column(), MIRRORED.get(sign), value);
    }

    private void expect(String token) {
        if (!takes(token)) {
            throw unexpected();
        }
    }

    private String column() {
        expect("row");
        expect(".");
        if (!isText() && !peek().matches("[\\p{L}_].*")) {
            throw unexpected();
        }
        return isText() ? text() : tokens.remove();
    }

    private String sign() {
        if (!MIRRORED.containsKey(peek())) {
            throw unexpected();
        }
        return tokens.remove();
    }

    private boolean isText() {
        return peek().matches("(?s)[\"\\u201C].+");
    }

    private String text() {
        String token = tokens.remove();
        String inner = token.substring(1, token.length() - 1);
        return Normalizer.normalize(
                token.startsWith("\"") ? inner.replaceAll("\\\\([\"\\\\])", "$1") : inner, Normalizer.Form.NFC);
    }

    private Object value() {
        if (isText()) {
            return text();
        }
        double sign = takes("-") ? -1 : 1;
        if (!peek().matches("\\.?\\d.*")) {
            throw unexpected();
        }
        return sign * Double.parseDouble(tokens.remove());
    }

    private EpigraphException unexpected() {
        return Faults.model(
                tokens.isEmpty()
                        ? "the condition of `where` ends too early"
                        : "`where` cannot have `" + peek() + "` there",
                "compare columns with numbers or with text in quotes, as in row.state == \"Ohio\" && row.date >= \"2020-03-01\"");
    }
}
