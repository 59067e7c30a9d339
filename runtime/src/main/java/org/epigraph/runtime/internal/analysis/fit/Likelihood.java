package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Budget;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.SplitMix;
import org.epigraph.runtime.spi.Event;

/**
 * The likelihood of a table as a function of the fitted parameters, each on its {@link ParameterScale}. Threads may
 * share it.
 */
public final class Likelihood implements FisherScoring.Target {
    /**
     * Steps for finite differences: of the formulas that give the rates, and of whole courses where there are no
     * variational equations.
     */
    private static final double STEP = 1e-5;

    private static final double COURSE_STEP = 2e-4;

    /**
     * Probes on the search scale: a short one that leaves the edge of a plateau, and a long one that may move a jump
     * past the data.
     */
    private static final double NEARBY = 0.0137;

    private static final double AFAR = 4;

    /** Where the derivatives of the course come from. */
    private enum Slopes {
        TANGENTS,
        DIFFERENCES,
        NONE
    }

    /**
     * The likelihood at one place, with a quadratic model of it: J'J is Fisher's information, and J'r the gradient.
     *
     * @param means for each line and row; NaN where nothing is observed
     */
    public record Value(
            double[] place,
            double log,
            double[][] jacobian,
            double[] residuals,
            double[][] means,
            double[][] variances) {
        public double[] gradient() {
            return new Array2DRowRealMatrix(jacobian, false).preMultiply(residuals);
        }

        /** Whether a small change of this parameter does nothing at all. */
        boolean isFlatIn(int parameter) {
            return Stream.of(jacobian).allMatch(row -> row[parameter] == 0);
        }

        public RealMatrix information() {
            RealMatrix rows = new Array2DRowRealMatrix(jacobian, false);
            return rows.transpose().multiply(rows);
        }
    }

    final List<ParameterScale> scales;
    final List<ObservedColumn> lines;
    final double[] times;
    private final ModelInstance instance;
    private final Courses courses;

    /** The parameters in which the variational equations were seen to be wrong. It changes only between searches. */
    private final BitSet wrongTangents = new BitSet();

    public Likelihood(ModelInstance instance, List<ParameterScale> scales, List<ObservedColumn> lines) {
        this.instance = instance;
        this.scales = scales;
        this.lines = lines;
        this.times = lines.get(0).cases().table().times();
        this.courses = Courses.of(
                instance,
                DoubleStream.concat(
                                Arrays.stream(times),
                                lines.stream()
                                        .map(ObservedColumn::cases)
                                        .filter(Cases::hasFlow)
                                        .flatMapToDouble(cases ->
                                                IntStream.range(0, times.length).mapToDouble(cases::start))
                                        .filter(start -> start > 0))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /**
     * The limit on the work of one maximisation, or of one side of a profile: some hundreds of gradients at the usual
     * cost.
     */
    Budget budget() {
        return new Budget(
                (hasJumps() ? 4 : 1) * (500_000 + 200 * (2L * scales.size() + 1) * courses.usual()), "the search");
    }

    @Override
    public boolean hasJumps() {
        return !instance.events().isEmpty() || !wrongTangents.isEmpty();
    }

    Map<String, Double> values(double[] place) {
        Map<String, Double> values = new LinkedHashMap<>();
        IntStream.range(0, place.length)
                .forEach(k -> values.put(
                        scales.get(k).estimate().parameter(), scales.get(k).value(place[k])));
        return values;
    }

    /**
     * The variational equations miss what a parameter does by moving a jump in a rate. This tests them against
     * differences at one place, and gives them up for good if they fail. Returns whether that has just happened.
     */
    public boolean dropsTangentsAt(double[] place) {
        if (instance.changing().isEmpty() || !wrongTangents.isEmpty()) {
            return false;
        }
        Faults.of(() -> {
            RealMatrix differenced =
                    new Array2DRowRealMatrix(at(place, Slopes.DIFFERENCES).jacobian(), false);
            RealMatrix gap = differenced.subtract(
                    new Array2DRowRealMatrix(at(place, Slopes.TANGENTS).jacobian(), false));
            IntStream.range(0, place.length)
                    .filter(k -> gap.getColumnVector(k).getNorm()
                            > 1e-3 * (1 + differenced.getColumnVector(k).getNorm()))
                    .forEach(wrongTangents::set);
        });
        return !wrongTangents.isEmpty();
    }

    /**
     * Whether the gradient is a poor guide to a parameter. That is so for one that moves a jump, and for one that does
     * nothing at some values, such as a day after the last row or a level that is never reached.
     */
    boolean needsScan(Value value, int parameter) {
        return wrongTangents.get(parameter)
                || value.isFlatIn(parameter)
                || (hasJumps() ? DoubleStream.of(NEARBY, -AFAR, AFAR) : DoubleStream.of(NEARBY))
                        .anyMatch(step -> differsInKind(value.place(), parameter, step));
    }

    private boolean differsInKind(double[] from, int parameter, double step) {
        double[] place = from.clone();
        place[parameter] += step;
        try {
            return !eventTimes(place).equals(eventTimes(from)) || at(place).isFlatIn(parameter);
        } catch (EpigraphException refused) {
            return false;
        }
    }

    private List<Double> eventTimes(double[] place) {
        return instance.with(values(place)).events().stream()
                .flatMap(event -> Stream.of(
                        event.time(),
                        event.every(),
                        event.action() instanceof Event.Setting setting ? setting.duration() : 0.0))
                .toList();
    }

    private Tangents.Direction direction(ModelInstance model, double[] place, int k, double step) {
        ParameterScale scale = scales.get(k);
        if (scale.isWhole()) {
            return new Tangents.Direction(model, model, 1);
        }
        double[] ends = scale.around(place[k], step);
        return new Tangents.Direction(
                model.with(scale.estimate().parameter(), ends[0]),
                model.with(scale.estimate().parameter(), ends[1]),
                (ends[1] - ends[0]) / scale.slope(place[k]));
    }

    private Tangents course(
            ModelInstance model, double[] place, List<Tangents.Direction> all, List<Integer> shaping, Slopes slopes) {
        Optional<Tangents> exact = slopes == Slopes.TANGENTS
                ? courses.tangents(model, shaping.stream().map(all::get).toList())
                : Optional.empty();
        return exact.orElseGet(() -> courses.differences(
                model,
                shaping.stream()
                        .map(k -> direction(model, place, k, COURSE_STEP))
                        .toList()));
    }

    @Override
    public Value at(double[] place) {
        return at(place, wrongTangents.isEmpty() ? Slopes.TANGENTS : Slopes.DIFFERENCES);
    }

    @Override
    public double logAt(double[] place) {
        return at(place, Slopes.NONE).log();
    }

    private Value at(double[] place, Slopes slopes) {
        ModelInstance model = instance.with(values(place));
        List<Tangents.Direction> all = IntStream.range(0, place.length)
                .mapToObj(k -> slopes == Slopes.NONE
                        ? new Tangents.Direction(model, model, 1)
                        : direction(model, place, k, STEP))
                .toList();
        List<Integer> shaping = IntStream.range(0, place.length)
                .filter(k -> slopes != Slopes.NONE
                        && scales.get(k).estimate().shapesCourse()
                        && !scales.get(k).isWhole())
                .boxed()
                .toList();
        Tangents course = course(model, place, all, shaping, slopes);
        List<double[]> jacobian = new ArrayList<>();
        DoubleStream.Builder residuals = DoubleStream.builder();
        double[][] means = unknown();
        double[][] variances = unknown();
        double log = 0;
        for (int l = 0; l < lines.size(); l++) {
            ObservedColumn line = lines.get(l);
            List<Term> terms = Stream.of(line.stated().terms())
                    .map(name -> new Term(name, line.cases(), model, all, shaping, courses.times(), course))
                    .toList();
            for (int row = 0; row < times.length; row++) {
                int at = row;
                double[][] arguments = line.stated()
                        .arguments()
                        .apply(terms.stream()
                                .mapToDouble(term -> term.value(at))
                                .toArray());
                double[] a = ObservedColumn.valuesOf(arguments);
                means[l][row] = line.distribution().mean(a);
                if (!line.cases().isComplete(row)) {
                    continue;
                }
                double y = line.cases().observed(row);
                line.distribution().validate(y, a).ifPresent(fault -> {
                    throw line.cases()
                            .table()
                            .fault(at, fault, "change the formula, or the values that the fit starts from");
                });
                log += line.distribution().logChance(y, a);
                variances[l][row] = line.distribution().variance(a);
                for (int k = 0; k < a.length; k++) {
                    double[] score = line.distribution().score(k, y, a);
                    if (score[1] > 0) {
                        jacobian.add(slopes(arguments[k], terms, row, Math.sqrt(score[1])));
                        residuals.add(score[0] / Math.sqrt(score[1]));
                    }
                }
            }
        }
        if (jacobian.isEmpty()) {
            throw Faults.data("no row has all that its observation needs", "fill in the empty cells");
        }
        return new Value(
                place.clone(),
                log,
                jacobian.toArray(double[][]::new),
                residuals.build().toArray(),
                means,
                variances);
    }

    /** New data for each line and row of the table, as the model would give them at these values. */
    public double[][] replicate(Map<String, Double> values, SplitMix random) {
        ModelInstance model = instance.with(values);
        double[][] rows = courses.rows(model);
        return lines.stream()
                .map(line -> line.draw(line.cases(), model, courses.times(), rows, random.nextLong()))
                .toArray(double[][]::new);
    }

    private double[][] unknown() {
        return Stream.generate(() -> Vectors.filled(times.length, Double.NaN))
                .limit(lines.size())
                .toArray(double[][]::new);
    }

    private double[] slopes(double[] argument, List<Term> terms, int row, double weight) {
        double[] slopes = new double[scales.size()];
        for (int k = 0; k < slopes.length; k++) {
            for (int t = 0; t < terms.size(); t++) {
                double slope = terms.get(t).slope(k, row);
                slopes[k] += slope == 0 ? 0 : weight * argument[1 + t] * slope;
            }
        }
        return slopes;
    }
}
