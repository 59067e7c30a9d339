package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definition;

/** The likelihood of a table as a function of the fitted parameters, each on its {@link Axis}. Threads may share it. */
final class Likelihood {
    /** For the formulas between the fitted parameters and the rates, and for whole courses where those must serve. */
    private static final double STEP = 1e-5;

    private static final double COURSE_STEP = 2e-4;

    /** A line of the fit with its data. */
    record Line(Definition.Observation stated, Distribution distribution, Cases cases) {}

    /**
     * The likelihood at one place, with a quadratic model of it: J'J is Fisher's information, and J'r the gradient.
     *
     * @param means for each line and row; NaN where nothing is observed
     */
    record Value(
            double[] place,
            double log,
            double[][] jacobian,
            double[] residuals,
            double[][] means,
            double[][] variances) {
        double[] gradient() {
            return new Array2DRowRealMatrix(jacobian, false).preMultiply(residuals);
        }

        RealMatrix information() {
            RealMatrix rows = new Array2DRowRealMatrix(jacobian, false);
            return rows.transpose().multiply(rows);
        }
    }

    final List<Axis> axes;
    final List<Line> lines;
    final double[] times;
    private final ModelInstance instance;
    private boolean byDifferences;

    Likelihood(ModelInstance instance, List<Axis> axes, List<Line> lines) {
        this.instance = instance;
        this.axes = axes;
        this.lines = lines;
        this.times = lines.get(0).cases().table().times();
    }

    Map<String, Double> values(double[] place) {
        Map<String, Double> values = new LinkedHashMap<>();
        IntStream.range(0, place.length)
                .forEach(k -> values.put(
                        axes.get(k).estimate().parameter(), axes.get(k).value(place[k])));
        return values;
    }

    /** The variational equations miss what a parameter does by moving a jump in a rate, so where rates change they are put to the test. */
    void chooseDerivatives(double[] place) {
        if (!instance.changing().isEmpty()) {
            double[][] exact = at(place).jacobian();
            byDifferences = true;
            RealMatrix differenced = new Array2DRowRealMatrix(at(place).jacobian(), false);
            RealMatrix gap = differenced.subtract(new Array2DRowRealMatrix(exact, false));
            byDifferences = IntStream.range(0, place.length)
                    .anyMatch(k -> gap.getColumnVector(k).getNorm()
                            > 1e-3 * differenced.getColumnVector(k).getNorm());
        }
    }

    private Tangents.Direction direction(ModelInstance model, double[] place, int k, double step) {
        Axis axis = axes.get(k);
        double[] ends = axis.around(place[k], step);
        return new Tangents.Direction(
                model.with(axis.estimate().parameter(), ends[0]),
                model.with(axis.estimate().parameter(), ends[1]),
                (ends[1] - ends[0]) / axis.slope(place[k]));
    }

    private double[][] course(ModelInstance model) {
        CourseResult course = Solvers.course(model).simulate(model, times, false);
        return IntStream.range(0, times.length)
                .mapToObj(row -> DoubleStream.concat(
                                Arrays.stream(course.shares()[row]),
                                Stream.of(course.flows()).mapToDouble(flow -> flow[row]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] differenced(Tangents.Direction along) {
        double[][] above = course(along.above());
        double[][] below = course(along.below());
        IntStream.range(0, above.length)
                .forEach(row -> Arrays.setAll(above[row], k -> (above[row][k] - below[row][k]) / along.width()));
        return above;
    }

    private Tangents tangents(
            ModelInstance model, double[] place, List<Tangents.Direction> all, List<Integer> shaping) {
        // Each course would else count as the whole of the progress.
        return Execution.current()
                .job()
                .call(() -> Optional.of(model)
                        .filter(any -> !byDifferences)
                        .flatMap(any -> Solvers.course(model)
                                .tangents(model, shaping.stream().map(all::get).toList(), times))
                        .orElseGet(() -> new Tangents(
                                course(model),
                                shaping.stream()
                                        .map(k -> differenced(direction(model, place, k, COURSE_STEP)))
                                        .toList())));
    }

    /** Throws where the model or a distribution does not allow these values. */
    Value at(double[] place) {
        ModelInstance model = instance.with(values(place));
        List<Tangents.Direction> all = IntStream.range(0, place.length)
                .mapToObj(k -> direction(model, place, k, STEP))
                .toList();
        List<Integer> shaping = IntStream.range(0, place.length)
                .filter(k -> axes.get(k).estimate().shapesCourse())
                .boxed()
                .toList();
        Tangents course = tangents(model, place, all, shaping);
        List<double[]> jacobian = new ArrayList<>();
        DoubleStream.Builder residuals = DoubleStream.builder();
        double[][] means = lines.stream()
                .map(any -> Vectors.filled(times.length, Double.NaN))
                .toArray(double[][]::new);
        double[][] variances = lines.stream()
                .map(any -> Vectors.filled(times.length, Double.NaN))
                .toArray(double[][]::new);
        double log = 0;
        for (int l = 0; l < lines.size(); l++) {
            Line line = lines.get(l);
            List<Term> terms = Stream.of(line.stated().terms())
                    .map(name -> new Term(name, line.cases(), model, all, shaping, course))
                    .toList();
            for (int row = 0; row < times.length; row++) {
                int at = row;
                double[][] arguments = line.stated()
                        .arguments()
                        .apply(terms.stream()
                                .mapToDouble(term -> term.value(at))
                                .toArray());
                double[] a = Stream.of(arguments)
                        .mapToDouble(argument -> argument[0])
                        .toArray();
                means[l][row] = line.distribution().mean(a);
                if (!line.cases().isComplete(row)) {
                    continue;
                }
                double y = line.cases().observed(row);
                line.distribution().mend(y, a).ifPresent(fault -> {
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

    private double[] slopes(double[] argument, List<Term> terms, int row, double weight) {
        double[] slopes = new double[axes.size()];
        for (int k = 0; k < slopes.length; k++) {
            for (int t = 0; t < terms.size(); t++) {
                double slope = terms.get(t).slope(k, row);
                slopes[k] += slope == 0 ? 0 : weight * argument[1 + t] * slope;
            }
        }
        return slopes;
    }
}
