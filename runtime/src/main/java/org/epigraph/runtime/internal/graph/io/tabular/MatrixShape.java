package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Source;

/**
 * How a table would be laid out if it were an adjacency matrix.
 *
 * @param names empty without a header
 * @param body the sampled rows of entries
 */
public record MatrixShape(List<String> names, boolean rowLabels, int size, List<Sample.Row> body) {
    /** Up to this size a square of numbers could as well be a short edge list. */
    private static final int DOUBTFUL = 4;

    public static MatrixShape of(Source source, Sample sample) {
        List<Sample.Row> rows =
                sample.rows().stream().dropWhile(row -> row.filled() < 2).toList();
        if (rows.size() < 2) {
            return new MatrixShape(
                    List.of(), false, rows.isEmpty() ? 0 : rows.get(0).cells().size(), rows);
        }
        List<String> top = rows.get(0).cells();
        List<Sample.Row> below = rows.subList(1, rows.size());
        List<String> labels = Sample.column(below, 0);
        boolean distinct = Set.copyOf(labels).size() == labels.size();
        // The corner may be empty, hold a word, or be left out, as R leaves it.
        boolean noCorner = Sample.usualWidth(below) == top.size() + 1;
        List<String> names = noCorner ? top : top.subList(1, top.size());
        MatrixShape headed = new MatrixShape(top, false, top.size(), below);
        boolean numbered = top.size() > DOUBTFUL
                && Set.copyOf(top).size() == top.size()
                && below.size() == top.size()
                && headed.hasEmptyDiagonal();
        boolean header = source.flag("header")
                .orElse(top.stream().anyMatch(cell -> !Decimals.isNumber(cell)) || noCorner || numbered);
        if (header
                && (noCorner
                        || top.get(0).isEmpty()
                        || (distinct && names.containsAll(labels))
                        || !Heading.isNumeric(below, 0))) {
            return new MatrixShape(names, true, names.size(), below);
        }
        return header ? headed : new MatrixShape(List.of(), false, top.size(), rows);
    }

    int skipped() {
        return rowLabels ? 1 : 0;
    }

    private String entry(int row, int column) {
        return body.get(row).cell(column + skipped());
    }

    private boolean hasEmptyDiagonal() {
        return IntStream.range(0, body.size()).allMatch(i -> entry(i, i).matches("0+([.,]0*)?(e[-+]0+)?"));
    }

    private boolean isSymmetric() {
        return IntStream.range(0, size * size)
                .allMatch(e -> entry(e / size, e % size).equals(entry(e % size, e / size)));
    }

    /** R makes V1 of a column without a name, X1 of one called 1, and points of whatever is not a letter. */
    boolean hasMadeUpNames() {
        return rowLabels
                && IntStream.range(0, Math.min(size, body.size()))
                        .allMatch(i -> names.get(i).matches("[VX]" + (i + 1))
                                || names.get(i)
                                        .equals(body.get(i)
                                                .cell(0)
                                                .replaceAll("[^\\p{L}\\p{N}_]", ".")
                                                .replaceFirst("^(?=\\P{L})", "X")));
    }

    /** Whether rows go with columns by their order, since their labels cannot say. */
    boolean isPositional() {
        return !rowLabels
                || (!names.containsAll(Sample.column(body, 0)) && (hasMadeUpNames() || Heading.isCounter(body, 0)));
    }

    /** Refuses a table that fits both readings. */
    public boolean fits(Source source, Sample sample) {
        if (Stream.of("source", "target", "layer").anyMatch(source::has)
                || source.column("weight").isPresent()) {
            return false;
        }
        boolean square = sample.complete() ? body.size() == size : body.size() < size;
        // An index beside columns that pandas has numbered looks like labels, but says nothing.
        boolean bare = rowLabels && size <= DOUBTFUL && Heading.isCounter(names) && Heading.isCounter(body, 0);
        if (isLabelled() && !bare) {
            return true;
        }
        boolean numbers = body.stream()
                .allMatch(row -> row.cells().size() == size + skipped()
                        && row.cells().stream().skip(skipped()).allMatch(Decimals::isNumber));
        boolean saysEdges =
                (LinkTable.ends(names).isPresent() && !(size > 2 && names.get(2).matches("[VX]3")))
                        || Heading.find(names, "weight") >= 0
                        || (source.has("weight") && size <= DOUBTFUL && names.isEmpty());
        if (!square || !numbers || saysEdges || size < 2) {
            return false;
        }
        boolean fractions = body.stream()
                .anyMatch(row ->
                        IntStream.of(0, 1).anyMatch(c -> row.cell(c + skipped()).matches("\\d*[.,]\\d*[1-9]\\d*")));
        if (size > DOUBTFUL
                || ((size > 2 || bare) && hasEmptyDiagonal())
                || (!names.isEmpty() && (fractions || (size > 2 && isSymmetric())))) {
            return true;
        }
        if (!names.isEmpty() && (size > 2 || bare)) {
            throw source.fault(
                    body.get(0).line(),
                    "the table is square, so it could be an adjacency matrix or a short list of links",
                    "say which: format = \"matrix\" or format = \"edges\"");
        }
        return false;
    }

    /**
     * Whether the labels show a matrix. The entries are not asked, so that a bad one gives an error and not an edge
     * list.
     */
    private boolean isLabelled() {
        List<String> labels = Sample.column(body, 0);
        int lead = body.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .mapToInt(cell -> cell.isEmpty() || Decimals.isNumber(cell) ? 1 : -1)
                .sum();
        return rowLabels && size > 1 && lead > 0 && (names.containsAll(labels) || labels.containsAll(names));
    }
}
