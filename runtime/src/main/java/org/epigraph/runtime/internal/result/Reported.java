package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.Map;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.internal.support.Lists;

/** A result in the three forms that it is reported in: fields, lines of text and tables. */
public interface Reported extends Result {
    Details details();

    Map<String, Object> ownFields();

    List<String> ownLines();

    /** The main table has the name "". */
    List<Table> ownTables();

    /** The numbers by which it is set beside its scenarios. */
    default List<Headline> headlines() {
        return List.of();
    }

    default Map<String, Object> fields() {
        Map<String, Object> fields = Details.object("analysis", analysis());
        fields.putAll(ownFields());
        fields.putAll(details().fields);
        details().groups().ifPresent(groups -> fields.put("groups", groups.fields()));
        if (!details().outputs().byName().isEmpty()) {
            fields.put("outputs", details().outputs().fields(details().calendar()));
        }
        if (!scenarios().isEmpty()) {
            fields.put("scenarios", new SideBySide(this).fields());
        }
        if (!notes().isEmpty()) {
            fields.put("notes", notes());
        }
        return new Dating(details().calendar()).of(fields);
    }

    /** Without dates, and without the tables that have its scenarios too. */
    default List<Table> tablesOfItsOwn() {
        return Lists.join(
                ownTables(),
                details().tables,
                details().outputs().tables(),
                details().groups().map(GroupShares::tables).orElse(List.of()));
    }

    default List<Table> tables() {
        return Lists.join(tablesOfItsOwn(), new SideBySide(this).tables()).stream()
                .map(new Dating(details().calendar())::of)
                .toList();
    }

    @Override
    default List<String> summary() {
        return Lists.join(
                ownLines(),
                details().lines,
                details().groups().map(GroupShares::lines).orElse(List.of()),
                details().outputs().lines(details().calendar()),
                new SideBySide(this).lines());
    }

    @Override
    default List<String> scenarios() {
        return List.copyOf(details().scenarios().keySet());
    }

    @Override
    default List<String> groups() {
        return details().groups().map(all -> all.groups().names()).orElse(List.of());
    }

    @Override
    default List<String> notes() {
        List<String> own = Lists.join(details().notes, details().outputs().notes());
        return Lists.join(own, new SideBySide(this).notes(own));
    }

    @Override
    default String toJson() {
        return Json.of(fields());
    }
}
