package org.epigraph.runtime.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definer;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Parameters;

/** The values that a definition's parameters take, in the order of their definitions, with some of them overridden. */
final class ParameterValues implements Parameters {
    private final Map<String, Double> overrides;
    private final Map<String, Double> values = new LinkedHashMap<>();

    /** NaN while the network is not known. */
    private final double people;

    private boolean readsPeople;
    private Definition definition;

    private ParameterValues(Map<String, Double> overrides, double people) {
        this.overrides = overrides;
        this.people = people;
    }

    /**
     * Throws if an override names no parameter. A definition gives its network, and may also read the size of that, so it is
     * evaluated again if {@code guess} was not that size.
     */
    static ParameterValues of(Definer definer, Inputs inputs, double guess, ToDoubleFunction<Definition> size) {
        ParameterValues values = new ParameterValues(inputs.parameters(), guess);
        values.definition = definer.define(values).within(inputs.scenario());
        inputs.parameters().keySet().forEach(values::get);
        double people = values.readsPeople ? size.applyAsDouble(values.definition) : guess;
        return Double.compare(people, guess) == 0 ? values : of(definer, inputs, people, any -> people);
    }

    Definition definition() {
        return definition;
    }

    double people() {
        return people;
    }

    @Override
    public double define(String name, double declared) {
        double value = overrides.getOrDefault(name, declared);
        if (!Double.isFinite(value) && !(readsPeople && Double.isNaN(people))) {
            throw Faults.model(
                    "the parameter `" + name + "` is " + Numbers.text(value),
                    "look for a division by 0, or a root or logarithm of a negative number");
        }
        values.put(name, value);
        return value;
    }

    @Override
    public double get(String name) {
        if (name.equals(PEOPLE)) {
            readsPeople = true;
            return people;
        }
        Double value = values.get(name);
        if (value == null) {
            throw Faults.model(
                    "the model has no parameter `" + name + "`", "its parameters are " + String.join(", ", names()));
        }
        return value;
    }

    List<String> names() {
        return List.copyOf(values.keySet());
    }
}
