package org.epigraph.runtime.internal.analysis.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.OptimumResult;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Event;

/** Finds the best values of a model's parameters, and says what should be known about them. */
public final class Optimiser {
    /** On a larger graph one trial keeps the cores busy, and several at once would only cost memory. */
    private static final int SMALL_GRAPH = 20_000;

    /** As a part of a range. */
    private static final double ON_BOUND = 1e-6;

    private final ModelInstance instance;
    private final GoalTerms terms;
    private final int sign;
    private final List<String> names;
    private final List<Range> ranges;
    private final Details details = new Details();

    public Optimiser(ModelInstance instance, List<Definition.Estimate> ranges, GoalTerms terms, boolean maximises) {
        ranges.forEach(Optimiser::requireRange);
        this.instance = instance;
        this.terms = terms;
        this.sign = maximises ? -1 : 1;
        this.names = ranges.stream().map(Definition.Estimate::parameter).toList();
        this.ranges = ranges.stream().map(this::range).toList();
    }

    public static void requireRange(Definition.Estimate range) {
        if (!(range.low() < range.high() && Double.isFinite(range.high() - range.low()))) {
            throw Faults.model(
                    "`" + range.parameter() + "` is to lie between " + Numbers.text(range.low()) + " and "
                            + Numbers.text(range.high()),
                    "give two different numbers, the smaller first");
        }
    }

    /** A parameter is whole if the model takes some whole values in its range, and none just beside them. */
    private Range range(Definition.Estimate stated) {
        Range whole = new Range(Math.ceil(stated.low()), Math.floor(stated.high()), true);
        double[] taken = DoubleStream.of(0, 0.5, 1)
                .map(whole::at)
                .filter(value -> whole.width() >= 0 && instance.allows(stated.parameter(), value))
                .toArray();
        boolean isWhole = taken.length > 0
                && Arrays.stream(taken)
                        .flatMap(value -> DoubleStream.of(value - 1e-3, value + 1e-3, value - 1e-9, value + 1e-9))
                        .noneMatch(value -> instance.allows(stated.parameter(), value));
        return isWhole ? whole : new Range(stated.low(), stated.high(), false);
    }

    public OptimumResult run(String keyword) {
        boolean noisy = terms.runsTheModel() && !Solvers.can(instance, Capability.DETERMINISTIC);
        GlobalSearch search = new GlobalSearch(
                ranges, noisy ? GlobalSearch.Effort.NOISY : GlobalSearch.Effort.FULL, this::trial, isSmall());
        Trial best = search.run();
        if (best.fault() != null) {
            throw new EpigraphException(
                    best.fault().kind(),
                    "the model fails at all values that were tried; " + failure(best),
                    best.fault().hint());
        }
        details.field("onBound", best.feasible() ? noteBounds(best) : List.of());
        describeTerms(best);
        if (best.feasible()) {
            describeDates(best, search.scan());
            noteLevel(best, search.trials());
        }
        describeSearch(search);
        if (terms.hasReproductionNumber()) {
            DiseaseFreeNote.add("R0", at(best.values()), names.get(0), details);
        }
        if (noisy) {
            details.note(
                    "the goal and the condition have sampling noise, and the search favours values at which the runs"
                            + " were lucky; check the best with another seed, or more runs");
        }
        OptimumResult result = new OptimumResult(
                keyword,
                names,
                ranges.stream()
                        .map(range -> new double[] {range.low(), range.high()})
                        .toList(),
                Optional.of(best).filter(Trial::feasible).map(this::point),
                search.scan().stream().map(this::point).toList(),
                details);
        return terms.hasReproductionNumber()
                ? Omissions.atTheStart("R0", at(best.values()).events(), result)
                : result;
    }

    private boolean isSmall() {
        return Solvers.can(instance, Capability.EQUATIONS)
                && !(instance.contacts().orElse(null) instanceof Contacts.Graph graph
                        && graph.nodes().size()
                                        + graph.layers().stream()
                                                .mapToLong(links -> links.source().length)
                                                .sum()
                                > SMALL_GRAPH);
    }

    private Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(k -> named.put(names.get(k), values[k]));
        return named;
    }

    private ModelInstance at(double[] values) {
        return instance.with(named(values));
    }

    private Trial trial(double[] values) {
        try {
            double[] found = Execution.current().job().call(() -> terms.at(at(values)));
            double[] outcome = terms.goal().values().apply(found);
            boolean feasible = outcome[1] == 1;
            if (feasible && !Double.isFinite(outcome[0])) {
                throw Faults.model(
                        "the goal is " + Numbers.text(outcome[0]),
                        "look for a division by 0, or a root or logarithm of a negative number");
            }
            return new Trial(values, sign * outcome[0], feasible, outcome[2], found, null);
        } catch (EpigraphException fault) {
            return Trial.failed(values, fault);
        }
    }

    private OptimumResult.Point point(Trial trial) {
        return new OptimumResult.Point(trial.values(), sign * trial.cost(), trial.feasible());
    }

    private String failure(Trial trial) {
        return "at " + Numbers.named(named(trial.values()), 7) + ", "
                + trial.fault().getMessage();
    }

    /** Returns the names of the parameters whose best is on a bound. */
    private List<String> noteBounds(Trial best) {
        List<String> onBound = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            Range range = ranges.get(k);
            boolean lower = best.values()[k] - range.low() <= ON_BOUND * range.width();
            if (lower || range.high() - best.values()[k] <= ON_BOUND * range.width()) {
                onBound.add(names.get(k));
                details.note("the best " + names.get(k) + " is on its " + (lower ? "lower" : "upper")
                        + " bound, so a wider range may hold a better one");
            }
        }
        return onBound;
    }

    private void describeTerms(Trial best) {
        Map<String, Double> outcomes = terms.outcomes(best.terms());
        String text = Numbers.named(outcomes, 7);
        if (!best.feasible()) {
            details.note("nothing that was tried meets the condition; the nearest is "
                    + Numbers.named(named(best.values()), 5) + (outcomes.isEmpty() ? "" : ", with " + text));
            outcomes.replaceAll((name, value) -> Double.NaN);
        } else if (!outcomes.isEmpty()) {
            details.line("there " + text);
        }
        details.field("terms", outcomes);
    }

    /** Gives the date of each best value that is the time of an event. */
    private void describeDates(Trial best, List<Trial> scan) {
        for (int k = 0; k < names.size(); k++) {
            int axis = k;
            double value = best.values()[k];
            String date = instance.sharedCalendar().day(value);
            // An event may fall on the best value by chance, so it must follow the parameter to another value too.
            Optional<Trial> other = scan.stream()
                    .filter(trial -> trial.fault() == null && trial.values()[axis] != value)
                    .findFirst();
            if (!date.isEmpty()
                    && other.isPresent()
                    && !Collections.disjoint(eventsAt(best, k), eventsAt(other.get(), k))) {
                details.line(names.get(k) + " = " + Numbers.rounded(value, 5) + " falls on " + date);
            }
        }
    }

    /** The numbers of the events whose time is a trial's value of one parameter. */
    private List<Integer> eventsAt(Trial trial, int axis) {
        List<Event> events = at(trial.values()).events();
        return IntStream.range(0, events.size())
                .filter(e -> events.get(e).time() == trial.values()[axis])
                .boxed()
                .toList();
    }

    private void noteLevel(Trial best, List<Trial> trials) {
        List<Trial> feasible = trials.stream().filter(Trial::feasible).toList();
        double span = feasible.stream().mapToDouble(Trial::cost).max().orElseThrow() - best.cost();
        double tolerance = 1e-9 * Math.abs(best.cost()) + 1e-12 * Math.min(1, span);
        List<String> stretches = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            int axis = k;
            DoubleSummaryStatistics equal = feasible.stream()
                    .filter(trial -> trial.cost() - best.cost() <= tolerance)
                    .mapToDouble(trial -> trial.values()[axis])
                    .summaryStatistics();
            if (equal.getMax() - equal.getMin() > 0.01 * ranges.get(k).width()) {
                stretches.add(names.get(k) + " = " + Numbers.rounded(equal.getMin(), 4) + " and "
                        + Numbers.rounded(equal.getMax(), 4));
            }
        }
        if (!stretches.isEmpty()) {
            details.note("the goal is level, or has several equal optima: it is as good at values as far apart as "
                    + String.join(", ", stretches));
        }
    }

    private void describeSearch(GlobalSearch search) {
        List<Trial> failed =
                search.trials().stream().filter(trial -> trial.fault() != null).toList();
        details.field("trials", search.trials().size())
                .field("failures", failed.size())
                .field("converged", search.settled());
        if (!failed.isEmpty()) {
            details.note("the model failed in " + failed.size() + " of "
                    + search.trials().size() + " trials, which are left out; " + failure(failed.get(0)));
        }
        if (!search.settled()) {
            details.note(
                    "the search reached the limit of its work, so better values may lie close by; narrow the ranges");
        }
    }
}
