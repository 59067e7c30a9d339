package org.epigraph.cli.compile;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Named bytes, such as compiled models, kept by the hash of all that they follow from. The launcher names a folder for
 * each build of the product. An entry that is damaged or cannot be written only costs time.
 */
public final class CacheEntry {
    private static final int KEPT = 200;

    /** The last entry of a file; without it the file was cut short. */
    private static final String END = "end";

    private final Path file;

    CacheEntry(Path folder, String key) {
        this.file = folder.resolve(key + ".zip");
    }

    /** The key of what follows from these texts. */
    public static String key(List<String> sources) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(String.join("\0", sources).getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Empty where no launcher has named a folder. */
    public static Optional<CacheEntry> of(String key) {
        String folder = System.getProperty("epigraph.cache", "");
        return folder.isEmpty() ? Optional.empty() : Optional.of(new CacheEntry(Path.of(folder), key));
    }

    Map<String, byte[]> get(Supplier<Map<String, byte[]>> compiler) {
        return read().orElseGet(() -> {
            Map<String, byte[]> classes = compiler.get();
            write(classes);
            return classes;
        });
    }

    public Optional<Map<String, byte[]>> read() {
        Map<String, byte[]> classes = new TreeMap<>();
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (entry.getName().equals(END)) {
                    return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                    .equals(classes.keySet().toString())
                            ? Optional.of(classes)
                            : Optional.empty();
                }
                classes.put(entry.getName(), in.readAllBytes());
            }
            return Optional.empty();
        } catch (IOException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    public void write(Map<String, byte[]> classes) {
        Path draft = file.resolveSibling(ProcessHandle.current().pid() + "-" + System.nanoTime() + ".zip");
        try {
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                    out.putNextEntry(new ZipEntry(entry.getKey()));
                    out.write(entry.getValue());
                }
                out.putNextEntry(new ZipEntry(END));
                out.write(classes.keySet().toString().getBytes(StandardCharsets.UTF_8));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            forgetOldest();
        } catch (IOException unwritable) {
            draft.toFile().delete();
        }
    }

    private void forgetOldest() {
        File[] all = file.toFile().getParentFile().listFiles((folder, name) -> name.endsWith(".zip"));
        if (all != null && all.length > KEPT) {
            Stream.of(all).min(Comparator.comparingLong(File::lastModified)).ifPresent(File::delete);
        }
    }
}
