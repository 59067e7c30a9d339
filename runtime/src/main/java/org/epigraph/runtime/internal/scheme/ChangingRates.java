package org.epigraph.runtime.internal.scheme;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Series;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Interval;

/** What changes in a run by itself: the factors of rates that follow the time or the shares, and the links of a log. */
public final class ChangingRates {
    /** A factor such as 1 - [S] - [I] can fall below 0 by rounding, and this much is allowed. */
    private static final double ROUNDING = 1e-12;

    private static final double NEVER = 1e15;

    /** One transition's factor, with the sign of its constant. */
    private record Factor(
            ChangingFormula.Value value, NodeClasses classes, boolean inTime, boolean reacts, boolean bySource) {}

    /** A factor as a function of time, for one class of node and source. */
    @FunctionalInterface
    public interface Curve {
        Interval over(double from, double to);
    }

    private final NodeRates steady;
    private final NodeValues people;
    private final List<Series> series;
    private final Subsets subsets;
    private final List<ContactLog> logs;
    private final SortedMap<Integer, Factor> factors = new TreeMap<>();
    private final Scheme scheme;
    private double settles = Double.NaN;

    /**
     * @param people null without a graph
     * @param relative null, or the same model on the same network
     */
    public ChangingRates(
            NodeRates steady, NodeValues people, List<Series> series, Subsets subsets, ChangingRates relative) {
        this.subsets = subsets;
        this.steady = steady;
        this.people = people;
        this.series = series;
        this.logs = people == null ? List.of() : people.graph().logs();
        for (int t = 0; t < steady.scheme().transitions().size(); t++) {
            Transition move = steady.scheme().transitions().get(t);
            Definition.Changing formula = move.hazard().rate().changing().orElse(null);
            if (formula == null) {
                continue;
            }
            ChangingFormula.Value value = formula.formula().on(people);
            factors.put(
                    t,
                    new Factor(
                            move.hazard().rate().constant() < 0
                                    ? (now, i, j) -> value.at(now, i, j).times(Interval.of(-1))
                                    : value,
                            relative == null
                                    ? NodeClasses.of(formula, move, people)
                                    : relative.factors.get(t).classes(),
                            formula.reads(Definition.Reads.TIME),
                            formula.reads(Definition.Reads.SHARES),
                            formula.reads(Definition.Reads.SOURCE)));
        }
        this.scheme = isEmpty() ? steady.scheme() : steady.scheme().with(this::typical);
    }

    private boolean isLogged(Transition move) {
        return !logs.isEmpty()
                && NodeRates.layersOf(move, people.graph()).stream().anyMatch(links -> links.log() != null);
    }

    /** The transition with a typical value of its rate: the one at the start, if that is not 0. */
    private Transition typical(int t) {
        Transition move = steady.scheme().transitions().get(t);
        if (!factors.containsKey(t)) {
            return isLogged(move)
                    ? move.sized(new Rate.Typical(move.rate(), move.size().slowest(), Rate.Driver.TIME))
                    : move;
        }
        double most = over(t, now(0, Double.POSITIVE_INFINITY, Now.ANY_SHARES)).high();
        int compartments = steady.scheme().size();
        double first = over(
                        t,
                        now(
                                0,
                                0,
                                c -> Interval.of((c % compartments == 0 ? 0.9 : 0.1) * subsets.size(c / compartments))))
                .high();
        double size = most == 0
                ? 0
                : first > 1e-6 * Math.min(1, most) && Double.isFinite(first)
                        ? first
                        : most > 0 && Double.isFinite(most) ? most : 1;
        boolean needsInfection = over(
                                t,
                                now(
                                        0,
                                        Double.POSITIVE_INFINITY,
                                        c -> steady.scheme().isInfected(c % compartments)
                                                ? Interval.of(0)
                                                : Now.ANY_SHARES.apply(c)))
                        .high()
                == 0;
        Rate.Driver driver = !factors.get(t).reacts()
                ? Rate.Driver.TIME
                : needsInfection ? Rate.Driver.INFECTION : Rate.Driver.SHARES;
        return move.sized(new Rate.Typical(move.rate() * size, move.size().slowest() * size, driver));
    }

    public Scheme scheme() {
        return scheme;
    }

    public boolean isEmpty() {
        return factors.isEmpty() && logs.isEmpty();
    }

    public boolean changes(int transition) {
        return factors.containsKey(transition);
    }

    public boolean readsSource(int transition) {
        return changes(transition) && factors.get(transition).bySource();
    }

    public boolean inTime() {
        return !logs.isEmpty() || factors.values().stream().anyMatch(Factor::inTime);
    }

    public boolean reacts() {
        return factors.values().stream().anyMatch(Factor::reacts);
    }

    /** Whether some transition that needs nobody infected changes. */
    public boolean movesTheHealthy() {
        return IntStream.range(0, scheme.transitions().size()).anyMatch(t -> {
            Transition move = scheme.transitions().get(t);
            return (changes(t) || isLogged(move))
                    && move.rate() > 0
                    && !scheme.isInfected(move.from())
                    && !scheme.isCausedByInfected(move)
                    && !move.follows(Rate.Driver.INFECTION);
        });
    }

    public List<ContactLog> logs() {
        return logs;
    }

    public List<Series> series() {
        return series;
    }

    /** The number of classes of node and source over all factors, which is the cost of bounding them once. */
    public int classes() {
        return factors.values().stream()
                .mapToInt(factor -> factor.classes().count())
                .sum();
    }

    public Now now(double from, double to, IntFunction<Interval> shares) {
        return new Now(new Interval(from, to, Interval.MOVES), shares, series, subsets);
    }

    public Subsets subsets() {
        return subsets;
    }

    /** A transition's factor, over all nodes and links. */
    public Interval over(int transition, Now now) {
        Factor factor = factors.get(transition);
        if (factor == null) {
            return Interval.of(1);
        }
        double low = factor.classes().count() == 0 ? 0 : Double.POSITIVE_INFINITY;
        double high = -low;
        int traits = 0;
        for (int k = 0; k < factor.classes().count(); k++) {
            Interval own = factor.value()
                    .at(now, factor.classes().nodes()[k], factor.classes().sources()[k]);
            low = Math.min(low, own.low());
            high = Math.max(high, own.high());
            traits |= own.traits();
        }
        return new Interval(rounded(low), rounded(high), traits);
    }

    /** A transition's factor at one moment. */
    public double value(int transition, Now now, int node, int source) {
        Factor factor = factors.get(transition);
        return factor == null ? 1 : rounded(factor.value().at(now, node, source).low());
    }

    private static double rounded(double value) {
        return value <= 0 && value > -ROUNDING ? 0 : value;
    }

    public static boolean isSound(Interval values) {
        return values.low() > -ROUNDING && Double.isFinite(values.high());
    }

    /** The factors that read the time, each bounded over all shares. */
    public List<Curve> curves() {
        return factors.values().stream()
                .filter(Factor::inTime)
                .flatMap(factor -> IntStream.range(0, factor.classes().count())
                        .<Curve>mapToObj(k -> (from, to) -> factor.value()
                                .at(
                                        now(from, to, Now.ANY_SHARES),
                                        factor.classes().nodes()[k],
                                        factor.classes().sources()[k])))
                .toList();
    }

    /** Whether the rates are the same a period later, as far as a few times within it show. */
    public boolean repeatsEvery(double period) {
        IntFunction<Interval> shares = c -> Interval.of(1.0 / scheme.size());
        return factors.keySet().stream()
                .allMatch(t -> DoubleStream.of(0.0617, 0.2993, 0.5419, 0.8731).allMatch(part -> {
                    double first =
                            over(t, now(part * period, part * period, shares)).high();
                    double second = over(t, now((1 + part) * period, (1 + part) * period, shares))
                            .high();
                    return Math.abs(second - first) <= 1e-3 * Math.abs(first);
                }));
    }

    /** The time from which on no rate or link changes but through the shares; infinite if there is none. */
    public synchronized double settlesAt() {
        if (Double.isNaN(settles)) {
            DoublePredicate calm = from -> factors.keySet().stream()
                    .noneMatch(t -> over(t, now(from, Double.POSITIVE_INFINITY, Now.ANY_SHARES))
                            .has(Interval.MOVES));
            double rates = calm.test(0)
                    ? 0
                    : !calm.test(NEVER)
                            ? Double.POSITIVE_INFINITY
                            : TimeSearch.first(0, NEVER, (from, to) -> calm.test(to));
            settles = logs.stream().mapToDouble(ContactLog::end).reduce(rates, Math::max);
        }
        return settles;
    }

    /** The scheme without the transitions whose rates stay 0 once everything has settled. */
    public Scheme lasting() {
        double from = settlesAt();
        return isEmpty() || Double.isInfinite(from)
                ? scheme
                : scheme.with(t -> {
                    Transition move = scheme.transitions().get(t);
                    boolean ended = isLogged(move)
                            && NodeRates.layersOf(move, people.graph()).stream().allMatch(links -> links.log() != null);
                    return ended
                                    || over(t, now(from, Double.POSITIVE_INFINITY, Now.ANY_SHARES))
                                                    .high()
                                            == 0
                            ? move.at(0)
                            : move;
                });
    }

    /** The rates at one moment. */
    public RateField at(double time, double[] shares) {
        if (factors.isEmpty()) {
            return steady;
        }
        Now now = now(time, time, Now.within(scheme, shares, 0));
        Interval[] ranges = IntStream.range(0, scheme.transitions().size())
                .mapToObj(t -> over(t, now))
                .toArray(Interval[]::new);
        IntPredicate mixed =
                t -> factors.containsKey(t) && !factors.get(t).classes().equals(NodeClasses.ONE);
        Scheme bounds = scheme.with(t -> {
            Transition move = steady.scheme().transitions().get(t);
            double most = move.rate() * ranges[t].high();
            return move.varies() || mixed.test(t) ? move.sized(new Rate.Bounded(most, 0, 0)) : move.at(most);
        });
        return new RateField() {
            @Override
            public Scheme scheme() {
                return bounds;
            }

            @Override
            public double at(int t, int node, int source) {
                return steady.at(t, node, source) * (mixed.test(t) ? value(t, now, node, source) : ranges[t].high());
            }

            @Override
            public boolean isSurelySound(int t) {
                return steady.isSurelySound(t) && isSound(ranges[t]);
            }
        };
    }

    /** The first rule that the rates break at one moment, with its time. {@code links} are those of that moment, if any. */
    public Optional<EpigraphException> fault(double time, double[] shares, boolean discrete, Contacts links) {
        Now now = now(time, time, Now.within(scheme, shares, 0));
        if (!discrete && factors.keySet().stream().allMatch(t -> isSound(over(t, now)))) {
            return Optional.empty();
        }
        return NodeRateRules.breaches(at(time, shares), people, discrete, links).stream()
                .findFirst()
                .map(breach -> Faults.model(
                        "at time " + Numbers.rounded(time, 7) + ", "
                                + breach.message().replaceFirst("is -\\d(\\.\\d+)?e-(\\d\\d|9)$", "turns negative"),
                        breach.hint()));
    }

    public void require(double time, double[] shares, boolean discrete, Contacts links) {
        fault(time, shares, discrete, links).ifPresent(fault -> {
            throw fault;
        });
    }
}
