package org.epigraph.cli;

import com.google.common.base.Suppliers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;

/** Runs the analyses of a plan. One that fails does not stop the others. */
final class Runner {
    private final SourceText source;
    private final Networks networks;
    private final Summary summary;
    private final PrintWriter err;

    Runner(SourceText source, Networks networks, Summary summary, PrintWriter err) {
        this.source = source;
        this.networks = networks;
        this.summary = summary;
        this.err = err;
    }

    Run run(Plan plan) {
        List<Run.NetworkRun> loaded = new ArrayList<>();
        plan.networks()
                .forEach((name, network) ->
                        loaded.add(new Run.NetworkRun(name, networks.load(network), networks.seconds(network))));
        loaded.forEach(summary::network);
        if (plan.models().isEmpty()) {
            err.println(source.path() + " has no model to run.");
        }
        List<Run.ModelRun> models = new ArrayList<>();
        for (Plan.Entry model : plan.models()) {
            summary.model(model);
            Supplier<Sequence> sequence = Suppliers.memoize(() -> new Sequence(new ModelInstance(
                    plan.compiled().instance(model.className()), Inputs.NONE, Environment.local(networks))));
            models.add(new Run.ModelRun(
                    model.name(),
                    IntStream.range(0, model.analyses().size())
                            .mapToObj(
                                    index -> analyse(sequence, model.analyses().get(index), index, plan.remarks()))
                            .toList()));
        }
        return new Run(loaded, models);
    }

    /** A note that is among the check's {@code remarks} is not printed again. */
    private Run.Outcome analyse(Supplier<Sequence> model, Plan.Step statement, int index, String remarks) {
        Span place = source.span(statement.start(), statement.end());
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
                    statement.keyword(),
                    place,
                    Optional.of(result),
                    Optional.empty(),
                    (System.nanoTime() - start) / 1e9);
            summary.result(result, outcome.seconds());
            ModelFiles.print(
                    result.notes().stream()
                            .filter(note -> !remarks.contains(note))
                            .map(note -> NameProblems.note(note).at(place))
                            .toList(),
                    err);
            return outcome;
        } catch (RuntimeException | Error failure) {
            return Run.Outcome.failed(statement.keyword(), place, failure, (System.nanoTime() - start) / 1e9, err);
        }
    }
}
