package org.epigraph.language.model;

import java.util.List;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;

/** A line of a fit. In the distribution's arguments, shares, flows, columns and the time all stand as parameters. */
public record Observed(String column, String distribution, List<Expr> arguments) {
    public List<Expr.Parameter> terms() {
        return arguments.stream()
                .flatMap(argument -> Algebra.parameters(argument).stream())
                .distinct()
                .toList();
    }
}
