package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.engine.search.CriticalValue;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Equations.Property;

/** {@code threshold ... over}: the growth rate of Valdano et al., and R0 as Bacaer and Guernaoui define it. */
public final class PeriodicThreshold {
    /** Growth below this part of the rates is the integrator's error. */
    private static final double NOISE = 1e-9;

    private static final int WIDENINGS = 16;

    private PeriodicThreshold() {}

    public static ThresholdResult of(ModelInstance instance, String parameter, double period) {
        Propagator own = new Propagator(instance, period, null);
        requireSoundRates(instance, period);
        double growth = own.growth(1);
        double scale = own.system().scheme().slowestRate();
        DoubleUnaryOperator excess = rate -> Math.abs(rate) < NOISE * scale
                ? 0
                : Math.tanh(rate / (10 * own.system().scheme().fastestRate()));
        OptionalDouble radius = own.system().has(Property.NEXT_GENERATION)
                ? reproductionNumber(factor -> excess.applyAsDouble(factor == 1 ? growth : own.growth(factor)))
                : OptionalDouble.empty();
        Critical critical = new CriticalValue(instance, parameter, excess.applyAsDouble(growth), other -> {
                    requireSoundRates(other.origin(), period);
                    return excess.applyAsDouble(new Propagator(other.origin(), period, own).growth(1));
                })
                .allowingJumps()
                .find(radius);
        Details details = new Details()
                .field("period", period)
                .line("with what happens up to time " + Numbers.brief(period) + " taken to repeat");
        instance.changing().logs().stream()
                .filter(log -> log.repeats()
                        ? Math.abs(Math.IEEEremainder(period, log.period())) > 1e-9 * period
                        : log.end() > period * 1.001)
                .findFirst()
                .ifPresent(log -> details.note(
                        log.repeats()
                                ? "the log repeats every " + Numbers.brief(log.period())
                                        + ", of which this period is no multiple"
                                : "the log goes on to time " + Numbers.brief(log.end())
                                        + ", and its later contacts are left out"));
        return new ThresholdResult(
                parameter,
                critical,
                DoubleStream.of(growth).filter(Double::isFinite).findAny(),
                radius,
                details);
    }

    /** Over one period, with nobody infected. */
    private static void requireSoundRates(ModelInstance instance, double period) {
        new Trajectory(instance.withoutSeeds())
                .follow(instance.clock().discrete() ? period : Math.nextDown(period), Trajectory.Observer.NONE);
    }

    /** Empty if the infection would last without any transmission. */
    private static OptionalDouble reproductionNumber(DoubleUnaryOperator excessAtFactor) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator excess = factor -> known.computeIfAbsent(factor, excessAtFactor::applyAsDouble);
        double now = excess.applyAsDouble(1);
        double near = 1;
        for (int k = 0; k < WIDENINGS && now != 0; k++) {
            double far = now > 0 ? near / 3 : near * 3;
            if (excess.applyAsDouble(far) * now < 0) {
                return OptionalDouble.of(1 / Roots.between(excess, near, far, 1e-10));
            }
            near = excess.applyAsDouble(far) == 0 && k + 1 < WIDENINGS ? near * (now > 0 ? 0.9 : 1.1) : far;
        }
        return now > 0 ? OptionalDouble.empty() : OptionalDouble.of(now == 0 ? 1 : 0);
    }
}
