package org.epigraph.runtime.internal.table;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;

/**
 * The lines of a text file as UTF-8 bytes, whether it was saved so or as Windows-1252, and with any line ends.
 * It makes no object for a plain line.
 */
public final class Lines implements Closeable {
    private static final int LINES_IN_A_CELL = 200;

    private final InputStream in;
    private final String name;
    private byte[] buffer = new byte[1 << 18];
    private int position;
    private int filled;
    private boolean afterReturn;
    private boolean legacy;
    /** The lines after the current one that belong to it. */
    private int joined;

    /** The current line is {@code bytes[start, end)}, and may be overwritten by its reader. */
    public byte[] bytes;

    public int start;
    public int end;
    public int number;

    Lines(InputStream in, String name) {
        this.in = in;
        this.name = name;
    }

    public boolean next() throws IOException {
        int length = 0;
        int seen = 0;
        while (true) {
            if (afterReturn && position < filled) {
                position += buffer[position] == '\n' ? 1 : 0;
                afterReturn = false;
            }
            int at = position + length;
            for (; at < filled; at++) {
                byte b = buffer[at];
                if (b < ' ' && b != '\t') {
                    if (b == '\n' || b == '\r') {
                        break;
                    }
                    seen = -1;
                }
            }
            length = at - position;
            if (at < filled || !refill()) {
                return take(length, seen < 0);
            }
        }
    }

    private boolean take(int length, boolean unusual) {
        if (position == filled) {
            return false;
        }
        bytes = buffer;
        start = position;
        end = position + length;
        number += 1 + joined;
        joined = 0;
        afterReturn = end < filled && buffer[end] == '\r';
        position = Math.min(filled, end + 1);
        if (unusual) {
            clean();
        }
        return true;
    }

    private boolean refill() throws IOException {
        filled -= position;
        System.arraycopy(buffer, position, buffer, 0, filled);
        position = 0;
        if (filled == buffer.length) {
            if (filled >= Limits.LINE_BYTES) {
                throw Faults.limit(
                        name + ":" + (number + 1) + ": the line is longer than " + (Limits.LINE_BYTES >> 20) + " MB",
                        "put each link on its own line");
            }
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count >= 0;
    }

    private void clean() {
        Optional<String> unicode = TextFiles.asUtf8(bytes, start, end);
        legacy |= unicode.isEmpty();
        String text = unicode.orElseGet(() -> new String(bytes, start, end - start, TextFiles.WINDOWS));
        if (text.indexOf(0) >= 0) {
            throw fault("this is not a text file", "save it as CSV, or in another text format for networks");
        }
        text = text.replaceAll("[\\uFEFF\\u200B\\u001A\\f]", "").replaceAll("[\\u00A0\\u202F]", " ");
        bytes = Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8);
        start = 0;
        end = bytes.length;
    }

    /** Takes the plain lines that come next, if any. */
    public boolean nextPairs(PlainPairs pairs) throws IOException {
        pairs.count = 0;
        for (int before = -1; pairs.count > before; ) {
            before = pairs.count;
            if (filled - position <= 2 * PlainPairs.LONGEST_LINE) {
                refill();
            }
            if (afterReturn && position < filled) {
                position += buffer[position] == '\n' ? 1 : 0;
                afterReturn = false;
            }
            position = pairs.read(buffer, position, filled);
        }
        number += pairs.count + joined;
        joined = 0;
        pairs.lastLine = number;
        return pairs.count > 0;
    }

    boolean nextNonEmpty() throws IOException {
        while (next()) {
            if (start < end) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line that is not blank and does not begin with {@code comment}, unless that is empty. */
    public boolean nextFilled(String comment) throws IOException {
        while (next()) {
            while (start < end && (bytes[start] == ' ' || bytes[start] == '\t')) {
                start++;
            }
            if (start < end && (comment.isEmpty() || !startsWith(comment.charAt(0)) || !text().startsWith(comment))) {
                return true;
            }
        }
        return false;
    }

    public boolean startsWith(char first) {
        return start < end && bytes[start] == first;
    }

    /** Splits the line into the given cells, and returns them. */
    public Cells split(Cells cells) {
        if (!cells.split(bytes, start, end)) {
            throw fault("the quotes do not pair up", "close the quote, and double a quote inside a cell");
        }
        return cells;
    }

    /** Takes in the following lines while a quoted cell is open, as RFC 4180 allows. {@code number} stays that of the first. */
    void completeRow(Cells cells) throws IOException {
        if (!cells.isLeftOpen(bytes, start, end)) {
            return;
        }
        int first = number;
        ByteArrayOutputStream row = new ByteArrayOutputStream();
        row.write(bytes, start, end - start);
        while (number - first < LINES_IN_A_CELL
                && row.size() < Limits.LINE_BYTES
                && cells.isLeftOpen(row.toByteArray(), 0, row.size())
                && next()) {
            row.write('\n');
            row.write(bytes, start, end - start);
        }
        joined = number - first;
        number = first;
        bytes = row.toByteArray();
        start = 0;
        end = bytes.length;
    }

    public int whole(Cells cells, int cell, int min, int max) {
        long value = cells.isEmpty(cell) ? -1 : 0;
        for (int i = value < 0 ? 0 : cells.start[cell]; value >= 0 && i < cells.end[cell]; i++) {
            int digit = cells.bytes[i] - '0';
            value = digit < 0 || digit > 9 || value > max ? -1 : 10 * value + digit;
        }
        if (value < min || value > max) {
            throw fault(
                    cells.isEmpty(cell)
                            ? "a number is missing"
                            : Source.quote(cells.text(cell)) + " is not a whole number from " + min + " to " + max,
                    "mend the line");
        }
        return (int) value;
    }

    public String text() {
        return new String(bytes, start, end - start, StandardCharsets.UTF_8);
    }

    /** Whether some line was not UTF-8. */
    public boolean usedLegacyEncoding() {
        return legacy;
    }

    public EpigraphException fault(String message, String hint) {
        return Faults.data(name + ":" + number + ": " + message, hint);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
