package org.epigraph.language.validation.analyses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AnalysisCall;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.OptimumStatement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.declarations.ClosureCheck;
import org.epigraph.language.validation.statements.ModelScope;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.scheme.Stages;

/** Reads the arguments of an analysis, from its sentence or from its call. */
final class AnalysisArguments {
    /** By name; a flag that is off is left out. */
    final Map<String, AnalysisArgument> checked = new LinkedHashMap<>();

    /** The same at the model's own values, as far as they are known. */
    final Map<String, Object> values = new LinkedHashMap<>();

    /** The parameters that it names. */
    final Map<Link, Expr.Parameter> varied = new LinkedHashMap<>();

    /** The parameters that it searches over. */
    final Map<Link, Expr.Parameter> searched = new LinkedHashMap<>();

    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final ClosureCheck closures;
    private final Optional<ClosureUse> own;

    AnalysisArguments(ModelScope scope, ClosureCheck closures, Optional<ClosureUse> own, Clock clock) {
        this.clock = clock;
        this.scope = scope;
        this.session = scope.session;
        this.closures = closures;
        this.own = own;
    }

    /** Returns whether all are sound. */
    boolean read(AnalysisStatement statement, Analysis analysis) {
        return session.sound(() -> {
                    if (statement instanceof AnalysisCall call) {
                        Map<String, Argument> given =
                                Arguments.match(session, call, call.getArguments(), BuiltIns.options(analysis));
                        analysis.arguments().stream()
                                .filter(argument -> given.containsKey(argument.name()))
                                .forEach(argument -> fromCall(
                                        argument, given.get(argument.name()).getValue()));
                    } else {
                        analysis.arguments().forEach(argument -> fromSentence(argument, statement));
                    }
                    return true;
                })
                .isPresent();
    }

    private void fromSentence(Analysis.Argument argument, AnalysisStatement statement) {
        String name = argument.name();
        EStructuralFeature feature = statement.eClass().getEStructuralFeature(name);
        switch (argument.type()) {
            case NUMBER -> number(name, (Term) statement.eGet(feature));
            case OPTIONAL_NUMBER ->
                Optional.ofNullable((Term) statement.eGet(feature)).ifPresent(term -> {
                    values.put(name, Double.NaN);
                    number(name, term);
                });
            case FLAG -> flag(name, statement.eIsSet(feature));
            case PARAMETER -> parameter(name, session.link(statement, (EReference) feature));
            case OPTIONAL_PARAMETER ->
                session.links(statement, (EReference) feature).forEach(link -> parameter(name, link));
            case GOAL ->
                checked.put(name, new GoalCheck(scope, values, searched, own).check((OptimumStatement) statement));
            case PARAMETERS -> parameters(name, session.links(statement, (EReference) feature));
            case INFECTED -> infected(name, session.links(statement, (EReference) feature));
            case OBSERVATIONS ->
                checked.put(name, new FitCheck(scope, clock.discrete()).check((FitStatement) statement));
            case CLOSURES ->
                checked.put(
                        name,
                        new AnalysisArgument.ClosureList(
                                compared(ParsedFile.ofKind((List<?>) statement.eGet(feature), ClosureCall.class))));
        }
    }

    private void fromCall(Analysis.Argument argument, Term term) {
        Link word = term instanceof Use use && !Trees.isCalled(use) ? session.link(use) : null;
        if (argument.type() == Analysis.Type.NUMBER || argument.type() == Analysis.Type.OPTIONAL_NUMBER) {
            number(argument.name(), term);
        } else if (argument.type() == Analysis.Type.PARAMETER && word != null) {
            parameter(argument.name(), word);
        } else if (word != null && word.target(Constant.class).isPresent()) {
            flag(argument.name(), word.text().equals(BuiltIns.TRUE));
        } else {
            session.report(
                    term,
                    NameProblems.wrongShape(
                            "`" + argument.name() + "`",
                            argument.type() == Analysis.Type.FLAG ? "true or false" : "the name of a parameter"));
        }
    }

    private void number(String name, Term term) {
        scope.number(term).ifPresent(number -> {
            checked.put(name, new AnalysisArgument.Numeric(number.formula()));
            values.put(name, number.value());
        });
    }

    private void infected(String name, List<Link> links) {
        Map<String, Span> seen = new LinkedHashMap<>();
        for (Link link : links) {
            int compartment = scope.compartments.applyAsInt(link);
            CheckedScheme scheme = scope.scheme.orElse(null);
            if (compartment >= 0 && scheme != null && !scheme.infected().contains(compartment)) {
                session.report(
                        link.span(),
                        ModelProblems.notInfected(
                                link.text(),
                                Stages.shown(scheme.infected().stream()
                                        .map(scheme.compartments()::get)
                                        .toList())));
            } else if (seen.putIfAbsent(link.text(), link.span()) != null) {
                session.report(link.span(), NameProblems.duplicate("compartment", link.text(), seen.get(link.text())));
            }
        }
        if (!seen.isEmpty()) {
            checked.put(name, new AnalysisArgument.CompartmentNames(List.copyOf(seen.keySet())));
            values.put(name, seen.keySet().toArray());
        }
    }

    private void flag(String name, boolean on) {
        if (on) {
            checked.put(name, new AnalysisArgument.Flag());
            values.put(name, true);
        }
    }

    private void parameter(String name, Link link) {
        scope.parameter(link).ifPresent(parameter -> {
            varied.put(link, parameter);
            checked.put(name, new AnalysisArgument.ParameterName(parameter));
            values.put(name, parameter.name());
        });
    }

    private void parameters(String name, List<Link> links) {
        List<Expr.Parameter> parameters = new ArrayList<>();
        for (Link link : links) {
            scope.parameter(link).ifPresent(parameter -> {
                varied.put(link, parameter);
                parameters.add(parameter);
            });
        }
        checked.put(name, new AnalysisArgument.ParameterList(parameters));
    }

    /** A listed closure that does not fit is no mistake: the comparison gives it a row that says why. */
    private List<ClosureUse> compared(List<ClosureCall> calls) {
        Map<String, ClosureCall> seen = new HashMap<>();
        List<ClosureUse> compared = new ArrayList<>();
        for (ClosureCall use : calls.stream().filter(call -> !isAll(call)).toList()) {
            String name = session.link(use).text();
            boolean shared = own.filter(closure -> closure.label().equals(name)).isPresent()
                    || calls.stream()
                                    .filter(other -> session.link(other).text().equals(name))
                                    .count()
                            > 1;
            String label = shared ? session.span(use).text().replaceAll("\\s+", " ") : name;
            if (seen.putIfAbsent(label, use) != null) {
                session.report(use, NameProblems.duplicate("closure", label, session.span(seen.get(label))));
            }
            session.sound(() -> closures.use(use, scope.locals, scope.values))
                    .ifPresent(closure -> compared.add(new ClosureUse(label, closure.kind(), closure.arguments())));
        }
        calls.stream().filter(this::isAll).limit(1).forEach(all -> {
            session.follow(session.link(all));
            Arguments.match(session, all, all.getArguments(), List.of());
            flag("ranked", true);
            closures.withoutArguments(all).stream()
                    .filter(other -> Stream.concat(own.stream(), compared.stream())
                            .noneMatch(known ->
                                    known.kind().name().equals(other.kind().name())))
                    .toList()
                    .forEach(compared::add);
        });
        return compared;
    }

    private boolean isAll(ClosureCall call) {
        return session.link(call)
                .target(BuiltInClosure.class)
                .filter(closure -> closure.getName().equals(BuiltIns.ALL))
                .isPresent();
    }
}
