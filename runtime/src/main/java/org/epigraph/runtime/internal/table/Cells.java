package org.epigraph.runtime.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a line into trimmed, unquoted cells, in place and without making objects. */
public final class Cells {
    /** As a delimiter, any run of spaces and tabs. */
    public static final byte BLANKS = ' ';

    private final byte delimiter;
    public byte[] bytes;
    public int[] start = new int[8];
    public int[] end = new int[8];
    public boolean[] inQuotes = new boolean[8];

    /** The number of cells, without the empty ones at the end. */
    public int count;

    /** The number of cells with those. */
    public int listed;

    public Cells(byte delimiter) {
        this.delimiter = delimiter;
    }

    /** The cells of a line, or none if its quotes do not pair up. */
    static List<String> of(String line, byte delimiter) {
        Cells cells = new Cells(delimiter);
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        return cells.split(bytes, 0, bytes.length) ? cells.texts() : List.of();
    }

    /** Returns false if a quote is left open, or text follows the closing one. */
    public boolean split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        listed = 0;
        int at = skipBlanks(from, to);
        for (int cell = 0; at < to; cell++) {
            if (cell == start.length) {
                start = Arrays.copyOf(start, 2 * cell);
                end = Arrays.copyOf(end, 2 * cell);
                inQuotes = Arrays.copyOf(inQuotes, 2 * cell);
            }
            inQuotes[cell] = line[at] == '"';
            at = line[at] == '"' ? quoted(cell, at + 1, to) : bare(cell, at, to);
            if (at < 0) {
                return false;
            }
            if (end[cell] > start[cell]) {
                count = cell + 1;
            }
            listed = cell + (at < to && delimiter != BLANKS ? 2 : 1);
            at = skipBlanks(at + 1, to);
        }
        return true;
    }

    /** Whether the line ends inside a quoted cell. */
    boolean isLeftOpen(byte[] line, int from, int to) {
        boolean open = false;
        boolean atStart = true;
        for (int at = from; at < to; at++) {
            if (line[at] == '"' && (open || atStart)) {
                // A doubled quote closes and at once opens again.
                open = !open;
                atStart = true;
            } else if (!open) {
                atStart = ends(line[at]) || (atStart && isBlank(line[at]));
            }
        }
        return open;
    }

    private int bare(int cell, int from, int to) {
        int at = from;
        while (at < to && !ends(bytes[at])) {
            at++;
        }
        trim(cell, from, at);
        return at;
    }

    private int quoted(int cell, int from, int to) {
        int written = from;
        for (int at = from; at < to; at++) {
            if (bytes[at] == '"' && (++at == to || bytes[at] != '"')) {
                trim(cell, skipBlanks(from, written), written);
                int next = delimiter == BLANKS ? at : skipBlanks(at, to);
                return next == to || ends(bytes[next]) ? next : -1;
            }
            bytes[written++] = bytes[at];
        }
        return -1;
    }

    private void trim(int cell, int from, int to) {
        int last = to;
        while (last > from && isBlank(bytes[last - 1])) {
            last--;
        }
        start[cell] = from;
        end[cell] = last;
    }

    private boolean ends(byte b) {
        return b == delimiter || (b == '\t' && delimiter == BLANKS);
    }

    private boolean isBlank(byte b) {
        return b == ' ' || (b == '\t' && delimiter != '\t');
    }

    private int skipBlanks(int from, int to) {
        int at = from;
        while (at < to && isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    public boolean isEmpty(int cell) {
        return cell >= count || start[cell] == end[cell];
    }

    public boolean is(int cell, byte[] text) {
        return cell < count && Arrays.equals(bytes, start[cell], end[cell], text, 0, text.length);
    }

    public String text(int cell) {
        return cell < count ? new String(bytes, start[cell], end[cell] - start[cell], StandardCharsets.UTF_8) : "";
    }

    public List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }
}
