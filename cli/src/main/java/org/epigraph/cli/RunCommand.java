package org.epigraph.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.internal.graph.forms.Networks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph run}. */
@Command(name = "run", description = "Generate, compile and run the models of a file.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model file.")
    private Path file;

    @Option(names = "--model", paramLabel = "M", description = "Run only this model.")
    private String model;

    @Option(
            names = "--set",
            paramLabel = "name=value",
            description = "Override a parameter of the file, or else of the models' schemes.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Write tables, figures and report.html to this folder.")
    private Path out;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--timings", description = "Add the seconds that each network and analysis took.")
    private boolean timings;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Use so many threads (default: all cores). The results are the same.")
    private Integer threads;

    @Override
    public Integer call() {
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            throw usage("--threads takes a number from 1 to " + MAX_THREADS);
        }
        int stated = threads == null ? 0 : threads;
        return Job.execution(stated).call(() -> run(stated));
    }

    private int run(int statedThreads) {
        PrintWriter err = spec.commandLine().getErr();
        Map<String, Double> settings = settings();
        // A report needs the checked models themselves.
        JobCache cache = out != null
                ? new JobCache()
                : new JobCache(spec.root().commandLine().getParseResult().originalArgs());
        cache.record(file);
        SourceText source = ModelFiles.read(file, err);
        Networks networks = new Networks(source.folder());
        CheckOptions options = CheckOptions.loading(networks)
                .with(Variant.of(Optional.ofNullable(model)).with(settings));
        Program program = ModelFiles.checked(source, cache.recording(options, source.folder()), err);
        requireKnown(program, settings.keySet());
        ResultFiles files = out == null ? null : new ResultFiles(out, err);
        Job job = new Job(source, Plan.of(program), json, timings, statedThreads);
        cache.keep(program, job);
        Run run = job.run(networks, spec.commandLine().getOut(), err);
        return files == null
                ? run.status()
                : files.write(
                        program,
                        run,
                        settings,
                        timings,
                        job.summary(spec.commandLine().getOut()));
    }

    private Map<String, Double> settings() {
        Map<String, Double> settings = new LinkedHashMap<>();
        for (String assignment : assignments) {
            Matcher parts = Pattern.compile("([^=\\s]+)\\s*=\\s*([-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)")
                    .matcher(assignment.strip());
            if (!parts.matches() || !Double.isFinite(Double.parseDouble(parts.group(2)))) {
                throw usage("--set takes a name and a number, as in --set beta=0.3, not `" + assignment + "`");
            }
            settings.put(parts.group(1), Double.valueOf(parts.group(2)));
        }
        return settings;
    }

    private void requireKnown(Program program, Set<String> settings) {
        List<String> models = program.file().declarations(ModelDecl.class).stream()
                .map(ModelDecl::getName)
                .toList();
        if (model != null && !models.contains(model)) {
            throw usage(NameProblems.unknown("model", model, models));
        }
        Set<String> parameters = new TreeSet<>();
        program.models()
                .forEach(checked -> checked.bindings()
                        .definitions()
                        .keySet()
                        .forEach(parameter -> parameters.add(parameter.name())));
        parameters.remove(Expr.Parameter.PEOPLE.name());
        for (String name : settings) {
            if (!parameters.contains(name)) {
                throw usage(NameProblems.unknown("parameter in use called", name, parameters));
            }
        }
    }

    private ParameterException usage(Problem problem) {
        return usage(problem.message() + "; " + problem.hint());
    }

    private ParameterException usage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
