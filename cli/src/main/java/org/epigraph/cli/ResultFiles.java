package org.epigraph.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.epigraph.cli.report.Figures;
import org.epigraph.cli.report.Report;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.result.Csv;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.support.OutputFiles;

/** What {@code run --out} writes. A table or a figure that fails is an error at its analysis, and the rest is written. */
final class ResultFiles {
    private Path folder;
    private final List<Code> errors = new ArrayList<>();
    private final PrintWriter err;
    private final Map<String, Integer> stems = new HashMap<>();

    /** Creates the folder at once, so that a bad path fails before a long run rather than after it. */
    ResultFiles(Path folder, PrintWriter err) {
        this.err = err;
        this.folder = folder;
        try (OutputFiles trial = new OutputFiles()) {
            trial.add(folder.resolve("results.json"), "");
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }

    /** Returns the exit status. */
    int write(Program program, Run whole, Map<String, Double> settings, boolean timings, Summary summary) {
        Run.Written written = whole.write(timings, err);
        Run run = written.run();
        // Files from an earlier run of a failed analysis could be mistaken for new results.
        if (run.status() != Status.DONE && Files.exists(folder.resolve("results.json"))) {
            err.println("An analysis failed, so the earlier results in " + folder + " are kept.");
            folder = folder.resolve("incomplete");
        }
        try (OutputFiles files = new OutputFiles()) {
            files.add(folder.resolve("results.json"), written.json() + "\n");
            Report report =
                    new Report(String.valueOf(program.file().source().path().getFileName()));
            run.networks().forEach(network -> report.network(network.name(), network.contacts()));
            for (int m = 0; m < run.models().size(); m++) {
                CheckedModel model = program.models().get(m);
                attempt(
                        model.span(),
                        () -> files.add(folder.resolve(stem(model, "scheme") + ".svg"), report.model(model)));
                for (Run.Outcome outcome : run.models().get(m).outcomes()) {
                    String stem = stem(model, outcome.analysis());
                    if (outcome.result().isPresent()) {
                        attempt(outcome.place(), () -> add(model, stem, outcome, files, report));
                    } else {
                        Diagnostic failure = outcome.failure().orElseThrow();
                        errors.add(failure.code());
                        report.failure(outcome.analysis(), failure.message());
                    }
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
            summary.wrote(files.count(), folder);
            return Status.of(errors.stream());
        } catch (IOException e) {
            throw ModelFiles.unwritable(folder, e);
        }
    }

    @FunctionalInterface
    private interface Part {
        void write() throws IOException;
    }

    private void attempt(Span place, Part part) throws IOException {
        try {
            part.write();
        } catch (RuntimeException | Error failure) {
            errors.add(Run.report(failure, place, err).code());
        }
    }

    private void add(CheckedModel model, String stem, Run.Outcome outcome, OutputFiles files, Report report)
            throws IOException {
        Reported result = outcome.result().orElseThrow();
        BiFunction<String, String, Path> path =
                (name, extension) -> folder.resolve(stem + (name.isEmpty() ? "" : "-" + name) + extension);
        for (Table table : result.tables()) {
            attempt(outcome.place(), () -> files.add(path.apply(table.name(), ".csv"), out -> Csv.write(table, out)));
        }
        List<Figures.Figure> figures = Figures.of(
                result, model.situation().contacts(), model.scheme().structure(), "figure" + files.count(), failure -> {
                    Problem problem = new Problem(Code.INTERNAL, failure, "please report it with the model file");
                    ModelFiles.print(List.of(problem.at(outcome.place())), err);
                    errors.add(problem.code());
                });
        for (Figures.Figure figure : figures) {
            files.add(path.apply(figure.name(), ".svg"), figure.svg());
        }
        report.result(result, figures);
    }

    /** A file name without its extension. Each call gives a new one, even on a file system that ignores case. */
    private String stem(CheckedModel model, String subject) {
        String name = Ascii.of(model.name());
        String stem = name.substring(0, Math.min(name.length(), 150)) + "-" + subject;
        int count = stems.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
        return stem + (count > 1 ? "-" + count : "");
    }
}
