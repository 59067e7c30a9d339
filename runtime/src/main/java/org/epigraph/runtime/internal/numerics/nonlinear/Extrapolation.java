package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * Predicts the next state of a sweep by Lagrange extrapolation of the last few. It extrapolates the odds, which do not
 * saturate as shares do.
 */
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
        if (!empty) {
            double[] odds = states.size() == KEPT ? states.remove(0) : new double[state.length];
            values.subList(0, values.size() - states.size()).clear();
            Workers.forEach(odds.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    odds[i] = state[i] / Math.max(1e-12, 1 - state[i]);
                }
            });
            values.add(value);
            states.add(odds);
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
        double[][] known = states.toArray(double[][]::new);
        Workers.forEach(guess.length, 4096, (from, to) -> {
            Vectors.combine(weights, known, weights.length, guess, from, to);
            for (int i = from; i < to; i++) {
                double odds = Math.max(guess[i], 0.1 * last[i]);
                guess[i] = odds / (1 + odds);
            }
        });
        return Optional.of(guess);
    }
}
