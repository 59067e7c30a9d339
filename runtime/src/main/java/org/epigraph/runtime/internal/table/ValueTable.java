package org.epigraph.runtime.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.table.Sample.Row;

/**
 * A table of values: a series, counts, or the attributes of nodes. Its first row is the header unless it is like the others.
 *
 * @param asked names of columns that the model uses, and which so mark a header
 * @param isKey for a table of nodes, whether a cell names one
 */
public record ValueTable(Collection<String> asked, Optional<Predicate<String>> isKey) implements Contents {
    private static final Pattern KEY_WORD = Pattern.compile("|.*(id|name|node|group|age|region|label|class)");

    @Override
    public Heading heading(Source source, Sample sample) {
        Heading bare = Heading.bare(sample.rows(), ValueTable::isTitle);
        if (bare.body().isEmpty() || source.has("header")) {
            return !bare.body().isEmpty() && source.flag("header").orElseThrow() ? bare.withFirstRow() : bare;
        }
        Row first = bare.body().get(0);
        if (!isData(source, first, bare.body().subList(1, bare.body().size()))) {
            return bare.withFirstRow();
        }
        Heading commented = bare.withComment(sample, cells -> cells.stream().noneMatch(ValueTable::isValue));
        if (commented.names().isEmpty()) {
            source.notes().add("line " + first.line() + " is read as data, so the columns go by their numbers");
        }
        return commented;
    }

    /** A title may have a delimiter or two in it, but far fewer than the rows below it. */
    private static boolean isTitle(List<Row> rows, int index) {
        Row row = rows.get(index);
        int width = Sample.usualWidth(rows.subList(Math.max(index + 1, rows.size() / 2), rows.size()));
        return Heading.isTitle(rows, index) || (2 * row.cells().size() < width && !isValue(row.cell(0)));
    }

    private static boolean isValue(String cell) {
        return Decimals.looksNumeric(cell) || Dates.isDate(cell);
    }

    private boolean isData(Source source, Row first, List<Row> below) {
        boolean named =
                asked.stream().anyMatch(name -> !name.matches("\\d{1,3}") && Heading.find(first.cells(), name) >= 0);
        if (named || LongRows.isWide(first.cells(), below)) {
            return false;
        }
        boolean repeated = Sample.column(below, 0).contains(first.cell(0));
        boolean numbered = first.cell(0).equals("0") && first.cells().size() > 1 && Heading.isCounter(first.cells());
        if (isKey.isPresent() && isKey.get().test(first.cell(0))) {
            return !repeated && !differsInKind(first, below);
        }
        if (differsInKind(first, below)
                || first.cells().stream().noneMatch(ValueTable::isValue)
                || (!isValue(first.cell(0))
                        && KEY_WORD.matcher(Heading.key(first.cell(0))).matches())
                || (numbered && repeated)) {
            return false;
        }
        if (numbered && isKey.isEmpty()) {
            throw source.fault(
                    first.line(),
                    "the first row could be a header or the first values",
                    "add header = false if it is values, or header = true");
        }
        return true;
    }

    /** Whether a word stands above numbers, anything but a date above dates, or a number above words. */
    private static boolean differsInKind(Row first, List<Row> below) {
        return IntStream.range(0, first.cells().size()).anyMatch(c -> {
            String cell = first.cell(c);
            List<String> others = Sample.column(below, c).stream()
                    .filter(ValueTable::isFilled)
                    .toList();
            return isFilled(cell)
                    && !others.isEmpty()
                    && (others.stream().allMatch(Dates::isDate)
                            ? !Dates.isDate(cell)
                            : others.stream().allMatch(other -> isValue(other) != isValue(cell)));
        });
    }

    private static boolean isFilled(String cell) {
        return !cell.isEmpty() && !Missing.isWord(cell) && !Missing.isError(cell);
    }
}
