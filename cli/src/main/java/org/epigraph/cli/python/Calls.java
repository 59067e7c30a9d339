package org.epigraph.cli.python;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.gson.Gson;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.epigraph.cli.report.Figures;
import org.epigraph.cli.report.Page;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.Table;

/**
 * Answers the Python package. Each call is self-contained and everything kept here is a cache, so a new process can
 * take over at any time.
 */
public final class Calls {
    /**
     * A model's file, with what Python has changed in the model apart from values.
     *
     * @param epoch differs for each {@code load}, which reads the files anew
     * @param model null for the file as it is
     * @param network null for the model's own
     */
    private record Subject(int epoch, String path, String text, String model, String network, List<String> statements) {
        SourceText source() {
            return new SourceText(Path.of(path), text);
        }

        Variant variant() {
            return network == null && statements.isEmpty()
                    ? Variant.of(Optional.ofNullable(model))
                    : Variant.parse(Path.of(path), model, Optional.ofNullable(network), statements);
        }
    }

    /**
     * @param analysis a keyword, or the number of one of the model's own analyses
     * @param posterior for a forecast, the question of its sample; else null
     */
    private record Question(
            Subject subject,
            Map<String, Double> values,
            String analysis,
            Map<String, Object> arguments,
            Question posterior) {
        /** The index of the model's own analysis, or -1 for a keyword. */
        int number() {
            return analysis.matches("\\d+") ? Integer.parseInt(analysis) : -1;
        }
    }

    /**
     * @param want one of models, model, result, summary, table and figures; or cancel, which is not answered
     * @param scenario the one whose result is wanted; empty or null for the model's own
     */
    private record Call(long id, String want, Question question, String table, String scenario) {}

    private record Answer(Reported result, ModelInstance instance) {
        Answer in(String scenario) {
            return scenario == null || scenario.isEmpty()
                    ? this
                    : new Answer(result.details().scenarios().get(scenario), instance);
        }
    }

    private final Consumer<String> out;
    private final Gson gson = new Gson();
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> Editing.daemon(task, "epigraph-calls"));
    private final Cache<Subject, Prepared> prepared = softCache(32);
    private final Cache<Question, Answer> answers = softCache(16);
    private final Cache<List<Object>, Contacts> networks = softCache(16);
    private final Cache<List<Object>, Sequence> sequences = softCache(4);
    private Execution running;

    /** {@code out} takes one line of JSON. */
    public Calls(Consumer<String> out) {
        this.out = out;
    }

    /**
     * Queues a call and returns at once, so that a cancellation can follow. It must always be called from the same
     * thread.
     */
    public void receive(String line) {
        Call call = gson.fromJson(line, Call.class);
        if (call.want().equals("cancel")) {
            Optional.ofNullable(running).ifPresent(Execution::cancel);
            return;
        }
        Execution job = Execution.current().job();
        running = job;
        worker.execute(() -> out.accept(job.call(() -> reply(call))));
    }

    private String reply(Call call) {
        try {
            return Json.quickly(Details.object("id", call.id(), "value", value(call)));
        } catch (Prepared.PlacedErrors placedErrors) {
            return Json.of(Details.object(
                    "id",
                    call.id(),
                    "errors",
                    placedErrors.errors.stream()
                            .map(error -> Details.object(
                                    "code",
                                    error.code().id(),
                                    "message",
                                    error.message(),
                                    "hint",
                                    error.hint(),
                                    "file",
                                    error.span().source().path().toString(),
                                    "line",
                                    error.span().line(),
                                    "column",
                                    error.span().column(),
                                    "text",
                                    error.render()))
                            .toList()));
        } catch (RuntimeException | Error failure) {
            Problem problem = Problem.ofFailure(failure);
            return Json.of(Details.object(
                    "id",
                    call.id(),
                    "errors",
                    List.of(Details.object(
                            "code", problem.code().id(), "message", problem.message(), "hint", problem.hint()))));
        }
    }

    private static <K, V> Cache<K, V> softCache(int size) {
        return CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumSize(size)
                .softValues()
                .build();
    }

    private static <K, V> V cached(Cache<K, V> cache, K key, Supplier<V> make) {
        V value = cache.getIfPresent(key);
        value = value == null ? make.get() : value;
        cache.put(key, value);
        return value;
    }

    /** Caches each network by the sizes and modification times of its files, so that variants share one graph. */
    private CheckOptions.Loader loader(Path folder) {
        return network -> Optional.of(cached(
                networks,
                List.of(
                        folder,
                        network,
                        Networks.paths(network).stream()
                                .map(path -> new File(path).isAbsolute()
                                        ? new File(path)
                                        : new File(folder.toAbsolutePath().toFile(), path))
                                .map(file -> List.of(file.length(), file.lastModified()))
                                .toList()),
                () -> new Networks(folder).load(network)));
    }

    private Prepared prepared(Subject subject) {
        return cached(prepared, subject, () -> new Prepared(subject.source(), subject.variant(), this::loader));
    }

    private Object value(Call call) {
        Question question = call.question();
        Prepared subject = prepared(question.subject());
        if (call.want().equals("models")) {
            return subject.modelNames();
        }
        if (call.want().equals("model")) {
            return description(subject, question);
        }
        Answer answer = answer(question).in(call.scenario());
        return placed(subject, question.number(), () -> part(call, subject, answer));
    }

    private static Object part(Call call, Prepared subject, Answer answer) {
        Reported result = answer.result();
        return switch (call.want()) {
            case "table" ->
                result.tables().stream()
                        .filter(table -> table.name().equals(call.table()))
                        .map(table -> Details.object(
                                "columns",
                                table.columns(),
                                "rows",
                                table.rows().get().toList()))
                        .findFirst()
                        .orElseThrow();
            case "figures" -> {
                List<Figures.Figure> figures = Figures.of(
                        result,
                        answer.instance().contacts(),
                        answer.instance().scheme(),
                        "figure" + call.id() + "-" + ProcessHandle.current().pid(),
                        failure -> {});
                yield Details.object(
                        "html",
                        Page.result(result, figures),
                        "svg",
                        Details.byName(
                                figures.stream().map(Figures.Figure::name).toList(),
                                k -> figures.get(k).svg()));
            }
            case "summary" -> result.summary();
            default ->
                Details.object(
                        "fields",
                        result.fields(),
                        "tables",
                        result.tables().stream().map(Table::name).toList(),
                        "remarks",
                        subject.remarks(),
                        "nodes",
                        answer.instance().contacts().map(Contacts::size).orElse(0.0));
        };
    }

    private static Object description(Prepared subject, Question question) {
        CheckedModel model = subject.model();
        ModelInstance instance = placed(subject, -1, () -> subject.instance(question.values()));
        String diagram = Page.diagram(model, "arrow");
        return Details.object(
                "title",
                model.title(),
                "compartments",
                model.stated().compartments(),
                "parameters",
                Details.byName(
                        instance.parameterNames(),
                        k -> instance.get(instance.parameterNames().get(k))),
                "analyses",
                model.analyses().stream().map(CheckedAnalysis::keyword).toList(),
                "network",
                instance.contacts().map(Contacts::fields).orElse(null),
                "remarks",
                subject.remarks(),
                "equations",
                EquationPrinter.text(model.derive(), model.bindings()),
                "diagram",
                diagram,
                "html",
                Page.model(model, diagram));
    }

    private static <T> T placed(Prepared subject, int analysis, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | Error failure) {
            throw subject.placedErrors(failure, analysis);
        }
    }

    private static Answer stated(Sequence sequence, int number) {
        if (sequence.lacksEstimates(number)) {
            // Python's callers know this case by the code of a numerical fault.
            throw new EpigraphException(
                    EpigraphException.Kind.NUMERICAL,
                    "the fit did not converge, so the later analyses have no estimates",
                    "look at fit() by itself");
        }
        return new Answer(sequence.run(number, Execution.current()), sequence.instance(number));
    }

    private Answer answer(Question question) {
        return cached(answers, question, () -> run(prepared(question.subject()), question));
    }

    private Answer run(Prepared subject, Question question) {
        Supplier<ModelInstance> made = () -> placed(subject, -1, () -> subject.instance(question.values()));
        int number = question.number();
        if (number >= 0) {
            Sequence sequence =
                    cached(sequences, List.of(question.subject(), question.values()), () -> new Sequence(made.get()));
            return placed(subject, number, () -> stated(sequence, number));
        }
        ModelInstance instance = made.get();
        Map<String, Object> arguments = new LinkedHashMap<>(question.arguments());
        arguments.replaceAll((name, value) -> value instanceof List<?> list ? list.toArray() : value);
        if (question.posterior() != null) {
            arguments.put("posterior", answer(question.posterior()).result());
        }
        return new Answer(
                placed(
                        subject,
                        -1,
                        () -> Analyses.run(
                                instance, new Request(question.analysis(), arguments, 0), Execution.current())),
                instance);
    }
}
