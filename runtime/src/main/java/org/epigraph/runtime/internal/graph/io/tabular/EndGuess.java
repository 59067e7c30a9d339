package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Source;

/** Where nothing says which columns are the ends, the first two are taken only if no other reading fits as well. */
final class EndGuess {
    private static final Pattern TIME = Pattern.compile("t|time|timestamp|date|datetime|day|week|year");
    private static final Pattern NODE =
            Pattern.compile("(node|vertex|person|user|actor|participant)?(id|name)|node|vertex|label");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "label|name|age|agegroup|sex|gender|group|class|role|status|type|category|community|household|school|degree|size|population|color|colour|x|y|lat|latitude|lon|longitude");

    private final Source file;
    private final List<String> names;
    private final List<Sample.Row> rows;
    /** The columns without a role, of which the first two are the ends. */
    private final List<Integer> free;

    EndGuess(Source file, Heading heading, List<Integer> free) {
        this.file = file;
        this.names = heading.names();
        this.rows = heading.body();
        this.free = free;
    }

    /** Reorders the free columns if another pair clearly holds the ends, and refuses the file if that is in doubt. */
    void settle() {
        if (free.size() < 2) {
            return;
        }
        boolean unnamed = names.isEmpty() || free.stream().allMatch(c -> Decimals.isNumber(names.get(c)));
        if (unnamed && free.size() > 2 && !file.has("weight")) {
            int first = free.get(0) + 1;
            throw fault(
                    "the table has " + free.size()
                            + " columns and no header, so it could be `i j weight` or `time i j`",
                    "say which: source = %d, target = %d, weight = %d; or source = %d, target = %d, weight = none"
                                    .formatted(first, first + 1, first + 2, first + 1, first + 2)
                            + "; for an adjacency matrix or list, format = \"matrix\" or \"adjlist\"");
        }
        if (unnamed) {
            return;
        }
        if (free.size() > 2 && TIME.matcher(key(0)).matches()) {
            Collections.rotate(free, -1);
        }
        refuseNodeTable();
        if (free.size() > 2) {
            refuseNumbers();
            refuseRivalPair();
        }
    }

    private String key(int place) {
        return Heading.key(names.get(free.get(place)));
    }

    private List<String> cells(int place) {
        return Sample.column(rows, free.get(place));
    }

    private String label(int place) {
        return Heading.label(names, free.get(place));
    }

    private boolean shareNames(int one, int other) {
        return !Collections.disjoint(Set.copyOf(cells(one)), cells(other));
    }

    private String option(int one, int other) {
        return "source = " + label(one) + ", target = " + label(other);
    }

    private void refuseNodeTable() {
        boolean oneRowEach = Set.copyOf(cells(0)).size() == rows.size();
        boolean describes = ATTRIBUTE.matcher(key(1)).matches() && !(key(0).equals("x") && key(1).equals("y"));
        boolean alike = key(0).equals("nodeid")
                && IntStream.range(1, free.size()).allMatch(place -> key(place).matches("node\\p{L}{3,}"));
        boolean listsNodes = alike
                || ((NODE.matcher(key(0)).matches() || key(0).isEmpty())
                        && !shareNames(0, 1)
                        && (free.size() == 2 || !shareNames(1, 2)));
        if (oneRowEach && (describes || listsNodes)) {
            throw fault(
                    "this looks like a table of nodes, with one row for each, and not like a list of links",
                    "name the file of links; if these are links, add " + option(0, 1));
        }
    }

    /** Ends that are all 0 or 1, or are fractions, are the entries of some matrix. */
    private void refuseNumbers() {
        boolean binary = rows.size() > 2
                && IntStream.of(1, 2)
                        .allMatch(place -> cells(place).stream().allMatch(cell -> cell.matches("[01](\\.0*)?")));
        if (binary || cells(1).stream().anyMatch(cell -> cell.matches("\\d*[.,]\\d*[1-9]\\d*"))) {
            throw fault(
                    "the column " + label(1)
                            + " holds values rather than names, but the table is not square as an adjacency matrix is",
                    "list one link in each row, and name the ends with `source` and `target`");
        }
    }

    private void refuseRivalPair() {
        boolean countsRows = Heading.isCounter(cells(0)) && rows.size() > 2;
        if (shareNames(1, 2)
                && (countsRows || !shareNames(0, 1))
                && !(Heading.isNumeric(rows, free.get(2)) && isMeasure(key(2)))) {
            throw fault(
                    "the ends could be the columns " + label(0) + " and " + label(1) + ", or " + label(1) + " and "
                            + label(2),
                    "say which: " + option(0, 1) + "; or " + option(1, 2));
        }
    }

    private static boolean isMeasure(String key) {
        return TIME.matcher(key).matches()
                || key.matches("w|n|count|value|duration|minutes|seconds|strength|frequency|freq|distance");
    }

    private EpigraphException fault(String message, String hint) {
        return file.fault(rows.get(0).line(), message, hint);
    }
}
