package org.epigraph.runtime.internal.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;

/** Weighs the ways to cut a file's lines into cells. */
public final class Delimiters {
    /** In the order of how seldom each stands inside a cell. */
    private static final List<Byte> CANDIDATES = List.of((byte) '\t', (byte) ';', (byte) ',', (byte) '|');

    private Delimiters() {}

    static byte of(Source source, NavigableMap<Integer, String> lines, List<String> comments) {
        Optional<String> stated = source.text("delimiter")
                .or(() -> lines.values().stream()
                        .limit(1)
                        .filter(line -> line.matches("sep=[;,|\\t]"))
                        .map(line -> line.substring(4))
                        .findAny());
        if (source.isWorkbook() || stated.isPresent()) {
            return named(source.isWorkbook() ? "tab" : stated.get());
        }
        if (source.contents().declaredWidth(comments).isPresent()) {
            return Cells.BLANKS;
        }
        Map<Byte, List<Sample.Row>> readings = new LinkedHashMap<>();
        for (byte candidate : CANDIDATES) {
            boolean occurs = lines.values().stream().anyMatch(line -> line.indexOf(candidate) >= 0);
            List<Sample.Row> rows = occurs ? Sample.rows(lines, candidate) : List.of();
            if (fits(candidate, rows, lines)) {
                readings.put(candidate, rows);
            }
        }
        byte best = readings.keySet().stream()
                .reduce((first, second) ->
                        beats(source.contents(), readings.get(second), readings.get(first)) ? second : first)
                .orElse(Cells.BLANKS);
        // In a list of dates alone, the blank before a clock time is no delimiter.
        if (best == Cells.BLANKS
                && lines.values().stream().anyMatch(line -> line.contains(":") && Dates.isDate(line.strip()))) {
            return '\t';
        }
        return best != Cells.BLANKS && isNumbersBetweenBlanks(best, readings.get(best), lines) ? Cells.BLANKS : best;
    }

    public static byte named(String word) {
        return (byte) (word.equals("tab") ? '\t' : word.equals("space") ? ' ' : word.charAt(0));
    }

    /** The later rows decide, since the first may be a title. */
    private static List<Sample.Row> body(List<Sample.Row> rows) {
        return rows.subList(rows.size() / 2, rows.size());
    }

    private static long split(List<Sample.Row> rows) {
        return rows.stream().filter(row -> row.cells().size() > 1).count();
    }

    private static boolean fits(byte candidate, List<Sample.Row> rows, Map<Integer, String> lines) {
        boolean padding = candidate == '\t'
                && body(rows).stream().allMatch(row -> lines.get(row.line()).matches("[^\\t]*[,;] *\\t.*"));
        return 2 * split(rows) >= rows.size() && split(body(rows)) > 0 && !padding;
    }

    /** A less likely delimiter wins if it alone cuts the header, or alone shows the same names in both of two columns. */
    private static boolean beats(Contents contents, List<Sample.Row> rival, List<Sample.Row> favourite) {
        if (showsHeader(contents, rival) != showsHeader(contents, favourite)) {
            return showsHeader(contents, rival);
        }
        boolean even = rival.stream()
                .allMatch(row -> row.cells().size() == rival.get(0).cells().size());
        return even && (split(favourite) < favourite.size() || (sharesNames(rival) && !sharesNames(favourite)));
    }

    private static boolean showsHeader(Contents contents, List<Sample.Row> rows) {
        return rows.stream().limit(10).anyMatch(row -> contents.recognises(row.cells()));
    }

    private static boolean sharesNames(List<Sample.Row> rows) {
        return !Collections.disjoint(Set.copyOf(Sample.column(rows, 0)), Sample.column(rows, 1));
    }

    /** Between numbers and blanks a comma is a decimal mark, and a tab is just a blank. */
    private static boolean isNumbersBetweenBlanks(byte delimiter, List<Sample.Row> rows, Map<Integer, String> lines) {
        boolean numbers = body(rows).stream()
                .map(row -> Cells.of(lines.get(row.line()), Cells.BLANKS))
                .allMatch(cells -> cells.size() >= (delimiter == ',' ? 3 : 2)
                        && cells.stream()
                                .allMatch(cell ->
                                        Decimals.isNumber(cell) && !cell.endsWith(",") && !cell.startsWith(",")));
        boolean blanksWithin =
                rows.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.matches("[\\d.]+ +[\\d. ]+"));
        return numbers && delimiter != ';' && (delimiter == ',' || split(rows) < rows.size() || blanksWithin);
    }
}
