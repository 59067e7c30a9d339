package org.epigraph.language.model;

import java.util.List;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.OwnClosure;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.spi.Definition;

/**
 * A checked statement of a model, as the method of the runtime's {@code Definition} that states it.
 *
 * @param arguments each a String, Integer, Boolean, Expr, {@link Named}, {@link ByNode}, {@link Changing} or {@link ClosureUse}, or a list of closures, names or the parts of a fit
 */
public record Clause(String method, List<Object> arguments, Span span) {
    /** A parameter that is meant by name, not for its value. */
    public record Named(Expr.Parameter parameter) {}

    /** A formula in attributes. */
    public record ByNode(Expr formula) {}

    /** A formula in the time or the shares. */
    public record Changing(Expr formula) {
        public List<Definition.Reads> reads() {
            return Algebra.walk(formula)
                    .filter(Algebra::isVariable)
                    .map(term -> term instanceof Expr.Attribute attribute
                            ? (attribute.at() == Expr.At.HERE ? Definition.Reads.NODE : Definition.Reads.SOURCE)
                            : term instanceof Expr.Share ? Definition.Reads.SHARES : Definition.Reads.TIME)
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    /** A parameter to fit; it has two bounds or none. */
    public record Estimated(Expr.Parameter parameter, List<Expr> bounds, boolean shapesCourse) {}

    /** A line of a fit. In its arguments, every term stands as a parameter. */
    public record Observed(String column, String distribution, List<Expr> arguments) {
        public List<Expr.Parameter> terms() {
            return arguments.stream()
                    .flatMap(argument -> Algebra.parameters(argument).stream())
                    .distinct()
                    .toList();
        }
    }

    public static Clause of(String method, Span span, Object... arguments) {
        return new Clause(method, List.of(arguments), span);
    }

    /** The word of an analysis. */
    public String keyword() {
        return (String) arguments.get(0);
    }

    /** The arguments, with those in a list among them. */
    public List<?> values() {
        return arguments.stream()
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .toList();
    }

    public Stream<Expr> formulas() {
        return values().stream().flatMap(argument -> {
            if (argument instanceof ClosureUse closure) {
                return Stream.concat(
                        closure.arguments().values().stream(),
                        closure.kind() instanceof OwnClosure own ? own.fileParameters() : Stream.empty());
            }
            if (argument instanceof Estimated estimated) {
                return Stream.concat(Stream.of(estimated.parameter()), estimated.bounds().stream());
            }
            if (argument instanceof Observed observed) {
                return observed.arguments().stream();
            }
            return argument instanceof Named named
                    ? Stream.of(named.parameter())
                    : argument instanceof ByNode byNode
                            ? Stream.of(byNode.formula())
                            : argument instanceof Changing changing
                                    ? Stream.of(changing.formula())
                                    : argument instanceof Expr formula ? Stream.of(formula) : Stream.empty();
        });
    }
}
