package org.epigraph.language.model;

import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.text.Span;

/**
 * An analysis that a model asks for. Another jar may add an analysis, so the arguments go by the names that it declares.
 *
 * @param arguments in the order of their declaration; a flag that is off is left out
 */
public record CheckedAnalysis(String keyword, Map<String, AnalysisArgument> arguments, Span span) {
    /** Its arguments of one kind. */
    public <T extends AnalysisArgument> Stream<T> arguments(Class<T> kind) {
        return arguments.values().stream().filter(kind::isInstance).map(kind::cast);
    }

    public Stream<Expr> formulas() {
        return arguments.values().stream().flatMap(AnalysisArgument::formulas);
    }
}
