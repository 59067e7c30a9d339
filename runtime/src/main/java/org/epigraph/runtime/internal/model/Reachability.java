package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Event;
import org.epigraph.runtime.spi.Interval;

/** What can happen to a model in a run, judged from its structure through all its events. */
public final class Reachability {
    private final ModelInstance instance;

    /** The model at each set of values that its events can give it. */
    private final List<ModelInstance> phases;

    /** The sets of values that can still occur once every {@code at} that does not repeat is over. */
    private final List<ModelInstance> latePhases;

    private final List<Transition> moves = new ArrayList<>();

    Reachability(ModelInstance instance) {
        this.instance = instance;
        List<ModelInstance> timed =
                instance.phases().stream().map(ModelInstance.Phase::instance).toList();
        this.phases = hasTriggers() || repeats() ? ReachableSettings.from(timed) : timed;
        this.latePhases = hasTriggers() ? phases : repeats() ? ReachableSettings.from(inTheEnd()) : List.of(last());
        boolean setByTrigger = instance.events().stream()
                .anyMatch(event -> event.isTrigger() && event.action() instanceof Event.Setting);
        addTimedMoves(setByTrigger);
        for (int e = 0; e < instance.events().size(); e++) {
            Event event = instance.events().get(e);
            if (event.action() instanceof Event.Move && (event.isTrigger() || event.repeats() || setByTrigger)) {
                addMove(e);
            }
        }
    }

    /** The model's values in the long run: while each repeating measure is in force, and between them. */
    private List<ModelInstance> inTheEnd() {
        List<ModelInstance> ends = new ArrayList<>(List.of(last()));
        Timetable timetable = new Timetable(instance);
        timetable.preview(lastPhase().start(), moment -> {});
        Faults.of(() -> {
            while (!timetable.measures().isEmpty()) {
                timetable.lift(timetable.measures().get(0).end());
                ends.add(timetable.current());
            }
        });
        return ends;
    }

    /** Adds the moves of the {@code at} statements, each with the share that it has at its time. */
    private void addTimedMoves(boolean setByTrigger) {
        new Timetable(instance).preview(lastPhase().start(), moment -> {
            ModelInstance then = moment.before();
            for (int e : moment.due()) {
                if (then.events().get(e).action() instanceof Event.Move move
                        && (!setByTrigger || !Double.isNaN(Transfer.largest(move, then)))) {
                    moves.addAll(Transfer.of(move, then).transitions());
                }
            }
        });
    }

    /** Adds a move whose time is not known, at values that give it a positive share if any do. */
    private void addMove(int event) {
        ModelInstance most = phases.get(0);
        double largest = -1;
        for (int k = 0; k < phases.size() && largest <= 0; k++) {
            double share = Transfer.largest(
                    (Event.Move) phases.get(k).events().get(event).action(), phases.get(k));
            if (share > largest) {
                largest = share;
                most = phases.get(k);
            }
        }
        moves.addAll(Transfer.of((Event.Move) most.events().get(event).action(), most)
                .transitions());
    }

    /** Whether some {@code at} comes again and again. */
    public boolean repeats() {
        return instance.events().stream().anyMatch(Event::repeats);
    }

    /** The longest time between the repeats of an {@code at}; 0 if none repeats. */
    public double longestRepeat() {
        return instance.events().stream()
                .filter(Event::repeats)
                .mapToDouble(Event::every)
                .max()
                .orElse(0);
    }

    public boolean hasTriggers() {
        return instance.events().stream().anyMatch(Event::isTrigger);
    }

    private Scheme of(List<Transition> transitions) {
        return new Scheme(instance.scheme().compartments(), instance.scheme().infected(), transitions);
    }

    private static List<Transition> possible(List<ModelInstance> phases) {
        return phases.stream()
                .flatMap(phase -> phase.scheme().active().transitions().stream())
                .toList();
    }

    /** One scheme with every transition that has a positive rate at some time, and every move. */
    public Scheme everActive() {
        return of(Lists.join(possible(phases), moves)).active();
    }

    /** How to count the final size. Throws if it has no meaning for this model. */
    public BurnOut burnOut() {
        return new BurnOut(everActive(), instance.seeding()::occupies);
    }

    /** Whether the final size has a meaning at any positive rates, so that a sweep has it at every point or at none. */
    public boolean hasFinalSize() {
        return BurnOut.fault(of(Lists.join(instance.scheme().transitions(), moves)), instance.seeding()::occupies)
                .isEmpty();
    }

    public boolean burnsOutAtTheseRates() {
        return BurnOut.fault(everActive(), instance.seeding()::occupies).isEmpty();
    }

    /** The compartments that can ever be occupied. A model without seeds gets one wherever an infection can start. */
    public Set<Integer> attainable() {
        Set<Integer> starts = IntStream.range(0, instance.scheme().size())
                .filter(instance.seeding()::occupies)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        if (isUnseeded()) {
            starts.addAll(instance.scheme().entries());
        }
        return everActive().attainableFrom(starts);
    }

    /** The model in the last of its phases. */
    public ModelInstance last() {
        return lastPhase().instance();
    }

    private ModelInstance.Phase lastPhase() {
        return instance.phases().get(instance.phases().size() - 1);
    }

    /** The transitions that can still happen once the rates have stopped changing. */
    public Scheme lasting() {
        return (hasTriggers() || repeats()
                        ? of(possible(latePhases))
                        : last().changing().lasting())
                .among(attainable());
    }

    /** Whether an infection that can recur is lost in the end by a finite population, however well it spreads. */
    public boolean diesOutByChance() {
        Scheme lasting = lasting();
        return lasting.repeatableInfection().isPresent()
                && lasting.importation().isEmpty();
    }

    public boolean isUnseeded() {
        return instance.scheme().infected().stream().noneMatch(instance.seeding()::occupies)
                && everActive().importation().isEmpty();
    }

    /** Whether a {@code when} or a repeat can bring the infection back. */
    public boolean mayReseed() {
        return instance.events().stream().anyMatch(this::reseeds);
    }

    boolean reseeds(Event event) {
        return (event.isTrigger() || event.repeats())
                && event.action() instanceof Event.Move move
                && !instance.scheme().isInfected(move.from())
                && instance.scheme().isInfected(move.to())
                && moves.stream().anyMatch(t -> t.from() == move.from() && t.to() == move.to() && t.rate() > 0);
    }

    /** Where each share can go from these for as long as nobody is infected. Shares up to {@code negligible} count as 0. */
    public IntFunction<Interval> withoutInfection(double[] shares, double negligible) {
        Scheme all = everActive();
        double[] now = Stages.merged(all, shares);
        Set<Integer> occupied = IntStream.range(0, all.size())
                .filter(c -> !all.isInfected(c) && shares[c] > negligible)
                .boxed()
                .collect(Collectors.toSet());
        Scheme healthy = of(
                all.transitions().stream().filter(t -> !all.isInfected(t.to())).toList());
        List<Transition> left = healthy.among(healthy.attainableFrom(occupied)).transitions();
        IntUnaryOperator whole = c -> Stages.first(all.compartments(), c);
        return index -> {
            int c = index % all.size();
            double share = all.isInfected(c) || now[index] <= negligible ? 0 : Shares.clamped(now[index]);
            return new Interval(
                    left.stream().anyMatch(t -> whole.applyAsInt(t.from()) == c) ? 0 : share,
                    left.stream().anyMatch(t -> whole.applyAsInt(t.to()) == c) ? 1 : share,
                    Interval.REACTS);
        };
    }

    /** Whether the rates and links stop changing with time, and no {@code at} repeats. */
    public boolean settles() {
        return !repeats() && Double.isFinite(last().changing().settlesAt());
    }

    /** The start of the last phase, or the later one at which the rates and links settle, if they do. */
    public double lastChange() {
        double settles = settles() ? last().changing().settlesAt() : 0;
        return Math.max(lastPhase().start(), instance.clock().discrete() ? Math.ceil(settles) : settles);
    }
}
