package org.epigraph.language.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.table.TextFiles;

/** The text of one model file. Lines and columns count from 0. */
public final class SourceText {
    public static final int MAX_BYTES = 4 << 20;

    private final Path path;
    private final String text;
    private final int[] lineStarts;

    /** {@code path} is the one that messages show; it need not be absolute. */
    public SourceText(Path path, String text) {
        this.path = path;
        this.text = text;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0
                        || text.charAt(i - 1) == '\n'
                        || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i)))
                .toArray();
    }

    public static SourceText read(Path path) throws IOException {
        return new SourceText(path, TextFiles.read(path, MAX_BYTES));
    }

    public Path path() {
        return path;
    }

    /** The same for every way to name the file. */
    public Path identity() {
        return identity(path);
    }

    public static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    public Path folder() {
        return path.resolveSibling("");
    }

    public String text() {
        return text;
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public int lineStart(int line) {
        return line < lineStarts.length ? lineStarts[Math.max(0, line)] : text.length();
    }

    public int column(int offset) {
        return offset - lineStarts[line(offset)];
    }

    /** A position past the end of its line is taken as that end. */
    public int offset(int line, int column) {
        return lineStart(line) + Math.max(0, Math.min(column, lineText(line).length()));
    }

    public String lineText(int line) {
        return text.substring(lineStart(line), lineStart(line + 1))
                .lines()
                .findFirst()
                .orElse("");
    }

    public Span span(int start, int end) {
        return new Span(this, start, end);
    }
}
