package org.epigraph.language.validation.statements;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.internal.analysis.fit.Cases;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.support.Faults;

/** Checks the shares and flows in a model's formulas against its scheme and its network, and numbers their subsets. */
public final class CountCheck {
    private final Session session;
    private final Formulas formulas;
    private final AttributeCheck attributes;
    /** For each condition, the first count that has it. */
    private final Map<Expr, Expr.Counted> subsets = new LinkedHashMap<>();

    CountCheck(Session session, Formulas formulas, AttributeCheck attributes) {
        this.session = session;
        this.formulas = formulas;
        this.attributes = attributes;
    }

    /** Returns whether all are sound. A file's parameter may name a compartment of another scheme. */
    boolean check(Expr formula, ModelScope scope, boolean isRate) {
        return session.sound(() -> {
                    for (Expr.Counted counted : Algebra.terms(formula, Expr.Counted.class)) {
                        scope.scheme
                                .flatMap(scheme -> fault(counted, scheme, isRate))
                                .ifPresent(problem -> session.report(formulas.placeOf(counted), problem));
                        if (!counted.where().equals(Algebra.ONE) && scope.values.isPresent()) {
                            checkCondition(counted, scope.values.get());
                        }
                    }
                    return true;
                })
                .isPresent();
    }

    private Optional<Problem> fault(Expr.Counted counted, CheckedScheme scheme, boolean isRate) {
        List<String> names = scheme.compartments();
        if (counted instanceof Expr.Flow flow) {
            IntFunction<String> shown = c -> names.get(Stages.first(names, c));
            List<String> flows = scheme.moves().stream()
                    .filter(move -> !shown.apply(move.from()).equals(shown.apply(move.to())))
                    .map(move -> Cases.flow(shown.apply(move.from()), shown.apply(move.to())))
                    .distinct()
                    .toList();
            String name = Cases.flow(flow.from(), flow.to());
            return flows.contains(name) ? Optional.empty() : Optional.of(ModelProblems.noSuchFlow(name, flows));
        }
        Expr.Share share = (Expr.Share) counted;
        if (!names.contains(share.compartment())) {
            return Optional.of(ModelProblems.foreignShare(share.compartment(), scheme.name(), Stages.shown(names)));
        }
        if (share.isOwn() && !isRate) {
            return Optional.of(StudyProblems.ownShareElsewhere());
        }
        return share.isOwn() && attributes.lacksGroups()
                ? Optional.of(StudyProblems.ownShareWithoutGroups())
                : Optional.empty();
    }

    private void checkCondition(Expr.Counted counted, ToDoubleFunction<Expr> values) {
        Expr where = counted.where();
        Span place = formulas.placeOf(counted);
        subsets.putIfAbsent(where, counted);
        Optional<Expr> changing = Algebra.changingTerm(where);
        if (changing.isPresent()) {
            session.report(
                    place,
                    StudyProblems.conditionChanges(
                            formulas.placeOf(changing.get()).text()));
        } else if (Algebra.attributes(where).isEmpty()) {
            session.report(place, StudyProblems.conditionWithoutAttribute());
        } else if (attributes.check(where, Optional.of("a `where`"))
                && attributes.nodes() != null
                && attributes.isQuick(false)) {
            Faults.of(() -> new Subsets(1, List.of(AttributeCheck.at(where, values)), false, attributes.nodes()))
                    .ifPresent(fault -> session.report(place, Problem.of(fault, Code.BAD_ATTRIBUTE)));
        }
    }

    /** The number of a count's subset, which is 0 for everyone. The count must have been checked. */
    public int subsetOf(Expr.Counted counted) {
        return List.copyOf(subsets.keySet()).indexOf(counted.where()) + 1;
    }

    /** The first count in these formulas that needs a closure which follows each node, as it is written. */
    public Optional<String> firstByNode(Stream<Expr> some) {
        return some.flatMap(formula -> Algebra.terms(formula, Expr.Counted.class).stream())
                .filter(counted -> !counted.where().equals(Algebra.ONE) || Algebra.hasOwnShare(counted))
                .findFirst()
                .map(counted -> formulas.placeOf(counted).text());
    }

    /** The subsets of all the counts that were checked. Each is refused at its place if the closure cannot see nodes. */
    public List<Setup> finish(Optional<ClosureUse> closure) {
        if (closure.isPresent() && !closure.get().kind().seesNodes()) {
            subsets.values().stream()
                    .map(formulas::placeOf)
                    .forEach(place -> session.report(
                            place,
                            StudyProblems.needsNodes(place.text(), closure.get().label(), Closures.seeingNodes())));
        }
        return subsets.keySet().stream().<Setup>map(Setup.Subset::new).toList();
    }
}
