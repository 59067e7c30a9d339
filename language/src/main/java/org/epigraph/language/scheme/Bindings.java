package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.runtime.internal.support.Faults;

/**
 * The definitions of parameters, each after those that it uses.
 *
 * @param definitions of those that are plain numbers
 * @param varying of the others, in terms of the plain ones; they are written out wherever they are used
 */
public record Bindings(Map<Expr.Parameter, Expr> definitions, Map<Expr.Parameter, Expr> varying) {
    private static final int MAX_TERMS = 2_000;

    /** Throws if a parameter is too long to be written out. */
    public static Bindings of(Map<Expr.Parameter, Expr> all) {
        Bindings bindings = new Bindings(new LinkedHashMap<>(), new HashMap<>());
        all.forEach((parameter, formula) -> {
            Expr whole = bindings.expanded(formula);
            boolean varies = Algebra.walk(whole).anyMatch(Algebra::isVariable);
            if (varies && Algebra.walk(whole).count() > MAX_TERMS) {
                throw Faults.limit(
                        "the parameter `" + parameter.name() + "` varies, and written out it has more than " + MAX_TERMS
                                + " terms",
                        "work part of it out beforehand, as a column of a table");
            }
            (varies ? bindings.varying : bindings.definitions).put(parameter, whole);
        });
        return bindings;
    }

    /** With the parameters that vary written out. */
    public Expr expanded(Expr formula) {
        return varying.isEmpty() || Algebra.parameters(formula).stream().noneMatch(varying::containsKey)
                ? formula
                : Algebra.substituted(
                        formula,
                        leaf -> leaf instanceof Expr.Counted counted
                                        && !expanded(counted.where()).equals(counted.where())
                                ? counted.where(expanded(counted.where()))
                                : varying.getOrDefault(leaf, leaf));
    }

    /** The value of any formula, with some parameters overridden. */
    public ToDoubleFunction<Expr> values(Map<Expr.Parameter, Double> overrides) {
        Map<Expr, Double> values = new HashMap<>();
        definitions.forEach((parameter, formula) -> values.put(
                parameter,
                overrides.containsKey(parameter) ? overrides.get(parameter) : Algebra.value(formula, values::get)));
        return formula -> Algebra.value(formula, leaf -> values.getOrDefault(leaf, Double.NaN));
    }

    /** With some plain parameters at other values. */
    public Bindings with(Map<Expr.Parameter, Double> values) {
        Map<Expr.Parameter, Expr> changed = new LinkedHashMap<>(definitions);
        values.forEach((parameter, value) -> changed.put(parameter, Algebra.number(value)));
        return new Bindings(changed, varying);
    }

    /** Only the parameters that these formulas depend on, directly or not. */
    public Bindings neededBy(Stream<Expr> formulas) {
        Set<Expr.Parameter> needed = new HashSet<>();
        formulas.forEach(formula -> needed.addAll(Algebra.parameters(expanded(formula))));
        List<Expr.Parameter> order = new ArrayList<>(definitions.keySet());
        for (int i = order.size() - 1; i >= 0; i--) {
            if (needed.contains(order.get(i))) {
                needed.addAll(Algebra.parameters(definitions.get(order.get(i))));
            }
        }
        Map<Expr.Parameter, Expr> kept = new LinkedHashMap<>(definitions);
        kept.keySet().retainAll(needed);
        return new Bindings(kept, varying);
    }

    public boolean has(Expr.Parameter parameter) {
        return definitions.containsKey(parameter);
    }

    /**
     * The parameter that this one stands for. After {@code SIR(beta = beta)}, the scheme's {@code beta} is the file's.
     */
    public Expr.Parameter origin(Expr.Parameter parameter) {
        Expr.Parameter namesake = new Expr.Parameter(parameter.name(), true);
        return namesake.equals(definitions.get(parameter)) ? namesake : parameter;
    }

    /** The parameters that can be set: each that is its own {@link #origin}. */
    public List<Expr.Parameter> settable() {
        return definitions.keySet().stream()
                .filter(parameter -> origin(parameter).equals(parameter) && !parameter.equals(Expr.Parameter.PEOPLE))
                .toList();
    }

    /**
     * The name that the runtime knows. A file's parameter gets the prefix "file." if the scheme has another of that
     * name.
     */
    public String key(Expr.Parameter parameter) {
        Expr.Parameter namesake = new Expr.Parameter(parameter.name(), false);
        return parameter.ofFile() && has(namesake) && !origin(namesake).ofFile()
                ? "file." + parameter.name()
                : parameter.name();
    }
}
