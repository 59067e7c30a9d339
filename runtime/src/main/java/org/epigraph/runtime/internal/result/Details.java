package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Calendar;

/** What only some closures or methods add to a result. */
public final class Details {
    final Map<String, Object> fields = new LinkedHashMap<>();
    final List<String> lines = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();

    List<Firings.Firing> firings = List.of();
    final Map<String, Headline> averted = new LinkedHashMap<>();
    private final Map<String, double[]> avertable = new LinkedHashMap<>();
    private final Map<String, Reported> scenarios = new LinkedHashMap<>();
    private Outputs outputs = Outputs.NONE;
    private Calendar calendar = Calendar.NONE;
    private Optional<GroupShares> groups = Optional.empty();

    /** Gives the times their dates, unless they have some already. */
    public Details on(Calendar dates) {
        calendar = calendar.exists() ? calendar : dates;
        scenarios.values().forEach(scenario -> scenario.details().on(calendar));
        return this;
    }

    public Calendar calendar() {
        return calendar;
    }

    public Details groups(GroupShares shares) {
        groups = Optional.of(shares);
        return this;
    }

    public Optional<GroupShares> groups() {
        return groups;
    }

    public Details outputs(Outputs all) {
        outputs = all;
        return this;
    }

    public Outputs outputs() {
        return outputs;
    }

    public Details scenario(String name, Reported result) {
        scenarios.put(name, result);
        return this;
    }

    public Map<String, Reported> scenarios() {
        return scenarios;
    }

    /** What the model itself is called beside its scenarios. */
    public String baseline() {
        return scenarios.containsKey("baseline") ? "(baseline)" : "baseline";
    }

    Reported requireScenario(String name) {
        if (!scenarios.containsKey(name)) {
            throw Faults.model("there is no scenario `" + name + "`", "the scenarios are " + scenarios.keySet());
        }
        return scenarios.get(name);
    }

    /** A total that a scenario may lower, with a value for each run if there are runs. */
    public Details avertable(String name, double... byRun) {
        avertable.put(name, byRun);
        return this;
    }

    /** Says what this scenario averts. The runs are paired, which takes out the noise that they share. */
    public void avertFrom(Details model) {
        avertable.forEach((name, own) -> {
            double[] without = model.avertable.get(name);
            if (own.length != without.length) {
                throw Faults.model(
                        "a scenario changes the number of runs, so they cannot be paired with the model's",
                        "give `runs` a value that no scenario sets");
            }
            SummaryStatistics gains = new SummaryStatistics();
            IntStream.range(0, own.length).forEach(run -> gains.addValue(without[run] - own[run]));
            double error =
                    gains.getN() == 1 ? Double.NaN : gains.getStandardDeviation() / Math.sqrt((double) gains.getN());
            averted.put(name, new Headline("averted " + name, gains.getMean(), error));
        });
        List<String> names = List.copyOf(averted.keySet());
        if (!names.isEmpty()) {
            field("averted", byName(names, k -> averted.get(names.get(k)).value()));
        }
        if (!names.isEmpty() && fields.containsKey("runs")) {
            field(
                    "avertedStandardError",
                    byName(names, k -> averted.get(names.get(k)).error()));
        }
    }

    double requireAverted(String name) {
        if (!averted.containsKey(name)) {
            throw Faults.model(
                    "nothing called `" + name + "` is averted here",
                    "ask the result of a scenario, for one of the model's outputs");
        }
        return averted.get(name).value();
    }

    public List<Firings.Firing> firings() {
        return firings;
    }

    GroupShares requireGroups() {
        return groups.orElseThrow(
                () -> Faults.model("the model has no groups", "add a line such as `group by node.role`"));
    }

    /** The value is a number, text, flag, array, list or map, or null. */
    public Details field(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Details line(String line) {
        lines.add(line);
        return this;
    }

    public Details note(String note) {
        notes.add(note);
        return this;
    }

    public Details table(Table table) {
        tables.add(table);
        return this;
    }

    /** A map with its keys in the order given: key, value, key, value. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    public static <T> Map<String, T> byName(List<String> names, IntFunction<? extends T> value) {
        Map<String, T> object = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            object.put(names.get(i), value.apply(i));
        }
        return object;
    }
}
