package org.epigraph.runtime.internal.declaration;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** How the rate at which a node makes a transition follows from its neighbours. */
public sealed interface Hazard {
    /** Code that treats the kinds differently is one of these, so that the compiler shows where a new kind belongs. */
    interface Visitor<T> {
        T spontaneous(Spontaneous hazard);

        T perContact(PerContact hazard);
    }

    /** The kinds that are a sum of one term for each neighbour, which most of the faster methods need. */
    Set<Class<? extends Hazard>> ADDITIVE = Set.of(Spontaneous.class, PerContact.class);

    <T> T accept(Visitor<T> visitor);

    Rate rate();

    Hazard with(Rate other);

    /** The compartments that must all have members among the neighbours for it to be positive. */
    List<Integer> causes();

    /** Whether it depends on the neighbours in this layer. */
    boolean actsOn(String layer);

    /** As the language writes it after the rate, with a space before; {@code name} names a compartment. */
    String describe(IntFunction<String> name);

    /** The rate itself, whatever the neighbours are. */
    record Spontaneous(Rate rate) implements Hazard {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.spontaneous(this);
        }

        @Override
        public Hazard with(Rate other) {
            return new Spontaneous(other);
        }

        @Override
        public List<Integer> causes() {
            return List.of();
        }

        @Override
        public boolean actsOn(String layer) {
            return false;
        }

        @Override
        public String describe(IntFunction<String> name) {
            return "";
        }
    }

    /** The rate once for each neighbour in {@code by}, times the link's weight. The layer "" stands for all. */
    record PerContact(Rate rate, int by, String layer) implements Hazard {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.perContact(this);
        }

        @Override
        public Hazard with(Rate other) {
            return new PerContact(other, by, layer);
        }

        @Override
        public List<Integer> causes() {
            return List.of(by);
        }

        @Override
        public boolean actsOn(String other) {
            return layer.isEmpty() || layer.equals(other);
        }

        @Override
        public String describe(IntFunction<String> name) {
            return " by " + name.apply(by) + (layer.isEmpty() ? "" : " via " + layer);
        }
    }
}
