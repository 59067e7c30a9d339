package org.epigraph.language.validation.statements;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.Action;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.model.Setup;
import org.epigraph.language.model.Trigger;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Checks a model's {@code at} and {@code when} statements, and the rates that hold after each. */
public final class ChangeCheck {
    /** The time is NaN for a {@code when}, and the duration is infinite without {@code for}. */
    private record Setting(
            ChangeStatement statement, double time, double duration, Expr.Parameter parameter, Expr value) {}

    public final MoveCheck moves;
    public final Set<Situation.Event> kinds = EnumSet.noneOf(Situation.Event.class);

    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final Optional<NetworkTerm> network;
    private final List<Setting> settings = new ArrayList<>();
    private final Map<Term, Expr> conditions = new LinkedHashMap<>();
    private final List<Expr> durations = new ArrayList<>();

    /** The first time and the period of each {@code at} that repeats. */
    private final Map<ChangeStatement, double[]> repeats = new LinkedHashMap<>();

    private final List<Transition> active = new ArrayList<>();
    /** The values after the last {@code at}; null until they are known. */
    private ToDoubleFunction<Expr> last;

    public ChangeCheck(ModelScope scope, Clock clock, Optional<NetworkTerm> network) {
        this.scope = scope;
        this.session = scope.session;
        this.clock = clock;
        this.network = network;
        this.moves = new MoveCheck(scope, kinds);
    }

    public List<Setup> check(List<ChangeStatement> statements, Contacts weights, boolean ratesHold) {
        List<Setup> checked = new ArrayList<>();
        // A move is checked last, since any `set` may change the share that it moves.
        Map<ChangeStatement, Optional<Trigger>> triggers = new HashMap<>();
        Map<ChangeStatement, Optional<Action>> actions = new HashMap<>();
        for (ChangeStatement statement : statements) {
            Optional<ModelScope.Valued> time = Optional.ofNullable(statement.getTime())
                    .flatMap(scope::number)
                    .filter(known -> session.holds(
                            statement.getTime(),
                            Code.BAD_CHANGE,
                            () -> Rules.changeTime(known.value(), clock.discrete())));
            triggers.put(
                    statement,
                    statement.getCondition() == null
                            ? time.flatMap(known -> at(statement, known))
                            : condition(statement.getCondition()).map(Trigger.When::new));
            if (!statement.eIsSet(AstPackage.Literals.CHANGE_STATEMENT__FROM)) {
                actions.put(
                        statement,
                        setting(statement, time.map(ModelScope.Valued::value).orElse(Double.NaN)));
            }
        }
        for (ChangeStatement statement : statements) {
            Optional<Trigger> trigger = triggers.get(statement);
            Optional<Action> action = actions.computeIfAbsent(statement, move -> moves.check(move, this::isChanged));
            if (trigger.isPresent() && action.isPresent()) {
                checked.add(new Setup.Change(
                        trigger.get(),
                        action.get(),
                        session.inFile(session.span(statement)).line()));
            }
        }
        if (ratesHold) {
            replay(weights);
        }
        settings.forEach(this::noteUndone);
        return checked;
    }

    private Optional<Trigger> at(ChangeStatement statement, ModelScope.Valued time) {
        if (statement.getEvery() == null) {
            return Optional.of(new Trigger.At(time.formula(), Optional.empty()));
        }
        return duration("every", statement.getEvery()).map(period -> {
            repeats.put(statement, new double[] {time.value(), period.value()});
            return new Trigger.At(time.formula(), Optional.of(period.formula()));
        });
    }

    private Optional<ModelScope.Valued> duration(String word, Term term) {
        return scope.number(term)
                .filter(known -> session.holds(
                        term, Code.BAD_CHANGE, () -> Rules.stretch(word, known.value(), clock.discrete())));
    }

    /** Whether some event sets a parameter that the formula depends on. */
    private boolean isChanged(Expr formula) {
        return scope.bindings
                .map(all -> all.neededBy(Stream.of(formula)))
                .filter(needed -> settings.stream().anyMatch(setting -> needed.has(setting.parameter())))
                .isPresent();
    }

    /**
     * Warns if a {@code set ... for} would undo this lasting {@code set} when it restores the parameter's old value.
     */
    private void noteUndone(Setting lasting) {
        boolean once = !Double.isNaN(lasting.time()) && lasting.statement().getEvery() == null;
        settings.stream()
                .filter(measure -> Double.isInfinite(lasting.duration())
                        && Double.isFinite(measure.duration())
                        && measure.parameter().equals(lasting.parameter()))
                .filter(measure -> !once
                        || (Double.isNaN(measure.time())
                                ? lasting.time() > 0
                                : lasting.time() > measure.time()
                                        && (measure.statement().getEvery() != null
                                                || lasting.time() < measure.time() + measure.duration())))
                .findFirst()
                .ifPresent(measure -> session.report(
                        lasting.statement(),
                        ModelProblems.undone(
                                lasting.parameter().name(),
                                session.span(measure.statement()).line())));
    }

    /** Refuses an analysis up to this time if some {@code at} would come too often in it. */
    public void limitRepeats(double until) {
        repeats.forEach((statement, repeat) -> session.holds(
                statement.getEvery(), Code.LIMIT, () -> Rules.repeats((until - repeat[0]) / repeat[1], until)));
    }

    /** Whether events can turn on a transition or a move that infects without an infected neighbour. */
    public boolean mayImport() {
        return scope.scheme
                .filter(scheme -> {
                    Scheme structure = scheme.structure();
                    return moves.changeable.stream().anyMatch(structure::imports)
                            || IntStream.range(0, scheme.moves().size())
                                    .anyMatch(t -> structure.imports(
                                                    structure.transitions().get(t))
                                            && isChanged(scheme.moves().get(t).rate()));
                })
                .isPresent();
    }

    private Optional<Expr> condition(Term term) {
        kinds.add(Situation.Event.TRIGGER);
        Optional<Expr> condition = scope.any(term, false).filter(scope::knowsCounts);
        condition
                .flatMap(formula ->
                        Algebra.terms(formula, Expr.Flow.class).stream().findFirst())
                .ifPresent(flow -> session.report(
                        term,
                        StudyProblems.flowInCondition(
                                scope.formulas.placeOf(flow).text())));
        condition.ifPresent(formula -> conditions.put(term, formula));
        condition
                .flatMap(formula -> Algebra.attributes(formula).stream().findFirst())
                .ifPresent(attribute ->
                        session.report(term, ModelProblems.conditionByNode(scope.attributes.written(attribute))));
        return condition;
    }

    private Optional<Action> setting(ChangeStatement statement, double time) {
        kinds.add(Situation.Event.SET);
        Optional<Expr.Parameter> parameter = scope.parameter(session.link(statement));
        Optional<Expr> value = scope.formula(statement.getValue());
        Optional<ModelScope.Valued> duration =
                Optional.ofNullable(statement.getDuration()).flatMap(term -> duration("for", term));
        if (parameter.isEmpty() || value.isEmpty() || (statement.getDuration() != null && duration.isEmpty())) {
            return Optional.empty();
        }
        if (network.isPresent()
                && scope.bindings
                        .filter(all -> all.neededBy(network.get().formulas()).has(parameter.get()))
                        .isPresent()) {
            session.report(
                    session.link(statement).span(),
                    ModelProblems.changesNetwork(parameter.get().name()));
        }
        duration.ifPresent(known -> durations.add(known.formula()));
        settings.add(new Setting(
                statement,
                time + 0.0,
                duration.map(ModelScope.Valued::value).orElse(Double.POSITIVE_INFINITY),
                parameter.get(),
                value.get()));
        session.holds(
                statement,
                Code.BAD_CHANGE,
                () -> Rules.changedOnce(
                        parameter.get().name(),
                        time,
                        settings.stream()
                                .filter(other -> other.time() == time
                                        && other.parameter().equals(parameter.get()))
                                .count()));
        return Optional.of(new Action.Assign(parameter.get(), value.get(), duration.map(ModelScope.Valued::formula)));
    }

    private void replay(Contacts weights) {
        NavigableMap<Double, List<Setting>> byTime = settings.stream()
                .filter(setting -> !Double.isNaN(setting.time()))
                .collect(Collectors.groupingBy(Setting::time, TreeMap::new, Collectors.toList()));
        Map<Expr.Parameter, Double> overrides = new HashMap<>();
        ToDoubleFunction<Expr> values = scope.values.orElseThrow();
        if (!byTime.containsKey(0.0)) {
            active.addAll(scope.schemeAt(values).active().transitions());
        }
        settings.stream()
                .filter(setting -> setting.statement().getCondition() != null)
                .forEach(setting -> after(
                        List.of(setting),
                        scope.values.orElseThrow(),
                        new HashMap<>(),
                        weights,
                        "once this has fired, "));
        // The values are followed only until a {@code set ... for} ends or a {@code set} repeats. The run checks the
        // rest.
        double known = settings.stream()
                .filter(setting -> !Double.isNaN(setting.time()))
                .mapToDouble(setting -> setting.time()
                        + Math.min(
                                setting.duration(),
                                repeats.containsKey(setting.statement())
                                        ? repeats.get(setting.statement())[1]
                                        : Double.POSITIVE_INFINITY))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (settings.stream().anyMatch(setting -> setting.time() == 0 && Double.isFinite(setting.duration()))) {
            active.addAll(scope.schemeAt(values).active().transitions());
        }
        for (Map.Entry<Double, List<Setting>> entry : byTime.headMap(known).entrySet()) {
            values = after(
                            entry.getValue(),
                            values,
                            overrides,
                            weights,
                            "from time " + Numbers.text(entry.getKey()) + ", ")
                    .orElse(null);
            if (values == null) {
                return;
            }
        }
        last = Double.isFinite(known) ? null : values;
    }

    /** The values after some settings that are made together; empty if the rates do not hold then. */
    private Optional<ToDoubleFunction<Expr>> after(
            List<Setting> together,
            ToDoubleFunction<Expr> before,
            Map<Expr.Parameter, Double> overrides,
            Contacts weights,
            String when) {
        together.forEach(setting -> overrides.put(setting.parameter(), before.applyAsDouble(setting.value())));
        ToDoubleFunction<Expr> values = scope.bindings.orElseThrow().values(overrides);
        Optional<ToDoubleFunction<Expr>> sound = session.sound(() -> {
            scope.checkRates(
                    values,
                    clock,
                    weights,
                    when,
                    move -> session.span(together.get(0).statement()));
            return values;
        });
        sound.ifPresent(known -> active.addAll(scope.schemeAt(known).active().transitions()));
        return sound;
    }

    public Stream<Expr> conditions() {
        return conditions.values().stream();
    }

    /** Refuses a change of what a {@code where} depends on, and warns of one without effect. {@code others} are the model's subsets and outputs. */
    public void checkEffects(ClosureUse closure, List<Setup> others) {
        Bindings picking = scope.bindings
                .orElseThrow()
                .neededBy(others.stream().filter(Setup.Subset.class::isInstance).flatMap(Setup::formulas));
        settings.stream()
                .filter(setting -> picking.has(setting.parameter()))
                .forEach(setting -> session.report(
                        session.link(setting.statement()).span(),
                        StudyProblems.changesSubset(setting.parameter().name())));
        conditions.forEach((term, condition) -> Equalities.in(
                        condition, clock.discrete(), closure.kind().name().equals("stochastic"))
                .ifPresent(equality ->
                        session.report(term, ModelProblems.equality(equality.function() == MathFunction.EQUAL))));
        Bindings effective = scope.bindings
                .orElseThrow()
                .neededBy(Stream.of(
                                scope.scheme.orElseThrow().moves().stream().map(CheckedScheme.Move::rate),
                                closure.formulas(),
                                settings.stream().map(Setting::value),
                                conditions.values().stream(),
                                durations.stream(),
                                others.stream().flatMap(Setup::formulas),
                                moves.shares.stream())
                        .flatMap(Function.identity()));
        settings.stream()
                .filter(setting -> !effective.has(setting.parameter()))
                .forEach(setting -> session.report(
                        session.link(setting.statement()).span(),
                        NameProblems.eventWithoutEffect(setting.parameter().name())));
    }

    /** The scheme with every transition that has a positive rate at some time, and every move, as far as the rates are known. */
    public Optional<Scheme> everActive() {
        if (scope.values.isEmpty()) {
            return Optional.empty();
        }
        return scope.scheme.map(
                scheme -> new Scheme(scheme.compartments(), scheme.infected(), Lists.join(active, moves.transitions)));
    }

    /** What the model's own changes rule out. {@code burnsOut} is whether it has a final size. */
    public List<Limitation> limitations(boolean burnsOut) {
        List<Limitation> ofRates = Optional.ofNullable(last)
                .or(() -> scope.values)
                .flatMap(scope::changing)
                .filter(rates -> !rates.isEmpty())
                .map(rates -> new Limitation.Changes(
                                rates.inTime(),
                                last == null || Double.isFinite(rates.settlesAt()),
                                rates.reacts(),
                                !rates.logs().isEmpty(),
                                burnsOut)
                        .limitations())
                .orElse(List.of());
        return repeats.isEmpty() ? ofRates : Lists.join(List.of(Limitation.ofRepeats(burnsOut)), ofRates);
    }
}
