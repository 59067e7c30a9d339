package org.epigraph.runtime.internal.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.epigraph.runtime.internal.support.Faults;

/** Opens a file that may be gzipped, zipped or a workbook, and refuses one that unpacks to far more than data would. */
final class Packing {
    private static final long ALWAYS_ALLOWED = 256L << 20;
    /** Lists of links shrink to a tenth at best. */
    private static final int RATIO = 100;

    private Packing() {}

    static boolean isZip(Path file) throws IOException {
        return Arrays.equals(head(file, 4), new byte[] {'P', 'K', 3, 4});
    }

    private static byte[] head(Path file, int length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        }
    }

    private static void requireWithinLimit(Path file, long unpacked, long packed) {
        if (unpacked > Math.max(ALWAYS_ALLOWED, RATIO * packed)) {
            throw Faults.limit(
                    file.getFileName() + " unpacks to more than " + (ALWAYS_ALLOWED >> 20) + " MB and more than "
                            + RATIO + " times its size",
                    "if it really holds that much data, unpack it yourself and name the unpacked file");
        }
    }

    /** The names in a zip, without folders and what macOS adds. Its stated sizes may lie, so it is unpacked to count. */
    static List<String> entries(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> entries =
                    zip.stream().filter(entry -> !entry.isDirectory()).toList();
            long packed = Files.size(file);
            long total = 0;
            for (ZipEntry entry : entries) {
                requireWithinLimit(file, entry.getSize(), packed);
                try (InputStream in = new Counted(zip.getInputStream(entry), file, total)) {
                    total += in.transferTo(OutputStream.nullOutputStream());
                }
            }
            return entries.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.startsWith("__MACOSX/"))
                    .toList();
        }
    }

    static InputStream openEntry(Path file, String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        return new FilterInputStream(zip.getInputStream(zip.getEntry(name))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** The bytes of a file, gunzipped if need be. */
    static InputStream open(Path file) throws IOException {
        if (!isGzip(file)) {
            return Files.newInputStream(file);
        }
        return gunzipped(file);
    }

    /** Counts a gzip before a line of it is parsed, if it is large enough to be past the limit and small enough to count quickly. */
    static void requireModest(Path file) throws IOException {
        long packed = Files.size(file);
        // Deflate shrinks by 1,032 at most.
        if (isGzip(file) && packed * 1_032 > ALWAYS_ALLOWED && packed * RATIO < 4 * ALWAYS_ALLOWED) {
            try (InputStream in = gunzipped(file)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private static boolean isGzip(Path file) throws IOException {
        return Arrays.equals(head(file, 2), new byte[] {0x1F, (byte) 0x8B});
    }

    private static InputStream gunzipped(Path file) throws IOException {
        InputStream raw = Files.newInputStream(file);
        try {
            return new Counted(new GZIPInputStream(new BufferedInputStream(raw), 1 << 16), file, 0);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private static final class Counted extends FilterInputStream {
        private final Path file;
        private final long packed;
        private long unpacked;

        Counted(InputStream in, Path file, long before) throws IOException {
            super(in);
            this.file = file;
            this.packed = Files.size(file);
            this.unpacked = before;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            unpacked += Math.max(0, count);
            requireWithinLimit(file, unpacked, packed);
            return count;
        }
    }
}
