package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Critical;

/** Finds the value of a parameter at which the infection turns from dying out to growing. */
public final class CriticalValue {
    /** Multiples of the current value at which a change of sign is looked for. */
    private static final double[] SCAN = {
        1e-9, 1e-6, 1e-4, 1e-2, 0.1, 0.25, 0.5, 0.8, 1, 1.25, 2, 4, 10, 100, 1e4, 1e6, 1e8
    };

    /** An excess up to this is rounding, and counts as no growth. */
    private static final double NEUTRAL = 1e-13;

    private final Setting setting;
    private final String parameter;
    private final ToDoubleFunction<Setting> excess;
    private final NavigableMap<Double, Double> tried = new TreeMap<>();
    private final double current;
    private final double scale;

    /** {@code excess} is positive where the infection grows, and of order 1 at most. */
    public CriticalValue(Setting setting, String parameter, double excessNow, ToDoubleFunction<Setting> excess) {
        this.setting = setting;
        this.parameter = parameter;
        this.excess = excess;
        this.current = setting.get(parameter);
        this.scale = current == 0 ? 1 : Math.abs(current);
        tried.put(current, excessNow - NEUTRAL);
    }

    /** Puts R0 on a bounded scale on which the threshold is 0. */
    public static double excessOf(double reproductionNumber) {
        return 1 - 2 / (reproductionNumber + 1);
    }

    /** With R0 known, the values that would be right for a rate of infection or of recovery are tried first. */
    public Critical find(OptionalDouble reproductionNumber) {
        double above = nextScanPoint(current, 1);
        double beside = isAllowed(above) ? above : nextScanPoint(current, -1);
        if (Math.abs(at(current)) < 1e-12 && isAllowed(beside)) {
            if (Math.abs(at(beside)) < 1e-12) {
                return none("the model is at its threshold, whatever the value of " + parameter);
            }
            if (!isAllowed(above)) {
                return found(current);
            }
        }
        if (reproductionNumber.orElse(0) > 0 && current != 0) {
            for (double guess :
                    new double[] {current / reproductionNumber.getAsDouble(), current * reproductionNumber.getAsDouble()
                    }) {
                if (isAllowed(guess) && Math.abs(at(guess)) < 1e-12) {
                    return found(guess);
                }
            }
        }
        int promising = isAllowed(above) && Math.abs(at(above)) < Math.abs(at(current)) ? 1 : -1;
        return walk(promising)
                .or(() -> walk(-promising))
                .orElseGet(() -> none("the infection " + (at(current) > 0 ? "grows at every" : "grows at no")
                        + " value of " + parameter + " tried, from " + Numbers.rounded(tried.firstKey(), 6)
                        + " to " + Numbers.rounded(tried.lastKey(), 6)));
    }

    private Optional<Critical> walk(int direction) {
        double last = current;
        for (double next = nextScanPoint(last, direction); !Double.isNaN(next); next = nextScanPoint(last, direction)) {
            boolean edge = !isAllowed(next);
            double point = edge ? edgeBetween(this::isAllowed, last, next) : next;
            if ((at(point) > 0) != (at(last) > 0)) {
                return Optional.of(refine(last, point));
            }
            if (edge) {
                boolean reachesZero = Math.abs(at(point)) < 1e-11 && Math.abs(at(current)) > 1e-11 && point != 0;
                return reachesZero ? Optional.of(found(point)) : Optional.empty();
            }
            last = point;
        }
        return Optional.empty();
    }

    private Critical refine(double a, double b) {
        double root;
        try {
            root = Roots.between(this::at, a, b);
        } catch (EpigraphException e) {
            if (e.kind() != EpigraphException.Kind.MODEL) {
                throw e;
            }
            return none("the threshold lies between " + Numbers.text(a) + " and " + Numbers.text(b) + ", where "
                    + e.getMessage());
        }
        if (Math.abs(root) < 1e-11 * scale && (a == 0 || b == 0)) {
            return found(0);
        }
        return Math.abs(at(root)) < 1e-7
                ? found(root)
                : none("growth jumps past 0 at " + parameter + " = " + Numbers.rounded(root, 8));
    }

    private double nextScanPoint(double from, int direction) {
        return DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(SCAN).flatMap(f -> DoubleStream.of(f * scale, -f * scale)))
                .filter(point -> direction * (point - from) > 0)
                .reduce((a, b) -> direction * a < direction * b ? a : b)
                .orElse(Double.NaN);
    }

    static double edgeBetween(DoublePredicate isAllowed, double allowed, double refused) {
        double inside = allowed;
        double outside = refused;
        for (int i = 0; i < 55 && (inside != 0 || isAllowed.test(outside * 1e-3)); i++) {
            double middle = (inside + outside) / 2;
            if (isAllowed.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        double round = Double.parseDouble(Numbers.rounded(inside, 10));
        return isAllowed.test(round) ? round : inside;
    }

    private boolean isAllowed(double value) {
        return setting.allows(parameter, value);
    }

    private double at(double value) {
        return tried.computeIfAbsent(
                value,
                key -> excess.applyAsDouble(setting.with(parameter, value).atStart()) - NEUTRAL);
    }

    private static Critical found(double value) {
        return new Critical(OptionalDouble.of(value), "");
    }

    private static Critical none(String reason) {
        return new Critical(OptionalDouble.empty(), reason);
    }
}
