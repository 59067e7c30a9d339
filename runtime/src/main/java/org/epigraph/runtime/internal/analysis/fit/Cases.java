package org.epigraph.runtime.internal.analysis.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.TimedTable;

/**
 * One column of observations, with the other columns that its formulas read.
 *
 * @param names of the table's columns, the observed one first
 */
public record Cases(TimedTable table, List<String> names) {
    public static final String ROW = "row.";
    public static final String TIME = "<time>";

    /** Throws, with the row, at what the distribution or the model's time cannot take. */
    public static Cases read(
            Path directory,
            Map<String, Object> options,
            String column,
            Distribution distribution,
            List<String> terms,
            boolean discrete) {
        List<String> names = Lists.join(
                List.of(column),
                terms.stream()
                        .filter(term -> term.startsWith(ROW))
                        .map(term -> term.substring(ROW.length()))
                        .toList());
        TimedTable table = TimedTable.read(directory, options, TimedTable.Origin.BEFORE_FIRST_ROW, names);
        for (int row = 0; row < table.times().length; row++) {
            double time = table.times()[row];
            double count = table.columns().get(0)[row];
            if (time < 0 || (discrete && time != Math.rint(time))) {
                throw table.fault(
                        row,
                        "the row is at time " + Numbers.text(time),
                        time < 0
                                ? "the model starts at 0; shift the times, or give an earlier date with `from`"
                                : "discrete time has only whole steps");
            }
            if (distribution != Distribution.NORMAL
                    && (count < 0 || count > Integer.MAX_VALUE || Math.abs(count - Math.rint(count)) > 0)) {
                throw table.fault(
                        row,
                        "the count is " + Numbers.text(count),
                        distribution.word()
                                + " takes whole numbers from 0 to 2e9; use normal for rates and averages, and an empty cell for what is not known");
            }
        }
        return new Cases(table, names);
    }

    public static String share(String compartment) {
        return "[" + compartment + "]";
    }

    public static String flow(String from, String to) {
        return "[" + from + " -> " + to + "]";
    }

    double observed(int row) {
        return table.columns().get(0)[row];
    }

    double cell(String term, int row) {
        return table.columns().get(names.indexOf(term.substring(ROW.length())))[row];
    }

    /** Whether the row has all that the observation needs. */
    boolean isComplete(int row) {
        return table.columns().stream().noneMatch(column -> Double.isNaN(column[row]));
    }
}
