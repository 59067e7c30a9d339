package org.epigraph.runtime.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads lines that are just two short whole numbers, as those of most large files are, eight bytes at a time. */
public final class PlainPairs {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030303030303030L;
    private static final int LINES = 1 << 16;

    /** Java compiles a method that is called often much sooner than one that loops for long. */
    private static final int LINES_PER_CALL = 128;

    static final int LONGEST_LINE = 18;

    /** The ends of the links that were read last, two for each line. */
    public final int[] ends = new int[2 * LINES];

    public int count;

    /** The number of the last of those lines. */
    public int lastLine;

    private final byte delimiter;
    private final byte otherDelimiter;

    public PlainPairs(byte delimiter) {
        this.delimiter = delimiter;
        this.otherDelimiter = delimiter == Cells.BLANKS ? (byte) '\t' : delimiter;
    }

    /** Adds some lines, stops before one of any other kind, and returns where the next begins. */
    public int read(byte[] bytes, int from, int to) {
        int at = from;
        int filled = 2 * count;
        int room = Math.min(ends.length, filled + 2 * LINES_PER_CALL);
        while (at + LONGEST_LINE < to && filled < room) {
            long first = (long) WORDS.get(bytes, at) ^ ZEROS;
            int firstLength = digits(first);
            int middle = at + firstLength;
            long second = (long) WORDS.get(bytes, middle + 1) ^ ZEROS;
            int secondLength = digits(second);
            int end = middle + 1 + secondLength;
            end += bytes[end] == '\r' ? 1 : 0;
            if (!isPlain(first, firstLength)
                    || !isPlain(second, secondLength)
                    || bytes[end] != '\n'
                    || (bytes[middle] != delimiter && bytes[middle] != otherDelimiter)) {
                break;
            }
            ends[filled++] = value(first, firstLength);
            ends[filled++] = value(second, secondLength);
            at = end + 1;
        }
        count = filled / 2;
        return at;
    }

    /** The number of leading bytes below 10. */
    private static int digits(long word) {
        return Long.numberOfTrailingZeros(((word + 0x7676767676767676L) | word) & 0x8080808080808080L) >>> 3;
    }

    /** With a leading zero it is a name that only looks like a number. */
    private static boolean isPlain(long word, int length) {
        return length > 0 && ((word & 0xFF) != 0 || length == 1);
    }

    private static int value(long word, int length) {
        long digits = word << (64 - 8 * length);
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (int) (fours * 10_000 + (fours >>> 32));
    }
}
