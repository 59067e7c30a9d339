package org.epigraph.runtime.internal.support;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a set of files so that a failure leaves the earlier ones whole: all are written aside, then moved in. */
public final class OutputFiles implements Closeable {
    /** Writes the text of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Map<Path, Path> drafts = new LinkedHashMap<>();

    public void add(Path file, Content content) throws IOException {
        Path target = file.toAbsolutePath();
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "a folder has the name " + target.getFileName());
        }
        if (!Files.isDirectory(target.getParent())) {
            Files.createDirectories(target.getParent());
        }
        // Not createTempFile, which would leave the result readable by its owner alone.
        Path draft =
                target.resolveSibling(".epigraph-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        drafts.put(target, draft);
        // So that Ctrl-C leaves no draft behind.
        draft.toFile().deleteOnExit();
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), StandardCharsets.UTF_8))) {
            content.writeTo(out);
        } catch (RuntimeException | Error failure) {
            // The other files may still be moved in, but not half of this one.
            Files.deleteIfExists(drafts.remove(target));
            throw failure;
        }
        if (Files.exists(target)
                && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    public void add(Path file, String text) throws IOException {
        add(file, out -> out.write(text));
    }

    public int count() {
        return drafts.size();
    }

    public void commit() throws IOException {
        for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
            Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path draft : drafts.values()) {
            Files.deleteIfExists(draft);
        }
    }
}
