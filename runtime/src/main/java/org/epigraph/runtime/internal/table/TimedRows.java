package org.epigraph.runtime.internal.table;

import java.io.Serializable;
import java.util.List;
import org.epigraph.runtime.EpigraphException;

/**
 * The rows of a table that {@code where} keeps, one for each time and in the order of time, before they are laid on a calendar.
 *
 * @param timeColumns their labels
 * @param passesOverDates whether a column of numbers is the time although another has dates
 * @param times days from 1970 if {@code dated}, else the numbers themselves
 * @param lengths the days of each row's week, month or year; 0 where it has none
 * @param names those of the {@code columns}, which have NaN where a cell is empty
 */
public record TimedRows(
        String file,
        String timeColumns,
        boolean dated,
        boolean passesOverDates,
        double[] times,
        int[] lengths,
        List<String> names,
        List<double[]> columns,
        int[] lines,
        List<String> notes)
        implements Serializable {
    /** What a table is read for. */
    public enum Use {
        /** A value holds from its row on, so a week counts from its first day. */
        SERIES,

        /** A row closes an interval, so a week counts at its last day. */
        COUNTS;

        double dayOf(Stamp stamp) {
            return this == SERIES ? stamp.first() : stamp.last();
        }
    }

    /** Line 0 stands for the file as a whole. */
    public EpigraphException fault(int line, String message, String hint) {
        return Source.fault(file, line, message, hint);
    }
}
