package org.epigraph.runtime.internal.scheme;

import java.util.List;
import java.util.function.IntFunction;
import org.epigraph.runtime.internal.table.Series;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;

/** A stretch of time, with a range for each compartment's share. */
public record Now(Interval time, IntFunction<Interval> shares, List<Series> tables) implements ChangingFormula.Moment {
    public static final IntFunction<Interval> ANY_SHARES = compartment -> new Interval(0, 1, Interval.REACTS);

    public static Now between(double from, double to, IntFunction<Interval> shares, List<Series> tables) {
        return new Now(new Interval(from, to, Interval.MOVES), shares, tables);
    }

    /** Ranges within a margin of these shares, with the stages of each compartment added up. */
    public static IntFunction<Interval> within(Scheme scheme, double[] shares, double margin) {
        double[] merged = Stages.merged(scheme, shares);
        return c ->
                new Interval(Shares.clamped(merged[c] - margin), Shares.clamped(merged[c] + margin), Interval.REACTS);
    }

    @Override
    public Interval share(int compartment) {
        return shares.apply(compartment);
    }

    @Override
    public Interval series(int number) {
        return tables.get(number).over(time.low(), time.high());
    }
}
