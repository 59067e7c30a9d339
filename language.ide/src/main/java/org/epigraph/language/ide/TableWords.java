package org.epigraph.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.language.syntax.Outline;
import org.epigraph.language.syntax.Token;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Tables;

/** The columns and the values of the table that the text around a cursor names. That text is usually half typed. */
final class TableWords {
    private static final List<String> FORMS =
            List.of(Form.SERIES.name(), Form.CASES.name(), Form.FILE, Form.MIXING, Form.COMMUTING);

    /** An editor cannot wait for the whole of a very long table. */
    private static final int MOST_ROWS = 1_000_000;

    private static final int MOST_VALUES = 5_000;

    private final Outline outline;
    private final Tables tables;
    private final List<Map<String, Object>> files = new ArrayList<>();

    TableWords(Cursor cursor, Path folder) {
        this.outline = cursor.outline;
        this.tables = new Tables(folder);
        int first = cursor.first();
        for (int i = cursor.index - 1; i >= first && files.isEmpty(); i--) {
            if (FORMS.contains(outline.at(i - 1).text()) && outline.at(i).is("(") && isText(i + 1)) {
                read(i + 1);
            } else if (outline.at(i).is("to") && cursor.lead().is("fit") && isText(i + 1)) {
                files.add(Map.of("path", text(i + 1)));
            }
        }
    }

    private boolean isText(int index) {
        return outline.at(index).kind() == Token.Kind.TEXT;
    }

    private String text(int index) {
        String quoted = outline.at(index).text();
        return quoted.substring(1, quoted.length() - 1);
    }

    /** The path, with the options that say how the file is laid out. Groups have a second file. */
    private void read(int path) {
        Map<String, Object> options = new HashMap<>(Map.of("path", text(path)));
        files.add(options);
        int depth = 1;
        for (int i = path + 1; i < outline.size() && depth > 0 && !outline.at(i).is("{", "}"); i++) {
            depth += outline.at(i).is("(") ? 1 : outline.at(i).is(")") ? -1 : 0;
            if (outline.at(i).is("=") && outline.at(i - 1).is("sheet", "delimiter") && isText(i + 1)) {
                options.put(outline.at(i - 1).text(), text(i + 1));
            } else if (outline.at(i).is("=")
                    && outline.at(i - 1).is("sheet")
                    && outline.at(i + 1).text().matches("\\d{1,4}")) {
                options.put("sheet", Double.valueOf(outline.at(i + 1).text()));
            } else if (outline.at(i).is("=")
                    && outline.at(i - 1).is(Form.NODES)
                    && isText(i + 1)
                    && outline.at(path - 2).is(Form.MIXING, Form.COMMUTING)) {
                files.add(Map.of("path", text(i + 1)));
            }
        }
    }

    /** Each with a few of its values. A table that cannot be read has none. */
    Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        files.forEach(file -> Faults.of(() -> tables.columns(file)
                .forEach((name, values) ->
                        columns.putIfAbsent(name, String.join(", ", values.subList(0, Math.min(3, values.size())))))));
        return columns;
    }

    List<String> valuesOf(String column) {
        List<String> values = new ArrayList<>();
        files.forEach(file -> Faults.of(() -> values.addAll(tables.values(file, column, MOST_ROWS))));
        return values.stream()
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(MOST_VALUES)
                .toList();
    }
}
