package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Calendar;

/** What only some closures or methods add to a result. */
public final class Details {
    final Map<String, Object> fields = new LinkedHashMap<>();
    final List<String> lines = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();

    List<Firings.Firing> firings = List.of();
    private Calendar calendar = Calendar.NONE;
    private Optional<GroupShares> groups = Optional.empty();

    /** Gives the times their dates, unless they have some already. */
    public Details on(Calendar dates) {
        calendar = calendar.exists() ? calendar : dates;
        return this;
    }

    public Calendar calendar() {
        return calendar;
    }

    public Details groups(GroupShares shares) {
        groups = Optional.of(shares);
        return this;
    }

    public Optional<GroupShares> groups() {
        return groups;
    }

    public List<Firings.Firing> firings() {
        return firings;
    }

    GroupShares requireGroups() {
        return groups.orElseThrow(
                () -> Faults.model("the model has no groups", "add a line such as `group by node.role`"));
    }

    /** The value is a number, text, flag, array, list or map, or null. */
    public Details field(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Details line(String line) {
        lines.add(line);
        return this;
    }

    public Details note(String note) {
        notes.add(note);
        return this;
    }

    public Details table(Table table) {
        tables.add(table);
        return this;
    }

    /** A map with its keys in the order given: key, value, key, value. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    public static Map<String, Object> byName(List<String> names, IntFunction<Object> value) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            object.put(names.get(i), value.apply(i));
        }
        return object;
    }
}
