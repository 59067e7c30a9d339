package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epigraph.runtime.internal.support.Lists;

/**
 * Other closures against the model's own. Errors other than the largest gap are signed: the other less the own.
 *
 * @param burnsOut whether the level is the final size rather than the endemic one
 * @param ranked whether the rows are in the order of their errors, and are reported with the time that each course took
 */
public record ComparisonResult(
        String reference,
        CourseResult own,
        boolean burnsOut,
        OptionalDouble level,
        List<Row> rows,
        boolean ranked,
        Details details)
        implements Reported {
    private static final List<String> COLUMNS =
            List.of("closure", "error", "peakError", "peakTimeError", "levelError", "withinNoise", "reason");

    /** One closure; what it does not have is NaN, and the reason says why. */
    public record Row(
            String closure,
            Optional<CourseResult> course,
            String reason,
            double error,
            double peakError,
            double peakTimeError,
            double levelError,
            Optional<Boolean> withinNoise,
            double seconds) {
        public static Row without(String closure, String reason, double levelError) {
            return new Row(
                    closure,
                    Optional.empty(),
                    reason,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    levelError,
                    Optional.empty(),
                    Double.NaN);
        }

        List<Object> cells() {
            return List.of(
                    closure,
                    error,
                    peakError,
                    peakTimeError,
                    levelError,
                    withinNoise.<Object>map(within -> within).orElse(Double.NaN),
                    reason);
        }
    }

    private List<String> columns() {
        return ranked ? Lists.join(COLUMNS, List.of("rank", "seconds")) : COLUMNS;
    }

    private List<Object> cells(Row row) {
        return ranked
                ? Lists.join(
                        row.cells(),
                        List.of(
                                row.course().isPresent() ? (Object) (rows.indexOf(row) + 1) : Double.NaN,
                                row.seconds()))
                : row.cells();
    }

    /** The model's own course first. */
    public Map<String, CourseResult> courses() {
        Map<String, CourseResult> courses = new LinkedHashMap<>(Map.of(reference, own));
        rows.forEach(row -> row.course().ifPresent(course -> courses.putIfAbsent(row.closure(), course)));
        return courses;
    }

    @Override
    public String analysis() {
        return "compare";
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> errors = new LinkedHashMap<>();
        Map<String, Object> curves = new LinkedHashMap<>();
        for (Row row : rows) {
            row.course().ifPresent(course -> {
                errors.put(row.closure(), row.error());
                curves.put(row.closure(), Compartments.curves(own.scheme(), course.shares()));
            });
        }
        Map<String, Object> fields = Details.object(
                "reference",
                reference,
                "errors",
                errors,
                "table",
                rows.stream()
                        .map(row -> Details.byName(columns(), cells(row)::get))
                        .toList(),
                burnsOut ? "size" : "infected",
                level,
                "time",
                own.times(),
                "fractions",
                Compartments.curves(own.scheme(), own.shares()),
                "curves",
                curves);
        fields.putAll(own.details().fields);
        return fields;
    }

    @Override
    public List<String> ownLines() {
        List<List<String>> cells = new ArrayList<>(
                List.of(List.of("closure", "largest", "peak", "peak time", burnsOut ? "final size" : "endemic", "")));
        for (Row row : rows) {
            cells.add(List.of(
                    row.closure(),
                    number("%.4f", row.error()),
                    number("%+.4f", row.peakError()),
                    number("%+.3g", row.peakTimeError()),
                    number("%+.4f", row.levelError()),
                    row.withinNoise()
                            .map(within -> within ? "within sampling noise" : "beyond sampling noise")
                            .orElse(row.reason())));
        }
        for (int k = 0; ranked && k < cells.size(); k++) {
            cells.set(
                    k,
                    Lists.join(
                            cells.get(k).subList(0, 5),
                            List.of(
                                    k == 0
                                            ? "seconds"
                                            : number("%.2f", rows.get(k - 1).seconds()),
                                    cells.get(k).get(5))));
        }
        return Lists.join(
                List.of("errors against " + reference + (ranked ? ", the least first" : "")),
                Compartments.aligned(cells));
    }

    private static String number(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    @Override
    public List<Table> ownTables() {
        return List.of(
                new Table("", columns(), () -> rows.stream().map(this::cells)),
                new Table(
                        "curves",
                        List.of("closure", "time", "compartment", "fraction"),
                        () -> courses().entrySet().stream()
                                .flatMap(course -> course.getValue()
                                        .ownTables()
                                        .get(0)
                                        .rows()
                                        .get()
                                        .map(row -> Lists.join(List.of(course.getKey()), row)))));
    }
}
