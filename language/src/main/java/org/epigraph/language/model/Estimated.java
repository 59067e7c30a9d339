package org.epigraph.language.model;

import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;

/**
 * A parameter to fit.
 *
 * @param range empty for any positive value
 * @param shapesCourse false if only the observations depend on it
 */
public record Estimated(Expr.Parameter parameter, Optional<Range> range, boolean shapesCourse) {
    /** The bounds after {@code between}. */
    public record Range(Expr low, Expr high) {}

    Stream<Expr> formulas() {
        return Stream.concat(
                Stream.of(parameter), range.stream().flatMap(bounds -> Stream.of(bounds.low(), bounds.high())));
    }
}
