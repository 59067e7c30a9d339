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

    default Map<String, Object> fields() {
        Map<String, Object> fields = Details.object("analysis", analysis());
        fields.putAll(ownFields());
        fields.putAll(details().fields);
        details().groups().ifPresent(groups -> fields.put("groups", groups.fields()));
        if (!notes().isEmpty()) {
            fields.put("notes", notes());
        }
        return new Dating(details().calendar()).of(fields);
    }

    default List<Table> tables() {
        return Lists.join(
                        ownTables(),
                        details().tables,
                        details().groups().map(GroupShares::tables).orElse(List.of()))
                .stream()
                .map(new Dating(details().calendar())::of)
                .toList();
    }

    @Override
    default List<String> summary() {
        return Lists.join(
                ownLines(),
                details().lines,
                details().groups().map(GroupShares::lines).orElse(List.of()));
    }

    @Override
    default List<String> groups() {
        return details().groups().map(all -> all.groups().names()).orElse(List.of());
    }

    @Override
    default List<String> notes() {
        return List.copyOf(details().notes);
    }

    @Override
    default String toJson() {
        return Json.of(fields());
    }
}
