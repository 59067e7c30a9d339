package org.epigraph.language.closures;

import java.util.List;

/** The built-in closures. */
public final class Closures {
    public static final List<ClosureKind> ALL = List.of(new WellMixed(), new Individual());

    private Closures() {}

    public static List<String> fitting(Situation situation) {
        return ALL.stream()
                .filter(kind -> kind.misfit(situation).isEmpty())
                .map(ClosureKind::name)
                .toList();
    }
}
