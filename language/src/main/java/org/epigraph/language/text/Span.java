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

    /** Where it starts, counted from 1. */
    public int line() {
        return source.line(start) + 1;
    }

    /** Where it starts, in characters counted from 1. */
    public int column() {
        return source.text().codePointCount(source.lineStart(source.line(start)), start) + 1;
    }

    /** As {@code file:line:column}. */
    public String place() {
        return source.path() + ":" + line() + ":" + column();
    }
}
