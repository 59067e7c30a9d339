package org.epigraph.runtime.internal.scheme;

import java.util.List;
import java.util.function.IntFunction;
import org.epigraph.runtime.internal.table.Series;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;

/** A stretch of time, with a range for each of the shares that {@link Subsets} lists. */
public record Now(Interval time, IntFunction<Interval> shares, List<Series> tables, Subsets subsets)
        implements ChangingFormula.Moment {
    public static final IntFunction<Interval> ANY_SHARES = compartment -> new Interval(0, 1, Interval.REACTS);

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
    public Interval share(int compartment, int subset) {
        return shares.apply(subsets.index(compartment, subset));
    }

    @Override
    public Interval ownShare(int compartment, int group) {
        Interval part = share(compartment, subsets.ofGroup(group));
        double size = subsets.size(subsets.ofGroup(group));
        return new Interval(Shares.clamped(part.low() / size), Shares.clamped(part.high() / size), part.traits());
    }

    @Override
    public Interval flow(int from, int to, int subset) {
        throw new IllegalStateException("only an output reads a flow");
    }

    @Override
    public Interval series(int number) {
        return tables.get(number).over(time.low(), time.high());
    }
}
