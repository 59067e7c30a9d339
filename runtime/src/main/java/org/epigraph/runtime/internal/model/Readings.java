package org.epigraph.runtime.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;

/**
 * A course as formulas read it.
 *
 * @param rows one for each time. For each subset in turn it has the share in each compartment, and then the cumulative flow
 *     along each transition, all as shares of everyone
 * @param holding for each time, the model with the values that its events have given it by then
 */
public record Readings(double[] times, double[][] rows, List<ModelInstance> holding) {
    /** A row, from the shares as {@link Subsets} lists them and from the flows of each subset in turn. */
    public static double[] row(ModelInstance instance, double[] shares, double[] flows) {
        int compartments = instance.scheme().size();
        int transitions = instance.scheme().transitions().size();
        double[] row = new double[instance.subsets().count() * (compartments + transitions)];
        for (int subset = 0; subset < instance.subsets().count(); subset++) {
            int start = subset * (compartments + transitions);
            System.arraycopy(shares, subset * compartments, row, start, compartments);
            System.arraycopy(flows, subset * transitions, row, start + compartments, transitions);
        }
        return row;
    }

    /** The share of everyone in a compartment at one of the times, over all its stages. */
    public double share(int time, int compartment) {
        return sum(time, 0, Stages.of(holding.get(0).scheme().compartments(), compartment));
    }

    private double sum(int time, int start, int[] entries) {
        double sum = 0;
        for (int entry : entries) {
            sum += rows[time][start + entry];
        }
        return sum;
    }

    public OutputCurve output(String name) {
        Reader reader = new Reader();
        double[] values = new double[times.length];
        for (; reader.time < times.length; reader.time++) {
            values[reader.time] = holding.get(reader.time)
                    .stated()
                    .outputs()
                    .get(name)
                    .formula()
                    .on(null)
                    .at(reader, 0, 0)
                    .low();
        }
        return OutputCurve.of(times, values);
    }

    /** Gives a formula its terms at one time after another. */
    private final class Reader implements ChangingFormula.Moment {
        private final Scheme scheme = holding.get(0).scheme();
        private final int width = scheme.size() + scheme.transitions().size();
        private final int[][] stages = new int[scheme.size()][];
        private final Map<Integer, int[]> transitions = new HashMap<>();
        private int time;

        @Override
        public Interval time() {
            return Interval.of(times[time]);
        }

        @Override
        public Interval share(int compartment) {
            return share(compartment, 0);
        }

        @Override
        public Interval share(int compartment, int subset) {
            if (stages[compartment] == null) {
                stages[compartment] = Stages.of(scheme.compartments(), compartment);
            }
            return Interval.of(sum(time, subset * width, stages[compartment]));
        }

        @Override
        public Interval ownShare(int compartment, int group) {
            throw new IllegalStateException("only a rate has a group of its own");
        }

        @Override
        public Interval flow(int from, int to, int subset) {
            int[] along =
                    transitions.computeIfAbsent(from * scheme.size() + to, key -> Stages.between(scheme, from, to));
            int start = subset * width + scheme.size();
            return Interval.of(time == 0 ? 0 : sum(time, start, along) - sum(time - 1, start, along));
        }

        @Override
        public Interval series(int number) {
            return Interval.of(holding.get(0).changing().series().get(number).at(times[time]));
        }
    }
}
