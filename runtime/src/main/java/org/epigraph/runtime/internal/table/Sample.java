package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first rows of a delimited file, from which its layout is worked out. Every later row is held to that layout.
 *
 * @param comments the comment lines before the first row
 * @param complete whether these are all the rows of the file
 */
public record Sample(List<Row> rows, List<String> comments, byte delimiter, boolean complete, double bytesPerLine) {
    private static final int ROWS = 400;

    /** A row that is neither blank nor a comment; {@code quoted} lists the cells that stand in quotes. */
    public record Row(int line, List<String> cells, BitSet quoted) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        public long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    static Sample of(Source source) throws IOException {
        NavigableMap<Integer, String> texts = new TreeMap<>();
        List<String> comments = new ArrayList<>();
        long bytes = 0;
        int rows = 0;
        boolean complete;
        try (Lines lines = source.lines()) {
            while (rows < ROWS && bytes < 4 << 20 && lines.nextNonEmpty()) {
                String text = lines.text();
                boolean comment = isComment(text.strip());
                if (comment && rows < 3 && comments.size() < ROWS) {
                    comments.add(text.strip());
                }
                // A line that looks like a comment may be the rest of a quoted cell.
                if (!comment || text.contains("\"")) {
                    texts.put(lines.number, text);
                    bytes += text.length() + 1;
                    rows += comment || isEmpty(text) ? 0 : 1;
                }
            }
            complete = !lines.nextNonEmpty();
        }
        byte delimiter = Delimiters.of(source, texts, comments);
        return new Sample(rows(texts, delimiter), comments, delimiter, complete, bytes / Math.max(1.0, rows));
    }

    private static boolean isEmpty(String line) {
        return line.chars().allMatch(c -> " \t,;|\"".indexOf(c) >= 0);
    }

    /** The rows that these lines make under one delimiter. One whose quotes do not pair up has no cells. */
    static List<Row> rows(NavigableMap<Integer, String> texts, byte delimiter) {
        List<Row> rows = new ArrayList<>();
        Cells cells = new Cells(delimiter);
        int taken = 0;
        for (Map.Entry<Integer, String> line : texts.entrySet()) {
            if (line.getKey() <= taken || isComment(line.getValue().strip())) {
                continue;
            }
            String text = line.getValue();
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            Iterator<Map.Entry<Integer, String>> later =
                    texts.tailMap(line.getKey(), false).entrySet().iterator();
            int last = line.getKey();
            while (cells.isLeftOpen(bytes, 0, bytes.length) && later.hasNext() && bytes.length < 1 << 16) {
                Map.Entry<Integer, String> next = later.next();
                text += "\n" + next.getValue();
                bytes = text.getBytes(StandardCharsets.UTF_8);
                last = next.getKey();
            }
            boolean whole = cells.split(bytes, 0, bytes.length);
            taken = whole ? last : taken;
            BitSet quoted = new BitSet();
            IntStream.range(0, whole ? cells.count : 0)
                    .filter(c -> cells.inQuotes[c])
                    .forEach(quoted::set);
            if (!isEmpty(text)) {
                rows.add(new Row(line.getKey(), whole ? cells.texts() : List.of(), quoted));
            }
        }
        return rows;
    }

    public static boolean isComment(String line) {
        return (line.startsWith("#") && !Missing.beginsWithError(line))
                || line.startsWith("%")
                || line.startsWith("// ");
    }

    /** The number of cells that most rows have; of two that tie, the one that comes first. */
    public static int usualWidth(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    public static List<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }
}
