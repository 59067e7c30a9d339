package org.epigraph.runtime.internal.analysis.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Dates;
import org.epigraph.runtime.internal.table.TimedTable;
import org.epigraph.runtime.spi.Definition;

/** One of a model's fits, with what it fits and the data that it reads. */
public record StatedFit(List<Definition.Estimate> estimates, List<ObservedColumn> columns) {
    /** The place of the first fit among the model's analyses. */
    public static OptionalInt first(ModelInstance instance) {
        return instance.stated().requests().stream()
                .filter(request -> request.keyword().equals("fit"))
                .mapToInt(Request::number)
                .findFirst();
    }

    /** {@code overrides} are options of the table, such as {@code path} and {@code from}, that replace the statement's own. */
    public static StatedFit read(ModelInstance instance, Request stated, Map<String, Object> overrides) {
        Map<String, Object> table = new HashMap<>(stated.arguments());
        table.putAll(overrides);
        Calendar shared = instance.sharedCalendar();
        if (table.get("from") instanceof String from && shared.exists() && Dates.day(from) != shared.origin()) {
            throw Faults.model(
                    "the model's dates count from " + shared.day(0) + ", and this fit's from " + from,
                    "a model has one calendar; give its date with `start`, and leave out `from`");
        }
        Calendar calendar = table.equals(stated.arguments()) ? instance.calendar() : shared;
        return of(
                stated,
                Cases.read(
                        instance.networks().tables(),
                        table,
                        calendar,
                        lines(stated),
                        instance.clock().discrete()));
    }

    /** The same fit again, with the table that {@link #read} gave it. */
    public static StatedFit on(TimedTable table, ModelInstance instance, Request stated) {
        return of(stated, Cases.in(table, lines(stated), instance.clock().discrete()));
    }

    private static List<Cases.Line> lines(Request stated) {
        return stated.listed(Definition.Observation.class).stream()
                .map(line ->
                        new Cases.Line(line.column(), Distribution.named(line.distribution()), List.of(line.terms())))
                .toList();
    }

    private static StatedFit of(Request stated, List<Cases> cases) {
        List<Definition.Observation> observations = stated.listed(Definition.Observation.class);
        return new StatedFit(
                stated.listed(Definition.Estimate.class),
                IntStream.range(0, cases.size())
                        .mapToObj(l -> new ObservedColumn(
                                observations.get(l),
                                Distribution.named(observations.get(l).distribution()),
                                cases.get(l)))
                        .toList());
    }

    public TimedTable table() {
        return columns.get(0).cases().table();
    }

    public Calendar calendar() {
        return table().calendar();
    }
}
