package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Event;

/** What can happen to a model in a run, judged from its structure through all its events. */
public final class Outlook {
    private final ModelInstance instance;

    /** The model after each {@code at}, and after each {@code when} that could follow. */
    private final List<ModelInstance> phases = new ArrayList<>();

    private final List<Transition> moves = new ArrayList<>();

    Outlook(ModelInstance instance) {
        this.instance = instance;
        instance.phases().forEach(phase -> phases.add(phase.instance()));
        for (int e = 0; e < instance.events().size(); e++) {
            Event event = instance.events().get(e);
            if (event.action() instanceof Event.Move) {
                int number = e;
                Stream<ModelInstance> then = event.isTrigger()
                        ? phases.stream().limit(1)
                        : Stream.of(instance.phases().stream()
                                .filter(phase -> phase.start() < event.time())
                                .map(ModelInstance.Phase::instance)
                                .reduce((a, b) -> b)
                                .orElse(instance));
                then.forEach(before -> moves.addAll(
                        Transfer.of((Event.Move) before.events().get(number).action(), before)
                                .transitions()));
            } else if (event.isTrigger()) {
                int number = e;
                Stream.of(phases.get(0), phases.get(phases.size() - 1))
                        .distinct()
                        .toList()
                        .forEach(before -> Faults.of(() -> phases.add(before.after(List.of(number), 0))));
            }
        }
    }

    public boolean hasTriggers() {
        return instance.events().stream().anyMatch(Event::isTrigger);
    }

    /** Whether some event moves people. */
    public boolean hasMoves() {
        return !moves.isEmpty();
    }

    private Scheme of(List<Transition> transitions) {
        return new Scheme(instance.scheme().compartments(), instance.scheme().infected(), transitions);
    }

    private List<Transition> possible() {
        return phases.stream()
                .flatMap(phase -> phase.scheme().active().transitions().stream())
                .toList();
    }

    /** One scheme with every transition that has a positive rate at some time, and every move. */
    public Scheme everActive() {
        return of(Lists.join(possible(), moves)).active();
    }

    /** Throws if the final size has no meaning. */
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

    /** The model after its last {@code at}. */
    public ModelInstance last() {
        return instance.phases().get(instance.phases().size() - 1).instance();
    }

    /** The transitions that can still happen once the rates have stopped changing. */
    public Scheme lasting() {
        return (hasTriggers() ? of(possible()) : last().changing().lasting()).among(attainable());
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

    /** Whether a {@code when} can bring the infection back. */
    public boolean mayReseed() {
        return instance.events().stream()
                .anyMatch(event -> event.isTrigger()
                        && event.action() instanceof Event.Move move
                        && !instance.scheme().isInfected(move.from())
                        && instance.scheme().isInfected(move.to()));
    }

    /** Whether the rates and links stop changing with time. */
    public boolean settles() {
        return Double.isFinite(last().changing().settlesAt());
    }

    /** The time of the last {@code at}, or the later one at which the rates and links settle, if they do. */
    public double lastChange() {
        double settles = settles() ? last().changing().settlesAt() : 0;
        return Math.max(
                instance.phases().get(instance.phases().size() - 1).start(),
                instance.clock().discrete() ? Math.ceil(settles) : settles);
    }
}
