package org.epigraph.runtime.internal.analysis.decision;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.numerics.nonlinear.FiniteDifferences;

/**
 * The derivative of an outcome in a parameter. Values on both sides must show that there is one, and agree with what
 * the equations give; where those give nothing, the differences are refined by Richardson extrapolation instead.
 *
 * @param value NaN where there is none
 * @param reason why; else empty
 */
record Slope(double value, String reason) {
    private static final double NOISE = 1e-9;

    /** {@code outcome} is NaN where the model has none. */
    static Slope of(
            double at,
            double own,
            DoubleUnaryOperator outcome,
            DoublePredicate allowed,
            Supplier<OptionalDouble> fromEquations) {
        double scale = at == 0 ? 1 : Math.abs(at);
        for (double part : new double[] {1e-3, 1e-4, 1e-5}) {
            double step = part * scale;
            if (!allowed.test(at - step) || !allowed.test(at + step)) {
                continue;
            }
            double left = (own - outcome.applyAsDouble(at - step)) / step;
            double right = (outcome.applyAsDouble(at + step) - own) / step;
            double central = (left + right) / 2;
            if (Math.abs(right - left)
                    <= 0.02 * Math.abs(central)
                            + 20 * part * Math.abs(own) / scale
                            + NOISE * (Math.abs(own) + 1e-2) / step) {
                double tolerance = 3e-5 * (Math.abs(central) + Math.abs(own) / scale) + Math.abs(right - left) / 100;
                return new Slope(
                        fromEquations.get().stream()
                                .filter(exact -> Math.abs(exact - central) <= tolerance)
                                .findAny()
                                .orElseGet(() -> (4
                                                        * (outcome.applyAsDouble(at + step / 2)
                                                                - outcome.applyAsDouble(at - step / 2))
                                                        / step
                                                - central)
                                        / 3),
                        "");
            }
        }
        double side = 1e-4 * scale;
        if (allowed.test(at - side) && allowed.test(at + side)) {
            return new Slope(
                    Double.NaN,
                    "it changes at different rates on the two sides, as it does at a threshold or at a tie between strains");
        }
        if (!allowed.test(at - side) && !allowed.test(at + side)) {
            return new Slope(Double.NaN, "the model allows no value near this one");
        }
        // On the edge of what is allowed, only one side counts.
        double[] sides = DoubleStream.of(0.1, 0.01)
                .map(part -> FiniteDifferences.of(
                        other -> new double[] {outcome.applyAsDouble(other)}, at, part * scale, allowed)[0])
                .toArray();
        return Math.abs(sides[0] - sides[1]) <= 1e-3 * (Math.abs(sides[0]) + Math.abs(own) / scale)
                ? new Slope(sides[0], "")
                : new Slope(Double.NaN, "it does not change smoothly at the edge of the allowed values");
    }
}
