package org.epigraph.language.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.text.Span;

/**
 * A model without errors: all that the closures and the generator need, with no syntax left in it.
 *
 * @param stated the scheme as its file has it, with no stages and no parameter written out
 * @param setup the statements on time, the initial state and timed changes
 */
public record CheckedModel(
        String name,
        Span span,
        List<String> comment,
        Bindings bindings,
        CheckedScheme stated,
        Optional<Placed> network,
        Situation situation,
        ClosureUse closure,
        List<Setup> setup,
        List<CheckedAnalysis> analyses) {
    /** The model's network, under the name that the file gives it. */
    public record Placed(String name, NetworkTerm term) {}

    public CheckedScheme scheme() {
        return situation.scheme();
    }

    public Derived derive() {
        return Closures.derive(closure.kind(), situation, closure.arguments());
    }

    /** The paths of its series and of the tables that it is fitted to. */
    public List<String> tables() {
        return Stream.concat(
                        series().stream()
                                .map(series -> (String) series.arguments().get("path")),
                        analyses.stream()
                                .flatMap(analysis -> analysis.arguments(AnalysisArgument.Likelihood.class))
                                .map(AnalysisArgument.Likelihood::path))
                .distinct()
                .toList();
    }

    /** Those in its rates and conditions, in the order in which the runtime numbers them. */
    public List<Expr.Series> series() {
        return series(Stream.of(scheme()), setup);
    }

    public static List<Expr.Series> series(Stream<CheckedScheme> scheme, List<Setup> setup) {
        return Stream.concat(
                        scheme.flatMap(known -> known.terms(Expr.Series.class).stream()),
                        setup.stream()
                                .flatMap(Setup::formulas)
                                .flatMap(formula -> Algebra.terms(formula, Expr.Series.class).stream()))
                .distinct()
                .toList();
    }

    /** As in "SIR on school, closure individual". */
    public String title() {
        return scheme().name() + network.map(placed -> " on " + placed.name()).orElse("") + ", closure "
                + closure.label();
    }
}
