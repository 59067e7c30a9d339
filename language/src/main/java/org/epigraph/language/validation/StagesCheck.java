package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.ast.StagesStatement;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.PeopleProblems;
import org.epigraph.language.model.Clause;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.Staging;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.model.Rules;

/** Checks a model's {@code stages}, and gives its scheme those stages. */
final class StagesCheck {
    private static final Option COUNT =
            Option.whole("stages", 1, SchemeCheck.MAX_COMPARTMENTS, "the number of stages in the wait");

    private final ModelScope scope;
    private final Session session;
    private final SortedMap<Integer, Integer> counts = new TreeMap<>();
    private final Set<Integer> stated = new HashSet<>();
    private final List<Clause> clauses = new ArrayList<>();
    private StagesStatement last;

    StagesCheck(ModelScope scope) {
        this.scope = scope;
        this.session = scope.session;
    }

    /** {@code compartment} is -1 if it is not known. */
    void check(StagesStatement statement, int compartment) {
        Optional<ModelScope.Valued> count = scope.number(statement.getValue())
                .filter(found ->
                        session.holds(statement.getValue(), Code.BAD_STAGES, () -> Rules.option(COUNT, found.value())));
        String name = session.link(statement).text();
        if (compartment < 0 || count.isEmpty() || scope.bindings.isEmpty()) {
            return;
        }
        if (!stated.add(compartment)) {
            session.report(statement, ModelProblems.repeated("stages " + name));
        } else if (Staging.exits(scope.scheme.orElseThrow(), compartment).isEmpty()) {
            session.report(statement, PeopleProblems.noWait(name));
        } else {
            last = statement;
            counts.put(compartment, (int) count.get().value());
            clauses.add(Clause.of(
                    "stages", session.span(statement), name, count.get().formula()));
            scope.shaping.addAll(scope.bindings
                    .get()
                    .neededBy(Stream.of(count.get().formula()))
                    .definitions()
                    .keySet());
        }
    }

    List<Clause> finish() {
        if (last == null) {
            return clauses;
        }
        CheckedScheme plain = scope.scheme.orElseThrow();
        IntUnaryOperator stages = c -> counts.getOrDefault(c, 1);
        int added = counts.values().stream().mapToInt(count -> count - 1).sum();
        long moves = added
                + plain.moves().stream()
                        .mapToLong(move -> move.spontaneous()
                                ? 1
                                : (long) stages.applyAsInt(move.from()) * stages.applyAsInt(move.by()))
                        .sum();
        if (plain.size() + added > SchemeCheck.MAX_COMPARTMENTS || moves > SchemeCheck.MAX_TRANSITIONS) {
            session.report(
                    last,
                    NameProblems.tooMany(
                            "compartments, or " + SchemeCheck.MAX_TRANSITIONS
                                    + " transitions, once the stages are counted",
                            SchemeCheck.MAX_COMPARTMENTS));
        } else {
            scope.scheme = Optional.of(Staging.of(plain, counts));
        }
        return clauses;
    }
}
