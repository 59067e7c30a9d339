package org.epigraph.cli.live;

import com.google.common.base.Suppliers;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.cli.report.Figures;
import org.epigraph.cli.report.Page;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Csv;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.spi.Definer;

/**
 * Keeps the page of the model under the cursor up to date. It takes and sends lines of JSON, which an editor or a browser
 * passes on; docs/architecture.md lists them. No call waits for a check or a run.
 */
public final class LiveView implements Closeable {
    private static final int TICK_MILLISECONDS = 30;

    private final PageState page;
    private final Runs runs;
    private final Sliders sliders = new Sliders();
    private final ScheduledExecutorService executor =
            Executors.newSingleThreadScheduledExecutor(task -> Editing.daemon(task, "epigraph-view"));
    private final Editing editing = new Editing(() -> executor.execute(this::refreshSoon));
    private Path file;
    private int cursor = -1;
    private String chosen = "";
    private boolean refreshDue;
    private SourceMap places;
    /** The generated Java and the data folder of the current results. An edit that changes neither needs no new run. */
    private List<Object> compiledFrom = List.of();

    private Supplier<Definer> compiled;
    private Environment environment;

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the view is closed.
    public LiveView(Consumer<String> out) {
        this.page = new PageState(out);
        this.runs = new Runs(page);
        executor.scheduleWithFixedDelay(() -> guarded(this::tick), 0, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    public void receive(String line) {
        executor.execute(() -> guarded(() -> handle(JsonParser.parseString(line).getAsJsonObject())));
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error failure) {
            page.textFault("Out of date: " + Runs.describe(failure));
        }
    }

    private void tick() {
        runs.tick();
        if (editing.changedOnDisk()) {
            editing.invalidate();
            compiledFrom = List.of();
            refreshSoon();
        }
    }

    private void handle(JsonObject message) {
        Function<String, String> text = key -> message.get(key).getAsString();
        switch (text.apply("type")) {
            case "text" -> {
                file = Path.of(text.apply("path"));
                cursor = message.has("cursor") ? message.get("cursor").getAsInt() : -1;
                if (message.has("text")) {
                    editing.update(file, text.apply("text"));
                }
                refreshSoon();
            }
            case "closed" -> {
                editing.forget(Path.of(text.apply("path")));
                refreshSoon();
            }
            case "model" -> {
                chosen = text.apply("name");
                cursor = -1;
                refreshSoon();
            }
            case "ready" -> page.resend();
            case "set" -> {
                sliders.set(text.apply("name"), message.get("value").getAsDouble());
                recompute(false);
            }
            case "reset" -> {
                sliders.reset();
                recompute(false);
            }
            case "run" -> recompute(true);
            case "cancel" -> runs.cancel();
            case "write" -> write(text.apply("name"));
            case "reveal" -> {
                Span place = places.of(text.apply("part"));
                page.send(
                        "reveal",
                        "path",
                        place.source().path().toString(),
                        "line",
                        place.line(),
                        "start",
                        place.start());
            }
            case "save" ->
                runs.shown(message.get("result").getAsInt())
                        .ifPresent(shown -> save(shown, message.get("figure").getAsInt(), text.apply("format")));
            default -> throw new IllegalArgumentException("no such message");
        }
    }

    /** Queues a refresh behind the waiting messages, so that a burst of keystrokes is checked once. */
    private void refreshSoon() {
        if (!refreshDue && file != null) {
            refreshDue = true;
            executor.execute(() -> guarded(this::refresh));
        }
    }

    private void refresh() {
        refreshDue = false;
        Program program = editing.program(file);
        Path identity = SourceText.identity(file);
        if (program.file().declarations(ModelDecl.class).isEmpty()
                && places != null
                && places.program().workspace().files().stream()
                        .anyMatch(known -> known.source().identity().equals(identity))) {
            cursor = -1;
            program = editing.program(places.program().file().source().path());
        }
        String fault = program.diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .map(error -> "line " + error.span().line() + " of "
                        + error.span().source().path().getFileName() + ": " + error.message())
                .orElse(
                        !program.complete()
                                ? "the network is being read"
                                : program.models().isEmpty() ? "this file has no model" : "");
        page.textFault(fault.isEmpty() ? "" : (places == null ? "Nothing to show yet: " : "Out of date: ") + fault);
        if (fault.isEmpty()) {
            show(program, SourceMap.modelAt(program, cursor, chosen).orElseThrow());
        }
    }

    private void show(Program program, CheckedModel model) {
        chosen = model.name();
        SourceMap before = places;
        places = new SourceMap(program, model);
        if (before != null && before.model().span().equals(model.span()) && !compiledFrom.isEmpty()) {
            return;
        }
        page.show(
                "models",
                Details.object(
                        "names",
                        program.models().stream().map(CheckedModel::name).toList(),
                        "chosen",
                        chosen));
        page.show("head", Page.model(model, Page.diagram(model, "arrow")));
        sliders.follow(model);
        JavaGenerator.JavaSource source = JavaGenerator.generate(List.of(model), JavaGenerator.DEFAULT_PACKAGE)
                .get(0);
        Networks networks = new Networks(program.file().source().folder());
        program.networks()
                .forEach((name, network) ->
                        editing.contacts(program, name).ifPresent(contacts -> networks.pin(network, contacts)));
        List<Object> next = List.of(source.code().replaceAll("(?s)/\\*\\*.*?\\*/", ""), networks.directory());
        if (!next.equals(compiledFrom)) {
            compiledFrom = next;
            compiled = Suppliers.memoize(
                    () -> CompiledModels.uncached(List.of(source)).instance(source.qualifiedName()));
            environment = Environment.local(networks);
            recompute(false);
        }
    }

    private void recompute(boolean clicked) {
        Supplier<Definer> definer = compiled;
        Environment where = environment;
        Inputs inputs = sliders.inputs();
        page.show("sliders", sliders.fields());
        runs.ask(new Runs.Request(places.model(), () -> new ModelInstance(definer.get(), inputs, where), clicked));
    }

    private void write(String name) {
        sliders.parameter(name)
                .flatMap(parameter -> places.editFor(parameter, sliders.values().applyAsDouble(parameter)))
                .ifPresentOrElse(
                        edit -> page.send(
                                "edit",
                                "path",
                                edit.span().source().path().toString(),
                                "before",
                                edit.span().source().text(),
                                "start",
                                edit.span().start(),
                                "end",
                                edit.span().end(),
                                "text",
                                edit.text()),
                        () -> page.say(name + " belongs to an imported file; change it there."));
    }

    private void save(Runs.Shown shown, int number, String format) {
        Figures.Figure figure = shown.figures().stream()
                .sorted(Comparator.comparing(each -> !each.name().isEmpty()))
                .toList()
                .get(number);
        CheckedModel model = shown.request().model();
        StringWriter content = new StringWriter();
        if (format.equals("svg")) {
            content.write(
                    Figures.of(shown.result(), shown.network(), model.scheme().structure(), "figure", page::say)
                            .get(shown.figures().indexOf(figure))
                            .svg());
        } else {
            try {
                Csv.write(figure.tableOf(shown.result()), content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        page.send(
                "file",
                "name",
                Ascii.of(model.name()) + "-" + shown.result().analysis()
                        + (figure.name().isEmpty() ? "" : "-" + figure.name())
                        + (format.equals("svg") ? ".svg" : ".csv"),
                "content",
                content.toString());
    }

    /** Shows a message on the page, such as why the host refused a request. */
    void say(String text) {
        page.say(text);
    }

    @Override
    public void close() {
        executor.shutdownNow();
        runs.close();
        editing.close();
    }
}
