package org.epigraph.runtime.internal.engine.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.support.Budget;
import org.epigraph.runtime.internal.support.Numbers;

/** Finds the value of a parameter at which the infection turns from dying out to growing. */
public final class CriticalValue {
    /** Multiples of the current value at which a change of sign is looked for. */
    private static final double[] SCAN = {
        1e-9, 1e-6, 1e-4, 1e-2, 0.1, 0.25, 0.5, 0.8, 1, 1.25, 2, 4, 10, 100, 1e4, 1e6, 1e8
    };

    /** An excess up to this is rounding, and counts as no growth. */
    private static final double NEUTRAL = 1e-13;

    private static final double ZERO = 1e-12;
    private static final int APPROACHES = 6;

    private final ModelInstance instance;
    private final String parameter;
    private final ToDoubleFunction<ModelInstance> excess;
    private final NavigableMap<Double, Double> tried = new TreeMap<>();
    private final double current;
    private final double scale;
    private final Map<Double, Boolean> allowed = new HashMap<>();
    private Consumer<ModelInstance> rule = AllowedValues::requireSoundOnset;
    private long trialSteps = 3_000_000;
    private double spacing;
    private boolean mayJump;
    private final Map<Double, String> obstacles = new LinkedHashMap<>();

    /** {@code excess} is positive where the infection grows, and of order 1 at most. */
    public CriticalValue(
            ModelInstance instance, String parameter, double excessNow, ToDoubleFunction<ModelInstance> excess) {
        this.instance = instance;
        this.parameter = parameter;
        this.excess = excess;
        this.current = instance.get(parameter);
        this.scale = current == 0 ? 1 : Math.abs(current);

        tried.put(current, excessNow - NEUTRAL);
    }

    /** For the late growth of equations that are not linear: it is known less closely, and can pass 0 in a jump. */
    public CriticalValue allowingJumps() {
        mayJump = true;
        return this;
    }

    /** Keeps the search to the values at which this rule, which throws, holds too. */
    public CriticalValue requiring(Consumer<ModelInstance> other) {
        rule = other;
        return this;
    }

    /** Bounds the work at each value. A value that needs more ends the search in its direction. */
    public CriticalValue withTrialSteps(long steps) {
        trialSteps = steps;
        return this;
    }

    /** Puts R0 on a bounded scale on which the threshold is 0. */
    public static double excessOf(double reproductionNumber) {
        return 1 - 2 / (reproductionNumber + 1);
    }

    /** With R0 known, the values that would be right for a rate of infection or of recovery are tried first. */
    public Critical find(OptionalDouble reproductionNumber) {
        spacing = findSpacing();
        if (Math.abs(at(current)) < ZERO && changesSignAt(current)) {
            return Critical.at(current);
        }
        if (reproductionNumber.orElse(0) > 0 && current != 0) {
            double radius = reproductionNumber.getAsDouble();
            for (double guess : new double[] {current / radius, current * radius}) {
                if (isAllowed(guess) && isKnown(guess) && Math.abs(at(guess)) < ZERO && changesSignAt(guess)) {
                    return Critical.at(guess);
                }
            }
        }
        double above = nextScanPoint(current, 1);
        int promising = isAllowed(above) && isKnown(above) && Math.abs(at(above)) < Math.abs(at(current)) ? 1 : -1;
        return walk(promising).or(() -> walk(-promising)).orElseGet(this::noChangeOfSign);
    }

    private Critical noChangeOfSign() {
        if (tried.size() == 1 && obstacles.isEmpty()) {
            return Critical.none("the model allows no value of " + parameter + " near its own");
        }
        String verdict = at(current) > 0
                ? "the infection grows at every"
                : tried.values().stream().allMatch(value -> Math.abs(value) < ZERO)
                        ? "growth is 0 at every"
                        : "the infection grows at no";
        return Critical.none(verdict + " value of " + parameter + " tried, from " + Numbers.rounded(tried.firstKey(), 6)
                + " to " + Numbers.rounded(tried.lastKey(), 6)
                + obstacles.entrySet().stream()
                        .min(Comparator.comparingDouble(at -> Math.abs(at.getKey() - current)))
                        .stream()
                        .map(at -> "; at " + Numbers.rounded(at.getKey(), 6) + ", " + at.getValue())
                        .collect(Collectors.joining()));
    }

    private Optional<Critical> walk(int direction) {
        double last = current;
        for (double next = nextScanPoint(last, direction); !Double.isNaN(next); next = nextScanPoint(last, direction)) {
            boolean edge = !isAllowed(next);
            double point = !edge
                    ? next
                    : spacing > 0 ? lastWhere(this::isAllowed, last, next) : edgeBetween(this::isAllowed, last, next);
            if (!isKnown(point)) {
                return approach(last, point);
            }
            if ((at(point) > 0) != (at(last) > 0)) {
                return Optional.of(spacing > 0 ? refineInSteps(last, point) : refine(last, point));
            }
            if (edge) {
                boolean reachesZero = Math.abs(at(point)) < 10 * ZERO
                        && point != 0
                        && tried.values().stream()
                                        .filter(value -> Math.abs(value) < 10 * ZERO)
                                        .count()
                                == 1;
                return reachesZero ? Optional.of(Critical.at(point)) : Optional.empty();
            }
            last = point;
        }
        return Optional.empty();
    }

    /** Goes towards a value at which the method failed, in steps of a factor of 3 at most, as far as it works. */
    private Optional<Critical> approach(double known, double failed) {
        double last = known;
        for (int k = 0; k < APPROACHES && spacing == 0; k++) {
            double half = (last + failed) / 2;
            double point = last != 0 && half / last > 3 ? 3 * last : half;
            if (!isAllowed(point) || !isKnown(point)) {
                break;
            }
            if ((at(point) > 0) != (at(last) > 0)) {
                return Optional.of(refine(last, point));
            }
            last = point;
        }
        return Optional.empty();
    }

    private Critical refine(double a, double b) {
        double root;
        try {
            root = Roots.between(
                    this::at,
                    a,
                    b,
                    mayJump ? 1e-8 * Math.max(Math.min(Math.abs(a), Math.abs(b)) / Math.abs(b - a), 1e-7) : 1e-15);
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.LIMIT) {
                throw e;
            }
            return narrowest(a, b, e.getMessage());
        }
        if (Math.abs(root) < 1e-11 * scale && (a == 0 || b == 0)) {
            return Critical.at(0);
        }
        // A seed that is followed in time cannot show growth a million times slower than the other rates.
        if (mayJump && Math.abs(root) < 1e-5 * scale && isAllowed(0) && isKnown(0) && Math.abs(at(0)) < ZERO) {
            return Critical.at(0);
        }
        if (Math.abs(at(root)) >= 1e-7) {
            String jump = "growth jumps past 0 at " + parameter + " = " + Numbers.rounded(root, 8);
            return mayJump ? new Critical(OptionalDouble.of(root), jump) : Critical.none(jump);
        }
        // Growth that rises from 0 with a high power of the parameter only seems to begin later.

        boolean slight = isAllowed(2 * root) && Math.abs(at(2 * root)) < 1e-8;
        if (Math.abs(root) < (slight ? 1e-3 : 1e-9) * scale && isAllowed(0) && Math.abs(at(0)) < ZERO) {
            return Critical.at(0);
        }
        return changesSignAt(root) ? Critical.at(root) : between(a, b, "growth stays too near 0 to place it");
    }

    /** The closest pair of the values tried between these two that still has the change of sign. */
    private Critical narrowest(double a, double b, String why) {
        double low = Math.min(a, b);
        for (double value : tried.subMap(low, false, Math.max(a, b), true).keySet()) {
            if ((at(value) > 0) != (at(low) > 0)) {
                return between(low, value, why);
            }
            low = value;
        }
        return between(a, b, why);
    }

    private Critical refineInSteps(double a, double b) {
        boolean growsAtFirst = at(a) > 0;
        double near = lastWhere(value -> (at(value) > 0) == growsAtFirst, a, b);
        double far = near + Math.copySign(spacing, b - a);
        double calm = growsAtFirst ? far : near;
        return Math.abs(at(calm)) < 1e-10
                ? Critical.at(calm)
                : between(near, far, "the model allows no value of " + parameter);
    }

    private static Critical between(double a, double b, String why) {
        return Critical.none("the threshold lies between " + Numbers.text(Math.min(a, b)) + " and "
                + Numbers.text(Math.max(a, b)) + ", where " + why);
    }

    /** Bisection in whole steps. */
    private double lastWhere(DoublePredicate holds, double start, double end) {
        double inside = start;
        double outside = end;
        while (Math.abs(outside - inside) > 1.5 * spacing) {
            double middle = snapped((inside + outside) / 2);
            if (holds.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** Whether the infection grows on just one side of a value. A side that the model does not allow counts as the other. */
    private boolean changesSignAt(double value) {
        double size = value == 0 ? scale : Math.abs(value);
        for (double step :
                spacing > 0 ? new double[] {spacing} : new double[] {1e-7 * size, 1e-6 * size, 1e-5 * size}) {
            double[] sides = DoubleStream.of(value - step, value + step)
                    .filter(side -> isAllowed(side) && isKnown(side))
                    .map(this::at)
                    .toArray();
            if (sides.length == 2
                    ? (sides[0] > 0) != (sides[1] > 0)
                    : sides.length == 1 && Math.abs(sides[0]) > 10 * ZERO) {
                return true;
            }
        }
        return false;
    }

    /** The gap between the allowed values of a parameter that must be whole, such as a degree; else 0. */
    private double findSpacing() {
        DoublePredicate allowsStep = step -> isAllowed(current + step) || isAllowed(current - step);
        return allowsStep.test(1e-7 * scale)
                ? 0
                : DoubleStream.of(0.5, 1, 2).filter(allowsStep).findFirst().orElse(0);
    }

    private double snapped(double value) {
        return spacing == 0 ? value : current + spacing * Math.rint((value - current) / spacing);
    }

    /** A value at which a method fails ends the search in that direction, but not the analysis. */
    private boolean isKnown(double value) {
        if (obstacles.containsKey(value)) {
            return false;
        }
        try {
            at(value);
            return true;
        } catch (EpigraphException e) {
            obstacles.put(value, e.getMessage());
            return false;
        }
    }

    private double nextScanPoint(double from, int direction) {
        return DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(SCAN).flatMap(f -> DoubleStream.of(f * scale, -f * scale)))
                .map(this::snapped)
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
        return allowed.computeIfAbsent(value, key -> AllowedValues.contain(instance, parameter, value, rule));
    }

    private double at(double value) {
        return tried.computeIfAbsent(
                value,
                key -> new Budget(trialSteps, "the search")
                                .spend(() -> excess.applyAsDouble(
                                        instance.with(parameter, value).atStart()))
                        - NEUTRAL);
    }
}
