package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.ClosureStatement;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.GroupStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.SchemeCall;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.StagesStatement;
import org.epigraph.language.ast.StartStatement;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.ast.TimeStatement;
import org.epigraph.language.ast.Use;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Setup;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.analyses.AnalysisCheck;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.declarations.ClosureCheck;
import org.epigraph.language.validation.declarations.NetworkCheck;
import org.epigraph.language.validation.declarations.SchemeCheck;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.language.validation.statements.AttributeCheck;
import org.epigraph.language.validation.statements.CourseCheck;
import org.epigraph.language.validation.statements.GroupCheck;
import org.epigraph.language.validation.statements.ModelScope;
import org.epigraph.language.validation.statements.StagesCheck;
import org.epigraph.language.validation.statements.StudyCheck;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Calendars;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.Calendar;

/** Checks one model: its head, its kind of time and its closure. Other statements have checks of their own. */
final class ModelCheck {
    /** With the scheme unknown, its arguments are the best guess at its parameters. */
    private record Guess(Map<String, Declared> guessed) implements Formulas.Locals {}

    private final Session session;
    private final Formulas formulas;
    private final ModelDecl model;
    private final Optional<Use> networkUse;
    private final List<Setup> setup = new ArrayList<>();
    private Map<String, Argument> arguments = Map.of();
    private ModelScope scope;
    private double people;

    ModelCheck(Session session, Formulas formulas, ModelDecl model) {
        this.session = session;
        this.formulas = formulas;
        this.model = model;
        this.networkUse = session.variant.networkOf(model);
    }

    Optional<CheckedModel> run(SchemeCheck schemes, NetworkCheck networks, ClosureCheck closures) {
        Optional<CheckedModel> checked = session.sound(() -> check(schemes, networks, closures));
        if (session.isDamaged(model) || !session.variant.covers(model)) {
            return Optional.empty();
        }
        checked.ifPresent(sound -> session.names.describe(
                session.workspace.declared(model),
                () -> "model `" + sound.name() + "`: " + sound.title() + "\n\n```\n"
                        + String.join("\n", EquationPrinter.text(sound.derive(), sound.bindings())) + "\n```"));
        return checked;
    }

    private CheckedModel check(SchemeCheck schemes, NetworkCheck networks, ClosureCheck closures) {
        String name = model.getName();
        Optional<NetworkCheck.Loaded> network =
                networkUse.flatMap(use -> networks.of(use, session.variant.covers(model)));
        boolean networkKnown = network.isPresent() || networkUse.isEmpty();
        Optional<Contacts> contacts = network.map(NetworkCheck.Loaded::contacts);
        // Until the network is there, no number of seeds must seem too large.
        people = networkKnown ? contacts.map(Contacts::size).orElse(1.0) : Limits.PEOPLE;
        Optional<SchemeDecl> declaration =
                readHead(schemes, new AttributeCheck(session, formulas, contacts, networkKnown));
        scope.compartments = link ->
                declaration.map(scheme -> schemes.compartment(link, scheme)).orElse(-1);
        CourseCheck.Ground ground = new CourseCheck.Ground(
                contacts, networkKnown, network.map(loaded -> loaded.placed().term()), clock());
        Optional<String> start = start();
        scope.calendar = calendar(start, contacts, CheckedModel.series(scope.scheme.stream(), setup));
        boolean ratesHold = checkRatesAndStages(ground.clock(), ground.weights());

        CourseCheck course = new CourseCheck(scope, ground, statements(Statement.class), ratesHold);
        setup.addAll(Lists.join(course.checkedSeeds, course.checkedChanges));
        StudyCheck study = new StudyCheck(model, scope, course);
        layOnTheCalendar(start, contacts, study);
        declaration.ifPresent(scheme -> schemes.noteSeeded(scheme, study.filled()));

        Optional<Situation> situation = scope.scheme
                .filter(scheme -> networkKnown && layersAgree(scheme, contacts))
                .map(course::situation);
        Optional<ClosureUse> closure = closure(closures, situation);
        single(GroupStatement.class, "group by")
                .flatMap(statement -> GroupCheck.check(statement, scope, closure, situation))
                .ifPresent(setup::add);
        scope.courseParameters = closure.flatMap(use -> situation.flatMap(
                known -> scope.bindings.map(all -> all.neededBy(formulasOf(known.scheme(), network, use)))));
        AnalysisCheck analyses = new AnalysisCheck(
                scope,
                ground.clock(),
                closure,
                closures,
                course.initial,
                ratesHold ? Optional.of(course.changes) : Optional.empty(),
                study.withPrior());
        List<CheckedAnalysis> asked = statements(AnalysisStatement.class).stream()
                .flatMap(statement -> analyses.check(statement).stream())
                .toList();
        List<Setup> subsets = scope.counts.finish(closure);
        if (scope.courseParameters.isEmpty()) {
            return null;
        }
        analyses.warnOfIdleParameters(scope.courseParameters.get(), name);
        analyses.refuseSearchInScenarios(scope.courseParameters.get(), study.statements());
        study.checkEffects(closure.get(), subsets, asked);
        setup.addAll(Lists.join(subsets, study.statements()));
        return new CheckedModel(
                name,
                session.nameSpan(model),
                session.root.commentAbove(model),
                scope.used(setup, asked),
                declaration.flatMap(schemes::check).orElseThrow(),
                network.map(NetworkCheck.Loaded::placed),
                situation.get(),
                study.inAllScenarios(situation.get(), closure.get()),
                closure.get(),
                setup,
                asked);
    }

    /** Returns whether the rates hold. They are checked as stated first, so that a fault is worded without stages. */
    private boolean checkRatesAndStages(Clock clock, Contacts weights) {
        scope.checkAttributes();
        BooleanSupplier ratesHold = () -> scope.values
                .flatMap(values -> session.sound(() -> {
                    scope.checkRates(values, clock, weights, "", this::blame);
                    return true;
                }))
                .isPresent();
        boolean asStated = ratesHold.getAsBoolean();
        StagesCheck stages = new StagesCheck(scope);
        statements(StagesStatement.class).forEach(stages::check);
        List<Setup> staged = stages.finish();
        setup.addAll(staged);
        return asStated && (staged.isEmpty() || ratesHold.getAsBoolean());
    }

    /** Every formula that the model's behaviour depends on. */
    private Stream<Expr> formulasOf(CheckedScheme scheme, Optional<NetworkCheck.Loaded> network, ClosureUse closure) {
        return Stream.of(
                        scheme.slots().stream().<Expr>map(slot -> new Expr.Parameter(slot.name(), false)),
                        scheme.moves().stream().map(CheckedScheme.Move::rate),
                        network.stream()
                                .flatMap(loaded -> loaded.placed().term().formulas()),
                        closure.formulas(),
                        setup.stream().flatMap(Setup::formulas))
                .flatMap(Function.identity());
    }

    private <T> List<T> statements(Class<T> kind) {
        return session.statements(model, kind);
    }

    private Optional<SchemeDecl> readHead(SchemeCheck schemes, AttributeCheck attributes) {
        SchemeCall use = model.getScheme();
        Link name = session.link(use);
        Optional<SchemeDecl> declaration = session.follow(name).map(SchemeDecl.class::cast);
        Optional<CheckedScheme> scheme = declaration.flatMap(schemes::check);
        if (declaration.isEmpty()) {
            session.unknown(name, Trees.names(session.candidates(name)));
        }
        Map<String, Declared> guessed = new LinkedHashMap<>();
        Optional<Map<String, Expr>> given = session.sound(() -> {
            declaration.ifPresent(found -> arguments = Arguments.matchSlots(session, use, found.getFormals()));
            Map<String, Expr> values = new HashMap<>();
            for (Argument argument : use.getArguments()) {
                Optional<Span> word = Arguments.word(session, argument);
                values.put(word.map(Span::text).orElse(""), formulas.of(argument.getValue(), Formulas.Locals.NONE));
                if (declaration.isEmpty()) {
                    word.ifPresent(place ->
                            guessed.put(place.text(), new Declared(Declared.Kind.PARAMETER, place.text(), place)));
                }
            }
            return values;
        });
        Optional<Bindings> bindings =
                scheme.flatMap(checked -> given.flatMap(values -> session.sound(() -> bind(checked, values))));
        scope = new ModelScope(session, formulas, new Guess(guessed), attributes, scheme, bindings);
        return declaration;
    }

    /** Null after a fault. */
    private Bindings bind(CheckedScheme scheme, Map<String, Expr> given) {
        Map<Expr.Parameter, Expr> definitions =
                new LinkedHashMap<>(Map.of(Expr.Parameter.PEOPLE, Algebra.number(people)));
        definitions.putAll(formulas.definitions());
        for (CheckedScheme.Slot slot : scheme.slots()) {
            Expr declared = given.containsKey(slot.name())
                    ? given.get(slot.name())
                    : slot.fallback().orElseThrow();
            definitions.put(
                    new Expr.Parameter(slot.name(), false),
                    session.variant.ofScheme(slot.name(), definitions.keySet()).orElse(declared));
        }
        if (!session.holds(model.getScheme(), Code.LIMIT, () -> Bindings.of(definitions))) {
            return null;
        }
        Bindings bindings = Bindings.of(definitions);
        ToDoubleFunction<Expr> values = bindings.values(Map.of());
        for (CheckedScheme.Slot slot : scheme.slots()) {
            double value = values.applyAsDouble(new Expr.Parameter(slot.name(), false));
            if (!Double.isFinite(value) && bindings.has(new Expr.Parameter(slot.name(), false))) {
                session.report(
                        argumentOrHead(slot.name()),
                        NameProblems.notFinite("the parameter `" + slot.name() + "`", value));
            }
        }
        return bindings;
    }

    private Span argumentOrHead(String name) {
        return arguments.containsKey(name)
                ? session.span(arguments.get(name))
                : session.link(model.getScheme()).span();
    }

    /** The argument most likely to be at fault in a bad rate. */
    private Span blame(CheckedScheme.Move move) {
        return Algebra.parameters(move.rate()).stream()
                .filter(parameter -> !parameter.ofFile() && arguments.containsKey(parameter.name()))
                .min(Comparator.comparing(
                        parameter -> scope.values.orElseThrow().applyAsDouble(parameter) >= 0))
                .map(parameter -> session.span(arguments.get(parameter.name())))
                .orElse(BuiltIns.contain(move.span()) ? session.span(model.getScheme()) : move.span());
    }

    private <T extends EObject> Optional<T> single(Class<T> kind, String keyword) {
        statements(kind).stream().skip(1).forEach(extra -> session.report(extra, ModelProblems.repeated(keyword)));
        return statements(kind).stream().findFirst();
    }

    private Optional<String> start() {
        return single(StartStatement.class, "start").flatMap(statement -> {
            Optional<String> date = formulas.calendars.check(statement, statements(FitStatement.class));
            date.ifPresent(known -> setup.add(new Setup.Start(known)));
            return date;
        });
    }

    private Calendar calendar(Optional<String> start, Optional<Contacts> contacts, List<Expr.Series> series) {
        return formulas.tables.calendar(start, statements(FitStatement.class), series, contacts);
    }

    /** A {@code when} or an output may have brought a series that the rates do not have. */
    private void layOnTheCalendar(Optional<String> start, Optional<Contacts> contacts, StudyCheck study) {
        List<Expr.Series> series = CheckedModel.series(scope.scheme.stream(), Lists.join(setup, study.statements()));
        scope.calendar = calendar(start, contacts, series);
        formulas.tables.note(series, scope.calendar);
        contacts.ifPresent(network -> session.holds(
                networkUse.orElseThrow(),
                Code.BAD_NETWORK,
                () -> Calendars.lay(
                        network,
                        scope.calendar,
                        start.isPresent(),
                        note -> session.report(networkUse.orElseThrow(), NameProblems.note(note)))));
    }

    private Clock clock() {
        TimeStatement time = single(TimeStatement.class, "time").orElse(null);
        if (time == null) {
            return Clock.CONTINUOUS;
        }
        Optional<ModelScope.Valued> contacts =
                Optional.ofNullable(time.getContacts()).flatMap(scope::number);
        contacts.ifPresent(count ->
                session.holds(time.getContacts(), Code.WRONG_VALUE, () -> Rules.option(Rules.CONTACTS, count.value())));
        setup.add(new Setup.DiscreteTime(time.isReinfection(), contacts.map(ModelScope.Valued::formula)));
        return new Clock(
                true,
                time.isReinfection(),
                contacts.map(ModelScope.Valued::value).orElse(Double.POSITIVE_INFINITY));
    }

    private boolean layersAgree(CheckedScheme scheme, Optional<Contacts> contacts) {
        return contacts.isEmpty()
                || session.holds(
                        networkUse.orElseThrow(),
                        Code.LAYERS_DIFFER,
                        () -> Rules.layersAgree(scheme.layers(), contacts.get()));
    }

    private Optional<ClosureUse> closure(ClosureCheck closures, Optional<Situation> situation) {
        Optional<ClosureStatement> statement = single(ClosureStatement.class, "closure");
        if (statement.isEmpty()) {
            List<String> fitting = situation.map(Closures::fitting).orElse(List.of());
            Diagnostic missing = ModelProblems.noClosure(fitting).at(session.nameSpan(model));
            Span head = session.span(model.getNetwork() == null ? model.getScheme() : model.getNetwork());
            int inside = head.source().text().indexOf('{', head.end()) + 1;
            for (String name : fitting) {
                missing = missing.withFix(
                        "Add closure " + name, head.source().span(inside, inside), "\n    closure " + name);
            }
            session.report(missing);
            return Optional.empty();
        }
        ClosureCall use = statement.get().getClosure();
        return session.sound(() -> {
            ClosureUse closure = closures.use(use, scope.locals, scope.values);
            if (closure != null && situation.isPresent()) {
                Closures.misfit(closure.kind(), closure.arguments().keySet(), situation.get())
                        .ifPresent(misfit -> session.report(
                                use,
                                ModelProblems.misfit(
                                        closure.label(),
                                        misfit.reason(),
                                        misfit.wayOut(),
                                        misfit.pastLimit(),
                                        Closures.fitting(situation.get()))));
            }
            return closure;
        });
    }
}
