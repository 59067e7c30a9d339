package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.scheme.Bindings;

/** The fields of a generated class of equations. Each is declared when a method first needs it. */
final class ClassFields {
    /** A final field, set in the constructor. */
    public record Field(String type, String name, String value) {}

    final JavaNames names = new JavaNames(
            false,
            "x",
            "out",
            "flows",
            "held",
            "own",
            "others",
            "v",
            "i",
            "k",
            "l",
            "from",
            "to",
            "sums",
            "sites",
            "population",
            "given",
            "UNKNOWNS");

    /** Whether there is too much for a field or variable each, so that arrays stand for them. */
    final boolean large;

    private final Bindings bindings;
    private final Map<Quantity, Integer> unknowns = new HashMap<>();
    private final Map<Quantity, Integer> stored = new HashMap<>();
    private final Map<Object, Field> fields = new LinkedHashMap<>();

    ClassFields(Bindings bindings, List<Quantity> unknowns, boolean large) {
        this.bindings = bindings;
        this.large = large;
        unknowns.forEach(unknown -> this.unknowns.put(unknown, this.unknowns.size()));
        if (large) {
            List.of("at", "stored", "value", "iNext", "kNext", "lNext").forEach(name -> names.of(name, name));
        }
    }

    List<Field> all() {
        List<Field> all = new ArrayList<>(fields.values());
        if (large) {
            all.add(new Field(
                    "int[]",
                    "at",
                    "java.util.stream.IntStream.range(0, UNKNOWNS.size()).map(population::offset).toArray()"));
        }
        if (!stored.isEmpty()) {
            all.add(new Field("double[][]", "stored", "new double[" + stored.size() + "][population.sites()]"));
        }
        return all;
    }

    String sites() {
        return fields.computeIfAbsent("sites", key -> new Field("int", "sites", "population.sites()"))
                .name();
    }

    String population() {
        return fields.computeIfAbsent("population", key -> new Field("Population", "population", "population"))
                .name();
    }

    String offset(Quantity unknown) {
        if (large) {
            return "at[" + unknowns.get(unknown) + "]";
        }
        return field(
                List.of("at", unknown),
                "int",
                "at" + JavaNames.capitalised(unknown.symbol().java()),
                "population.offset(" + unknowns.get(unknown) + ")");
    }

    String layer(String layer) {
        return field(
                List.of("layer", layer),
                "Layer",
                layer.isEmpty() ? "links" : layer + "Links",
                "population.layer(" + JavaText.literal(layer) + ")");
    }

    String meanDegree(String layer) {
        return field(
                List.of("mean", layer),
                "double",
                "meanDegree" + JavaNames.capitalised(layer),
                layer(layer) + ".meanDegree()");
    }

    /** An array for a quantity that is read at other sites than its own. */
    String storage(Quantity quantity) {
        if (large) {
            return "stored[" + stored.computeIfAbsent(quantity, key -> stored.size()) + "]";
        }
        return field(
                List.of("all", quantity),
                "double[]",
                "all" + JavaNames.capitalised(quantity.symbol().java()),
                "new double[" + sites() + "]");
    }

    /** A parameter, or a formula of parameters that is worked out once. */
    String fixed(Expr formula) {
        if (formula instanceof Expr.Parameter parameter) {
            return field(
                    parameter,
                    "double",
                    parameter.name(),
                    "given.get(" + JavaText.literal(bindings.key(parameter)) + ")");
        }
        String value = new JavaFormulas(part -> part instanceof Expr.Parameter ? fixed(part) : null).print(formula);
        return field(formula, "double", Algebra.parameters(formula).get(0).name() + "Term", value);
    }

    private String field(Object key, String type, String wish, String value) {
        return fields.computeIfAbsent(key, absent -> new Field(type, names.of(key, wish), value))
                .name();
    }
}
