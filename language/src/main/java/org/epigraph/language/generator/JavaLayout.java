package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * Lays out the finished text of a class. A line that is too long is broken where it binds least, and each part that is
 * still too long likewise. A name or a string is never broken.
 */
final class JavaLayout {
    private static final int WIDTH = 120;
    private static final int CONTINUATION = 8;

    /** Deeply nested formulas would otherwise be pushed off the page. */
    private static final int MAX_INDENT = 64;

    /** What a line may begin with, from the loosest to the tightest. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("? ", ": "),
            List.of("|| "),
            List.of("&& "),
            List.of("== ", "!= ", "< ", "<= ", "> ", ">= "),
            List.of("+ ", "- "),
            List.of("* ", "/ "));

    /** Each pair of parentheses has so many ranks: arguments, arrows, the operators, and chained calls. */
    private static final int RANKS = OPERATORS.size() + 3;

    private static final int LAST_RESORT = Integer.MAX_VALUE - 1;
    private static final int NEVER = Integer.MAX_VALUE;

    private final StringBuilder out = new StringBuilder();
    private boolean preformatted;

    private JavaLayout() {}

    static String of(String source) {
        JavaLayout layout = new JavaLayout();
        // Xtend ends lines as the platform does, and indents with the template's tabs.
        source.replace("\t", "    ").lines().map(String::stripTrailing).forEach(layout::add);
        return layout.out.toString();
    }

    private void add(String line) {
        String text = line.stripLeading();
        int indent = line.length() - text.length();
        preformatted = text.equals("* <pre>") || (preformatted && !text.equals("* </pre>"));
        if (line.length() <= WIDTH) {
            print(indent, text);
        } else if (text.startsWith("/** ") && text.endsWith(" */")) {
            print(indent, "/**");
            comment(indent + 1, text.substring("/** ".length(), text.length() - " */".length()));
            print(indent + 1, "*/");
        } else if (text.startsWith("* ")) {
            comment(indent, text.substring("* ".length()));
        } else {
            code(indent, text, indent + CONTINUATION);
        }
    }

    /** An equation is broken before a sign if it can be, and goes on indented. */
    private void comment(int indent, String text) {
        String margin = "* ";
        int start = 0;
        while (indent + margin.length() + text.length() - start > WIDTH) {
            int limit = start + WIDTH - indent - margin.length();
            String fitting = text.substring(start, Math.min(text.length(), limit + 1));
            int end = preformatted ? Math.max(fitting.lastIndexOf(" + "), fitting.lastIndexOf(" - ")) : -1;
            end = end > 0 ? end : fitting.lastIndexOf(' ');
            end = end > 0 ? start + end : text.indexOf(' ', limit);
            if (end < 0) {
                break;
            }
            print(indent, margin + text.substring(start, end));
            start = end + 1;
            margin = preformatted ? "*     " : "* ";
        }
        print(indent, margin + text.substring(start));
    }

    private void code(int indent, String text, int continuation) {
        List<String> parts = indent + text.length() <= WIDTH ? List.of(text) : loosestParts(text);
        if (parts.size() == 1) {
            print(indent, text);
            return;
        }
        int next = Math.min(continuation, MAX_INDENT);
        int at = indent;
        String line = "";
        for (String part : parts) {
            if (!line.isEmpty() && at + line.length() + part.stripTrailing().length() > WIDTH) {
                code(at, line.strip(), next + CONTINUATION);
                at = next;
                line = "";
            }
            line += part;
        }
        code(at, line.strip(), next + CONTINUATION);
    }

    /** The text, cut at every place of the lowest rank. Strings and indices stay whole. */
    private static List<String> loosestParts(String text) {
        List<Integer> cuts = new ArrayList<>();
        int lowest = LAST_RESORT;
        int parentheses = 0;
        int brackets = 0;
        for (int at = 1; at < text.length(); at++) {
            switch (text.charAt(at - 1)) {
                case '"' -> at = endOfString(text, at);
                case '(' -> parentheses++;
                case ')' -> parentheses--;
                case '[' -> brackets++;
                case ']' -> brackets--;
                default -> {}
            }
            int rank = brackets > 0 || at >= text.length() ? NEVER : rank(text, at, parentheses);
            if (rank < lowest) {
                lowest = rank;
                cuts.clear();
            }
            if (rank == lowest) {
                cuts.add(at);
            }
        }
        cuts.add(text.length());
        List<String> parts = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            parts.add(text.substring(k == 0 ? 0 : cuts.get(k - 1), cuts.get(k)));
        }
        return parts;
    }

    /** Returns the place just after the closing quote. */
    private static int endOfString(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + 1;
    }

    /** How tightly the text binds just before a place. */
    private static int rank(String text, int at, int parentheses) {
        int base = parentheses * RANKS;
        char before = text.charAt(at - 1);
        if (before == '(') {
            boolean call = at > 1 && Character.isJavaIdentifierPart(text.charAt(at - 2));
            return call && text.charAt(at) != ')' ? base : NEVER;
        }
        if (before != ' ') {
            return text.startsWith(").", at - 1) ? base + RANKS - 1 : NEVER;
        }
        if (text.startsWith(", ", at - 2)) {
            return base;
        }
        if (text.startsWith("-> ", at - 3) && text.charAt(at) != '{') {
            return base + 1;
        }
        for (int k = 0; k < OPERATORS.size(); k++) {
            for (String operator : OPERATORS.get(k)) {
                if (text.startsWith(operator, at)) {
                    return base + 2 + k;
                }
            }
        }
        return LAST_RESORT;
    }

    private void print(int indent, String text) {
        out.append(" ".repeat(indent)).append(text).append('\n');
    }
}
