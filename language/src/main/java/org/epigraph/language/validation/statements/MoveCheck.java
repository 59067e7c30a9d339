package org.epigraph.language.validation.statements;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.model.Action;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Event;

/** Checks the {@code move} of an {@code at} or a {@code when}. */
public final class MoveCheck {
    /** Each move, as the spontaneous transition that it counts as in questions of structure. */
    final List<Transition> transitions = new ArrayList<>();

    /** The same, including moves whose share is 0. */
    public final List<Transition> stated = new ArrayList<>();

    /** Those whose share another event can change. */
    final List<Transition> changeable = new ArrayList<>();

    final List<Expr> shares = new ArrayList<>();
    public final Set<Integer> targets = new TreeSet<>();

    private final ModelScope scope;
    private final Session session;

    private final Set<Situation.Event> kinds;

    /** Adds the kinds of event that it meets to {@code kinds}. */
    MoveCheck(ModelScope scope, Set<Situation.Event> kinds) {
        this.scope = scope;
        this.session = scope.session;
        this.kinds = kinds;
    }

    /** Empty after a fault. If {@code changed} says that an event can alter the share, the run checks it instead. */
    Optional<Action> check(ChangeStatement statement, Predicate<Expr> changed) {
        kinds.add(Situation.Event.MOVE);
        Link source = session.link(statement, AstPackage.Literals.CHANGE_STATEMENT__FROM);
        Link target = session.link(statement, AstPackage.Literals.CHANGE_STATEMENT__TO);
        int from = scope.compartments.applyAsInt(source);
        int to = scope.compartments.applyAsInt(target);
        targets.add(to);
        if (from == to && from >= 0) {
            session.report(target.span(), ModelProblems.goesNowhere(target.text()));
        }
        Optional<Expr> share = scope.varying(statement.getValue(), false)
                .filter(formula -> scope.attributes.check(formula, Optional.of("a `move`")));
        if (share.isEmpty() || from < 0 || to < 0 || scope.values.isEmpty()) {
            return Optional.empty();
        }
        boolean byNode = !Algebra.attributes(share.get()).isEmpty();
        Expr formula =
                byNode ? share.get() : scope.formula(statement.getValue()).orElseThrow();
        shares.add(formula);
        Scheme scheme = scope.scheme.orElseThrow().structure();
        boolean worksOut = !byNode || scope.attributes.isQuick(false);
        Event.Move move = new Event.Move(
                from,
                to,
                !worksOut ? 1 : scope.values.get().applyAsDouble(formula),
                new Definition.Formula(AttributeCheck.at(formula, scope.values.get())));
        Runnable make = () -> {
            Transfer transfer = Transfer.of(move, scheme, byNode && worksOut ? scope.attributes.people() : null);
            stated.addAll(transfer.transitions());
            transitions.addAll(
                    transfer.transitions().stream().filter(t -> t.rate() > 0).toList());
            if (!worksOut || !transfer.isUniform()) {
                kinds.add(Situation.Event.MOVE_BY_DEGREE);
            }
        };
        if (changed.test(formula)) {
            List<Transition> whole =
                    Transfer.of(new Event.Move(from, to, 1, null), scheme, null).transitions();
            changeable.addAll(whole);
            if (Faults.of(make).isPresent()) {
                stated.addAll(whole);
            }
            if (byNode) {
                kinds.add(Situation.Event.MOVE_BY_DEGREE);
            }
        } else {
            session.holds(statement.getValue(), Code.BAD_SHARE, make);
        }
        return Optional.of(new Action.Move(formula, source.text(), target.text()));
    }

    public Stream<Expr.Attribute> attributesBeyondDegree() {
        return shares.stream()
                .flatMap(share -> Algebra.attributes(share).stream())
                .filter(attribute -> !attribute.name().equals(NodeData.DEGREE));
    }
}
