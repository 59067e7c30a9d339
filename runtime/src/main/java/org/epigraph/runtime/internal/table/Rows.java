package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;

/** A table that is read row by row. Columns count from 0. */
public interface Rows {
    Source source();

    /** The names of the columns; none without a header. */
    List<String> names();

    int width();

    /** Moves to the next row, and returns whether there is one. */
    boolean next() throws IOException;

    /** The line on which the row begins. */
    int line();

    String text(int column);

    /** Whether a cell has this UTF-8 text. It makes no object, since a filter asks it of every row. */
    boolean is(int column, byte[] text);

    /** Whether a cell is empty, or has a word that {@code missing} names; without that option, NA or the like. */
    boolean isMissing(int column);

    double number(int column);

    /** The filled cells of a column in the first rows. */
    List<String> sample(int column);

    /** Reads a whole column apart from the current row, for as long as the reader returns true. */
    void scan(int column, Predicate<String> reader);

    /** The column of this name, whatever its case and punctuation, or -1. A name such as "2" that no column has is a number from 1. */
    default int find(String name) {
        int named = Heading.find(names(), name);
        return named < 0 && name.matches("[1-9]\\d{0,2}") && Integer.parseInt(name) <= width()
                ? Integer.parseInt(name) - 1
                : named;
    }

    /** By its name as a String, or its number from 1 as a Double. Throws if there is none. */
    default int column(Object choice) {
        String name = choice instanceof Double number ? Numbers.text(number) : (String) choice;
        int column = choice instanceof Double number ? number.intValue() - 1 : find(name);
        if (choice instanceof String && Collections.frequency(names(), name) > 1) {
            throw source().fault(
                            0,
                            "several columns are called " + Source.quote(name),
                            "name one by its number, as in \"" + (column + 1) + "\"");
        }
        if (column >= 0 && column < width()) {
            return column;
        }
        throw source().fault(
                        0,
                        "there is no column " + (choice instanceof String ? Source.quote(name) : name),
                        names().isEmpty()
                                ? "the table has " + Numbers.count(width(), "column")
                                        + " and no header; give a number from 1, or header = true"
                                : Spelling.nearest(name, names())
                                                .map(near -> "did you mean " + Source.quote(near) + "? ")
                                                .orElse("")
                                        + "the columns are "
                                        + String.join(
                                                ", ", names().stream().limit(20).toList()));
    }

    /** Its name if it has one of its own, or else its number from 1. */
    default String name(int column) {
        return column < names().size()
                        && !names().get(column).isEmpty()
                        && Collections.frequency(names(), names().get(column)) == 1
                ? names().get(column)
                : "" + (column + 1);
    }

    /** As a message shows it. */
    default String label(int column) {
        return Heading.label(names(), column);
    }

    /** The different values of a column, in the order of the file. */
    default List<String> values(int column, int most) {
        Set<String> values = new LinkedHashSet<>();
        scan(column, cell -> !values.add(cell) || values.size() < most);
        return List.copyOf(values);
    }

    /** A fault in the current row. */
    default EpigraphException fault(String message, String hint) {
        return source().fault(line(), message, hint);
    }
}
