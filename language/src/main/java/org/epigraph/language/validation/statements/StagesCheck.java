package org.epigraph.language.validation.statements;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.StagesStatement;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.ErlangStages;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.declarations.SchemeCheck;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.model.Rules;

/** Checks a model's {@code stages}, and gives its scheme those stages. */
public final class StagesCheck {
    private static final Option COUNT =
            Option.whole("stages", 1, SchemeCheck.MAX_COMPARTMENTS, "the number of stages in the wait");

    private final ModelScope scope;
    private final Session session;
    private final SortedMap<Integer, ErlangStages.Wait> waits = new TreeMap<>();
    private final Set<Integer> stated = new HashSet<>();
    private final List<Setup> checked = new ArrayList<>();
    private StagesStatement last;

    public StagesCheck(ModelScope scope) {
        this.scope = scope;
        this.session = scope.session;
    }

    public void check(StagesStatement statement) {
        int compartment = scope.compartments.applyAsInt(session.link(statement));
        Optional<Link> target = session.links(statement, AstPackage.Literals.STAGES_STATEMENT__TO).stream()
                .findFirst();
        int to = target.map(scope.compartments::applyAsInt).orElse(ErlangStages.Wait.ANYWHERE);
        Optional<ModelScope.Valued> count = scope.number(statement.getValue())
                .filter(found ->
                        session.holds(statement.getValue(), Code.BAD_STAGES, () -> Rules.option(COUNT, found.value())));
        String name = session.link(statement).text();
        if (compartment < 0 || (target.isPresent() && to < 0) || count.isEmpty() || scope.bindings.isEmpty()) {
            return;
        }
        CheckedScheme scheme = scope.scheme.orElseThrow();
        ErlangStages.Wait wait =
                new ErlangStages.Wait(compartment, to, (int) count.get().value());
        List<String> exits = scheme.moves().stream()
                .filter(move -> move.spontaneous() && move.from() == compartment)
                .map(move -> name + " -> " + scheme.compartments().get(move.to()))
                .distinct()
                .toList();
        if (!stated.add(compartment)) {
            session.report(statement, AttributeProblems.secondWait(name));
        } else if (exits.isEmpty()) {
            session.report(statement, AttributeProblems.noWait(name));
        } else if (scheme.moves().stream().noneMatch(wait::endsIn)) {
            session.report(
                    statement,
                    AttributeProblems.noSuchExit(
                            name + " -> " + scheme.compartments().get(to), exits));
        } else {
            if (target.isEmpty() && exits.size() > 1 && wait.stages() > 1) {
                session.report(statement, AttributeProblems.sharedWait(name, exits));
            }
            last = statement;
            waits.put(compartment, wait);
            checked.add(new Setup.Stages(name, count.get().formula()));
            scope.stageParameters.addAll(scope.bindings
                    .get()
                    .neededBy(Stream.of(count.get().formula()))
                    .definitions()
                    .keySet());
        }
    }

    public List<Setup> finish() {
        if (last == null) {
            return checked;
        }
        CheckedScheme plain = scope.scheme.orElseThrow();
        IntUnaryOperator stages = c -> waits.containsKey(c) ? waits.get(c).stages() : 1;
        int added = waits.values().stream().mapToInt(wait -> wait.stages() - 1).sum();
        long moves = added
                + plain.moves().stream()
                        .mapToLong(move -> waits.values().stream().anyMatch(wait -> wait.endsIn(move))
                                ? 1
                                : move.hazard().causes().stream()
                                        .mapToLong(stages::applyAsInt)
                                        .reduce(stages.applyAsInt(move.from()), (a, b) -> a * b))
                        .sum();
        if (plain.size() + added > SchemeCheck.MAX_COMPARTMENTS || moves > SchemeCheck.MAX_TRANSITIONS) {
            session.report(
                    last,
                    NameProblems.tooMany(
                            "compartments, or " + SchemeCheck.MAX_TRANSITIONS
                                    + " transitions, once the stages are counted",
                            SchemeCheck.MAX_COMPARTMENTS));
        } else {
            scope.scheme = Optional.of(ErlangStages.of(plain, waits.values()));
        }
        return checked;
    }
}
