package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.BitSet;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * The entries of a state that are empty and stay so: each is tiny, and nothing feeds it once all of them are 0. They
 * hold only rounding errors, whose quotients in a pair closure would be arbitrary.
 *
 * @param state with those entries at exactly 0
 */
public record EmptyEntries(BitSet entries, double[] state) {
    /** As a part of an entry's capacity. */
    public static final double TINY = 1e-10;

    private static final int ROUNDS = 200;

    public static EmptyEntries of(EquationSystem system, double[] given) {
        double[] capacities = system.layout().capacities();
        double[] state = Arrays.copyOf(given, system.size());
        BitSet empty = new BitSet();
        for (int i = 0; i < state.length; i++) {
            if (Math.abs(state[i]) < TINY * capacities[i]) {
                empty.set(i);
                state[i] = 0;
            }
        }
        if (system.has(Property.CLOSED_TRIPLES)) {
            // A node has several links, so its pairs would outlast it by a little.
            new LinkBalance(system.layout(), empty)
                    .pairs()
                    .filter(i -> Math.abs(state[i]) < 1e3 * TINY)
                    .forEach(i -> {
                        empty.set(i);
                        state[i] = 0;
                    });
        }
        // The first compartment is 1 less the others, so even an empty one feeds them with its rounding.
        double noise = system.has(Property.CLOSED_TRIPLES)
                ? 0
                : 1e-15 * system.scheme().fastestRate();
        double[] change = new double[state.length];
        boolean shrank = !empty.isEmpty();
        for (int round = 0; shrank && round < ROUNDS; round++) {
            system.change(state, change);
            shrank = false;
            for (int i = empty.nextSetBit(0); i >= 0; i = empty.nextSetBit(i + 1)) {
                if (Math.abs(change[i]) > noise) {
                    empty.clear(i);
                    state[i] = given[i];
                    shrank = true;
                }
            }
        }
        if (system.layout().hasOnlyShares()) {
            emptyFirst(state, system.layout().length(0));
        }
        return new EmptyEntries(empty, state);
    }

    /** The first compartment is what the others leave, so it is emptied by rounding the last of them up to fit. */
    private static void emptyFirst(double[] state, int sites) {
        for (int site = 0; site < sites; site++) {
            double rest = 1;
            double room = 0;
            int last = -1;
            for (int i = site; i < state.length; i += sites) {
                if (state[i] != 0) {
                    last = i;
                    room = rest;
                    rest -= state[i];
                }
            }
            if (Math.abs(rest) < 1e-12 && room > 0) {
                state[last] = room;
            }
        }
    }

    /** Whether nobody at all is in this compartment, which must have an unknown. */
    public boolean empties(Layout layout, int compartment) {
        return layout.singles(compartment).allMatch(entries::get);
    }

    /** Keeps an operator to the other entries, and lets these decay at a given rate. */
    public LinearOperator excluded(LinearOperator whole, double decay) {
        return entries.isEmpty() ? whole : whole.outside(entries, decay);
    }
}
