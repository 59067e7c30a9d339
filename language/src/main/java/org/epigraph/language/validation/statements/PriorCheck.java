package org.epigraph.language.validation.statements;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.PriorForm;
import org.epigraph.language.ast.PriorStatement;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.declaration.Prior;

/** Checks a model's {@code prior} statements. */
final class PriorCheck {
    private final ModelScope scope;
    private final Session session;
    /** Every parameter that has one, sound or not. */
    private final Map<Expr.Parameter, Link> places = new LinkedHashMap<>();

    private final Set<Expr.Parameter> fitted = new LinkedHashSet<>();

    PriorCheck(ModelScope scope) {
        this.scope = scope;
        this.session = scope.session;
    }

    /** Those that are sound. */
    List<Setup> check(List<PriorStatement> statements, List<FitStatement> fits) {
        fits.stream()
                .flatMap(fit -> fit.getEstimates().stream())
                .forEach(estimate -> scope.parameter(session.link(estimate)).ifPresent(fitted::add));
        List<Setup.Prior> priors = statements.stream()
                .flatMap(statement -> session.sound(() -> check(statement)).stream())
                .toList();
        scope.bindings.ifPresent(bindings -> priors.forEach(prior -> requireIndependent(prior, bindings)));
        return List.copyOf(priors);
    }

    private Setup.Prior check(PriorStatement statement) {
        Link name = session.link(statement);
        Optional<Expr.Parameter> parameter = scope.parameter(name);
        if (parameter.isPresent() && places.putIfAbsent(parameter.get(), name) != null) {
            session.report(statement, ModelProblems.repeated("prior " + name.text()));
        }
        Use use = statement.getDistribution();
        if (!(session.follow(session.link(use)).orElse(null) instanceof PriorForm form)) {
            session.report(
                    session.link(use).span(),
                    NameProblems.unknown(
                            "prior",
                            session.link(use).text(),
                            Stream.of(Prior.Family.values())
                                    .map(Prior.Family::word)
                                    .toList()));
            return null;
        }
        Prior.Family family = Prior.Family.named(form.getName());
        Optional<Span> scale = use.getArguments().stream()
                .flatMap(argument -> Arguments.word(session, argument).stream())
                .filter(word -> word.text().equals("scale"))
                .findFirst();
        if (family == Prior.Family.GAMMA && scale.isPresent()) {
            session.report(scale.get(), StudyProblems.gammaByScale());
            return null;
        }
        Map<String, Argument> given = Arguments.match(
                session, use, use.getArguments(), BuiltIns.form(family).options());
        List<ModelScope.Valued> arguments = family.arguments().stream()
                .filter(given::containsKey)
                .flatMap(argument -> scope.number(given.get(argument).getValue()).stream())
                .toList();
        if (parameter.isEmpty() || arguments.size() < family.arguments().size()) {
            return null;
        }
        session.holds(
                use,
                Code.WRONG_VALUE,
                new Prior(
                        name.text(),
                        family,
                        arguments.stream().map(ModelScope.Valued::value).toList())::check);
        return new Setup.Prior(
                parameter.get(),
                family.word(),
                arguments.stream().map(ModelScope.Valued::formula).toList());
    }

    /** A draw takes the place of a parameter's formula, and a prior's arguments are worked out only once. */
    private void requireIndependent(Setup.Prior prior, Bindings bindings) {
        Span place = places.get(prior.parameter()).span();
        Bindings sources = bindings.neededBy(Stream.of(bindings.definitions().get(prior.parameter())));
        places.keySet().stream()
                .filter(sources::has)
                .findFirst()
                .ifPresent(drawn -> session.report(
                        place, StudyProblems.priorOnFormula(prior.parameter().name(), drawn.name())));
        List<String> loosened =
                sources.settable().stream().map(Expr.Parameter::name).toList();
        if (!loosened.isEmpty() && places.keySet().stream().noneMatch(sources::has)) {
            session.report(
                    place, StudyProblems.priorReplacesFormula(prior.parameter().name(), loosened));
        }
        Bindings used = bindings.neededBy(prior.arguments().stream());
        Stream.concat(places.keySet().stream(), fitted.stream())
                .filter(used::has)
                .findFirst()
                .ifPresent(drawn -> session.report(
                        place, StudyProblems.priorOfPrior(prior.parameter().name(), drawn.name())));
    }

    Set<Expr.Parameter> parameters() {
        return places.keySet();
    }

    /** Warns of a prior on a parameter that is not among these. */
    void warnOfIdlePriors(Bindings used, String model) {
        places.forEach((parameter, name) -> {
            if (!used.has(parameter)) {
                session.report(name.span(), NameProblems.withoutEffect(parameter.name(), model));
            }
        });
    }
}
