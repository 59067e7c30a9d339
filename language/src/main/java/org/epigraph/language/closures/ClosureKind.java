package org.epigraph.language.closures;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.model.Limitation;

/** One way to turn a scheme into something that can be solved. A new closure implements this and joins the registry. */
public interface ClosureKind {
    String name();

    /** What it assumes, in a sentence for the editor and the generated Javadoc. */
    String assumption();

    default List<Option> options() {
        return List.of();
    }

    /** The kinds of hazard that it has equations for. A scheme with any other is refused before the closure sees it. */
    default Set<Class<? extends Hazard>> hazards() {
        return Hazard.ADDITIVE;
    }

    /** Why it cannot describe this model, if it cannot. */
    Optional<Misfit> misfit(Situation situation);

    /** Why these options do not suit a model that it can otherwise describe. */
    default Optional<Misfit> misfitOfOptions(Situation situation, Set<String> given) {
        return Optional.empty();
    }

    /** Whether it follows each node, and so takes their attributes. */
    default boolean seesNodes() {
        return false;
    }

    /** The capabilities that it lacks, so that the checker can refuse an analysis at its line. */
    default List<Limitation> limitations() {
        return List.of();
    }

    /** Called only where it fits. {@code arguments} has the options that were given. */
    Derived derive(Situation situation, Map<String, Expr> arguments);

    /** Whether it describes towns whose residents commute, where infection takes two hops. */
    default boolean followsCommuters() {
        return false;
    }
}
