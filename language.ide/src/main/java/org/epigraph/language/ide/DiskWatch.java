package org.epigraph.language.ide;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Notices changes in the files that checks have read, for editors that report none, or none outside their folder. */
final class DiskWatch {
    private final Map<File, List<Long>> stamps = new ConcurrentHashMap<>();

    /** A file's size and time, which are 0 if it is not there. */
    static List<Long> stamp(File file) {
        return List.of(file.length(), file.lastModified());
    }

    void remember(File file) {
        stamps.computeIfAbsent(file, DiskWatch::stamp);
    }

    /** Whether any file has changed. If so, all are forgotten, since the new checks will record them again. */
    boolean changed() {
        boolean changed =
                stamps.entrySet().stream().anyMatch(known -> !known.getValue().equals(stamp(known.getKey())));
        if (changed) {
            stamps.clear();
        }
        return changed;
    }
}
