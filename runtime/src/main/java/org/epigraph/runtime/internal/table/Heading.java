package org.epigraph.runtime.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.Sample.Row;

/**
 * What stands above the rows of a table.
 *
 * @param names the names of the columns, or none
 * @param titles the lines above the table that are not comments
 * @param body the sampled rows below the heading
 */
public record Heading(List<String> names, List<Row> titles, List<Row> body) {
    public static final int MAX_TITLES = 10;

    /** Without names: the rows, cut into the titles above and the table below. */
    public static Heading bare(List<Row> rows, BiPredicate<List<Row>, Integer> isTitle) {
        int titles = 0;
        while (titles < Math.min(MAX_TITLES, rows.size() - 1) && isTitle.test(rows, titles)) {
            titles++;
        }
        return new Heading(List.of(), rows.subList(0, titles), rows.subList(titles, rows.size()));
    }

    public Heading withFirstRow() {
        return new Heading(body.get(0).cells(), titles, body.subList(1, body.size()));
    }

    /** NumPy and SNAP write the header as a comment. The last one that fits is taken, if any does. */
    public Heading withComment(Sample sample, Predicate<List<String>> fits) {
        List<String> commented = sample.comments().stream()
                .map(comment -> Cells.of(comment.replaceFirst("^[#%/]+\\s*", ""), sample.delimiter()))
                .filter(cells -> cells.size() == Sample.usualWidth(body) && fits.test(cells))
                .reduce((earlier, later) -> later)
                .orElse(List.of());
        return new Heading(commented, titles, body);
    }

    /** R leaves the column of row names without a heading, and so does a printed pandas frame. */
    Heading withRowNames(Sample sample) {
        boolean rowNames = !names.isEmpty()
                && !body.isEmpty()
                && body.stream().allMatch(row -> row.cells().size() == names.size() + 1)
                && Set.copyOf(Sample.column(body, 0)).size() == body.size()
                && (body.stream().allMatch(row -> row.quoted().get(0))
                        || (sample.delimiter() != ',' && isCounter(body, 0)));
        return rowNames ? new Heading(Lists.join(List.of(""), names), titles, body) : this;
    }

    /** A column's name in quotes, or else its number from 1. */
    public static String label(List<String> names, int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? Source.quote(names.get(column))
                : "" + (column + 1);
    }

    /** Whether a column numbers the rows from 0 or from 1. */
    public static boolean isCounter(List<Row> rows, int column) {
        return isCounter(Sample.column(rows, column));
    }

    public static boolean isCounter(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
    }

    /** The headings that pandas and R give to a row index, also after it has been saved and read again. */
    public static boolean namesIndex(String name) {
        return name.matches("|Unnamed: \\d+(\\.\\d+)?|X(\\.\\d+)?|\\.\\.\\.\\d+|index|level_0|row\\.?names?");
    }

    public static boolean isTitle(List<Row> rows, int index) {
        Row row = rows.get(index);
        List<Row> later = rows.subList(Math.max(index + 1, rows.size() / 2), rows.size());
        boolean prose = row.cells().stream().anyMatch(cell -> !Decimals.isNumber(cell));
        boolean lacksOnlyRowNames = row.cells().size() > 1
                && row.cells().size() + 1 == Sample.usualWidth(later)
                && isCounter(rows.subList(index + 1, rows.size()), 0);
        boolean indexAndOne = row.cells().size() == 2 && row.cell(0).isEmpty() && Sample.usualWidth(later) == 2;
        return (row.filled() < 2 && !indexAndOne && !isOneColumn(rows))
                || (prose
                        && !lacksOnlyRowNames
                        && row.cells().size() != Sample.usualWidth(later)
                        && isNumeric(later, 0)
                        && isNumeric(later, 1)
                        && !Decimals.isNumber(row.cell(0))
                        && !row.cell(0).isEmpty()
                        && !Decimals.isNumber(row.cell(1)));
    }

    private static boolean isOneColumn(List<Row> rows) {
        return rows.stream().allMatch(row -> row.cells().size() == 1);
    }

    /** Numbers, and perhaps some gaps. */
    public static boolean isNumeric(List<Row> rows, int column) {
        List<String> cells = Sample.column(rows, column);
        return cells.stream().anyMatch(Decimals::isNumber)
                && cells.stream()
                        .allMatch(cell -> Decimals.isNumber(cell)
                                || cell.isEmpty()
                                || Missing.isWord(cell)
                                || Missing.isError(cell));
    }

    /** The column of this name, whatever its case and punctuation, or -1. */
    public static int find(List<String> names, String name) {
        int exact = names.indexOf(name);
        return exact >= 0 || key(name).isEmpty()
                ? exact
                : names.stream().map(Heading::key).toList().indexOf(key(name));
    }

    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
