package org.epigraph.language.closures.pairs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.scheme.CheckedScheme;

/** A user's formula for the triples of {@link Pairwise}. */
public final class OwnClosure extends Pairwise {
    /** In a formula, these stand for the mean degree and the number of nodes. */
    public static final Expr.Parameter MEAN_DEGREE = new Expr.Parameter("n", false);

    public static final Expr.Parameter SIZE = new Expr.Parameter("N", false);

    private final String name;
    private final List<CheckedScheme.Slot> slots;
    private final Expr formula;

    public OwnClosure(String name, List<CheckedScheme.Slot> slots, Expr formula) {
        this.name = name;
        this.slots = slots;
        this.formula = formula;
    }

    /** In a formula, the count of these places of the triple, each 0, 1 or 2. */
    public static Expr count(List<Integer> places) {
        return new Expr.Parameter(places.stream().sorted().map(String::valueOf).collect(Collectors.joining()), false);
    }

    private static boolean isCount(Expr leaf) {
        return leaf instanceof Expr.Parameter parameter
                && Character.isDigit(parameter.name().charAt(0));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String assumption() {
        return "Pairs of neighbours are followed, with triples as the closure " + name + " gives them.";
    }

    /** A value for every parameter, from those given and the defaults. */
    public Map<String, Expr> completed(Map<String, Expr> given) {
        Map<String, Expr> all = new LinkedHashMap<>();
        for (CheckedScheme.Slot slot : slots) {
            all.put(
                    slot.name(),
                    given.containsKey(slot.name())
                            ? given.get(slot.name())
                            : Algebra.substituted(slot.fallback().orElseThrow(), leaf -> argument(leaf, all)));
        }
        return all;
    }

    /** The parameters of the file that the formula uses directly. */
    public Stream<Expr> fileParameters() {
        return Algebra.parameters(formula).stream()
                .filter(Expr.Parameter::ofFile)
                .map(Expr.class::cast);
    }

    private static Expr argument(Expr leaf, Map<String, Expr> arguments) {
        return leaf instanceof Expr.Parameter parameter && !parameter.ofFile() ? arguments.get(parameter.name()) : leaf;
    }

    /**
     * The unknowns are counts per node. A formula that is not homogeneous of degree 1 is evaluated at the whole counts,
     * and divided by N.
     */
    @Override
    Expr triple(Function<List<Integer>, Expr> count, Map<String, Expr> arguments) {
        boolean scales = Math.abs(order(formula) - 1) < 1e-12;
        Expr size = new Expr.Given(scales ? Expr.Given.Fact.ANY_SIZE : Expr.Given.Fact.SIZE, "", Expr.At.HERE);
        Expr scale = scales ? Algebra.ONE : size;
        Expr triple = Algebra.substituted(formula, leaf -> {
            if (isCount(leaf)) {
                return Algebra.product(
                        scale,
                        count.apply(((Expr.Parameter) leaf)
                                .name()
                                .chars()
                                .mapToObj(digit -> digit - '0')
                                .toList()));
            }
            return leaf.equals(SIZE)
                    ? size
                    : leaf.equals(MEAN_DEGREE) ? Facts.meanDegree("") : argument(leaf, arguments);
        });
        return Algebra.quotient(triple, scale);
    }

    /** The formula's degree of homogeneity in the counts and N; NaN if it is not homogeneous. */
    private static double order(Expr formula) {
        double[] parts = formula.parts().stream().mapToDouble(OwnClosure::order).toArray();
        if (parts.length == 0) {
            return isCount(formula) || formula.equals(SIZE) ? 1 : 0;
        }
        double common = Arrays.stream(parts).allMatch(part -> part == parts[0]) ? parts[0] : Double.NaN;
        if (formula instanceof Expr.Call call) {
            return switch (call.function()) {
                case SQRT -> common / 2;
                case ABS, MIN, MAX -> common;
                case POW ->
                    call.parts().get(1) instanceof Expr.Constant power
                            ? parts[0] * power.value()
                            : common == 0 ? 0 : Double.NaN;
                default -> common == 0 ? 0 : Double.NaN;
            };
        }
        return formula instanceof Expr.Product
                ? Arrays.stream(parts).sum()
                : formula instanceof Expr.Quotient ? parts[0] - parts[1] : common;
    }
}
