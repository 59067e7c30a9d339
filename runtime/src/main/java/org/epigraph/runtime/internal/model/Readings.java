package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Numbers;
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
            values[reader.time] = reader.value(name, holding.get(reader.time));
        }
        return OutputCurve.of(times, values);
    }

    /** Says where an output's flows could be misread. The words are the same for every run that they apply to. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        int last = times.length - 1;
        for (String name : holding.get(0).outputNames()) {
            if (IntStream.rangeClosed(1, last).anyMatch(time -> changesWithin(name, time))) {
                notes.add(
                        "the output " + name + " weighs the flow of a whole step by the values at its end, and an event"
                                + " changes them in that step or at its end; a smaller `every` makes the error smaller");
            }
            Reader reader = new Reader();
            reader.value(name, holding.get(0));
            if (reader.hasReadAFlow && last > 1 && times[last] - times[last - 1] < (1 - 1e-9) * (times[1] - times[0])) {
                notes.add("the last value of the output " + name + " covers only the time from "
                        + Numbers.rounded(times[last - 1], 7) + " to " + Numbers.text(times[last])
                        + "; for a whole step, make `until` a multiple of `every`");
            }
        }
        return notes;
    }

    /** Whether an output with a flow would differ at this time with the values of the time before. */
    private boolean changesWithin(String name, int time) {
        if (holding.get(time).inputs().equals(holding.get(time - 1).inputs())) {
            return false;
        }
        Reader reader = new Reader();
        reader.time = time;
        double difference = reader.value(name, holding.get(time)) - reader.value(name, holding.get(time - 1));
        return reader.hasReadAFlow && Math.abs(difference) > 0;
    }

    /** Gives a formula its terms at one time after another. */
    private final class Reader implements ChangingFormula.Moment {
        private final Scheme scheme = holding.get(0).scheme();
        private final int width = scheme.size() + scheme.transitions().size();
        private final int[][] stages = new int[scheme.size()][];
        private final Map<Integer, int[]> transitions = new HashMap<>();
        private int time;
        private boolean hasReadAFlow;

        double value(String output, ModelInstance values) {
            return values.stated()
                    .outputs()
                    .get(output)
                    .formula()
                    .on(null)
                    .at(this, 0, 0)
                    .low();
        }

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
            hasReadAFlow = true;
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
