package org.epigraph.cli.live;

import java.io.Closeable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.cli.report.Figures;
import org.epigraph.cli.report.Page;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.support.Lists;

/**
 * Runs the analyses of the newest request. One thread takes the requests in order, so a late result cannot replace a
 * newer one.
 */
final class Runs implements Closeable {
    /** An automatic run that takes longer than this is cancelled. That analysis then runs only on a click. */
    private static final Duration QUICK = Duration.ofSeconds(2);
    /**
     * How long an outdated run may continue. If it were cancelled at once, a moving slider would never show a result.
     */
    private static final Duration GRACE = Duration.ofMillis(120);

    private static final int MANY_LINKS = 300_000;

    /** A compiled model at the values of its sliders. */
    record Request(CheckedModel model, Supplier<ModelInstance> instance, boolean clicked) {}

    private record Job(Request request, Execution execution, long start) {}

    /** A result with the figures that the page shows of it. */
    record Shown(Request request, Reported result, Optional<Contacts> network, List<Figures.Figure> figures) {}

    private final PageState page;
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> Editing.daemon(task, "epigraph-runs"));
    private final Set<List<Object>> slowAnalyses = new HashSet<>();
    private final Map<Integer, Shown> shown = new HashMap<>();
    private Request newest;
    private Job job;

    Runs(PageState page) {
        this.page = page;
    }

    synchronized void ask(Request request) {
        boolean sameQuestions = newest != null && questions(newest).equals(questions(request));
        newest = request;
        page.markStale(request.model().analyses().size());
        if (!sameQuestions) {
            shown.clear();
            page.show("criticals", Map.of());
            IntStream.range(0, request.model().analyses().size())
                    .forEach(k -> page.show(
                            Integer.toString(k),
                            Page.notice(request.model().analyses().get(k).keyword(), "Not run yet.")));
        }
        worker.execute(() -> work(request));
    }

    private static List<String> questions(Request request) {
        return Lists.join(
                List.of(request.model().name()),
                request.model().analyses().stream()
                        .map(CheckedAnalysis::keyword)
                        .toList());
    }

    synchronized Optional<Shown> shown(int result) {
        return Optional.ofNullable(shown.get(result));
    }

    synchronized void cancel() {
        if (job != null) {
            job.execution().cancel();
        }
    }

    /** Cancels a run that has used up its time, and shows the progress. A timer calls it. */
    synchronized void tick() {
        Duration age = Duration.ofNanos(job == null ? 0 : System.nanoTime() - job.start());
        if (job != null
                && age.compareTo(
                                !isNewest(job.request()) ? GRACE : job.request().clicked() ? age : QUICK)
                        > 0) {
            job.execution().cancel();
        }
        page.progress(
                age.compareTo(GRACE.multipliedBy(2)) > 0
                        ? Math.floor(100 * job.execution().progress().done()) / 100
                        : null);
    }

    @SuppressWarnings("ReferenceEquality") // A second click is a new request, though an equal one.
    private synchronized boolean isNewest(Request request) {
        return newest == request;
    }

    private synchronized Execution begin(Request request) {
        job = new Job(request, Execution.current().job(), System.nanoTime());
        return job.execution();
    }

    /** Returns whether the job was quick. */
    private synchronized boolean end() {
        boolean quick = job == null || System.nanoTime() - job.start() < QUICK.toNanos();
        job = null;
        return quick;
    }

    private void work(Request request) {
        try {
            if (isNewest(request)) {
                analyse(request, new Sequence(begin(request).call(request.instance())));
            }
        } catch (CancellationException stopped) {
            IntStream.range(0, request.model().analyses().size()).forEach(k -> setState(request, k, PageState.WAITING));
        } catch (RuntimeException | Error failure) {
            if (isNewest(request)) {
                page.say("Out of date: " + describe(failure));
            }
        } finally {
            end();
        }
    }

    static String describe(Throwable failure) {
        Problem problem = Problem.ofFailure(failure);
        return problem.message() + "; " + problem.hint();
    }

    private void analyse(Request request, Sequence sequence) {
        Optional<Contacts> network = sequence.instance().contacts();
        boolean skipsRest = !request.clicked()
                && network.orElse(null) instanceof Contacts.Graph graph
                && graph.linkCount() > MANY_LINKS;
        Map<String, Object> criticals = new TreeMap<>();
        List<Runnable> deferred = new ArrayList<>();
        for (int k = 0; k < request.model().analyses().size(); k++) {
            int index = k;
            CheckedAnalysis statement = request.model().analyses().get(k);
            List<Object> key = List.of(
                    request.model().title(),
                    sequence.instance().network(),
                    statement.span().text(),
                    k);
            try {
                if (skipsRest || sequence.awaitsFit(k) || (!request.clicked() && slowAnalyses.contains(key))) {
                    setState(request, k, PageState.WAITING);
                    continue;
                }
                Reported result = sequence.run(k, begin(request));
                slowAnalyses.remove(key);
                if (result.ownFields().get("critical") instanceof OptionalDouble critical && critical.isPresent()) {
                    criticals.put((String) result.ownFields().get("parameter"), critical);
                }
                // Curves are drawn first, since they are what the user watches while moving a slider.
                if (request.clicked() || result instanceof CourseResult || result instanceof SweepResult) {
                    draw(request, k, result, network);
                } else {
                    deferred.add(() -> draw(request, index, result, network));
                }
            } catch (CancellationException stopped) {
                skipsRest = request.clicked() || !isNewest(request);
                setState(request, k, PageState.WAITING);
            } catch (RuntimeException | Error failure) {
                publish(request, k, Page.notice(statement.keyword(), describe(failure)), null);
            } finally {
                if (!end()) {
                    slowAnalyses.add(key);
                }
            }
        }
        if (isNewest(request)) {
            page.show("criticals", criticals);
        }
        for (Runnable drawing : deferred) {
            if (isNewest(request)) {
                drawing.run();
            }
        }
    }

    private void draw(Request request, int index, Reported result, Optional<Contacts> network) {
        try {
            List<Figures.Figure> figures =
                    Figures.live(result, network, request.model().scheme().structure(), "figure" + index, page::say);
            publish(request, index, Page.result(result, figures), new Shown(request, result, network, figures));
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException | Error failure) {
            publish(request, index, Page.notice(result.analysis(), describe(failure)), null);
        }
    }

    private synchronized void publish(Request request, int index, String markup, Shown result) {
        if (questions(request).equals(questions(newest))) {
            shown.put(index, result);
            page.show(Integer.toString(index), markup);
            setState(request, index, PageState.FRESH);
        }
    }

    private synchronized void setState(Request request, int index, String state) {
        if (isNewest(request)) {
            page.state(index, state);
        }
    }

    @Override
    public void close() {
        cancel();
        worker.shutdownNow();
    }
}
