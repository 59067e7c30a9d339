package org.epigraph.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.epigraph.cli.report.Figures;
import org.epigraph.cli.report.Report;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.result.Csv;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.support.OutputFiles;

/** What {@code run --out} writes. */
final class ResultFiles {
    private final Path folder;
    private final PrintWriter err;
    private final Map<String, Integer> stems = new HashMap<>();

    /** Fails now, rather than after a long run, if the folder cannot be had. */
    ResultFiles(Path folder, PrintWriter err) {
        this.err = err;
        this.folder = folder;
        try (OutputFiles trial = new OutputFiles()) {
            trial.add(folder.resolve("results.json"), "");
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }

    /** Returns the number of files. */
    int write(Program program, Run run, Map<String, Double> settings, boolean timings) {
        try (OutputFiles files = new OutputFiles()) {
            files.add(folder.resolve("results.json"), run.toJson(timings) + "\n");
            Report report =
                    new Report(String.valueOf(program.file().source().path().getFileName()));
            run.networks().forEach(network -> report.network(network.name(), network.contacts()));
            for (int m = 0; m < run.models().size(); m++) {
                CheckedModel model = program.models().get(m);
                files.add(folder.resolve(stem(model, "scheme") + ".svg"), report.model(model));
                for (Run.Outcome outcome : run.models().get(m).outcomes()) {
                    add(model, outcome.result().orElseThrow(), files, report);
                }
            }
            files.add(
                    folder.resolve("report.html"),
                    report.finish(
                            program.workspace().files().stream()
                                    .map(ParsedFile::source)
                                    .toList(),
                            Provenance.of(program, settings)));
            files.commit();
            return files.count();
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }

    private void add(CheckedModel model, Reported result, OutputFiles files, Report report) throws IOException {
        String stem = stem(model, result.analysis());
        BiFunction<String, String, Path> path =
                (name, extension) -> folder.resolve(stem + (name.isEmpty() ? "" : "-" + name) + extension);
        for (Table table : result.tables()) {
            files.add(path.apply(table.name(), ".csv"), out -> Csv.write(table, out));
        }
        List<Figures.Figure> figures = Figures.of(
                result,
                model.situation().contacts(),
                model.scheme().structure(),
                "figure" + files.count(),
                failure -> err.println("warning: in " + model.name() + ", " + failure));
        for (Figures.Figure figure : figures) {
            files.add(path.apply(figure.name(), ".svg"), figure.svg());
        }
        report.result(result, figures);
    }

    /** Different for each call, also where the file system ignores case. */
    private String stem(CheckedModel model, String subject) {
        String name = Ascii.of(model.name());
        String stem = name.substring(0, Math.min(name.length(), 150)) + "-" + subject;
        int count = stems.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
        return stem + (count > 1 ? "-" + count : "");
    }
}
