package org.epigraph.language.closures;

import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.scheme.RateFactors;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.support.Faults;

/**
 * Why a closure cannot describe a model, with a hint on what to do. The static methods test the requirements that
 * closures share.
 */
public record Misfit(String reason, String wayOut, boolean pastLimit) {
    public Misfit(String reason, String wayOut) {
        this(reason, wayOut, false);
    }

    public static Optional<Misfit> when(boolean applies, String reason, String wayOut) {
        return applies ? Optional.of(new Misfit(reason, wayOut)) : Optional.empty();
    }

    /** From one of the runtime's own rules. */
    public static Optional<Misfit> unless(Runnable rule) {
        return Faults.of(rule)
                .map(fault ->
                        new Misfit(fault.getMessage(), fault.hint(), fault.kind() == EpigraphException.Kind.LIMIT));
    }

    public static Optional<Misfit> unlessContinuous(Situation situation) {
        return when(situation.clock().discrete(), "it works in continuous time", "remove `time discrete`");
    }

    public static Optional<Misfit> unlessNetwork(Situation situation) {
        return when(
                situation.contacts().isEmpty(),
                "it needs a network, and the model has none",
                "add `on` and a network before the {");
    }

    public static Optional<Misfit> unlessGraph(Situation situation) {
        return unlessNetwork(situation)
                .or(() -> when(
                        situation.graph().isEmpty(),
                        "it needs a graph, and this network is only a degree distribution",
                        "draw a graph from it with configuration(degrees = ..., nodes = ...)"));
    }

    public static Optional<Misfit> unlessDegrees(Situation situation) {
        return unlessNetwork(situation)
                .or(() -> situation
                        .graph()
                        .flatMap(Contacts.Graph::beyondDegrees)
                        .map(reason -> new Misfit(
                                "it sees only degrees, and this network " + reason,
                                situation.graph().orElseThrow().hasSizes()
                                        ? "use a graph or a degree distribution"
                                        : "read the file with directed = false, weight = none and no self-loops")));
    }

    public static Optional<Misfit> unlessSinglePassage(Situation situation, String closure) {
        return situation
                .scheme()
                .structure()
                .whyNotSinglePassage()
                .map(reason -> new Misfit(
                        closure + " needs one infection that is caught at most once, but " + reason,
                        "use a scheme such as SIR or SEIR"));
    }

    /** For a model on a network with commuting. */
    public static Optional<Misfit> unlessRatesSuitCommuters(Situation situation) {
        return unless(() -> situation.scheme().moves().forEach(move -> {
            RateFactors factors = move.factors();
            Rules.commutersRate(
                    move.hazard(),
                    !factors.node().equals(Algebra.ONE),
                    !factors.source().equals(Algebra.ONE) || !factors.link().equals(Algebra.ONE),
                    situation.clock().discrete());
        }));
    }

    /** For a closure that has one set of unknowns for all degrees. */
    public static Optional<Misfit> unlessMovedAlike(Situation situation) {
        return when(
                situation.events().contains(Situation.Event.MOVE_BY_DEGREE),
                "it does not follow the degrees, and a `move` goes by them",
                "move the same share of all");
    }

    /** For a closure that sums over neighbours with fixed weights. */
    public static Optional<Misfit> unlessLinksIgnoreShares(Situation situation) {
        return when(
                situation.scheme().moves().stream()
                        .anyMatch(move -> !Algebra.terms(move.factors().link(), Expr.Share.class)
                                .isEmpty()),
                "one factor of a rate has `node`, `source` and a share in it together",
                "write the rate as a product with the share in a factor of its own, or as two transitions");
    }
}
