package org.epigraph.runtime.internal.graph.io.building;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Source;

/** Collects the attributes of nodes as a file spells them, and then decides which are numbers. */
public final class NodeColumns {
    private static final int MAX_COLUMNS = 2_000;
    private static final int SHARED_TEXTS = 10_000;
    private static final Map<String, Double> FLAGS =
            Map.of("true", 1.0, "True", 1.0, "TRUE", 1.0, "false", 0.0, "False", 0.0, "FALSE", 0.0);

    private final Source source;
    private final Map<String, String[]> columns = new LinkedHashMap<>();
    private final Map<String, String> problems = new HashMap<>();

    /** Most texts are a few categories, of which one copy each is enough. */
    private final Map<String, String> shared = new HashMap<>();

    NodeColumns(Source source) {
        this.source = source;
    }

    /** So that a column without any value is known too. */
    public void declare(String name) {
        columns.putIfAbsent(name, new String[0]);
    }

    public void put(int node, String name, String value) {
        if (columns.size() >= MAX_COLUMNS && !columns.containsKey(name)) {
            return;
        }
        String[] values = columns.getOrDefault(name, new String[0]);
        if (node >= values.length) {
            values = Arrays.copyOf(values, Math.max(16, node + node / 2 + 1));
            columns.put(name, values);
        }
        values[node] = shared.size() < SHARED_TEXTS
                ? shared.computeIfAbsent(value, key -> key)
                : shared.getOrDefault(value, value);
    }

    /** For formats whose tools write NaN or nothing for a missing value. */
    public void putAll(int node, Map<String, String> values) {
        values.forEach((name, value) -> {
            if (!name.isEmpty() && !value.isBlank() && !value.equalsIgnoreCase("nan")) {
                put(node, name, value.strip());
            }
        });
    }

    public void refuse(String name, String problem) {
        declare(name);
        problems.putIfAbsent(name, problem);
    }

    /** {@code semicolons} between cells are the mark of a file with decimal commas. */
    Map<String, Attribute> build(int nodes, boolean semicolons) {
        Map<String, Attribute> all = new LinkedHashMap<>();
        columns.forEach((name, values) ->
                all.put(name, attribute(Arrays.copyOf(values, nodes), problems.getOrDefault(name, ""), semicolons)));
        return all;
    }

    private Attribute attribute(String[] values, String problem, boolean semicolons) {
        boolean flags = Arrays.stream(values).allMatch(value -> value == null || FLAGS.containsKey(value));
        if (!flags && !Arrays.stream(values).allMatch(value -> value == null || Decimals.looksNumeric(value))) {
            Arrays.setAll(values, i -> values[i] == null ? null : Normalizer.normalize(values[i], Normalizer.Form.NFC));
            return new Attribute(source.name(), null, values, problem);
        }
        Decimals decimals = new Decimals(source, semicolons, "value", "");
        double[] numbers = new double[values.length];
        Optional<EpigraphException> fault = Faults.of(() -> {
            Arrays.setAll(
                    numbers,
                    i -> values[i] == null ? Double.NaN : flags ? FLAGS.get(values[i]) : decimals.read(values[i], 0));
            decimals.finish();
        });
        return new Attribute(
                source.name(),
                numbers,
                null,
                fault.map(found -> found.getMessage() + "; " + found.hint()).orElse(problem));
    }
}
