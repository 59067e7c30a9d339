package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Lists;

/** A result beside those of its scenarios. */
public record SideBySide(Reported result) {
    private boolean isEmpty() {
        return result.details().scenarios().isEmpty();
    }

    /** The model's own result first. */
    public Map<String, Reported> all() {
        Map<String, Reported> all = new LinkedHashMap<>(Map.of(result.details().baseline(), result));
        all.putAll(result.details().scenarios());
        return all;
    }

    private static List<Headline> headlines(Reported result) {
        return Lists.join(
                result.headlines(), result.details().averted.values().stream().toList());
    }

    Map<String, Object> fields() {
        Map<String, Object> scenarios = new LinkedHashMap<>();
        result.details().scenarios().forEach((name, own) -> {
            Map<String, Object> fields = own.fields();
            fields.remove("analysis");
            scenarios.put(name, fields);
        });
        return scenarios;
    }

    List<String> lines() {
        Map<String, Reported> all = all();
        List<List<Headline>> columns =
                all.values().stream().map(SideBySide::headlines).toList();
        List<List<String>> cells = new ArrayList<>(List.of(Lists.join(List.of("scenario"), List.copyOf(all.keySet()))));
        columns.stream()
                .flatMap(List::stream)
                .map(Headline::measure)
                .distinct()
                .forEach(measure -> cells.add(Lists.join(
                        List.of(measure),
                        columns.stream()
                                .map(column -> column.stream()
                                        .filter(each -> each.measure().equals(measure))
                                        .map(Headline::text)
                                        .findFirst()
                                        .orElse("-"))
                                .toList())));
        return isEmpty() ? List.of() : Compartments.aligned(cells);
    }

    /** Those of a scenario that the model's own result does not have too. */
    List<String> notes(List<String> own) {
        return result.details().scenarios().entrySet().stream()
                .flatMap(scenario -> scenario.getValue().notes().stream()
                        .filter(note -> !own.contains(note))
                        .map(note -> "in the scenario " + scenario.getKey() + ", " + note))
                .toList();
    }

    List<Table> tables() {
        if (isEmpty()) {
            return List.of();
        }
        Table headlines = new Table(
                "scenarios",
                List.of("scenario", "measure", "value", "standardError", "low", "high"),
                () -> all().entrySet().stream()
                        .flatMap(scenario -> headlines(scenario.getValue()).stream()
                                .map(each -> List.of(
                                        scenario.getKey(),
                                        each.measure(),
                                        each.value(),
                                        each.error(),
                                        each.low(),
                                        each.high()))));
        return Lists.join(List.of(headlines), stacked("", "scenarios-main"), stacked("outputs", "scenarios-outputs"));
    }

    private static Stream<Table> named(Reported result, String name) {
        return result.tablesOfItsOwn().stream().filter(table -> table.name().equals(name));
    }

    /** The table of this name from every scenario, one below the other. */
    private List<Table> stacked(String part, String name) {
        return named(result, part)
                .map(own -> new Table(
                        name,
                        Lists.join(List.of("scenario"), own.columns()),
                        () -> all().entrySet().stream()
                                .flatMap(scenario -> named(scenario.getValue(), part)
                                        .flatMap(table -> table.rows().get())
                                        .map(row -> Lists.join(List.of(scenario.getKey()), row)))))
                .toList();
    }
}
