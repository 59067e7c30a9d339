package org.epigraph.runtime.internal.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.epigraph.runtime.internal.support.Faults;

/** The one place that knows how text is stored. */
public final class TextFiles {
    public static final int SNIFFED = 1 << 15;
    static final Charset WINDOWS = Charset.forName("windows-1252");

    public static final String LEGACY_NOTE =
            "the file is not UTF-8, and was read as Windows-1252; if its names look wrong, save it as UTF-8";

    private TextFiles() {}

    /** A whole small file, without its byte-order mark. */
    public static String read(Path file, int maxBytes) throws IOException {
        return read(Packing.open(file), maxBytes);
    }

    /** Closes the stream. */
    public static String read(InputStream raw, int maxBytes) throws IOException {
        try (InputStream in = narrowed(raw)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw Faults.limit(
                        "the file is larger than " + (maxBytes >> 20) + " MB",
                        "keep data in files of its own, and read them with file(\"...\")");
            }
            String text = asUtf8(bytes, 0, bytes.length).orElseGet(() -> new String(bytes, WINDOWS));
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        }
    }

    /** Turns the wide encodings into UTF-8; single-byte text passes as it is. */
    static InputStream narrowed(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        try {
            byte[] head = peek(in);
            Optional<Charset> wide = wideEncoding(head);
            return wide.isEmpty() ? in : new Utf8Stream(new InputStreamReader(in, wide.get()));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The text as characters, without a byte-order mark. {@code legacy} is told whether it is not UTF-8. */
    public static Reader reader(Source file, Consumer<Boolean> legacy) throws IOException {
        boolean unicode = true;
        try (Reader trial = new InputStreamReader(narrowed(file.unpacked()), StandardCharsets.UTF_8.newDecoder())) {
            trial.transferTo(Writer.nullWriter());
        } catch (CharacterCodingException e) {
            unicode = false;
        }
        legacy.accept(!unicode);
        Reader reader = new BufferedReader(
                new InputStreamReader(narrowed(file.unpacked()), unicode ? StandardCharsets.UTF_8 : WINDOWS));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** The first bytes of the text, which are enough to tell its format. */
    public static byte[] start(Source file) throws IOException {
        try (InputStream in = narrowed(file.unpacked())) {
            return in.readNBytes(SNIFFED);
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        byte[] head = {1, 1, 1, 1};
        in.mark(head.length);
        in.readNBytes(head, 0, head.length);
        in.reset();
        return head;
    }

    private static Optional<Charset> wideEncoding(byte[] head) {
        boolean littleMark = head[0] == (byte) 0xFF && head[1] == (byte) 0xFE;
        if (littleMark && head[2] == 0 && head[3] == 0) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (head[0] == 0 && head[1] == 0 && head[2] == (byte) 0xFE) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (littleMark || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        boolean big =
                (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0 && head[2] == 0);
        return big ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    static Optional<String> asUtf8(byte[] bytes, int from, int to) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** Why a file could not be read or written, without Java's class names. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "it does not exist";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? "it ends too early" : reason.toLowerCase(Locale.ROOT);
    }

    /** Encodes a reader's characters as they are asked for. */
    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 14];
        private InputStream pending = InputStream.nullInputStream();

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (pending.available() == 0 && length > 0) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    chars[count++] = (char) reader.read();
                }
                pending = new ByteArrayInputStream(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return length == 0 ? 0 : pending.read(into, offset, length);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
