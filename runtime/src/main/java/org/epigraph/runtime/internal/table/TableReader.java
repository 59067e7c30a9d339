package org.epigraph.runtime.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Reads any table row by row: links, nodes, series or counts, as text or as a sheet. Every line is used, noted or refused.
 */
public final class TableReader implements Rows, Closeable {
    private final Source source;
    private final Heading heading;
    private final Consumer<String> notes;
    private final int width;
    private final byte delimiter;
    private final boolean numberedRows;
    private final byte[][] header;
    private final Set<String> missing;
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
        this.missing = source.text("missing").map(Missing::listed).orElse(Set.of());
        this.numbers = new Decimals(
                source,
                delimiter == ';',
                "value",
                "mend the row; if the cell stands for no value, name it with `missing`");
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
            Path directory,
            String name,
            Map<String, Object> options,
            ValueTable contents,
            Consumer<String> notes,
            Use<T> use) {
        return Source.Reading.of(name, () -> {
            Source source = new Source(directory, name, options, contents);
            ForeignFormat.refuse(source, TextFiles.start(source));
            try (TableReader table = new TableReader(source, notes)) {
                source.notes().forEach(notes);
                return use.read(table);
            }
        });
    }

    @Override
    public Source source() {
        return source;
    }

    public boolean hasSemicolons() {
        return delimiter == ';';
    }

    public Heading heading() {
        return heading;
    }

    @Override
    public List<String> names() {
        return heading.names();
    }

    @Override
    public int width() {
        return width;
    }

    public void allowRowsOf(int cellCount) {
        leastWidth = cellCount;
    }

    @Override
    public List<String> sample(int column) {
        return Sample.column(heading.body(), column).stream()
                .filter(cell -> !cell.isEmpty() && !Missing.isWord(cell) && !missing.contains(cell))
                .toList();
    }

    @Override
    public void scan(int column, Predicate<String> reader) {
        Source.Reading.of(source.name(), () -> {
            try (TableReader again = new TableReader(source, note -> {})) {
                boolean more = true;
                while (more && again.next()) {
                    more = reader.test(again.text(column));
                }
            }
            return null;
        });
    }

    @Override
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

    @Override
    public int line() {
        return lines.number;
    }

    @Override
    public boolean is(int column, byte[] text) {
        return text.length == 0 ? cells.isEmpty(column) : cells.is(column, text);
    }

    @Override
    public String text(int column) {
        return cells.text(column);
    }

    @Override
    public boolean isMissing(int column) {
        if (cells.isEmpty(column)) {
            return true;
        }
        if (missing.isEmpty() && !Missing.mayBeginWith(cells.bytes[cells.start[column]])) {
            return false;
        }
        String text = text(column);
        if (Missing.isError(text) && !missing.contains(text)) {
            throw fault(
                    "the cell " + text + " is a spreadsheet's mark of a formula that "
                            + (text.equals(Missing.UNCALCULATED) ? "has never been worked out" : "failed"),
                    text.equals(Missing.UNCALCULATED)
                            ? "open the workbook in a spreadsheet program, and save it again"
                            : "mend the formula, or take such cells as empty with missing = " + Source.quote(text));
        }
        // Among names NA may be Namibia, so there the option replaces the usual words.
        boolean usual = missing.isEmpty()
                || (source.contents() instanceof ValueTable values
                        && values.isKey().isEmpty());
        return missing.contains(text) || (usual && !cells.inQuotes[column] && Missing.isWord(text));
    }

    /** With a decimal point or a decimal comma, as the whole file has it. */
    @Override
    public double number(int column) {
        return numbers.read(cells, column, lines.number);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
