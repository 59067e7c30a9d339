package org.epigraph.language.closures;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.support.Lists;

/** The closures that there are: the built-in ones, and those that other jars list as services. */
public final class Closures {
    public static final List<ClosureKind> ALL = Lists.withServices(
            ClosureKind.class,
            new WellMixed(),
            new Individual(),
            new Mmca(),
            new DegreeBased(),
            new Pairwise(),
            new CompactPairwise(),
            new HeterogeneousPairwise(),
            new Percolation(),
            new TrueProcess.Exact(),
            new TrueProcess.Stochastic());

    private Closures() {}

    public static Optional<Misfit> misfit(ClosureKind kind, Situation situation) {
        return situation
                .attribute()
                .filter(any -> !kind.seesNodes())
                .map(name -> new Misfit(
                        "it cannot see single nodes, and the model uses `" + name + "`",
                        "give everyone the same value"))
                .or(() -> kind.misfit(situation));
    }

    public static List<String> fitting(Situation situation) {
        return ALL.stream()
                .filter(kind -> misfit(kind, situation).isEmpty())
                .map(ClosureKind::name)
                .toList();
    }
}
