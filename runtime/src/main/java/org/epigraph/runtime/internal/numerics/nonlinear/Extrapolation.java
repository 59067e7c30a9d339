package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/** Guesses the next state of a sweep from the last few. */
public final class Extrapolation {
    private static final int KEPT = 6;

    private final List<Double> values = new ArrayList<>();
    private final List<double[]> states = new ArrayList<>();

    public void add(double value, double[] state) {
        // No polynomial spans the corner at the threshold, or a change in the number of unknowns.
        boolean empty = Vectors.maxAbs(state) == 0;
        if (empty || (!states.isEmpty() && states.get(0).length != state.length)) {
            values.clear();
            states.clear();
        }
        if (states.size() == KEPT) {
            values.remove(0);
            states.remove(0);
        }
        if (!empty) {
            values.add(value);
            states.add(state);
        }
    }

    public Optional<double[]> guess(double value) {
        if (states.isEmpty()) {
            return Optional.empty();
        }
        double[] weights = values.stream()
                .mapToDouble(own -> values.stream()
                        .filter(other -> !other.equals(own))
                        .mapToDouble(other -> (value - other) / (own - other))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        double[] last = states.get(states.size() - 1);
        double[] guess = new double[last.length];
        Vectors.combine(weights, states.toArray(double[][]::new), weights.length, guess);
        Vectors.setAll(guess, i -> Math.min(1, Math.max(guess[i], 0.1 * last[i])));
        return Optional.of(guess);
    }
}
