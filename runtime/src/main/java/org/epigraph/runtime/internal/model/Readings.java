package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;
import org.epigraph.runtime.spi.Method;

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

    /** Says where an output could be misread. The words are the same for every run that they apply to. */
    public List<String> notes() {
        ModelInstance first = holding.get(0);
        List<String> notes = new ArrayList<>();
        for (String name : FlowProbe.outputsWithFlows(first)) {
            if (IntStream.range(1, times.length).anyMatch(time -> changesWithin(name, time))) {
                notes.add(
                        "the output " + name + " weighs the flow of a whole step by the values at its end, and an event"
                                + " changes them in that step or at its end; a smaller `every` makes the error smaller");
            }
        }
        if (first.method() instanceof Method.Exact && !first.outputNames().isEmpty()) {
            notes.add("under exact an output's formula is applied to the mean shares. That is its mean only if it is"
                    + " linear in them; for a chance such as that of [I] > 0.4, use `closure stochastic`");
        }
        return notes;
    }

    /** Whether an output would differ at this time with the values of the time before. */
    private boolean changesWithin(String name, int time) {
        if (holding.get(time).inputs().equals(holding.get(time - 1).inputs())) {
            return false;
        }
        Reader reader = new Reader();
        reader.time = time;
        return Math.abs(reader.value(name, holding.get(time)) - reader.value(name, holding.get(time - 1))) > 0;
    }

    /** Gives a formula its terms at one time after another. */
    private final class Reader implements ChangingFormula.Moment {
        private final Scheme scheme = holding.get(0).scheme();
        private final int width = scheme.size() + scheme.transitions().size();
        private final int[][] stages = new int[scheme.size()][];
        private final Map<Integer, int[]> transitions = new HashMap<>();
        private int time;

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
