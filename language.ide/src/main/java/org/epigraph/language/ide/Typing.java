package org.epigraph.language.ide;

import java.util.List;
import java.util.Optional;
import org.epigraph.language.syntax.Token;

/** Indenting, paired brackets and comments, for an editor that does not do them itself. */
public final class Typing {
    private static final String INDENT = "    ";
    private static final String OPENING = "([\"";
    private static final String CLOSING = ")]\"";

    /** Replaces a stretch of the text, and leaves the cursor at {@code caret}. */
    public record Edit(int start, int end, String text, int caret) {}

    private Typing() {}

    /** What a key does beyond inserting itself, if anything. A line's end is typed as the document spells it. */
    public static Optional<Edit> of(String text, int offset, String typed) {
        if (typed.equals("\n") || typed.equals("\r\n")) {
            return Optional.of(newLine(text, offset, typed));
        }
        if (typed.length() != 1) {
            return Optional.empty();
        }
        Cursor cursor = new Cursor(text, offset);
        boolean closes = CLOSING.contains(typed)
                && text.startsWith(typed, offset)
                && (typed.equals("\"")
                        ? cursor.inText
                        : !cursor.inText
                                && surplus(
                                                text,
                                                OPENING.substring(CLOSING.indexOf(typed))
                                                        .substring(0, 1),
                                                typed)
                                        <= 0);
        if (closes && !cursor.inComment) {
            return Optional.of(new Edit(offset, offset + 1, typed, offset + 1));
        }
        if (cursor.inComment || cursor.inText) {
            return Optional.empty();
        }
        if (OPENING.contains(typed) && (offset == text.length() || " \t\r\n,)]}".indexOf(text.charAt(offset)) >= 0)) {
            return Optional.of(new Edit(offset, offset, typed + CLOSING.charAt(OPENING.indexOf(typed)), offset + 1));
        }
        return typed.equals("}") ? closeBlock(text, offset) : Optional.empty();
    }

    private static long surplus(String text, String opening, String closing) {
        return Token.all(text).stream()
                .mapToLong(token -> token.is(opening) ? 1 : token.is(closing) ? -1 : 0)
                .sum();
    }

    private static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private static Edit newLine(String text, int offset, String lineEnd) {
        String before = text.substring(lineStart(text, offset), offset);
        String indent =
                before.substring(0, before.length() - before.stripLeading().length());
        List<Token> tokens = Token.all(before).stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .toList();
        boolean opens = !tokens.isEmpty() && tokens.get(tokens.size() - 1).is("{");
        String added = lineEnd + indent + (opens ? INDENT : "");
        String rest = text.substring(offset).lines().findFirst().orElse("");
        String after = !opens
                ? ""
                : rest.strip().startsWith("}")
                        ? lineEnd + indent
                        : rest.isBlank() && surplus(text, "{", "}") > 0 ? lineEnd + indent + "}" : "";
        return new Edit(
                offset, offset + rest.length() - rest.stripLeading().length(), added + after, offset + added.length());
    }

    /**
     * A closing brace on a line of its own moves under its statement, or overtypes the one that was inserted automatically.
     */
    private static Optional<Edit> closeBlock(String text, int offset) {
        int start = lineStart(text, offset);
        if (!text.substring(start, offset).isBlank()) {
            return Optional.empty();
        }
        String rest = text.substring(offset).stripLeading();
        boolean there = rest.startsWith("}") && surplus(text, "{", "}") <= 0;
        String brace = INDENT.repeat(new Cursor(text, offset).inInnerBlock() ? 1 : 0) + "}";
        return Optional.of(
                new Edit(start, there ? text.length() - rest.length() + 1 : offset, brace, start + brace.length()));
    }

    /** Comments out the lines that a selection touches, or brings them back if all are comments. */
    public static Edit toggleComment(String text, int from, int to) {
        int start = lineStart(text, from);
        int last = text.indexOf('\n', to > from && text.charAt(to - 1) == '\n' ? to - 1 : to);
        String lines = text.substring(start, last < 0 ? text.length() : last);
        boolean commented =
                lines.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("//"));
        String toggled = commented
                ? lines.replaceAll("(?m)^([ \\t]*)// ?", "$1")
                : lines.replaceAll("(?m)^([ \\t]*)(?=\\S)", "$1// ");
        return new Edit(
                start,
                start + lines.length(),
                toggled,
                start + toggled.stripTrailing().length());
    }
}
