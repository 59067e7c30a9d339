package org.epigraph.runtime.internal.graph.io.tabular;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Dates;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.Stamp;
import org.epigraph.runtime.internal.table.TableReader;
import org.epigraph.runtime.internal.table.Times;

/** Collects the rows of a contact log, in any order, and turns them into the changes of each layer. */
final class LogRows {
    private final Source source;
    private final Columns columns;
    private final TableReader table;
    private final Times times;

    /** Empty unless a column gives the ends. */
    private final Optional<Times> endTimes;

    private final DoubleStream.Builder written = DoubleStream.builder();
    private final Decimals lengths;
    private final double duration;
    private final double unit;
    private final double period;
    private final Map<String, Integer> layerNumbers = new HashMap<>();
    private final IntStream.Builder ends = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    /** For each row: its source, its target, and its layer, negative if the row holds both ways. */
    private int[] links;

    /** For each row: its weight and its duration. */
    private double[] numbers;

    private double[] starts;

    /** The time of the first row in the file's own terms, from which the starts count. */
    private double earliest;

    LogRows(TableReader table, Columns columns) throws IOException {
        this.table = table;
        this.source = table.source();
        this.columns = columns;
        this.times = Times.ofLog(table, columns.time());
        this.endTimes = source.column("end").isPresent() && columns.duration() >= 0
                ? Optional.of(Times.ofLog(table, columns.duration()))
                : Optional.empty();
        this.lengths = new Decimals(
                source,
                table.hasSemicolons(),
                "duration",
                "give a number in the file's unit of time, or hours, minutes and seconds as in 0:05:00");
        this.duration = source.number("duration").orElse(Double.NaN);
        this.unit = source.number("unit").orElse(1);
        this.period = source.number("period").orElse(Double.POSITIVE_INFINITY);
        if (source.has("repeats")) {
            throw source.fault(
                    0,
                    "`repeats` has no meaning in a contact log, where rows that overlap count once",
                    "leave it out, or leave out `time` to flatten the log");
        }
        if (source.has("duration") == source.column("end").isPresent()) {
            throw source.fault(
                    0,
                    "a contact log needs `duration` or `end`, and only one of them",
                    "say how long each row's contact lasts, in the file's unit, as in duration = 20; or name a column of durations or of ends");
        }
    }

    private double lengthFrom(Stamp start) {
        if (columns.duration() < 0) {
            return duration;
        }
        if (endTimes.isEmpty()) {
            return Dates.length(table.text(columns.duration()))
                    .orElseGet(() -> lengths.read(table.cells, columns.duration(), table.line()));
        }
        Stamp end = endTimes.get().read();
        if (end.kind() != start.kind() || end.value() < start.value()) {
            throw table.fault(
                    end.kind() == start.kind()
                            ? "the contact ends before it begins"
                            : "the end is not written as the time is",
                    "mend the row; a contact that runs past midnight needs dates");
        }
        return end.value() - start.value();
    }

    void add(int from, int to, double weight, String layer, boolean bothWays) {
        Stamp start = times.read();
        written.add(start.value());
        double length = lengthFrom(start);
        if (length < 0) {
            throw table.fault("the duration is " + Numbers.text(length), "it must be 0 or more");
        }
        int number = layerNumbers.computeIfAbsent(layer, key -> layerNumbers.size() + 1);
        ends.add(from).add(to).add(bothWays ? -number : number);
        values.add(weight).add(length);
    }

    Contacts.Graph attachTo(Contacts.Graph graph) {
        lengths.finish();
        links = ends.build().toArray();
        numbers = values.build().toArray();
        times.finish();
        endTimes.ifPresent(Times::finish);
        starts = written.build().toArray();
        earliest = Arrays.stream(starts).min().orElse(0);
        Arrays.setAll(starts, row -> starts[row] - earliest);
        List<Links> layers = IntStream.range(0, graph.layers().size())
                .mapToObj(l -> withLog(
                        graph.layers().get(l),
                        layerNumbers.getOrDefault(
                                source.text("only").orElse(graph.layerNames().get(l)), 0)))
                .toList();
        return new Contacts.Graph(
                graph.nodes(), graph.layerNames(), layers, Lists.join(graph.notes(), notes()), graph.data());
    }

    private double end(int row) {
        return starts[row] + numbers[2 * row + 1];
    }

    private List<String> notes() {
        double last =
                IntStream.range(0, starts.length).mapToDouble(this::end).max().orElse(0);
        if (Vectors.maxAbs(starts) >= period || last > 2 * period) {
            throw source.fault(
                    0,
                    "the log lasts " + Numbers.text(last) + ", and its period is " + Numbers.text(period),
                    "give a period of at least that, in the file's unit; dates and clock times count in seconds");
        }
        List<String> notes = new ArrayList<>();
        if (last > period) {
            notes.add("contacts that run past the period go on at its start");
        }
        long instants = IntStream.range(0, starts.length)
                .filter(row -> end(row) == starts[row])
                .count();
        if (instants > 0) {
            notes.add(Numbers.count(instants, "row") + " of duration 0 can pass nothing on");
        }
        double span = Vectors.maxAbs(starts);
        if (times.kind() == Stamp.Kind.NUMBER
                && span > 0
                && IntStream.range(0, starts.length).allMatch(row -> numbers[2 * row + 1] > 10 * span)) {
            notes.add(
                    "every contact lasts far longer than all the starts span; `duration` must be in the unit of the times, which is days for a spreadsheet's serial dates");
        }
        if (times.kind() == Stamp.Kind.CLOCK) {
            notes.add("clock times without a date are all taken to be of one day");
        }
        if (times.kind() != Stamp.Kind.NUMBER && !source.has("unit")) {
            notes.add("without `start`, the model's time is in seconds; unit = 86400 makes it days");
        }
        return notes;
    }

    /** A row that runs past the period is two stretches, the second under the complement of its number. */
    private Links withLog(Links all, int layer) {
        int[] stretches = IntStream.range(0, starts.length)
                .filter(row -> Math.abs(links[3 * row + 2]) == layer
                        && end(row) > starts[row]
                        && numbers[2 * row] > 0
                        && all.find(links[3 * row + 1], links[3 * row]) >= 0)
                .flatMap(row -> end(row) > period ? IntStream.of(row, ~row) : IntStream.of(row))
                .toArray();
        int count = stretches.length;
        double[] when = new double[2 * count];
        for (int k = 0; k < count; k++) {
            int row = stretches[k];
            when[k] = row < 0 ? 0 : starts[row] / unit;
            when[count + k] = (row < 0 ? end(~row) - period : Math.min(period, end(row))) / unit;
        }
        // Starts sort before ends at the same time, so that rows which touch make one contact.
        double[] sorted = when.clone();
        Arrays.sort(sorted);
        long[] order = IntStream.range(0, when.length)
                .mapToLong(k -> (long) Arrays.binarySearch(sorted, when[k]) << 32 | k)
                .sorted()
                .toArray();
        LogChanges changes = new LogChanges(all);
        for (long key : order) {
            int k = (int) key;
            int row = Math.max(stretches[k % count], ~stretches[k % count]);
            changes.add(when[k], links[3 * row], links[3 * row + 1], numbers[2 * row], k < count);
            if (links[3 * row + 2] < 0 && all.directed() && links[3 * row] != links[3 * row + 1]) {
                changes.add(when[k], links[3 * row + 1], links[3 * row], numbers[2 * row], k < count);
            }
        }
        return all.with(changes.build(period / unit, new ContactLog.Origin(times.kind(), earliest, unit)));
    }
}
