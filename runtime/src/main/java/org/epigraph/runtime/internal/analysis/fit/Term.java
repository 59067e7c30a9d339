package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Event;

/** One term of an observation's formulas at each row, with its derivatives in the fitted parameters. */
final class Term {
    /** The end of a term that counts only one subset of the nodes, as in {@code [I where 2]}. */
    private static final Pattern SUBSET = Pattern.compile(" where (\\d+)]$");

    private final IntToDoubleFunction value;
    private final List<IntToDoubleFunction> slopes = new ArrayList<>();

    /** The course has a row for each of its times, and derivatives in those of the directions that are {@code shaping}. */
    Term(
            String name,
            Occasions cases,
            ModelInstance model,
            List<Tangents.Direction> directions,
            List<Integer> shaping,
            double[] courseTimes,
            Tangents course) {
        double[] times = cases.times();
        if (name.startsWith("[")) {
            int[] entries = entries(name, model.scheme());
            Function<double[][], IntToDoubleFunction> read = rows -> row -> {
                int end = Arrays.binarySearch(courseTimes, times[row]);
                double start = name.contains(" -> ") ? cases.start(row) : 0;
                int before = start > 0 ? Arrays.binarySearch(courseTimes, start) : -1;
                double sum = 0;
                for (int entry : entries) {
                    sum += rows[end][entry] - (before < 0 ? 0 : rows[before][entry]);
                }
                return sum;
            };
            this.value = read.apply(course.rows());
            IntStream.range(0, directions.size())
                    .forEach(k -> slopes.add(
                            shaping.contains(k) ? read.apply(course.slopes().get(shaping.indexOf(k))) : row -> 0));
        } else if (name.startsWith(Cases.ROW) || name.equals(Cases.TIME)) {
            this.value = row -> name.equals(Cases.TIME) ? times[row] : cases.cell(name, row);
            directions.forEach(any -> slopes.add(row -> 0));
        } else {
            this.value = row -> at(model, times[row]).get(name);
            directions.forEach(along ->
                    slopes.add(row -> along.slope(other -> at(other, times[row]).get(name))));
        }
    }

    /** Refuses a parameter that a {@code when} changes, since its value at a row would depend on the course. */
    static void requireKnown(String name, ModelInstance model) {
        for (Event event : model.events()) {
            if (event.isTrigger()
                    && event.action() instanceof Event.Setting setting
                    && model.parameterNames().contains(name)
                    && follows(name, setting, model)) {
                throw Faults.model(
                        "the observations use `" + name + "`, which the `when` on line " + event.line() + " changes",
                        "give the observations a parameter of their own, and change it with `at` or with if([I] > ..., ...)");
            }
        }
    }

    private static boolean follows(String name, Event.Setting setting, ModelInstance model) {
        return name.equals(setting.parameter())
                || DoubleStream.of(setting.value(), 0.99 * model.get(setting.parameter()))
                        .filter(value -> model.allows(setting.parameter(), value))
                        .anyMatch(
                                value -> model.with(setting.parameter(), value).get(name) != model.get(name));
    }

    /** Whether the term is a flow between two compartments that a {@code move} links as well. */
    static boolean missesMoves(String name, ModelInstance model) {
        List<String> compartments = model.scheme().compartments();
        return model.events().stream()
                .anyMatch(event -> event.action() instanceof Event.Move move
                        && ofEveryone(name)
                                .equals(Cases.flow(compartments.get(move.from()), compartments.get(move.to()))));
    }

    /** After the changes that an {@code at} has made by then. */
    private static ModelInstance at(ModelInstance model, double time) {
        return model.events().isEmpty() ? model : model.at(time);
    }

    private static String ofEveryone(String name) {
        return SUBSET.matcher(name).replaceFirst("]");
    }

    /** Its places in a row of the course, over all stages. */
    private static int[] entries(String name, Scheme scheme) {
        IntFunction<String> shown = c -> scheme.compartments().get(Stages.first(scheme.compartments(), c));
        Matcher subset = SUBSET.matcher(name);
        int width = scheme.size() + scheme.transitions().size();
        int offset = subset.find() ? width * Integer.parseInt(subset.group(1)) : 0;
        String plain = ofEveryone(name);
        return IntStream.range(0, width)
                .filter(k -> plain.equals(
                        k < scheme.size()
                                ? Cases.share(shown.apply(k))
                                : Cases.flow(
                                        shown.apply(scheme.transitions()
                                                .get(k - scheme.size())
                                                .from()),
                                        shown.apply(scheme.transitions()
                                                .get(k - scheme.size())
                                                .to()))))
                .map(k -> offset + k)
                .toArray();
    }

    double value(int row) {
        return value.applyAsDouble(row);
    }

    double slope(int direction, int row) {
        return slopes.get(direction).applyAsDouble(row);
    }
}
