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
 * @param inAllScenarios what the model's own closure must describe; a closure that it is compared with has no scenarios
 * @param setup the statements other than the closure and the analyses
 */
public record CheckedModel(
        String name,
        Span span,
        List<String> comment,
        Bindings bindings,
        CheckedScheme stated,
        Optional<Placed> network,
        Situation situation,
        Situation inAllScenarios,
        ClosureUse closure,
        List<Setup> setup,
        List<CheckedAnalysis> analyses) {
    /** The model's network, under the name that the file gives it. */
    public record Placed(String name, NetworkTerm term) {}

    public CheckedScheme scheme() {
        return situation.scheme();
    }

    public Derived derive() {
        return Closures.derive(closure.kind(), inAllScenarios, closure.arguments());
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

    /** The conditions after its {@code where}s, in the order in which the runtime numbers them from 1. */
    public List<Expr> subsets() {
        return setup.stream()
                .filter(Setup.Subset.class::isInstance)
                .flatMap(Setup::formulas)
                .toList();
    }

    /** As in "SIR on school, closure individual". */
    public String title() {
        return scheme().name() + network.map(placed -> " on " + placed.name()).orElse("") + ", closure "
                + closure.label();
    }
}
