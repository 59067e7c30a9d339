package org.epigraph.language.text;

/** A stretch of a model file. */
public record Span(SourceText source, int start, int end) {
    public String text() {
        return source.text().substring(start, end);
    }

    /** A cursor at either end counts as inside. */
    public boolean touches(int offset) {
        return start <= offset && offset <= end;
    }

    public boolean contains(Span other) {
        return source.equals(other.source) && start <= other.start && other.end <= end;
    }

    /** As {@code file:line:column}, counted from 1. */
    public String place() {
        int line = source.line(start);
        return source.path() + ":" + (line + 1) + ":"
                + (source.text().codePointCount(source.lineStart(line), start) + 1);
    }
}
