package org.epigraph.runtime.spi;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * All the values that a formula takes over a stretch of time and a range of shares, and how it behaves there. Where those
 * are single values, so is this, and it is the one that plain arithmetic gives.
 *
 * @param traits for the runtime's own use
 */
public record Interval(double low, double high, int traits) {
    /** It may change with the time. */
    public static final int MOVES = 1;

    /** It may change with the shares. */
    public static final int REACTS = 2;

    /** It may have a jump or a corner at some time. */
    public static final int JUMPS = 4;

    /** Some function in it goes through so much of its range that a pulse could lie between any samples. */
    public static final int ROUGH = 8;

    /** An exponent beyond this leaves nothing to see, or nothing else. */
    private static final double FAINT = 40;

    private static final double SMOOTH = 3;
    private static final Interval TRUE = of(1);
    private static final Interval FALSE = of(0);

    /** Returns a constant. */
    public static Interval of(double value) {
        return new Interval(value, value, 0);
    }

    /** Returns whether it has one of these traits. */
    public boolean has(int some) {
        return (traits & some) != 0;
    }

    private boolean isPoint() {
        return !(low < high);
    }

    private static Interval hull(double a, double b, int traits) {
        return new Interval(Math.min(a, b), Math.max(a, b), traits);
    }

    /** Ends that arithmetic on infinities has lost could be anything. */
    private static Interval span(double low, double high, int traits) {
        return new Interval(
                Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low,
                Double.isNaN(high) ? Double.POSITIVE_INFINITY : high,
                traits);
    }

    /** What follows the shares is left to the integrator's error control. */
    private static int inTime(boolean applies, int trait, int traits) {
        return applies && (traits & REACTS) == 0 ? traits | trait : traits;
    }

    private static boolean isWide(double logLow, double logHigh) {
        return Math.min(logHigh, FAINT) - Math.max(logLow, -FAINT) > SMOOTH;
    }

    /** Returns the sum. */
    public Interval plus(Interval b) {
        return isPoint() && b.isPoint()
                ? new Interval(low + b.low, low + b.low, traits | b.traits)
                : span(low + b.low, high + b.high, traits | b.traits);
    }

    /** Returns the product. */
    public Interval times(Interval b) {
        if (isPoint() && b.isPoint()) {
            return new Interval(low * b.low, low * b.low, traits | b.traits);
        }
        if (equals(FALSE) || b.equals(FALSE)) {
            return FALSE;
        }
        return corners(b, (x, y) -> x == 0 || y == 0 ? 0 : x * y, traits | b.traits);
    }

    private Interval corners(Interval b, DoubleBinaryOperator operation, int all) {
        Interval first = hull(operation.applyAsDouble(low, b.low), operation.applyAsDouble(low, b.high), 0);
        Interval second = hull(operation.applyAsDouble(high, b.low), operation.applyAsDouble(high, b.high), 0);
        return span(Math.min(first.low, second.low), Math.max(first.high, second.high), all);
    }

    /** Returns the quotient. */
    public Interval over(Interval b) {
        if (isPoint() && b.isPoint()) {
            return new Interval(low / b.low, low / b.low, traits | b.traits);
        }
        Interval size = b.abs();
        int all = traits
                | inTime(!b.isPoint() && isWide(2 * Math.log(size.low), 2 * Math.log(size.high)), ROUGH, b.traits);
        return size.low == 0
                ? span(low >= 0 && b.low >= 0 ? 0 : Double.NaN, Double.NaN, all)
                : corners(b, (x, y) -> x / y, all);
    }

    /** Returns the power. */
    public Interval pow(Interval b) {
        if (isPoint() && b.isPoint()) {
            return hull(StrictMath.pow(low, b.low), StrictMath.pow(low, b.low), traits | b.traits);
        }
        boolean whole = b.isPoint() && b.low == Math.rint(b.low);
        Interval base = whole && b.low % 2 == 0 ? hull(abs().low, abs().high, traits) : this;
        Interval exponent = abs().log().times(b);
        int all = inTime(
                (!b.isPoint() || b.low < 0 || b.low > 4) && isWide(exponent.low, exponent.high),
                ROUGH,
                traits | b.traits);
        return base.low >= 0 || (whole && (b.low > 0 || high < 0))
                ? base.corners(b, StrictMath::pow, all)
                : span(Double.NaN, Double.NaN, all);
    }

    private Interval rising(DoubleUnaryOperator function, int all) {
        double first = function.applyAsDouble(low);
        return isPoint() ? new Interval(first, first, all) : span(first, function.applyAsDouble(high), all);
    }

    /** Returns the exponential. */
    public Interval exp() {
        return rising(StrictMath::exp, inTime(isWide(low, high), ROUGH, traits));
    }

    /** Returns the natural logarithm. */
    public Interval log() {
        return rising(StrictMath::log, traits);
    }

    /** Returns the square root. */
    public Interval sqrt() {
        return rising(StrictMath::sqrt, traits);
    }

    /** Returns the size. */
    public Interval abs() {
        return low < 0 && high > 0
                ? new Interval(0, Math.max(-low, high), inTime(true, JUMPS, traits))
                : hull(Math.abs(low), Math.abs(high), traits);
    }

    /** Returns the lesser. */
    public Interval min(Interval b) {
        return high <= b.low
                ? this
                : b.high <= low
                        ? b
                        : new Interval(
                                Math.min(low, b.low), Math.min(high, b.high), inTime(true, JUMPS, traits | b.traits));
    }

    /** Returns the greater. */
    public Interval max(Interval b) {
        return low >= b.high
                ? this
                : b.low >= high
                        ? b
                        : new Interval(
                                Math.max(low, b.low), Math.max(high, b.high), inTime(true, JUMPS, traits | b.traits));
    }

    /** Returns the sine. */
    public Interval sin() {
        return wave(StrictMath::sin, 0.25);
    }

    /** Returns the cosine. */
    public Interval cos() {
        return wave(StrictMath::cos, 0);
    }

    /** {@code crest} is where the function is 1, in turns. */
    private Interval wave(DoubleUnaryOperator function, double crest) {
        if (isPoint()) {
            return rising(function, traits);
        }
        DoublePredicate passes =
                turn -> !(Math.floor(high / (2 * Math.PI) - turn) == Math.floor(low / (2 * Math.PI) - turn));
        Interval ends = hull(function.applyAsDouble(low), function.applyAsDouble(high), 0);
        return new Interval(
                passes.test(crest + 0.5) ? -1 : ends.low,
                passes.test(crest) ? 1 : ends.high,
                inTime(high - low > SMOOTH / 2, ROUGH, traits));
    }

    /** Returns the whole part. */
    public Interval floor() {
        return Math.floor(low) < Math.floor(high)
                ? rising(Math::floor, inTime(true, JUMPS, traits))
                : of(Math.floor(low));
    }

    /** Returns the remainder, with the sign of b. */
    public Interval mod(Interval b) {
        double first = Definition.mod(low, b.low);
        double last = Definition.mod(high, b.low);
        if (b.isPoint() && (isPoint() || (high - low < Math.abs(b.low) && first < last))) {
            return new Interval(first, last, traits | b.traits);
        }
        Interval turns = over(b).floor();
        return !b.isPoint() && turns.isPoint()
                ? plus(of(-turns.low).times(b))
                : new Interval(Math.min(0, b.low), Math.max(0, b.high), inTime(true, JUMPS, traits | b.traits));
    }

    private static Interval truth(boolean surely, boolean possibly, int traits) {
        return surely ? TRUE : possibly ? new Interval(0, 1, inTime(true, JUMPS, traits)) : FALSE;
    }

    /** Returns 1 or 0. */
    public Interval less(Interval b) {
        return truth(high < b.low, low < b.high, traits | b.traits);
    }

    /** Returns 1 or 0. */
    public Interval atMost(Interval b) {
        return truth(high <= b.low, low <= b.high, traits | b.traits);
    }

    /** Returns 1 or 0. */
    public Interval greater(Interval b) {
        return b.less(this);
    }

    /** Returns 1 or 0. */
    public Interval atLeast(Interval b) {
        return b.atMost(this);
    }

    /** Returns 1 or 0. */
    public Interval equal(Interval b) {
        return truth(isPoint() && b.isPoint() && low == b.low, low <= b.high && b.low <= high, traits | b.traits);
    }

    /** Returns 1 or 0. */
    public Interval unequal(Interval b) {
        return equal(b).not();
    }

    /** Returns 1 or 0. */
    public Interval not() {
        return equal(FALSE);
    }

    /** Returns 1 or 0. */
    public Interval and(Interval b) {
        return not().or(b.not()).not();
    }

    /** Returns 1 or 0. */
    public Interval or(Interval b) {
        return choose(TRUE, b.unequal(FALSE));
    }

    /** Returns the language's {@code if}, with this as the condition. */
    public Interval choose(Interval yes, Interval no) {
        Interval fails = not();
        if (fails.isPoint() || (yes.traits == 0 && yes.equals(no))) {
            return fails.low == 0 ? yes : no;
        }
        return span(Math.min(yes.low, no.low), Math.max(yes.high, no.high), fails.traits | yes.traits | no.traits);
    }
}
