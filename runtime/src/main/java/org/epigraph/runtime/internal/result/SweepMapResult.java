package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.SweepMap;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The long-run state at each pair of values of two parameters.
 *
 * @param flat all points as one sweep, in which the second parameter runs fastest and each value is the point's number
 * @param thresholdLines the points of each piece of the threshold; empty if the model has none
 */
public record SweepMapResult(
        String parameter,
        double[] values,
        String secondParameter,
        double[] secondValues,
        SweepResult flat,
        Optional<List<List<double[]>>> thresholdLines,
        Details details)
        implements SweepMap, Reported {
    private static final int SHOWN = 6;

    @Override
    public String analysis() {
        return "sweep";
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public double[] secondValues() {
        return secondValues.clone();
    }

    @Override
    public double[][] fractions(String compartment) {
        return folded(flat.fractions(compartment));
    }

    @Override
    public double[][] fractions(String compartment, String group) {
        return folded(flat.fractions(compartment, group));
    }

    @Override
    public List<String> groups() {
        return flat.groups();
    }

    @Override
    public List<double[][]> threshold() {
        return thresholdLines.orElse(List.of()).stream()
                .map(line -> line.stream().map(double[]::clone).toArray(double[][]::new))
                .toList();
    }

    private boolean hasSizes() {
        return flat.points().stream().allMatch(point -> point.extras().containsKey("size"));
    }

    public String levelName() {
        return hasSizes() ? "share ever infected" : "infected share";
    }

    @Override
    public double[][] levels() {
        boolean sized = hasSizes();
        return folded(flat.points().stream()
                .mapToDouble(point ->
                        sized ? point.extras().get("size")[0] : flat.scheme().infectedTotal(point.shares()))
                .toArray());
    }

    private double[][] folded(double[] all) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> Arrays.copyOfRange(all, i * secondValues.length, (i + 1) * secondValues.length))
                .toArray(double[][]::new);
    }

    private Object foldedField(Object field) {
        if (field instanceof Map<?, ?> parts) {
            Map<Object, Object> folded = new LinkedHashMap<>();
            parts.forEach((name, part) -> folded.put(name, foldedField(part)));
            return folded;
        }
        return field instanceof double[] all ? folded(all) : field;
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = Details.object(
                "parameter",
                parameter,
                "secondParameter",
                secondParameter,
                "values",
                values,
                "secondValues",
                secondValues);
        flat.fields().forEach((name, field) -> fields.putIfAbsent(name, foldedField(field)));
        List<Map<String, Object>> lines = threshold().stream()
                .map(line -> Details.object(
                        "values", Compartments.column(line, 0), "secondValues", Compartments.column(line, 1)))
                .toList();
        fields.put("threshold", thresholdLines.isPresent() ? lines : null);
        return fields;
    }

    @Override
    public List<String> ownLines() {
        double[][] levels = levels();
        List<List<String>> cells = new ArrayList<>();
        cells.add(row(parameter + " \\ " + secondParameter, j -> Numbers.brief(secondValues[j])));
        spread(values.length)
                .forEach(i -> cells.add(row(Numbers.brief(values[i]), j -> Compartments.share(levels[i][j]))));
        return Lists.join(
                List.of("the " + levelName() + " in the long run, at " + Numbers.count(values.length, "value") + " of "
                        + parameter + " and " + secondValues.length + " of " + secondParameter),
                Compartments.aligned(cells));
    }

    private List<String> row(String head, IntFunction<String> cell) {
        return Lists.join(
                List.of(head), spread(secondValues.length).mapToObj(cell).toList());
    }

    private static IntStream spread(int count) {
        return IntStream.range(0, SHOWN).map(k -> k * (count - 1) / (SHOWN - 1)).distinct();
    }

    @Override
    public List<Table> ownTables() {
        List<Table> tables =
                new ArrayList<>(flat.tables().stream().map(this::byBothValues).toList());
        thresholdLines.ifPresent(lines -> tables.add(new Table(
                "threshold",
                List.of("line", "value", "secondValue"),
                () -> IntStream.range(0, lines.size())
                        .boxed()
                        .flatMap(k -> lines.get(k).stream().map(point -> List.of(k + 1, point[0], point[1]))))));
        return tables;
    }

    private Table byBothValues(Table table) {
        int width = table.columns().size();
        return new Table(
                table.name(),
                Lists.join(List.of("value", "secondValue"), table.columns().subList(1, width)),
                () -> table.rows().get().map(row -> {
                    int point = ((Number) row.get(0)).intValue();
                    return Lists.<Object>join(
                            List.of(values[point / secondValues.length], secondValues[point % secondValues.length]),
                            row.subList(1, width));
                }));
    }
}
