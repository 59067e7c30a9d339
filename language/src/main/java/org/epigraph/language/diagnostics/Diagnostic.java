package org.epigraph.language.diagnostics;

import java.util.List;
import java.util.Locale;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.support.Lists;

/** A problem at its place. */
public record Diagnostic(Code code, String message, String hint, Span span, List<Fix> fixes) {
    private static final int SHOWN_WIDTH = 160;

    /** An edit that mends a diagnostic. */
    public record Fix(String title, Span span, String text) {}

    public boolean isError() {
        return code.severity() == Code.Severity.ERROR;
    }

    public Diagnostic withFix(String title, Span where, String text) {
        return new Diagnostic(code, message, hint, span, Lists.join(fixes, List.of(new Fix(title, where, text))));
    }

    /** Its fixes are dropped if the place is another, since they would edit the old one. */
    public Diagnostic movedTo(Span place) {
        return place.equals(span) ? this : new Diagnostic(code, message, hint, place, List.of());
    }

    /** The message with its hint, for an editor. */
    public String brief(String separator) {
        return hint.isEmpty() ? message : message + separator + hint;
    }

    /** The place and message, then the source line with a caret, then the hint. A note is its first line alone. */
    public String render() {
        String head = span.place() + ": " + code.severity().name().toLowerCase(Locale.ROOT) + " " + code.id() + ": "
                + message;
        if (code.severity() == Code.Severity.NOTE) {
            return printable(head) + "\n";
        }
        String line = span.source().lineText(span.source().line(span.start()));
        int column = Math.min(line.length(), span.source().column(span.start()));
        int from = line.length() > SHOWN_WIDTH ? Math.max(0, column - SHOWN_WIDTH / 2) : 0;
        String shown = line.substring(from, Math.min(line.length(), from + SHOWN_WIDTH));
        int width = Math.max(1, Math.min(span.end() - span.start(), shown.length() - (column - from)));
        String caret = shown.substring(0, column - from).replaceAll("[^\t]", " ") + "^".repeat(width);
        return printable(head) + "\n" + (shown.isBlank() ? "" : "    " + printable(shown) + "\n    " + caret + "\n")
                + "  hint: " + printable(hint) + "\n";
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{Cntrl}&&[^\t]]", " ");
    }
}
