package org.epigraph.runtime.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.Calendar;

/** Puts a date beside each time of a result. */
record Dating(Calendar calendar) {
    private static final String TIME = "time";
    private static final String DATE = "date";

    /**
     * Adds dates to the fields that are known to hold times. The name alone cannot tell, since a compartment may be
     * called so too.
     */
    Map<String, Object> of(Map<String, Object> fields) {
        Map<String, Object> dated = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            boolean hasMoments = calendar.exists() && (name.equals("peak") || name.equals("events"));
            dated.put(name, hasMoments ? withDay(value) : value);
            if (calendar.exists() && name.equals(TIME) && value instanceof double[] times) {
                dated.put(DATE, calendar.dates(times));
            }
        });
        return dated;
    }

    private Object withDay(Object value) {
        if (value instanceof Map<?, ?> moment && moment.get(TIME) instanceof Double time) {
            Map<Object, Object> dated = new LinkedHashMap<>(moment);
            dated.put(DATE, calendar.day(time));
            return dated;
        }
        return value instanceof List<?> moments
                ? moments.stream().map(this::withDay).toList()
                : value;
    }

    /** The dates come last, so that every other column is where it is without a calendar. */
    Table of(Table table) {
        int column = table.columns().indexOf(TIME);
        if (!calendar.exists() || column < 0 || table.columns().contains(DATE)) {
            return table;
        }
        ToDoubleFunction<List<?>> time = row -> ((Number) row.get(column)).doubleValue();
        return new Table(table.name(), Lists.join(table.columns(), List.of(DATE)), () -> {
            DoubleFunction<String> format = calendar.format(table.rows().get().mapToDouble(time));
            return table.rows().get().map(row -> Lists.join(row, List.of(format.apply(time.applyAsDouble(row)))));
        });
    }
}
