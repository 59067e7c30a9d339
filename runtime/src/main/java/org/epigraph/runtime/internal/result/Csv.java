package org.epigraph.runtime.internal.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.support.Numbers;

/** Writes a table as CSV (RFC 4180) that R and pandas read as it is. */
public final class Csv {
    /** A spreadsheet would run such a cell as a formula. */
    private static final Pattern FORMULA = Pattern.compile("(?s)(?!-\\d+$)[=+\\-@\\t\\r].*");

    private Csv() {}

    public static void write(Table table, Writer out) throws IOException {
        writeRow(table.columns(), out);
        try {
            table.rows().get().forEach(row -> {
                try {
                    writeRow(row, out);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void writeRow(List<?> row, Writer out) throws IOException {
        for (int i = 0; i < row.size(); i++) {
            out.write(cell(row.get(i)));
            out.write(i + 1 < row.size() ? ',' : '\n');
        }
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? Numbers.rounded(number, 12) : "";
        }
        if (value instanceof String text) {
            return "\"" + (FORMULA.matcher(text).matches() ? "'" : "") + text.replace("\"", "\"\"") + "\"";
        }
        return value instanceof Boolean flag ? (flag ? "TRUE" : "FALSE") : value.toString();
    }
}
