package org.epigraph.language.closures;

import java.util.List;

/** The built-in closures. */
public final class Closures {
    public static final List<ClosureKind> ALL = List.of(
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

    public static List<String> fitting(Situation situation) {
        return ALL.stream()
                .filter(kind -> kind.misfit(situation).isEmpty())
                .map(ClosureKind::name)
                .toList();
    }
}
