package org.epigraph.language.validation.analyses;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AttributeUse;
import org.epigraph.language.ast.DistributionForm;
import org.epigraph.language.ast.Estimate;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.Observation;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.Estimated;
import org.epigraph.language.model.Observed;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.language.validation.statements.ModelScope;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.fit.Cases;
import org.epigraph.runtime.internal.analysis.fit.Distribution;
import org.epigraph.runtime.internal.analysis.fit.Fitter;
import org.epigraph.runtime.spi.Definition;

/** Checks a {@code fit}, with its table. */
final class FitCheck implements Formulas.Locals {
    private final ModelScope scope;
    private final Session session;
    private final boolean discrete;

    FitCheck(ModelScope scope, boolean discrete) {
        this.scope = scope;
        this.session = scope.session;
        this.discrete = discrete;
    }

    /** Holds the parts that are sound. */
    AnalysisArgument.Likelihood check(FitStatement statement) {
        Optional<Map<String, Object>> table = scope.formulas.tables.options(statement);
        Map<String, Span> columns = new HashMap<>();
        Map<Observation, Observed> sound = new LinkedHashMap<>();
        statement
                .getObservations()
                .forEach(line -> observation(line, columns).ifPresent(observed -> sound.put(line, observed)));
        List<Observed> lines = List.copyOf(sound.values());
        if (table.isPresent() && !lines.isEmpty()) {
            readTable(statement, table.get(), sound);
        }
        if (statement.getObservations().isEmpty()) {
            session.report(
                    statement,
                    NameProblems.wrongShape(
                            "fit",
                            "`fit beta to \"cases.csv\" { cases ~ poisson(mean = 1000 * [S -> I]) }`, with a line for each column of data"));
        }
        Optional<Bindings> observed = lines.size() < statement.getObservations().size()
                ? Optional.empty()
                : scope.bindings.map(all -> all.neededBy(lines.stream().flatMap(line -> line.arguments().stream())));
        Map<String, Span> fitted = new HashMap<>();
        return new AnalysisArgument.Likelihood(
                table.orElse(Map.of()),
                statement.getEstimates().stream()
                        .flatMap(estimate -> estimate(estimate, observed, fitted).stream())
                        .toList(),
                lines);
    }

    /** A fault is placed at the line whose column it names, or else at the first. */
    private void readTable(FitStatement statement, Map<String, Object> options, Map<Observation, Observed> observed) {
        Map<Observation, Cases.Line> lines = new LinkedHashMap<>();
        observed.forEach((place, line) -> lines.put(
                place,
                new Cases.Line(
                        line.column(),
                        Distribution.named(line.distribution()),
                        line.terms().stream().map(Expr.Parameter::name).toList())));
        try {
            List<Cases> cases = Cases.read(
                    scope.formulas.tables.tables(), options, scope.calendar, List.copyOf(lines.values()), discrete);
            Stream.concat(
                            cases.get(0).table().notes().stream(),
                            cases.stream().flatMap(column -> column.warnings().stream()))
                    .distinct()
                    .forEach(note -> session.report(statement, NameProblems.note(note)));
        } catch (EpigraphException fault) {
            Observation place = lines.keySet().stream()
                    .filter(line -> lines.get(line)
                            .columns()
                            .anyMatch(name -> fault.getMessage().contains('"' + name + '"')))
                    .findFirst()
                    .orElse(lines.keySet().iterator().next());
            session.report(place, Problem.of(fault, Code.BAD_DATA));
        }
    }

    private Optional<Estimated> estimate(Estimate estimate, Optional<Bindings> observed, Map<String, Span> fitted) {
        Link name = session.link(estimate);
        Optional<Expr.Parameter> parameter = scope.parameter(name);
        if (fitted.putIfAbsent(name.text(), name.span()) != null) {
            session.report(
                    name.span(), NameProblems.duplicate("fitted parameter", name.text(), fitted.get(name.text())));
        }
        List<ModelScope.Valued> bounds = Stream.of(estimate.getLow(), estimate.getHigh())
                .filter(Objects::nonNull)
                .flatMap(term -> scope.number(term).stream())
                .toList();
        if (parameter.isEmpty()
                || bounds.size() != (estimate.getLow() == null ? 0 : 2)
                || scope.courseParameters.isEmpty()) {
            return Optional.empty();
        }
        boolean shapes = scope.courseParameters.get().has(parameter.get());
        if (!shapes && observed.filter(used -> !used.has(parameter.get())).isPresent()) {
            session.report(name.span(), NameProblems.withoutEffect(name.text(), "this fit"));
        }
        session.holds(
                estimate,
                Code.BAD_RANGE,
                () -> Fitter.requireStart(
                        new Definition.Estimate(
                                name.text(),
                                bounds.isEmpty() ? 0 : bounds.get(0).value(),
                                bounds.isEmpty()
                                        ? Double.POSITIVE_INFINITY
                                        : bounds.get(1).value(),
                                shapes),
                        scope.values.orElseThrow().applyAsDouble(parameter.get())));
        Optional<Estimated.Range> range = bounds.isEmpty()
                ? Optional.empty()
                : Optional.of(new Estimated.Range(
                        bounds.get(0).formula(), bounds.get(1).formula()));
        return Optional.of(new Estimated(parameter.get(), range, shapes));
    }

    private Optional<Observed> observation(Observation line, Map<String, Span> columns) {
        String column = Objects.requireNonNullElse(line.getColumn(), line.getQuoted());
        if (columns.putIfAbsent(column, session.span(line)) != null) {
            session.report(line, NameProblems.duplicate("observed column", column, columns.get(column)));
        }
        Use use = line.getDistribution();
        Link name = session.link(use);
        if (!(session.follow(name).orElse(null) instanceof DistributionForm)) {
            session.report(
                    name.span(),
                    NameProblems.unknown(
                            "distribution",
                            name.text(),
                            Stream.of(Distribution.values())
                                    .map(Distribution::word)
                                    .toList()));
            return Optional.empty();
        }
        Distribution kind = Distribution.named(name.text());
        return session.sound(() -> {
            Map<String, Argument> given = Arguments.match(
                    session, use, use.getArguments(), BuiltIns.form(kind).options());
            return new Observed(
                    column,
                    kind.word(),
                    kind.arguments().stream()
                            .filter(given::containsKey)
                            .map(argument -> formula(given.get(argument).getValue()))
                            .toList());
        });
    }

    /**
     * An argument of a distribution. Shares, flows, columns and the time become parameters, under the runtime's names
     * for them.
     */
    private Expr formula(Term term) {
        Expr formula = scope.observable(scope.formulas.of(term, this));
        scope.knowsCounts(formula);
        return Algebra.substituted(formula, leaf -> {
            if (leaf instanceof Expr.Attribute || leaf instanceof Expr.Series) {
                session.report(
                        term,
                        ModelProblems.notObservable(scope.formulas.placeOf(leaf).text()));
            }
            return leaf instanceof Expr.Counted counted
                    ? standIn(name(counted))
                    : leaf instanceof Expr.Time
                            ? standIn(Cases.TIME)
                            : leaf instanceof Expr.Parameter parameter
                                    ? scope.bindings
                                            .map(known -> known.origin(parameter))
                                            .orElse(parameter)
                                    : leaf;
        });
    }

    private String name(Expr.Counted counted) {
        String name = counted instanceof Expr.Flow flow
                ? Cases.flow(flow.from(), flow.to())
                : Cases.share(((Expr.Share) counted).compartment());
        int subset = scope.counts.subsetOf(counted);
        return subset == 0 ? name : name.replace("]", " where " + subset + "]");
    }

    private static Expr standIn(String name) {
        return new Expr.Parameter(name, false);
    }

    @Override
    public Map<String, Declared> guessed() {
        return scope.locals.guessed();
    }

    @Override
    public Optional<Expr> special(Term term) {
        if (term instanceof AttributeUse use && use.getEnd().equals("row")) {
            return Optional.of(standIn(Cases.ROW + Objects.requireNonNullElse(use.getAttribute(), use.getQuoted())));
        }
        return Optional.empty();
    }
}
