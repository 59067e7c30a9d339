package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.building.Weights;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Lines;
import org.epigraph.runtime.internal.table.Source;

/** Reads Matrix Market files. Nodes are named by their index, from "1", and the entry (a, b) means that a infects b. */
public final class MatrixMarketReader {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%+MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|pattern)\\s+(general|symmetric)\\s*");

    private MatrixMarketReader() {}

    public static Contacts.Graph read(Source source, GraphBuilder graph) throws IOException {
        try (Lines lines = source.lines()) {
            Matcher banner = BANNER.matcher(lines.nextFilled("") ? lines.text().strip() : "");
            if (!banner.matches()) {
                throw lines.fault(
                        "this is not the banner of a real matrix that is general or symmetric",
                        "it reads `%%MatrixMarket matrix coordinate pattern symmetric`, or the like");
            }
            boolean array = banner.group(1).equalsIgnoreCase("array");
            boolean valued = !banner.group(2).equalsIgnoreCase("pattern");
            boolean symmetric = banner.group(3).equalsIgnoreCase("symmetric");
            Cells cells = new Cells(Cells.BLANKS);
            if (!lines.nextFilled("%")
                    || lines.split(cells).count != (array ? 2 : 3)
                    || !cells.text(0).equals(cells.text(1))) {
                throw lines.fault(
                        "this is not the size line of a square matrix",
                        "it gives the rows, as many columns, and the entries");
            }
            int size = lines.whole(cells, 0, 1, Integer.MAX_VALUE);
            long expected = !array
                    ? lines.whole(cells, 2, 0, Integer.MAX_VALUE)
                    : symmetric ? size * (size + 1L) / 2 : (long) size * size;
            graph.addNumbered("", size);
            graph.layer("");
            Weights weights = new Weights(source, false);
            long entries = 0;
            int[] at = {0, 0};
            for (; lines.nextFilled("%"); entries++) {
                int width = array ? 1 : valued ? 3 : 2;
                if (lines.split(cells).count != width || entries == expected) {
                    throw lines.fault(
                            entries == expected
                                    ? "the size line promises only " + expected + " entries"
                                    : "an entry has " + width + " numbers",
                            "mend the file");
                }
                int row = array ? at[0] : lines.whole(cells, 0, 1, size) - 1;
                int column = array ? at[1] : lines.whole(cells, 1, 1, size) - 1;
                double weight = valued && (array || !source.isNone("weight"))
                        ? weights.read(cells, width - 1, lines.number)
                        : 1;
                if (!array || weight != 0) {
                    graph.link(row, column, weight, lines.number, symmetric);
                }
                if (++at[0] == size) {
                    at[1]++;
                    at[0] = symmetric ? at[1] : 0;
                }
            }
            if (entries < expected) {
                throw lines.fault(
                        "the file ends after " + entries + " of its " + expected + " entries",
                        "it may have been cut short");
            }
            weights.finish();
            return graph.build(!symmetric);
        }
    }
}
