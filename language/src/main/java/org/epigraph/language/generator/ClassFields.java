package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.runtime.spi.Equations.IndexSet;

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
            "j",
            "k",
            "l",
            "from",
            "to",
            "sums",
            "sites",
            "population",
            "given",
            "VARIABLES",
            "PROPERTIES",
            "IndexSet",
            "Variable",
            "Property",
            "seeds",
            "w",
            "e",
            "time",
            "slopes",
            "overridden");

    /** Whether there is too much for a field or variable each, so that arrays stand for them. */
    final boolean large;

    final boolean overNodes;
    /** Whether the flows of single nodes may be asked for. */
    final boolean hasSubsets;

    /** Whether the closure itself does; known once the methods have been laid out. */
    boolean readsTime;

    private final Bindings bindings;
    private final List<Expr.Series> series;
    private final Map<Quantity, Integer> unknowns = new HashMap<>();
    private final Map<Quantity, Integer> stored = new HashMap<>();
    private final Map<Object, Field> fields = new LinkedHashMap<>();

    ClassFields(CheckedModel model, List<Quantity> unknowns, boolean overNodes, boolean large) {
        this.overNodes = overNodes;
        this.hasSubsets = !model.subsets().isEmpty();
        this.bindings = model.bindings();
        this.series = model.series();
        this.large = large;
        unknowns.forEach(unknown -> this.unknowns.put(unknown, this.unknowns.size()));
        if (large) {
            List.of("at", "stored", "kept", "value", "whole", "iNext", "kNext", "eNext")
                    .forEach(name -> names.of(name, name));
        }
    }

    List<Field> all() {
        List<Field> all = new ArrayList<>(fields.values());
        if (large) {
            all.add(new Field(
                    "int[]",
                    "at",
                    "java.util.stream.IntStream.range(0, VARIABLES.size()).map(population::offset).toArray()"));
        }
        if (!stored.isEmpty()) {
            all.add(new Field("double[][]", "stored", "new double[" + stored.size() + "][]"));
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

    String entries(IndexSet set) {
        return set == IndexSet.SITE ? sites() : population() + ".entries(IndexSet." + set + ")";
    }

    /** The object that lists the entries of an index set that is finer than the sites. */
    String index(IndexSet set) {
        return set == IndexSet.NEIGHBOURHOOD
                ? field(set, "Neighbourhoods", "neighbourhoods", "population.neighbourhoods()")
                : field(set, "Pairs", "pairs", "population.pairs(IndexSet." + set + ")");
    }

    /** The variable that counts the sites. */
    String site() {
        return overNodes ? "i" : "k";
    }

    /** Where a value over {@code of} is found, from inside a loop over {@code in}. */
    String position(IndexSet of, IndexSet in, Expr.At at) {
        if (at == Expr.At.HERE) {
            return of == IndexSet.SITE ? site() : "e";
        }
        return index(in) + (of == IndexSet.SITE ? ".other(e)" : ".reversed(e)");
    }

    String linkWeights(String layer) {
        return field(
                List.of("weights", layer),
                "double[]",
                layer.isEmpty() ? "weights" : layer + "Weights",
                "population.linkWeights(" + JavaText.literal(layer) + ")");
    }

    /** A term that is worked out once for each entry of an index set. */
    String table(Expr term, IndexSet set, String code) {
        return field(
                List.of(term, set),
                "double[]",
                "term",
                "population.tabulate(IndexSet." + set + ", (" + site() + ", e) -> " + code + ")");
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

    String layer(Expr.Neighbours neighbours) {
        if (neighbours.weight().equals(Algebra.ONE)) {
            return layer(neighbours.layer());
        }
        String factor = new JavaFormulas(part -> part instanceof Expr.Parameter
                        ? fixed(part)
                        : Algebra.isClock(part)
                                ? clock(part)
                                : AttributeCode.of(part)
                                        .map(code -> attribute(code) + code.index())
                                        .orElse(null))
                .print(neighbours.weight());
        return field(
                List.of("layer", neighbours.layer(), neighbours.weight()),
                "Layer",
                "weighted" + JavaNames.capitalised(neighbours.layer()) + "Links",
                (Algebra.changingTerm(neighbours.weight()).isPresent()
                                ? "population.changingLayer("
                                : "population.layer(")
                        + JavaText.literal(neighbours.layer()) + ", (i, j) -> " + factor + ")");
    }

    /** The time, or a series at it. */
    String clock(Expr term) {
        readsTime |= !Algebra.isClock(term);
        return term instanceof Expr.Time
                ? "time"
                : field(
                                term,
                                "java.util.function.DoubleUnaryOperator",
                                "series",
                                "population.series(" + series.indexOf(term) + ")")
                        + ".applyAsDouble(time)";
    }

    String attribute(AttributeCode code) {
        return field(code.key(), code.type(), code.preferredName(), "population.people()." + code.call());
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
                "new double[" + entries(quantity.domain()) + "]");
    }

    String reversedStorage(Quantity quantity) {
        return field(
                List.of("reversed", quantity),
                "double[]",
                "reversed" + JavaNames.capitalised(quantity.symbol().java()),
                "new double[" + entries(quantity.domain()) + "]");
    }

    /** A parameter, or a formula of parameters that is worked out once. */
    String fixed(Expr formula) {
        if (formula instanceof Expr.Parameter parameter) {
            return field(
                    parameter,
                    "double",
                    parameter.label(),
                    "given.get(" + JavaText.literal(bindings.key(parameter)) + ")");
        }
        String value = new JavaFormulas(part -> part instanceof Expr.Parameter ? fixed(part) : null).print(formula);
        return field(formula, "double", Algebra.parameters(formula).get(0).label() + "Term", value);
    }

    private String field(Object key, String type, String wish, String value) {
        return fields.computeIfAbsent(key, absent -> new Field(type, names.of(key, wish), value))
                .name();
    }
}
