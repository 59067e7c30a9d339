package org.epigraph.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.analysis.fit.Cases;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Tables;
import org.epigraph.runtime.internal.table.TimedTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph table}. */
@Command(
        name = "table",
        description = "Show what is read from a table of counts or a series. The options are those of table(...).",
        modelTransformer = TableCommand.Flags.class,
        sortOptions = false)
final class TableCommand implements Callable<Integer> {
    private static final int SHOWN_ROWS = 4;
    private static final int SHOWN_VALUES = 3;
    private static final int SHOWN_COLUMNS = 6;
    private static final FormFlags FLAGS =
            new FormFlags(Form.CASES.options().stream().skip(1).toList());

    /** Gives the command a flag for each option of {@code table(...)}. */
    static final class Flags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return FLAGS.addTo(command);
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A table.")
    private Path file;

    @Option(names = "--json", description = "Print one JSON object, with every row.")
    private boolean json;

    @Option(
            names = "--column",
            paramLabel = "COLUMN",
            description = "A column to read; by default all that hold numbers.")
    private final List<String> asked = new ArrayList<>();

    @Option(
            names = {"--start", "--from"},
            paramLabel = "DATE",
            description = "The date of time 0.")
    private String start;

    @Override
    public Integer call() {
        Map<String, Object> options = FLAGS.given(spec);
        options.put("path", file.toString());
        Tables tables = new Tables(Path.of(""));
        PrintWriter out = spec.commandLine().getOut();
        Map<String, List<String>> columns = FormFlags.reading(spec, () -> tables.columns(options));
        if (!json) {
            // The columns are printed first, since a fault below is usually mended by naming one.
            out.println(file + ": " + Numbers.count(columns.size(), "column"));
            Compartments.aligned(columns.entrySet().stream()
                            .map(column -> List.of("  " + column.getKey(), examples(column.getValue())))
                            .toList())
                    .forEach(out::println);
            out.flush();
        }
        TimedTable table = FormFlags.reading(
                spec,
                () -> tables.counts(
                        options,
                        asked.isEmpty() ? List.of(Tables.ALL_NUMBERS) : asked,
                        start == null ? Calendar.NONE : Calendar.stated(start)));
        // Of many columns that nobody asked for, it is not known which would be fitted.
        int judged =
                asked.isEmpty() && table.names().size() > 1 ? 0 : table.names().size();
        List<String> notes = Stream.concat(
                        table.notes().stream(),
                        IntStream.range(0, judged).boxed().flatMap(c -> Cases.asFlow(table, c).warnings().stream()))
                .distinct()
                .toList();
        out.println(json ? Json.of(fields(table, columns, notes)) : String.join("\n", lines(table, notes)));
        return Status.DONE;
    }

    private static String examples(List<String> values) {
        return values.isEmpty()
                ? "empty in the first rows"
                : values.stream()
                        .limit(SHOWN_VALUES)
                        .collect(Collectors.joining(" | ", "", values.size() > SHOWN_VALUES ? " | ..." : ""));
    }

    private static Map<String, Object> fields(TimedTable table, Map<String, List<String>> columns, List<String> notes) {
        Map<String, Object> fields = Details.object(
                "columns", List.copyOf(columns.keySet()), "rows", table.times().length, "time", table.times());
        if (table.calendar().exists()) {
            fields.putAll(Details.object(
                    "start", table.calendar().day(0), "date", table.calendar().dates(table.times())));
        }
        fields.putAll(Details.object("values", Details.byName(table.names(), table::column), "notes", notes));
        return fields;
    }

    private static List<String> lines(TimedTable table, List<String> notes) {
        double[] times = table.times();
        DoubleFunction<String> date = table.calendar().format(Arrays.stream(times));
        List<String> shown = table.names().stream().limit(SHOWN_COLUMNS).toList();
        boolean dated = table.calendar().exists();
        List<List<String>> cells = new ArrayList<>();
        cells.add(Lists.join(
                List.of("  time"),
                dated ? List.of("date") : List.of(),
                shown.isEmpty() ? List.of() : List.of("covers"),
                shown));
        for (int row = 0; row < times.length; row++) {
            int at = row;
            if (row < SHOWN_ROWS || row >= times.length - SHOWN_ROWS) {
                cells.add(Lists.join(
                        List.of("  " + Numbers.brief(times[row])),
                        dated ? List.of(date.apply(times[row])) : List.of(),
                        shown.isEmpty() ? List.of() : List.of(Numbers.brief(times[row] - table.starts(0)[row])),
                        IntStream.range(0, shown.size())
                                .mapToObj(c ->
                                        Double.isNaN(table.column(c)[at]) ? "-" : Numbers.text(table.column(c)[at]))
                                .toList()));
            } else if (row == SHOWN_ROWS) {
                cells.add(Lists.join(
                        List.of("  ..."), Collections.nCopies(cells.get(0).size() - 1, "")));
            }
        }
        return Lists.join(
                List.of("read as " + Numbers.count(times.length, "row") + ", with the times from "
                        + table.timeColumns()),
                Compartments.aligned(cells),
                notes.stream().map(note -> "  note: " + note).toList());
    }
}
