package org.epigraph.runtime.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definer;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Parameters;

/** The values that a definition's parameters take, in the order of their definitions, with some of them overridden. */
final class ParameterValues implements Parameters {
    private final Map<String, Double> overrides;
    private final Map<String, Double> values = new LinkedHashMap<>();

    ParameterValues(Map<String, Double> overrides) {
        this.overrides = overrides;
    }

    /** Throws if an override names no parameter. */
    Definition evaluate(Definer definer) {
        Definition definition = definer.define(this);
        overrides.keySet().forEach(this::get);
        return definition;
    }

    @Override
    public double define(String name, double declared) {
        double value = overrides.getOrDefault(name, declared);
        if (!Double.isFinite(value)) {
            throw Faults.model(
                    "the parameter `" + name + "` is " + Numbers.text(value),
                    "look for a division by 0, or a root or logarithm of a negative number");
        }
        values.put(name, value);
        return value;
    }

    @Override
    public double get(String name) {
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
