package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.engine.search.AllowedValues;
import org.epigraph.runtime.internal.engine.search.CriticalValue;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Budget;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * {@code threshold ... over}: the growth rate of Valdano et al. (2015), and R0 as Bacaer and Guernaoui (2006) define
 * it.
 */
public final class PeriodicThreshold {
    /** Growth below this part of the rates is the integrator's error. */
    private static final double NOISE = 1e-9;

    private static final int WIDENINGS = 16;

    /** The longest period, in waits at the fastest rate or in steps of discrete time. */
    private static final double LONGEST = 1e7;

    private static final long OWN_STEPS = 30_000_000;

    private final ModelInstance instance;
    private final ToDoubleFunction<ModelInstance> length;
    private final Period period;
    private final Details details = new Details();
    private final Propagator own;
    private final double growth;

    /** The integrator's steps that one trial value may take. */
    private final long trialSteps;

    private PeriodicThreshold(ModelInstance instance, ToDoubleFunction<ModelInstance> length) {
        this.instance = instance;
        this.length = length;
        this.period = periodOf(instance);
        Budget budget = new Budget(OWN_STEPS, "following the period");
        this.own = budget.spend(() -> new Propagator(period, null));
        requireSoundRates(period);
        this.growth = budget.spend(() -> own.growth(1));
        this.trialSteps = Math.max(150_000, 8 * budget.used());
    }

    public static ThresholdResult of(ModelInstance instance, String parameter, ToDoubleFunction<ModelInstance> length) {
        return new PeriodicThreshold(instance, length).threshold(parameter);
    }

    private Period periodOf(ModelInstance model) {
        double time = length.applyAsDouble(model);
        Grid.checkPeriod(time, model.clock().discrete());
        requireShort(time, instance.clock().discrete() ? 1 : instance.scheme().fastestRate());
        return new Period(model, time);
    }

    /** A value that takes an event out of the period, or brings one in, asks another question. */
    private void requireLikePeriod(ModelInstance model) {
        Period trial = new Budget(Math.max(2_000, 20L * period.partCount()), "the search").spend(() -> periodOf(model));
        if (trial.leftOut().size() != period.leftOut().size() || (period.isInStep() && !trial.isInStep())) {
            throw Faults.model("the period has other events at this value", "let the period follow the parameter");
        }
        requireSoundRates(trial);
    }

    private static void requireShort(double length, double rate) {
        if (length * rate > LONGEST) {
            throw Faults.limit(
                    "a period of " + Numbers.brief(length) + " would take " + Numbers.rounded(length * rate, 1)
                            + " steps or more for each value that is tried",
                    "give the time after which the model repeats, " + Numbers.rounded(LONGEST / rate, 1) + " at most");
        }
    }

    private ThresholdResult threshold(String parameter) {
        details.field("period", period.length())
                .line("with what happens up to time " + Numbers.brief(period.length()) + " taken to repeat");
        describeOmissions();
        OptionalDouble radius =
                own.system().has(Property.NEXT_GENERATION) ? reproductionNumber() : OptionalDouble.empty();
        Critical critical = new CriticalValue(
                        instance,
                        parameter,
                        excess(growth),
                        other -> excess(new Propagator(periodOf(other.origin()), own).growth(1)))
                .requiring(this::requireLikePeriod)
                .withTrialSteps(trialSteps)
                .allowingJumps()
                .find(radius);
        return new ThresholdResult(
                parameter,
                critical,
                DoubleStream.of(growth).filter(Double::isFinite).findAny(),
                radius,
                details);
    }

    private double excess(double rate) {
        Scheme scheme = own.system().scheme();
        return Math.abs(rate) < NOISE * scheme.slowestRate() ? 0 : Math.tanh(rate / (10 * scheme.fastestRate()));
    }

    private void describeOmissions() {
        Omissions.report("the threshold", period.leftOut(), "only an `at` within the period is part of it", details);
        if (!instance.atStart().changing().repeatsEvery(period.length())) {
            warn("a rate takes other values in the next period");
        }
        if (period.opensWithASingleMove()) {
            warn("a `move` at time 0 is made only once; to have it in every period, write it at time "
                    + Numbers.brief(period.length()));
        }
        if (!period.isInStep()) {
            warn("an event that repeats falls at other times in the next period");
        }
        for (ContactLog log : instance.changing().logs()) {
            if (log.repeats() && Math.abs(Math.IEEEremainder(period.length(), log.period())) > 1e-9 * period.length()) {
                warn("the log repeats every " + Numbers.brief(log.period()) + ", of which this period is no multiple");
            } else if (!log.repeats() && log.end() > period.length() * 1.001) {
                warn("the log goes on to time " + Numbers.brief(log.end()) + ", and its later contacts are left out");
            }
        }
    }

    private void warn(String warning) {
        details.line(warning).note(warning);
    }

    /** Over one period, with nobody infected; and at its start with a few. */
    private static void requireSoundRates(Period period) {
        ModelInstance model = period.instance();
        AllowedValues.requireSoundOnset(model);
        if (!model.changing().isEmpty()) {
            new Trajectory(model.withoutSeeds())
                    .follow(
                            model.clock().discrete() ? period.length() : Math.nextDown(period.length()),
                            Trajectory.Observer.NONE);
        }
    }

    /** Empty if the infection would last without any transmission, or if the search fails. */
    private OptionalDouble reproductionNumber() {
        Map<Double, Double> known = new HashMap<>(Map.of(1.0, excess(growth)));
        DoubleUnaryOperator excess = factor -> known.computeIfAbsent(
                factor, any -> excess(new Budget(trialSteps, "the search").spend(() -> own.growth(factor))));
        double now = excess(growth);
        double near = 1;
        try {
            for (int k = 0; k < WIDENINGS && now != 0; k++) {
                double far = now > 0 ? near / 3 : near * 3;
                if (excess.applyAsDouble(far) * now < 0) {
                    return OptionalDouble.of(1 / Roots.between(excess, near, far, 1e-10));
                }
                near = excess.applyAsDouble(far) == 0 && k + 1 < WIDENINGS ? near * (now > 0 ? 0.9 : 1.1) : far;
            }
        } catch (EpigraphException e) {
            warn("R0 is " + (now > 0 ? "above " : "below ") + Numbers.brief(1 / near) + "; beyond that, "
                    + e.getMessage());
            return OptionalDouble.empty();
        }
        return now > 0 ? OptionalDouble.empty() : OptionalDouble.of(now == 0 ? 1 : 0);
    }
}
