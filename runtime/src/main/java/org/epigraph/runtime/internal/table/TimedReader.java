package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Reads a series or a table of counts. It holds one row for each time, so a long table is filtered and summed as it streams. */
final class TimedReader {
    static final String COUNT = "count";

    /** So many rows are kept whole, or compared with such a one, to say what sets rows of one time apart. */
    private static final int REMEMBERED = 5_000;

    private static final int COMPARED = 200_000;

    /** The rows of one time. */
    private static final class Group {
        private int line;
        private int days;
        private int rows;
        private double[] sums;
        private int[] filled;
        private double largest;
        private List<String> cells = List.of();
    }

    private final Rows rows;
    private final Source source;
    private final TimedRows.Use use;
    private final List<String> notes;
    private final boolean counts;
    private final String repeats;
    private final TimeSource time;
    private final boolean passesOverDates;
    private final int[] columns;
    private final Map<Double, Group> groups = new LinkedHashMap<>();
    private Stamp.Kind kind;
    private int undated;
    private int compared;

    private TimedReader(Rows rows, TimedRows.Use use, List<Object> asked, List<String> notes) throws IOException {
        this.rows = rows;
        this.source = rows.source();
        this.use = use;
        this.notes = notes;
        this.counts = source.flag(COUNT).orElse(false);
        this.repeats = source.text("repeats").orElse("");
        boolean all = asked.contains(Tables.ALL_NUMBERS);
        if (counts && !all && !asked.stream().allMatch(COUNT::equals)) {
            throw source.fault(0, "with count = true the table has just the column `count`", "use that column");
        }
        List<Integer> data =
                counts || all ? List.of() : asked.stream().map(rows::column).toList();
        TimeChoice choice = new TimeChoice(rows, Set.copyOf(data), notes::add);
        this.time = choice.choose();
        this.passesOverDates = choice.passesOverDates();
        notes.addAll(time.assumptions());
        List<Integer> read = counts
                ? data
                : all
                        ? others(choice, this::hasOnlyNumbers)
                        : data.isEmpty() && use == TimedRows.Use.SERIES ? List.of(onlyValues(choice)) : data;
        this.columns = read.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Each of {@code asked} is a column's name or number. A series that asks for none gets the only one with numbers. */
    static TimedRows read(Path directory, Map<String, Object> options, TimedRows.Use use, List<Object> asked) {
        List<String> notes = new ArrayList<>();
        return open(directory, options, asked, notes::add, rows -> new TimedReader(rows, use, asked, notes).read());
    }

    /** Takes a table in its long form. */
    @FunctionalInterface
    interface Reading<T> {
        T of(Rows rows) throws IOException;
    }

    static <T> T open(
            Path directory,
            Map<String, Object> options,
            List<Object> asked,
            Consumer<String> notes,
            Reading<T> reading) {
        List<String> names = Stream.concat(
                        asked.stream(),
                        Lists.join(DateParts.OPTIONS, List.of("time")).stream().map(options::get))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
        return TableReader.read(
                directory,
                (String) options.get("path"),
                options,
                new ValueTable(names, Optional.empty()),
                notes,
                table -> {
                    if (table.heading().body().isEmpty()) {
                        throw table.source()
                                .fault(0, "the table has no rows of values", "give a row with a time and a value");
                    }
                    return reading.of(LongRows.of(table));
                });
    }

    /** Of the columns that neither give the time nor number the rows; in a wide table, just the values. */
    private List<Integer> others(TimeChoice choice, IntPredicate wanted) {
        return IntStream.range(rows instanceof LongRows ? rows.width() - 1 : 0, rows.width())
                .filter(c -> !time.columns().contains(c) && !(c == 0 && choice.numbersTheRows(c)) && wanted.test(c))
                .boxed()
                .toList();
    }

    private boolean hasOnlyNumbers(int column) {
        List<String> odd = rows.sample(column).stream()
                .filter(cell -> !Decimals.looksNumeric(cell))
                .toList();
        if (!odd.isEmpty() && 2 * odd.size() < rows.sample(column).size()) {
            notes.add("column " + rows.label(column) + " is left out, since it has " + Source.quote(odd.get(0))
                    + "; `missing` names such cells");
        }
        return odd.isEmpty() && !rows.sample(column).isEmpty();
    }

    private int onlyValues(TimeChoice choice) {
        List<Integer> others = others(choice, c -> true);
        List<Integer> numeric = others(choice, c -> rows.sample(c).stream().anyMatch(Decimals::looksNumeric));
        if (others.size() == 1 || numeric.size() == 1) {
            return (others.size() == 1 ? others : numeric).get(0);
        }
        throw source.fault(
                0,
                "it is not clear which column has the values",
                "name one with `column`: "
                        + String.join(
                                ", ", numeric.stream().limit(20).map(rows::name).toList()));
    }

    private TimedRows read() throws IOException {
        RowFilter filter = new RowFilter(rows, Optional.of(time), use::dayOf);
        while (rows.next()) {
            try {
                if (filter.keeps()) {
                    add();
                }
            } catch (EpigraphException fault) {
                skipFooter(fault);
            }
        }
        time.finish();
        filter.finish(notes::add);
        if (groups.isEmpty()
                || (columns.length > 0 && groups.values().stream().allMatch(group -> group.filled[0] == 0))) {
            throw source.fault(0, "the column has no values", "give a row with a time and a value");
        }
        checkTimes();
        noteRepeats();
        return sorted();
    }

    /** A total or a footnote has no time to be read. Any other fault stands. */
    private void skipFooter(EpigraphException fault) {
        List<String> filled = cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean isTotal = time.columns().stream().anyMatch(c -> Totals.isWord(rows.text(c)));
        boolean isFootnote = rows.width() > 1
                && filled.get(0).matches("(?s)\\D.*\\s.*")
                && filled.stream().noneMatch(cell -> Decimals.looksNumeric(cell) || Dates.isDate(cell));
        if (!isTotal && !isFootnote) {
            throw fault;
        }
        if (notes.size() < 20) {
            notes.add("line " + rows.line() + " is taken as a " + (isTotal ? "total" : "footnote") + ", and left out");
        }
    }

    private List<String> cells() {
        return IntStream.range(0, rows.width()).mapToObj(rows::text).toList();
    }

    private void add() {
        if (time.isMissing()) {
            if (!counts) {
                throw rows.fault(
                        "the time is missing",
                        "fill it in, as each row of a merged cell must be; or leave such rows out with where = "
                                + Condition.reference(rows.name(time.columns().get(0))) + " != \"\"");
            }
            undated++;
            return;
        }
        Stamp stamp = time.read();
        kind = stamp.kind();
        double at = counts && kind.isDate() ? Math.floor(use.dayOf(stamp)) : use.dayOf(stamp) + 0.0;
        Group group = groups.get(at);
        if (group == null) {
            group = begin(stamp);
            groups.put(at, group);
        } else if (!counts) {
            requireRepeat(group);
        }
        group.rows++;
        for (int k = 0; k < columns.length; k++) {
            if (!rows.isMissing(columns[k])) {
                double value = rows.number(columns[k]);
                group.sums[k] += value;
                group.filled[k]++;
                group.largest = k == 0 ? Math.max(group.largest, value) : group.largest;
            }
        }
    }

    private Group begin(Stamp stamp) {
        Group group = new Group();
        group.line = rows.line();
        group.days = stamp.days();
        group.sums = new double[columns.length];
        group.filled = new int[columns.length];
        if (groups.size() < REMEMBERED && !counts) {
            group.cells = cells();
        }
        return group;
    }

    /** The columns of names in which the current row differs from the first of its time, the longest name first. */
    private List<Integer> setApartBy(Group group) {
        return IntStream.range(0, group.cells.size())
                .filter(c -> !group.cells.get(c).equals(rows.text(c))
                        && !time.columns().contains(c))
                .filter(c -> Stream.of(group.cells.get(c), rows.text(c))
                        .anyMatch(cell -> !cell.isEmpty() && !Decimals.looksNumeric(cell) && !Missing.isWord(cell)))
                .boxed()
                .sorted(Comparator.comparingInt(c -> -group.cells.get(c).length()))
                .toList();
    }

    private void requireRepeat(Group group) {
        if (repeats.isEmpty()) {
            throw repeated(group);
        }
        for (int c : repeats.equals("sum") && compared++ < COMPARED ? setApartBy(group) : List.<Integer>of()) {
            for (String label : List.of(group.cells.get(c), rows.text(c))) {
                if (Totals.isWord(label)) {
                    throw rows.fault(
                            "the rows to be added include " + Source.quote(label) + " in column " + rows.label(c)
                                    + ", which would count everything twice",
                            "leave it out with where = " + Condition.reference(rows.name(c)) + " != "
                                    + Condition.literal(label));
                }
            }
        }
    }

    private EpigraphException repeated(Group group) {
        requireNoWrap(use.dayOf(time.read()));
        String sum = "add them up with repeats = \"sum\"";
        return setApartBy(group).stream()
                .findFirst()
                .map(c -> rows.fault(
                        "the table has several regions or groups: column " + rows.label(c) + " has "
                                + Source.quote(group.cells.get(c)) + " and " + Source.quote(rows.text(c))
                                + " for the same time",
                        "pick one with where = " + Condition.reference(rows.name(c)) + " == "
                                + Condition.literal(group.cells.get(c)) + ", or " + sum))
                .orElseGet(() -> rows.fault(
                        "the time is the same as on line " + group.line + ", in column "
                                + rows.label(time.columns().get(0)),
                        "name another with `time`, keep one row for each time with `where`, or " + sum
                                + "; if each row is one case, add count = true"));
    }

    private void requireNoWrap(double... more) {
        double[] times = DoubleStream.concat(
                        groups.keySet().stream().mapToDouble(Double::doubleValue), Arrays.stream(more))
                .toArray();
        if (time instanceof DateParts
                && IntStream.range(1, times.length).anyMatch(k -> times[k] < times[k - 1] - 300)
                && IntStream.range(1, times.length)
                        .allMatch(k -> Math.abs(Math.IEEEremainder(times[k] - times[k - 1] - 16, 365)) < 16)) {
            throw source.fault(
                    0,
                    "the rows run into a new year while the year stays the same, as it does in a column of seasons",
                    "give each row the year in which it falls");
        }
        if (kind == Stamp.Kind.NUMBER && TimeChoice.wrapsAtNewYear(times) && !source.has("dates")) {
            throw source.fault(
                    0,
                    "the times look like weeks, months or days that run into a new year, and sorting them would put the new year first",
                    "add a column of years and name both, as in year = \"year\", week = \"week\"; dates = \"none\" takes the numbers as they are");
        }
    }

    private void checkTimes() {
        requireNoWrap();
        if (kind == Stamp.Kind.CLOCK) {
            throw source.fault(
                    0,
                    "a clock time without a date says nothing of the model's time",
                    "give numbers in the model's unit, or dates");
        }
        double first = Collections.min(groups.keySet());
        if (kind == Stamp.Kind.NUMBER && first > 1_800 && !source.has("dates")) {
            notes.add("its first time is " + Numbers.text(first)
                    + ", which is read as the model's time and not as a date");
        }

        if (undated > 0) {
            notes.add("left out " + Numbers.count(undated, "row") + " without a date");
        }
    }

    private void noteRepeats() {
        if (!repeats.equals("sum") || columns.length == 0) {
            return;
        }
        List<Group> summed =
                groups.values().stream().filter(group -> group.sums[0] > 0).toList();
        if (summed.size() > 2
                && summed.stream()
                        .allMatch(group -> Totals.isSumOfTheRest(group.largest, group.sums[0], group.filled[0]))) {
            notes.add("at each time one row is the sum of the others; if it is a total, leave it out with `where`");
        }
        IntSummaryStatistics parts = groups.values().stream()
                .mapToInt(group -> group.filled[0])
                .filter(count -> count > 0)
                .summaryStatistics();
        if (parts.getMin() < parts.getMax()) {
            notes.add("the sums have from " + parts.getMin() + " to " + parts.getMax()
                    + " rows with a value; "
                    + (sumsTotals()
                            ? "a time that has fewer than an earlier one is taken as not known"
                            : "one that is absent or empty counts as 0"));
        }
    }

    private boolean sumsTotals() {
        return repeats.equals("sum") && source.flag("cumulative").orElse(false);
    }

    /** A running total that is missing is not 0, so a sum of such is known only while all that have begun are there. */
    private double[] column(List<Group> ordered, int k) {
        double[] values = new double[ordered.size()];
        int needed = 1;
        for (int row = 0; row < values.length; row++) {
            Group group = ordered.get(row);
            values[row] = group.filled[k] < needed
                    ? Double.NaN
                    : group.sums[k] / (repeats.equals("mean") ? group.filled[k] : 1);
            needed = sumsTotals() ? Math.max(needed, group.filled[k]) : 1;
        }
        return values;
    }

    private TimedRows sorted() {
        double[] times = groups.keySet().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        List<Group> ordered = Arrays.stream(times).mapToObj(groups::get).toList();
        return new TimedRows(
                source.name(),
                time.columns().stream().map(rows::label).collect(Collectors.joining(", ")),
                kind.isDate(),
                passesOverDates,
                times,
                ordered.stream().mapToInt(group -> group.days).toArray(),
                counts
                        ? List.of(COUNT)
                        : Arrays.stream(columns).mapToObj(rows::name).toList(),
                counts
                        ? List.of(ordered.stream()
                                .mapToDouble(group -> group.rows)
                                .toArray())
                        : IntStream.range(0, columns.length)
                                .mapToObj(k -> column(ordered, k))
                                .toList(),
                ordered.stream().mapToInt(group -> group.line).toArray(),
                List.copyOf(notes));
    }
}
