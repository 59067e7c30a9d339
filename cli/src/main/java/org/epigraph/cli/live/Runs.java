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
 * Works out the results of the newest wish. One thread does it all and takes the wishes in order, so a late result cannot
 * replace a newer one.
 */
final class Runs implements Closeable {
    /** An analysis that takes longer by itself is stopped, and from then on waits for a click. */
    private static final Duration QUICK = Duration.ofSeconds(2);
    /** Work that has been overtaken may go on for so long, or a slider in motion would never show anything. */
    private static final Duration GRACE = Duration.ofMillis(120);

    private static final int MANY_LINKS = 300_000;

    /** A compiled model at the values of its sliders. */
    record Wish(CheckedModel model, Supplier<ModelInstance> instance, boolean clicked) {}

    private record Job(Wish wish, Execution execution, long start) {}

    /** A result with the figures that the page shows of it. */
    record Shown(Wish wish, Reported result, Optional<Contacts> network, List<Figures.Figure> figures) {}

    private final Screen screen;
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> Editing.daemon(task, "epigraph-runs"));
    private final Set<List<Object>> slow = new HashSet<>();
    private final Map<Integer, Shown> shown = new HashMap<>();
    private Wish newest;
    private Job job;

    Runs(Screen screen) {
        this.screen = screen;
    }

    synchronized void ask(Wish wish) {
        boolean sameQuestions = newest != null && questions(newest).equals(questions(wish));
        newest = wish;
        screen.outdate(wish.model().analyses().size());
        if (!sameQuestions) {
            shown.clear();
            screen.show("criticals", Map.of());
            IntStream.range(0, wish.model().analyses().size())
                    .forEach(k -> screen.show(
                            Integer.toString(k),
                            Page.notice(wish.model().analyses().get(k).keyword(), "Not run yet.")));
        }
        worker.execute(() -> work(wish));
    }

    private static List<String> questions(Wish wish) {
        return Lists.join(
                List.of(wish.model().name()),
                wish.model().analyses().stream().map(CheckedAnalysis::keyword).toList());
    }

    synchronized Optional<Shown> shown(int result) {
        return Optional.ofNullable(shown.get(result));
    }

    synchronized void cancel() {
        if (job != null) {
            job.execution().cancel();
        }
    }

    /** To be called often. */
    synchronized void tick() {
        Duration age = Duration.ofNanos(job == null ? 0 : System.nanoTime() - job.start());
        if (job != null
                && age.compareTo(!isNewest(job.wish()) ? GRACE : job.wish().clicked() ? age : QUICK) > 0) {
            job.execution().cancel();
        }
        screen.progress(
                age.compareTo(GRACE.multipliedBy(2)) > 0
                        ? Math.floor(100 * job.execution().progress().done()) / 100
                        : null);
    }

    @SuppressWarnings("ReferenceEquality") // A second click is a new wish, though an equal one.
    private synchronized boolean isNewest(Wish wish) {
        return newest == wish;
    }

    private synchronized Execution begin(Wish wish) {
        job = new Job(wish, Execution.current().job(), System.nanoTime());
        return job.execution();
    }

    /** Returns whether the job was quick. */
    private synchronized boolean end() {
        boolean quick = job == null || System.nanoTime() - job.start() < QUICK.toNanos();
        job = null;
        return quick;
    }

    private void work(Wish wish) {
        try {
            if (isNewest(wish)) {
                analyse(wish, new Sequence(begin(wish).call(wish.instance())));
            }
        } catch (CancellationException stopped) {
            IntStream.range(0, wish.model().analyses().size()).forEach(k -> mark(wish, k, Screen.WAITING));
        } catch (RuntimeException | Error failure) {
            if (isNewest(wish)) {
                screen.say("Out of date: " + words(failure));
            }
        } finally {
            end();
        }
    }

    static String words(Throwable failure) {
        Problem problem = Problem.ofFailure(failure);
        return problem.message() + "; " + problem.hint();
    }

    private void analyse(Wish wish, Sequence sequence) {
        Optional<Contacts> network = sequence.instance().contacts();
        boolean skipsRest = !wish.clicked()
                && network.orElse(null) instanceof Contacts.Graph graph
                && graph.linkCount() > MANY_LINKS;
        Map<String, Object> criticals = new TreeMap<>();
        List<Runnable> maps = new ArrayList<>();
        for (int k = 0; k < wish.model().analyses().size(); k++) {
            int index = k;
            CheckedAnalysis statement = wish.model().analyses().get(k);
            List<Object> key = List.of(
                    wish.model().title(),
                    sequence.instance().network(),
                    statement.span().text(),
                    k);
            try {
                if (skipsRest || (!wish.clicked() && slow.contains(key))) {
                    skipsRest |= statement.keyword().equals("fit");
                    mark(wish, k, Screen.WAITING);
                    continue;
                }
                Reported result = sequence.run(k, begin(wish));
                slow.remove(key);
                if (result.ownFields().get("critical") instanceof OptionalDouble critical && critical.isPresent()) {
                    criticals.put((String) result.ownFields().get("parameter"), critical);
                }
                // The curves are what a slider is watched for, so the rest is drawn after them.
                if (wish.clicked() || result instanceof CourseResult || result instanceof SweepResult) {
                    draw(wish, k, result, network);
                } else {
                    maps.add(() -> draw(wish, index, result, network));
                }
            } catch (CancellationException stopped) {
                skipsRest =
                        wish.clicked() || !isNewest(wish) || statement.keyword().equals("fit");
                mark(wish, k, Screen.WAITING);
            } catch (RuntimeException | Error failure) {
                publish(wish, k, Page.notice(statement.keyword(), words(failure)), null);
            } finally {
                if (!end()) {
                    slow.add(key);
                }
            }
        }
        if (isNewest(wish)) {
            screen.show("criticals", criticals);
        }
        maps.stream().takeWhile(any -> isNewest(wish)).forEach(Runnable::run);
    }

    private void draw(Wish wish, int index, Reported result, Optional<Contacts> network) {
        try {
            List<Figures.Figure> figures =
                    Figures.live(result, network, wish.model().scheme().structure(), "figure" + index, screen::say);
            publish(wish, index, Page.result(result, figures), new Shown(wish, result, network, figures));
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException | Error failure) {
            publish(wish, index, Page.notice(result.analysis(), words(failure)), null);
        }
    }

    private synchronized void publish(Wish wish, int index, String markup, Shown result) {
        if (questions(wish).equals(questions(newest))) {
            shown.put(index, result);
            screen.show(Integer.toString(index), markup);
            mark(wish, index, Screen.FRESH);
        }
    }

    private synchronized void mark(Wish wish, int index, String state) {
        if (isNewest(wish)) {
            screen.state(index, state);
        }
    }

    @Override
    public void close() {
        cancel();
        worker.shutdownNow();
    }
}
