package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.io.Sample.Row;
import org.epigraph.runtime.internal.network.Contacts;

/** Reads a square table, with or without labels. The entry in row a and column b is the weight with which a infects b. */
final class MatrixReader {
    /** Up to this size a square of numbers could as well be a short edge list, so its diagonal must be 0 too. */
    private static final int DOUBTFUL = 4;

    /** {@code names} is empty without a header. */
    private record Shape(int firstLine, List<String> names, boolean rowLabels, int size) {}

    private MatrixReader() {}

    static boolean recognises(Source source, Sample sample) {
        if (Stream.of("source", "target", "layer").anyMatch(source::has)
                || source.column("weight").isPresent()) {
            return false;
        }
        List<Row> rows = table(sample);
        Shape shape = shape(source, rows);
        List<Row> body =
                rows.stream().filter(row -> row.line() >= shape.firstLine()).toList();
        int skipped = shape.rowLabels() ? 1 : 0;
        boolean square = sample.complete() ? body.size() == shape.size() : body.size() < shape.size();
        if (isLabelled(shape, body)) {
            return true;
        }
        boolean numbers = body.stream()
                .allMatch(row -> row.cells().size() == shape.size() + skipped
                        && row.cells().stream().skip(skipped).allMatch(Weights::isNumber));
        return square
                && numbers
                && shape.size() > 2
                && Heading.ends(shape.names()).isEmpty()
                && Heading.find(shape.names(), "weight") < 0
                && !(source.has("weight")
                        && shape.size() <= DOUBTFUL
                        && shape.names().isEmpty())
                && (shape.size() > DOUBTFUL
                        || IntStream.range(0, body.size())
                                .allMatch(i -> body.get(i).cell(i + skipped).matches("0+([.,]0*)?(e[-+]0+)?")));
    }

    private static List<Row> table(Sample sample) {
        return sample.rows().stream().dropWhile(row -> row.filled() < 2).toList();
    }

    private static Shape shape(Source source, List<Row> rows) {
        if (rows.size() < 2) {
            return new Shape(
                    0,
                    List.of(),
                    false,
                    rows.isEmpty() ? 0 : rows.get(0).cells().size());
        }
        List<String> top = rows.get(0).cells();
        List<Row> below = rows.subList(1, rows.size());
        List<String> labels = below.stream().map(row -> row.cell(0)).toList();
        boolean distinct = Set.copyOf(labels).size() == labels.size();
        // The corner may be empty, hold a word, or be left out, as R leaves it.
        boolean noCorner = Sample.usualWidth(below) == top.size() + 1;
        List<String> names = noCorner ? top : top.subList(1, top.size());
        boolean wordy = top.stream().anyMatch(cell -> !Weights.isNumber(cell));
        boolean header = source.flag("header").orElse(wordy || noCorner);
        if (header
                && (noCorner
                        || top.get(0).isEmpty()
                        || (distinct && names.containsAll(labels))
                        || !Heading.isNumeric(below, 0))) {
            return new Shape(below.get(0).line(), names, true, names.size());
        }
        return header
                ? new Shape(below.get(0).line(), top, false, top.size())
                : new Shape(rows.get(0).line(), List.of(), false, top.size());
    }

    static Contacts.Graph read(Source source, GraphBuilder graph) throws IOException {
        Sample sample = Sample.of(source);
        Shape shape = shape(source, table(sample));
        for (int i = 0; i < shape.size(); i++) {
            String name = shape.names().isEmpty()
                    ? Integer.toString(i)
                    : shape.names().get(i);
            if (name.isEmpty() || graph.nodes.add(name) != i) {
                throw source.fault(
                        table(sample).get(0).line(),
                        "the label " + Source.quote(name) + " is empty or stands twice",
                        "give each column its own label");
            }
        }
        graph.note("read as an adjacency matrix" + (shape.names().isEmpty() ? ", with the nodes named from \"0\"" : "")
                + " (format = \"edges\" overrides that)");
        graph.layer("");
        Cells cells = new Cells(sample.delimiter());
        Weights weights = new Weights(source, sample.delimiter() == ';');
        BitSet seen = new BitSet();
        try (Lines lines = source.lines()) {
            while (lines.next()) {
                if (lines.number >= shape.firstLine()
                        && !Sample.isComment(lines.text().strip())
                        && lines.split(cells).count > 0) {
                    readRow(shape, cells, lines, weights, graph, seen);
                }
            }
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        if (seen.cardinality() != shape.size()) {
            throw source.fault(
                    0,
                    "the matrix has " + shape.size() + " columns but " + seen.cardinality() + " rows",
                    "an adjacency matrix is square");
        }
        weights.finish();
        return source.has("directed") && source.flag("directed").orElseThrow()
                ? graph.build(true)
                : symmetric(source, graph);
    }

    private static void readRow(
            Shape shape, Cells cells, Lines lines, Weights weights, GraphBuilder graph, BitSet seen) {
        int skipped = shape.rowLabels() ? 1 : 0;
        int row = shape.rowLabels() ? graph.nodes.find(cells.text(0)) : seen.length();
        if (row < 0 || row >= shape.size() || seen.get(row)) {
            throw lines.fault(
                    "this row matches no column, or one that has had its row",
                    "an adjacency matrix has one row for each column, under the same label");
        }
        // Only between delimiters can an empty cell stand for 0.
        if (cells.count - skipped > shape.size() || cells.listed - skipped < shape.size()) {
            throw lines.fault(
                    "the row has " + (cells.listed - skipped) + " entries, where the matrix has " + shape.size(),
                    "mend the row");
        }
        seen.set(row);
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

    /** A bad entry or a lost column must give an error, so neither may turn a matrix into an edge list. */
    private static boolean isLabelled(Shape shape, List<Row> body) {
        List<String> labels = body.stream().map(row -> row.cell(0)).toList();
        int lead = body.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .mapToInt(cell -> cell.isEmpty() || Weights.isNumber(cell) ? 1 : -1)
                .sum();
        return shape.rowLabels()
                && shape.size() > 1
                && lead > 0
                && (shape.names().containsAll(labels) || labels.containsAll(shape.names()));
    }
}
