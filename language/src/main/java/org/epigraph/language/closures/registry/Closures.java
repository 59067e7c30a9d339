package org.epigraph.language.closures.registry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.branching.EdgeBased;
import org.epigraph.language.closures.branching.Percolation;
import org.epigraph.language.closures.markov.TrueProcess;
import org.epigraph.language.closures.meanfield.DegreeBased;
import org.epigraph.language.closures.meanfield.Individual;
import org.epigraph.language.closures.meanfield.Mmca;
import org.epigraph.language.closures.meanfield.WellMixed;
import org.epigraph.language.closures.pairs.CompactPairwise;
import org.epigraph.language.closures.pairs.EffectiveDegree;
import org.epigraph.language.closures.pairs.HeterogeneousPairwise;
import org.epigraph.language.closures.pairs.PairBased;
import org.epigraph.language.closures.pairs.Pairwise;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;

/** The closures that there are: the built-in ones, and those that other jars list as services. */
public final class Closures {
    public static final List<ClosureKind> ALL = Lists.withServices(
            ClosureKind.class,
            new WellMixed(),
            new Individual(),
            new Mmca(),
            new PairBased(),
            new DegreeBased(),
            new Pairwise(),
            new CompactPairwise(),
            new HeterogeneousPairwise(),
            new EffectiveDegree(),
            new EdgeBased(),
            new Percolation(),
            new TrueProcess.Exact(),
            new TrueProcess.Stochastic());

    private Closures() {}

    public static Optional<Misfit> misfit(ClosureKind kind, Situation situation) {
        Scheme structure = situation.scheme().structure();
        for (Transition move : structure.transitions()) {
            if (!move.isInternal() || !kind.hazards().contains(move.hazard().getClass())) {
                return Optional.of(new Misfit(
                        "it has no equations for a transition such as " + move.describe(structure.compartments()::get),
                        "use a scheme without it"));
            }
        }
        if (situation.commutes()) {
            return Misfit.when(
                            !kind.followsCommuters(),
                            "it has no equations for commuting",
                            "give the contacts between the towns to mixing(...)")
                    .or(() -> kind.misfit(situation))
                    .or(() -> Misfit.unlessRatesSuitCommuters(situation));
        }
        if (kind.seesNodes()) {
            return kind.misfit(situation);
        }
        return situation
                .attribute()
                .map(name -> new Misfit(
                        "it cannot see single nodes, and the model uses `" + name + "`",
                        "give everyone the same value"))
                .or(() -> situation.contacts().flatMap(contacts -> Misfit.unless(() -> Rules.fixedLinks(contacts))))
                .or(() -> kind.misfit(situation));
    }

    /** The same, where these options are given. */
    public static Optional<Misfit> misfit(ClosureKind kind, Set<String> options, Situation situation) {
        return misfit(kind, situation).or(() -> kind.misfitOfOptions(situation, options));
    }

    /** The closure must fit. */
    public static Derived derive(ClosureKind kind, Situation situation, Map<String, Expr> arguments) {
        return situation.scheme().terms(Expr.Share.class).isEmpty()
                ? kind.derive(situation, arguments)
                : new Feedback(situation).derive(kind, arguments);
    }

    public static List<String> seeingNodes() {
        return ALL.stream()
                .filter(ClosureKind::seesNodes)
                .map(ClosureKind::name)
                .toList();
    }

    public static List<String> fitting(Situation situation) {
        return ALL.stream()
                .filter(kind -> misfit(kind, situation).isEmpty())
                .map(ClosureKind::name)
                .toList();
    }
}
