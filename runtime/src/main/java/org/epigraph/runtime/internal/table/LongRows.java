package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Lists;

/** A table whose header is dates, with a row for each of its cells: the labels, then {@code date} and {@code value}. */
final class LongRows implements Rows {
    static final String VALUE = "value";

    private final TableReader table;
    private final int[] labels;
    private final int[] dated;
    private final List<String> dates;
    private final List<String> names;
    private int place;

    private LongRows(TableReader table) {
        List<String> header = table.names();
        this.table = table;
        this.dated = IntStream.range(0, header.size())
                .filter(c -> isDate(header.get(c)))
                .toArray();
        this.labels = IntStream.range(0, header.size())
                .filter(c -> !isDate(header.get(c)))
                .toArray();
        this.dates =
                Arrays.stream(dated).mapToObj(c -> unmangled(header.get(c))).toList();
        this.names = Lists.join(
                Arrays.stream(labels)
                        .mapToObj(c -> c == 0 && header.get(0).isEmpty() ? "label" : header.get(c))
                        .toList(),
                List.of("date", VALUE));
        this.place = dated.length - 1;
    }

    /** The table itself unless it is wide. */
    static Rows of(TableReader table) {
        return isWide(table.names(), table.heading().body()) ? new LongRows(table) : table;
    }

    static boolean isWide(List<String> header, List<Sample.Row> below) {
        int[] dated = IntStream.range(0, header.size())
                .filter(c -> isDate(header.get(c)))
                .toArray();
        return dated.length > 1
                && !below.isEmpty()
                && Arrays.stream(dated).noneMatch(c -> isDate(below.get(0).cell(c)));
    }

    private static boolean isDate(String name) {
        return Dates.isDate(unmangled(name)) || Notation.COMPACT.fits(unmangled(name));
    }

    /** R makes X1.22.20 of 1/22/20, and X2020.01.22 of 2020-01-22. */
    private static String unmangled(String name) {
        return name.matches("X[\\d.]+") ? name.substring(1).replace('.', '/') : name;
    }

    private boolean isDateColumn(int column) {
        return column == labels.length;
    }

    private int inTable(int column) {
        return column < labels.length ? labels[column] : dated[place];
    }

    @Override
    public Source source() {
        return table.source();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int width() {
        return names.size();
    }

    @Override
    public boolean next() throws IOException {
        place = (place + 1) % dated.length;
        return place > 0 || table.next();
    }

    @Override
    public int line() {
        return table.line();
    }

    @Override
    public String text(int column) {
        return isDateColumn(column) ? dates.get(place) : table.text(inTable(column));
    }

    @Override
    public boolean is(int column, byte[] text) {
        return isDateColumn(column)
                ? dates.get(place).equals(new String(text, StandardCharsets.UTF_8))
                : table.is(inTable(column), text);
    }

    @Override
    public boolean isMissing(int column) {
        return !isDateColumn(column) && table.isMissing(inTable(column));
    }

    @Override
    public double number(int column) {
        if (isDateColumn(column) && !Decimals.isNumber(text(column))) {
            throw fault("the date " + Source.quote(text(column)) + " is not a number", "put a date in quotes");
        }
        return isDateColumn(column) ? Double.parseDouble(text(column)) : table.number(inTable(column));
    }

    @Override
    public List<String> sample(int column) {
        return isDateColumn(column) ? dates : table.sample(inTable(column));
    }

    @Override
    public void scan(int column, Predicate<String> reader) {
        if (isDateColumn(column)) {
            for (String date : dates) {
                if (!reader.test(date)) {
                    return;
                }
            }
        } else {
            table.scan(inTable(column), reader);
        }
    }
}
