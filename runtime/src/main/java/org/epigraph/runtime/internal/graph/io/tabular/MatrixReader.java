package org.epigraph.runtime.internal.graph.io.tabular;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.building.Weights;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Lines;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Source;

/** Reads a square table, with or without labels. The entry in row a and column b is the weight with which a infects b. */
public final class MatrixReader {

    private MatrixReader() {}

    public static Contacts.Graph read(Source source, GraphBuilder graph) throws IOException {
        Sample sample = source.sample();
        MatrixShape shape = MatrixShape.of(source, sample);
        int firstLine = shape.body().isEmpty() ? 0 : shape.body().get(0).line();
        boolean positional = shape.isPositional();
        Map<Integer, String> labels = new HashMap<>();
        for (int i = 0; i < shape.size(); i++) {
            String name = shape.names().isEmpty()
                    ? Integer.toString(i)
                    : shape.names().get(i);
            if (name.isEmpty() || graph.nodes.add(name) != i) {
                throw source.fault(
                        Math.max(0, firstLine - 1),
                        "the label " + Source.quote(name) + " is empty or stands twice",
                        "give each column its own label");
            }
        }
        if (!GraphBuilder.isOfGroups(source)) {
            graph.note(
                    "read as an adjacency matrix" + (shape.names().isEmpty() ? ", with the nodes named from \"0\"" : "")
                            + " (format = \"edges\" overrides that)");
        }
        graph.layer("");
        Cells cells = new Cells(sample.delimiter());
        Weights weights = new Weights(source, sample.delimiter() == ';');
        BitSet seen = new BitSet();
        try (Lines lines = source.lines()) {
            while (lines.next()) {
                if (lines.number >= firstLine
                        && !Sample.isComment(lines.text().strip())
                        && lines.split(cells).count > 0) {
                    int row = positional ? seen.length() : graph.nodes.find(cells.text(0));
                    if (row < 0 || row >= shape.size() || seen.get(row)) {
                        throw lines.fault(
                                "this row matches no column, or one that has had its row",
                                GraphBuilder.isOfGroups(source)
                                        ? "a contact matrix has a row and a column for each group, under the same label, and no totals"
                                        : "an adjacency matrix has one row for each column, under the same label");
                    }
                    labels.put(row, cells.text(0));
                    readRow(shape, row, cells, lines, weights, graph, seen);
                }
            }
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        if (seen.cardinality() != shape.size()) {
            throw source.fault(
                    0,
                    "the matrix has " + shape.size() + " columns but " + seen.cardinality() + " rows",
                    GraphBuilder.isOfGroups(source)
                            ? "a contact matrix has a row and a column for each group, and no totals"
                            : "an adjacency matrix is square");
        }
        weights.finish();
        if (positional && shape.hasMadeUpNames()) {
            graph.relabel(labels);
        }
        return source.has("directed") && source.flag("directed").orElseThrow()
                ? graph.build(true)
                : symmetric(source, graph);
    }

    private static void readRow(
            MatrixShape shape, int row, Cells cells, Lines lines, Weights weights, GraphBuilder graph, BitSet seen) {
        int skipped = shape.skipped();

        // Only between delimiters can an empty cell stand for 0.
        if (cells.count - skipped > shape.size() || cells.listed - skipped < shape.size()) {
            throw lines.fault(
                    "the row has " + (cells.listed - skipped) + " entries, where the matrix has " + shape.size(),
                    "mend the row");
        }
        seen.set(row);
        if (IntStream.range(0, shape.size()).anyMatch(column -> cells.isEmpty(column + skipped))) {
            graph.noteOnce("an empty cell counts as 0");
        }
        for (int column = 0; column + skipped < cells.count; column++) {
            double weight = cells.isEmpty(column + skipped) ? 0 : weights.read(cells, column + skipped, lines.number);
            if (weight != 0) {
                graph.link(row, column, weight, lines.number);
            }
        }
    }

    private static Contacts.Graph symmetric(Source source, GraphBuilder graph) {
        if (graph.isSymmetric()) {
            return graph.buildFromBothHalves();
        }
        if (!source.has("directed")) {
            throw source.fault(
                    0,
                    "the matrix is not symmetric",
                    "add directed = true if a row infects its columns, or directed = false to join the two halves");
        }
        return graph.build(false);
    }
}
