package org.epigraph.runtime.internal.declaration;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A move between compartments, with all that says how fast it happens.
 *
 * @param source empty where people come from outside the population
 * @param target empty where they leave it
 */
public record Transition(OptionalInt source, OptionalInt target, Hazard hazard) {
    public static Transition between(int from, int to, Hazard hazard) {
        return new Transition(OptionalInt.of(from), OptionalInt.of(to), hazard);
    }

    public static Transition spontaneous(int from, int to, double rate) {
        return between(from, to, new Hazard.Spontaneous(Rate.of(rate)));
    }

    public static Transition contact(int from, int to, double rate, int by, String layer) {
        return between(from, to, new Hazard.PerContact(Rate.of(rate), by, layer));
    }

    /** Whether it has both ends, and so keeps the number of people. */
    public boolean isInternal() {
        return source.isPresent() && target.isPresent();
    }

    /** For code that has asked whether the transition {@link #isInternal}. */
    public int from() {
        return source.orElseThrow();
    }

    public int to() {
        return target.orElseThrow();
    }

    public Transition with(UnaryOperator<Rate> change) {
        return new Transition(source, target, hazard.with(change.apply(hazard.rate())));
    }

    /** The same move at a constant rate. */
    public Transition at(double constant) {
        return with(rate -> Rate.of(constant));
    }

    public Transition sized(Rate.Size size) {
        return with(rate -> rate.sized(size));
    }

    public Rate.Size size() {
        return hazard.rate().size();
    }

    /** The one number that stands for the rate; its {@link #size} says in what sense. */
    public double rate() {
        return size().value();
    }

    public boolean varies() {
        return !(size() instanceof Rate.Exact);
    }

    public boolean follows(Rate.Driver driver) {
        return size() instanceof Rate.Typical typical && typical.driver() == driver;
    }

    public boolean spontaneous() {
        return hazard instanceof Hazard.Spontaneous;
    }

    /** The compartments that must have members among the neighbours. */
    public List<Integer> causes() {
        return hazard.causes();
    }

    /** Its causes, or for a spontaneous transition the compartment that it leaves. */
    public List<Integer> agents() {
        return spontaneous() ? List.of(from()) : causes();
    }

    /** As the language writes it, without the rate; {@code name} names a compartment. */
    public String describe(IntFunction<String> name) {
        return (source.isPresent() ? name.apply(from()) : "birth") + " -> "
                + (target.isPresent() ? name.apply(to()) : "death") + hazard.describe(name);
    }

    public boolean actsOn(String layer) {
        return hazard.actsOn(layer);
    }
}
