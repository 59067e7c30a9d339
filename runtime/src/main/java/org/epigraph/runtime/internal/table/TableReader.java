package org.epigraph.runtime.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;

/**
 * Reads any table row by row: links, nodes, series or counts, as text or as a sheet. Every line is used, noted or refused.
 * A table other than of links has a header unless {@code header} says otherwise.
 */
public final class TableReader implements Closeable {
    private final Source source;
    private final Heading heading;
    private final Consumer<String> notes;
    private final int width;
    private final byte delimiter;
    private final boolean numberedRows;
    private final byte[][] header;
    private final Optional<String> missing;
    private final Decimals numbers;
    private final Lines lines;
    private int leastWidth;

    public final Cells cells;

    public TableReader(Source source, Consumer<String> notes) throws IOException {
        this.source = source;
        this.notes = notes;
        this.heading = source.contents().heading(source, source.sample()).withRowNames(source.sample());
        this.delimiter = source.sample().delimiter();
        this.width = Math.max(
                heading.names().size(),
                source.contents()
                        .declaredWidth(source.sample().comments())
                        .orElseGet(() -> Sample.usualWidth(heading.body())));
        if (!heading.names().isEmpty() && width > heading.names().size()) {
            throw source.fault(
                    heading.body().stream()
                            .filter(row -> row.cells().size() > heading.names().size())
                            .mapToInt(Sample.Row::line)
                            .findFirst()
                            .orElse(0),
                    "the row has " + width + " cells, but the header names "
                            + heading.names().size(),
                    "name every column, and put quotes around a cell that holds the delimiter");
        }
        // Between blanks a cell cannot be empty, so a short row has lost one somewhere.
        this.leastWidth = delimiter == Cells.BLANKS ? width : 0;
        this.numberedRows = Heading.isNumeric(heading.body(), 0);
        this.header = heading.names().stream()
                .map(name -> name.getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        this.missing = source.text("missing");
        this.numbers = new Decimals(source, delimiter == ';', "value", "mend the row");
        this.cells = new Cells(delimiter);
        heading.titles().forEach(title -> notes.accept("line " + title.line() + " is taken as a title"));
        this.lines = source.lines();
    }

    /** Takes a table from its first row to its last. */
    @FunctionalInterface
    public interface Use<T> {
        T read(TableReader table) throws IOException;
    }

    /** Opens a table that is not one of links. The options are those of {@code file(...)}. */
    public static <T> T read(
            Path directory, String name, Map<String, Object> options, Consumer<String> notes, Use<T> use) {
        return Source.Reading.of(name, () -> {
            Source source = new Source(directory, name, options, Contents.VALUES);
            ForeignFormat.refuse(source, TextFiles.start(source));
            source.notes().forEach(notes);
            try (TableReader table = new TableReader(source, notes)) {
                return use.read(table);
            }
        });
    }

    public Source source() {
        return source;
    }

    public boolean hasSemicolons() {
        return delimiter == ';';
    }

    public Heading heading() {
        return heading;
    }

    /** The names of the columns; none without a header. */
    public List<String> names() {
        return heading.names();
    }

    public int width() {
        return width;
    }

    public void allowRowsOf(int cellCount) {
        leastWidth = cellCount;
    }

    /** The column of this name, whatever its case and punctuation. */
    public int column(String name) {
        int column = Heading.find(names(), name);
        if (column < 0) {
            throw source.fault(
                    0,
                    "there is no column " + Source.quote(name),
                    Spelling.nearest(name, names())
                                    .map(near -> "did you mean " + Source.quote(near) + "? ")
                                    .orElse("") + "the columns are "
                            + String.join(", ", names().stream().limit(20).toList()));
        }
        return column;
    }

    /** Moves to the next row, and returns whether there is one. */
    public boolean next() throws IOException {
        int firstRow = heading.body().isEmpty()
                ? Integer.MAX_VALUE
                : heading.body().get(0).line();
        while (lines.next()) {
            if (isComment() || lines.number < firstRow) {
                continue;
            }
            lines.completeRow(cells);
            if (lines.split(cells).count == 0) {
                continue;
            }
            if (cells.count > width || cells.count < leastWidth) {
                throw fault(
                        "the row has " + Numbers.count(cells.count, "cell") + ", where the table has " + width,
                        "mend the row; put quotes around a cell that holds the delimiter"
                                + (header.length == 0 ? source.contents().unevenRows() : ""));
            }
            if (!repeatsHeader()) {
                return true;
            }
            notes.accept("line " + lines.number + " repeats the header, and was skipped");
        }
        numbers.finish();
        if (lines.usedLegacyEncoding()) {
            notes.accept(TextFiles.LEGACY_NOTE);
        }
        return false;
    }

    /** Takes the lines of two plain numbers that come next, if any. */
    public boolean nextPairs(PlainPairs pairs) throws IOException {
        return lines.nextPairs(pairs);
    }

    private boolean repeatsHeader() {
        for (int c = 0; c < header.length; c++) {
            if (!cells.is(c, header[c])) {
                return false;
            }
        }
        return header.length > 0 && !names().stream().allMatch(Decimals::isNumber);
    }

    /** A name may begin with a comment's mark, as a hashtag does; skipping its row would lose it unseen. */
    private boolean isComment() {
        int at = lines.start;
        while (at < lines.end && (lines.bytes[at] == ' ' || lines.bytes[at] == '\t')) {
            at++;
        }
        if (at == lines.end
                || lines.bytes[at] > '/'
                || !Sample.isComment(lines.text().strip())) {
            return false;
        }
        String text = lines.text().strip();
        List<String> asRow = Cells.of(text, delimiter);
        if (!numberedRows
                && text.matches("[#%][\\p{L}\\p{N}_].*")
                && asRow.size() == width
                && !source.contents().recognises(asRow)) {
            throw fault(
                    Source.quote(text) + " could be a comment or a "
                            + source.contents().noun(),
                    "put a space after the `" + text.charAt(0) + "` of a comment, or quotes around a name");
        }
        return true;
    }

    /** The line on which the row begins. */
    public int line() {
        return lines.number;
    }

    public String text(int column) {
        return cells.text(column);
    }

    /** Whether a cell is empty, or has the word that {@code missing} names; without that option, NA or the like. */
    public boolean isMissing(int column) {
        if (cells.isEmpty(column)) {
            return true;
        }
        if (missing.isEmpty() && !Missing.mayBeginWith(cells.bytes[cells.start[column]])) {
            return false;
        }
        String text = text(column);
        if (Missing.isError(text) && !missing.equals(Optional.of(text))) {
            throw fault(
                    "the cell " + text + " is a spreadsheet's mark of a formula that failed",
                    "mend the formula, or take such cells as empty with missing = " + Source.quote(text));
        }
        return missing.map(text::equals).orElseGet(() -> !cells.inQuotes[column] && Missing.isWord(text));
    }

    /** With a decimal point or a decimal comma, as the whole file has it. */
    public double number(int column) {
        return numbers.read(cells, column, lines.number);
    }

    /** A fault in the current row. */
    public EpigraphException fault(String message, String hint) {
        return lines.fault(message, hint);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
