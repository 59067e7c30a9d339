package org.epigraph.cli;

import com.google.common.base.Suppliers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.Clause;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;

/** Compiles the generated classes and runs their analyses. One that fails does not stop the others. */
final class Runner {
    private final Program program;
    private final Networks networks;
    private final Summary summary;
    private final PrintWriter err;

    Runner(Program program, Networks networks, Summary summary, PrintWriter err) {
        this.program = program;
        this.networks = networks;
        this.summary = summary;
        this.err = err;
    }

    Run run() {
        List<Run.NetworkRun> loaded = new ArrayList<>();
        program.networks()
                .forEach((name, network) ->
                        loaded.add(new Run.NetworkRun(name, networks.load(network), networks.seconds(network))));
        loaded.forEach(summary::network);
        if (program.models().isEmpty()) {
            err.println(program.file().source().path() + " has no model to run.");
        }
        List<JavaGenerator.JavaSource> sources =
                JavaGenerator.generate(program.models(), JavaGenerator.DEFAULT_PACKAGE);
        CompiledModels compiled = CompiledModels.of(sources);
        List<Run.ModelRun> models = new ArrayList<>();
        for (JavaGenerator.JavaSource source : sources) {
            CheckedModel model = source.model();
            summary.model(model);
            Supplier<Sequence> sequence = Suppliers.memoize(() -> new Sequence(new ModelInstance(
                    compiled.instance(source.qualifiedName()), Inputs.NONE, Environment.local(networks))));
            models.add(new Run.ModelRun(
                    model,
                    IntStream.range(0, model.analyses().size())
                            .mapToObj(
                                    index -> analyse(sequence, model.analyses().get(index), index))
                            .toList()));
        }
        return new Run(loaded, models);
    }

    private Run.Outcome analyse(Supplier<Sequence> model, Clause statement, int index) {
        long start = System.nanoTime();
        try {
            Sequence sequence = model.get();
            Execution job = Execution.current().job();
            ProgressLine progress = new ProgressLine(
                    err, sequence.instance().stated().name() + " " + statement.keyword(), job.progress());
            Reported result;
            try (progress) {
                result = sequence.run(index, job);
            }
            Run.Outcome outcome = new Run.Outcome(
                    statement.keyword(), Optional.of(result), Optional.empty(), (System.nanoTime() - start) / 1e9);
            summary.result(result, outcome.seconds());
            ModelFiles.print(
                    result.notes().stream()
                            .map(note -> NameProblems.note(note).at(statement.span()))
                            .toList(),
                    err);
            return outcome;
        } catch (EpigraphException | OutOfMemoryError failure) {
            Diagnostic diagnostic = Problem.ofFailure(failure).at(statement.span());
            ModelFiles.print(List.of(diagnostic), err);
            return new Run.Outcome(
                    statement.keyword(), Optional.empty(), Optional.of(diagnostic), (System.nanoTime() - start) / 1e9);
        }
    }
}
