package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.SplitMix;
import org.epigraph.runtime.spi.Definition;

/** A line of a fit with its data. */
public record ObservedColumn(Definition.Observation stated, Distribution distribution, Cases cases) {
    public String name() {
        return stated.column();
    }

    /** The data at the times of {@link #cases}; NaN where a row lacks something that the observation needs. */
    public double[] observed() {
        return IntStream.range(0, cases.times().length)
                .mapToDouble(row -> cases.isComplete(row) ? cases.observed(row) : Double.NaN)
                .toArray();
    }

    public boolean countsFlow() {
        return cases.hasFlow();
    }

    /** Whether each row that counts a flow covers this much time. Time 0 may cut a row short. */
    public boolean rowsCover(double interval) {
        double[] times = cases.times();
        return !cases.hasFlow()
                || IntStream.range(0, times.length)
                        .filter(cases::isComplete)
                        .allMatch(row -> Math.abs(times[row] - cases.start(row) - Math.min(interval, times[row]))
                                < 1e-6 * interval);
    }

    /** Throws if the value of a term would depend on when a trigger fires. */
    public void requireKnownTerms(ModelInstance model) {
        Stream.of(stated.terms()).forEach(term -> Term.requireKnown(term, model));
    }

    /** A new observation at each time of a course, whose rows are those of {@link Tangents}. */
    public double[] predict(ModelInstance model, double[] times, double[][] rows, long seed) {
        return draw(new Occasions.Later(cases, times), model, times, rows, seed);
    }

    /** NaN where a term is unknown or an argument out of range. Each occasion has random numbers of its own, so that two courses which agree there draw the same. */
    double[] draw(Occasions occasions, ModelInstance model, double[] courseTimes, double[][] rows, long seed) {
        List<Term> terms = Stream.of(stated.terms())
                .map(name -> new Term(
                        name, occasions, model, List.of(), List.of(), courseTimes, new Tangents(rows, List.of())))
                .toList();
        double[] drawn = new double[occasions.times().length];
        double[] values = new double[terms.size()];
        for (int k = 0; k < drawn.length; k++) {
            boolean known = true;
            for (int t = 0; t < values.length; t++) {
                values[t] = terms.get(t).value(k);
                known &= !Double.isNaN(values[t]);
            }
            double[] arguments = valuesOf(stated.arguments().apply(values));
            drawn[k] = known && distribution.validate(0, arguments).isEmpty()
                    ? distribution.draw(arguments, new SplitMix(seed, k))
                    : Double.NaN;
        }
        return drawn;
    }

    /** The arguments without their derivatives. */
    static double[] valuesOf(double[][] arguments) {
        double[] values = new double[arguments.length];
        Arrays.setAll(values, k -> arguments[k][0]);
        return values;
    }
}
