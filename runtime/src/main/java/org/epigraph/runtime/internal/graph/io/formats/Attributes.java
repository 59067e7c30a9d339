package org.epigraph.runtime.internal.graph.io.formats;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.building.Weights;
import org.epigraph.runtime.internal.table.Source;

/** Picks the weight and the layer from the named attributes of links, and notes those that are left. */
final class Attributes {
    private static final int NOTED = 10;

    private final Source source;
    private final GraphBuilder graph;
    private final Weights weights;
    private final String weightName;
    private final Optional<String> layerName;
    private final Set<String> unused = new TreeSet<>();
    private int firstUnweighted;
    private boolean anyWeighted;

    Attributes(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
        this.weights = new Weights(source, false);
        this.weightName = source.isNone("weight") ? null : name("weight").orElse("weight");
        this.layerName = name("layer").or(() -> source.text("only").map(any -> "layer"));
    }

    private Optional<String> name(String option) {
        return source.column(option).map(value -> {
            if (value instanceof String name) {
                return name;
            }
            throw source.fault(
                    0,
                    "this format has named attributes, not numbered columns",
                    "give `" + option + "` a name in quotes");
        });
    }

    private static String find(Map<String, String> values, String name) {
        return values.containsKey(name) || name == null
                ? values.get(name)
                : values.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
    }

    boolean isWeight(String name) {
        return name.equalsIgnoreCase(weightName);
    }

    /** Chooses the layer of the next link. */
    void chooseLayer(Map<String, String> values, int line) {
        String layer = layerName
                .map(name -> Objects.requireNonNullElse(find(values, name), ""))
                .orElse("");
        if (layerName.isPresent() && layer.isEmpty()) {
            throw source.fault(
                    line,
                    "the link has no attribute " + Source.quote(layerName.get()),
                    "give every link its layer, and name that attribute with `layer`");
        }
        graph.layer(layer);
    }

    /** With {@code mayLack}, links of some layers have no such attribute by design, and weigh 1. */
    double weight(Map<String, String> values, boolean mayLack, int line) {
        values.keySet().stream()
                .filter(name -> unused.size() < NOTED
                        && !name.equalsIgnoreCase(weightName)
                        && !name.equalsIgnoreCase(layerName.orElse(null)))
                .forEach(unused::add);
        String text = find(values, weightName);
        anyWeighted |= text != null;
        if (text == null && firstUnweighted == 0 && !mayLack) {
            firstUnweighted = Math.max(1, line);
        }
        return text == null ? 1 : weights.read(text.strip(), line);
    }

    void finish() {
        weights.finish();
        if (source.column("weight").isPresent() && !anyWeighted) {
            throw source.fault(
                    0,
                    "no link has the attribute " + Source.quote(weightName),
                    unused.isEmpty() ? "leave out `weight`" : "the links have " + String.join(", ", unused));
        }
        if (anyWeighted && firstUnweighted > 0) {
            graph.note("some links have no weight, the first on line " + firstUnweighted + "; they count as 1");
        }
        if (!unused.isEmpty()) {
            graph.note("attributes of links that are not used: " + String.join(", ", unused)
                    + (anyWeighted || source.has("weight") ? "" : " (name one with `weight` to use it as the weight)"));
        }
    }
}
