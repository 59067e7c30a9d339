package org.epigraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.epigraph.language.printing.Ascii;
import org.epigraph.runtime.internal.OutputFiles;
import org.epigraph.runtime.internal.result.Csv;
import org.epigraph.runtime.internal.result.Table;

/** What {@code run --out} writes. */
final class ResultFiles {
    private ResultFiles() {}

    /** Fails now, rather than after a long run, if the folder cannot be had. */
    static void prepare(Path folder) {
        try (OutputFiles trial = new OutputFiles()) {
            trial.add(folder.resolve("results.json"), "");
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }

    /** Returns the number of files. */
    static int write(Run run, boolean timings, Path folder) {
        try (OutputFiles files = new OutputFiles()) {
            files.add(folder.resolve("results.json"), run.toJson(timings) + "\n");
            Map<String, Integer> seen = new HashMap<>();
            for (Run.ModelRun model : run.models()) {
                for (Run.Outcome outcome : model.outcomes()) {
                    String stem = Ascii.of(model.model().name()) + "-" + outcome.analysis();
                    int count = seen.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
                    stem += count > 1 ? "-" + count : "";
                    for (Table table : outcome.result().orElseThrow().tables()) {
                        files.add(
                                folder.resolve(stem + (table.name().isEmpty() ? "" : "-" + table.name()) + ".csv"),
                                out -> Csv.write(table, out));
                    }
                }
            }
            files.commit();
            return files.count();
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }
}
