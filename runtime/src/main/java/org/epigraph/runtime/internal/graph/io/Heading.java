package org.epigraph.runtime.internal.graph.io;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.io.Sample.Row;
import org.epigraph.runtime.internal.support.Lists;

/**
 * What stands above the rows of a table.
 *
 * @param names the names of the columns, or none
 * @param titles the lines above the table that are not comments
 * @param body the sampled rows below the heading
 */
record Heading(List<String> names, List<Row> titles, List<Row> body) {
    private static final int MAX_TITLES = 10;

    /** Names of the two ends, once case and punctuation are removed. */
    private static final List<Pattern> ENDS = Stream.of(
                    "(source|src)(node|id|name|label|nodeid)?=(target|dst|dest|destination|trg|tgt)(node|id|name|label|nodeid)?",
                    "from(node|id|name|nodeid)?=to(node|id|name|nodeid)?",
                    "(node|id|vertex|person|actor|user|name|individual|participant)(id)?[1a]=(node|id|vertex|person|actor|user|name|individual|participant)(id)?[2b]",
                    "ego(id)?=alter(id)?",
                    "sender=(receiver|recipient)",
                    "infector=infectee",
                    "(index)?case(id)?=contact(id)?",
                    "origin=destination",
                    "tail=head",
                    "i=j",
                    "u=v",
                    "[vx]1=[vx]2")
            .map(Pattern::compile)
            .toList();

    /** So short that they may as well be the names of nodes. */
    private static final int SHORT_NAME = 2;

    /** R leaves the column of row names without a heading, and so does a printed pandas frame. */
    static Heading of(Source source, Sample sample) {
        Heading found = asWritten(source, sample);
        List<Row> body = found.body();
        boolean rowNames = !found.names().isEmpty()
                && body.stream()
                        .allMatch(row -> row.cells().size() == found.names().size() + 1)
                && Set.copyOf(Sample.column(body, 0)).size() == body.size()
                && (body.stream().allMatch(row -> row.quoted().get(0))
                        || (sample.delimiter() != ',' && isCounter(body, 0)));
        return rowNames && !body.isEmpty()
                ? new Heading(Lists.join(List.of(""), found.names()), found.titles(), body)
                : found;
    }

    /** Whether a column numbers the rows from 0 or from 1. */
    static boolean isCounter(List<Row> rows, int column) {
        return isCounter(Sample.column(rows, column));
    }

    static boolean isCounter(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
    }

    /** The headings that pandas and R give to a row index, also after it has been saved and read again. */
    static boolean namesIndex(String name) {
        return name.matches("|Unnamed: \\d+(\\.\\d+)?|X(\\.\\d+)?|\\.\\.\\.\\d+|index|level_0|row\\.?names?");
    }

    private static Heading asWritten(Source source, Sample sample) {
        List<Row> rows = sample.rows();
        Optional<Boolean> declared =
                source.flag("header").or(() -> Optional.of(true).filter(any -> !source.holdsLinks()));
        if (declared.orElse(true) && source.holdsLinks()) {
            for (int i = 0; i < Math.min(MAX_TITLES, rows.size()); i++) {
                if (namesColumns(
                        source,
                        rows.get(i).cells(),
                        rows.subList(i + 1, rows.size()),
                        i == 0 || isTitle(rows, i - 1))) {
                    return new Heading(rows.get(i).cells(), rows.subList(0, i), rows.subList(i + 1, rows.size()));
                }
            }
        }
        int titles = 0;
        while (titles < Math.min(MAX_TITLES, rows.size() - 1) && isTitle(rows, titles)) {
            titles++;
        }
        List<Row> table = rows.subList(titles, rows.size());
        if (!table.isEmpty() && declared.orElseGet(() -> differsInKind(table) || isFrameHeader(table))) {
            return new Heading(table.get(0).cells(), rows.subList(0, titles), table.subList(1, table.size()));
        }
        return new Heading(
                declared.isPresent() ? List.of() : commented(source, sample, table), rows.subList(0, titles), table);
    }

    private static boolean namesColumns(Source source, List<String> cells, List<Row> below, boolean atTop) {
        List<String> asked = Stream.of("source", "target", "weight", "layer", "time", "duration")
                .flatMap(option -> source.column(option).stream())
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
        if (cells.size() > 1 && !asked.isEmpty() && asked.stream().allMatch(name -> find(cells, name) >= 0)) {
            return true;
        }
        return ends(cells)
                .map(ends -> List.of(cells.get(ends[0]), cells.get(ends[1])))
                .filter(names -> atTop || Stream.of("source", "from").anyMatch(key(names.get(0))::startsWith))
                .filter(names -> (names.get(0).length() > SHORT_NAME
                                && !key(names.get(0)).matches(".*[1a]"))
                        || below.stream().allMatch(row -> Collections.disjoint(row.cells(), names)))
                .isPresent();
    }

    private static boolean isTitle(List<Row> rows, int index) {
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

    /** Words above a column of numbers are its name. */
    private static boolean differsInKind(List<Row> table) {
        Row first = table.get(0);
        List<Row> below = table.subList(1, table.size());
        return first.cells().stream().noneMatch(Decimals::isNumber)
                && IntStream.range(0, first.cells().size())
                        .anyMatch(c -> !first.cell(c).isEmpty() && isNumeric(below, c))
                && below.stream()
                        .noneMatch(
                                row -> !first.cell(0).isEmpty() && row.cells().contains(first.cell(0)));
    }

    /** The heading of an index above numbered rows; or pandas's numbers for columns that have no names, above text. */
    private static boolean isFrameHeader(List<Row> table) {
        Row first = table.get(0);
        List<Row> below = table.subList(1, table.size());
        return !below.isEmpty()
                && ((namesIndex(first.cell(0))
                                && (first.cell(0).isEmpty() || (first.cells().size() > 2 && isNumeric(below, 0))))
                        || (first.cell(0).equals("0")
                                && isCounter(first.cells())
                                && below.stream()
                                        .noneMatch(row ->
                                                Decimals.isNumber(row.cell(0)) || Decimals.isNumber(row.cell(1)))));
    }

    /** Numbers, and perhaps some gaps. */
    static boolean isNumeric(List<Row> rows, int column) {
        List<String> cells = Sample.column(rows, column);
        return cells.stream().anyMatch(Decimals::isNumber)
                && cells.stream()
                        .allMatch(cell -> Decimals.isNumber(cell)
                                || cell.isEmpty()
                                || Missing.isWord(cell)
                                || Missing.isError(cell));
    }

    /** NumPy and SNAP write the header as a comment. */
    private static List<String> commented(Source source, Sample sample, List<Row> table) {
        return sample.comments().stream()
                .map(comment -> Cells.of(comment.replaceFirst("^[#%/]+\\s*", ""), sample.delimiter()))
                .filter(cells -> cells.size() == Sample.usualWidth(table) && namesColumns(source, cells, table, true))
                .reduce((earlier, later) -> later)
                .orElse(List.of());
    }

    /** The columns of the two ends, if the names say which they are. */
    static Optional<int[]> ends(List<String> names) {
        List<String> keys = names.stream().limit(50).map(Heading::key).toList();
        for (Pattern pair : ENDS) {
            for (int from = 0; from < keys.size(); from++) {
                for (int to = 0; to < keys.size(); to++) {
                    if (pair.matcher(keys.get(from) + "=" + keys.get(to)).matches()) {
                        return Optional.of(new int[] {from, to});
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The column of this name, whatever its case and punctuation, or -1. */
    static int find(List<String> names, String name) {
        int exact = names.indexOf(name);
        return exact >= 0 || key(name).isEmpty()
                ? exact
                : names.stream().map(Heading::key).toList().indexOf(key(name));
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
