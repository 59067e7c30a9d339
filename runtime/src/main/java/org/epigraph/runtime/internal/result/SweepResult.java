package org.epigraph.runtime.internal.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Sweep;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/** The long-run state at each value of a parameter. */
public record SweepResult(Scheme scheme, String parameter, double[] values, List<Point> points, Details details)
        implements Sweep, Reported {
    /**
     * One value's outcome.
     *
     * @param shares all NaN if the model oscillates
     * @param extras further fields of the result, each a number or a number for each compartment
     * @param groups null without {@code group by}
     */
    public record Point(double[] shares, Map<String, double[]> extras, GroupShares.Row groups) implements Serializable {
        public static Point of(Reported result, double[] shares, Map<String, double[]> extras) {
            return new Point(
                    shares,
                    extras,
                    result.details().groups().map(all -> all.rows().get(0)).orElse(null));
        }
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    public double[][] shares() {
        return points.stream().map(Point::shares).toArray(double[][]::new);
    }

    /** A further field at every point; NaN where a point lacks it. */
    public Optional<double[][]> extra(String name) {
        return points.stream()
                .flatMap(point -> Stream.ofNullable(point.extras().get(name)))
                .findFirst()
                .map(sample -> points.stream()
                        .map(point -> point.extras().getOrDefault(name, Vectors.filled(sample.length, Double.NaN)))
                        .toArray(double[][]::new));
    }

    private List<String> extraNames() {
        return points.stream()
                .flatMap(point -> point.extras().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public String analysis() {
        return "sweep";
    }

    @Override
    public double[] fractions(String compartment) {
        return Compartments.curve(scheme, shares(), compartment);
    }

    @Override
    public double[] fractions(String compartment, String group) {
        return details.requireGroups().fractions(compartment, group);
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = Details.object(
                "parameter", parameter, "values", values, "fractions", Compartments.curves(scheme, shares()));
        for (String name : extraNames()) {
            double[][] rows = extra(name).orElseThrow();
            fields.put(name, rows[0].length == 1 ? Compartments.column(rows, 0) : Compartments.curves(scheme, rows));
        }
        return fields;
    }

    @Override
    public List<String> ownLines() {
        return Lists.join(
                List.of("the long run at " + Numbers.count(values.length, "value") + " of " + parameter),
                Compartments.excerpt(scheme, parameter, values, shares(), Calendar.NONE));
    }

    @Override
    public List<Table> ownTables() {
        List<Table> tables = new ArrayList<>(List.of(Compartments.table("", scheme, "value", values, shares())));
        for (String name : extraNames()) {
            double[][] rows = extra(name).orElseThrow();
            tables.add(
                    rows[0].length > 1
                            ? Compartments.table(name, scheme, "value", values, rows)
                            : new Table(
                                    name,
                                    List.of("value", name),
                                    () -> IntStream.range(0, values.length)
                                            .mapToObj(k -> List.of(values[k], rows[k][0]))));
        }
        return tables;
    }
}
