package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The first lines of a delimited file, from which its layout is worked out.
 *
 * @param comments the comment lines before the first row
 * @param complete whether these are all the rows of the file
 */
record Sample(List<Row> rows, List<String> comments, byte delimiter, boolean complete, double bytesPerLine) {
    private static final int ROWS = 400;
    private static final byte[] DELIMITERS = {'\t', ';', ',', '|'};

    /** A line that is neither blank nor a comment. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    static Sample of(Source source) throws IOException {
        Map<Integer, String> texts = new LinkedHashMap<>();
        List<String> comments = new ArrayList<>();
        long bytes = 0;
        boolean complete;
        try (Lines lines = source.lines()) {
            while (texts.size() < ROWS && bytes < 4 << 20 && lines.next()) {
                String text = lines.text();
                if (isComment(text.strip())) {
                    if (texts.size() < 3 && comments.size() < ROWS) {
                        comments.add(text.strip());
                    }
                } else if (!text.matches("[\\s,;|\"]*")) {
                    texts.put(lines.number, text);
                    bytes += text.length() + 1;
                }
            }
            complete = !lines.next();
        }
        byte delimiter = delimiter(List.copyOf(texts.values()));
        List<Row> rows = new ArrayList<>();
        texts.forEach((line, text) -> rows.add(new Row(line, Cells.of(text, delimiter))));
        return new Sample(rows, comments, delimiter, complete, bytes / Math.max(1.0, rows.size()));
    }

    static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("%") || line.startsWith("// ");
    }

    private static byte delimiter(List<String> lines) {
        // The later lines decide, since the first may be a title.
        List<String> body = lines.subList(lines.size() / 2, lines.size());
        for (byte candidate : DELIMITERS) {
            long split = lines.stream()
                    .filter(line -> Cells.of(line, candidate).size() > 1)
                    .count();
            if (2 * split >= lines.size()
                    && body.stream().anyMatch(line -> Cells.of(line, candidate).size() > 1)) {
                if (candidate == '\t' && body.stream().allMatch(line -> line.matches("[^\\t]*[,;] *\\t.*"))) {
                    continue;
                }
                boolean blanksFit = body.stream().allMatch(line -> isNumericRow(line, candidate == ',' ? 3 : 2));
                return blanksFit && (candidate == ',' || split < lines.size()) && candidate != ';'
                        ? Cells.BLANKS
                        : candidate;
            }
        }
        return Cells.BLANKS;
    }

    /** Numbers between blanks: a comma there is a decimal mark, and a tab is just a blank. */
    private static boolean isNumericRow(String line, int least) {
        List<String> cells = Cells.of(line, Cells.BLANKS);
        return cells.size() >= least
                && cells.stream()
                        .allMatch(cell -> Weights.isNumber(cell) && !cell.endsWith(",") && !cell.startsWith(","));
    }

    /** The number of cells that most rows have; of two that tie, the one that comes first. */
    static int usualWidth(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
