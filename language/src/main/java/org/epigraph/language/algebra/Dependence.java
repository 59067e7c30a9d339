package org.epigraph.language.algebra;

import java.util.EnumSet;
import java.util.Set;

/** What a formula can change with, besides the parameters. It is worked out as rarely as these allow. */
public enum Dependence {
    /** The node, or the degree class. */
    NODE,
    /** The link or its far end; or the neighbourhood. */
    LINK,
    TIME,
    STATE;

    /** Empty for a constant. Whatever has a named quantity in it counts as depending on the state, and on nothing else. */
    public static Set<Dependence> of(Expr formula) {
        Set<Dependence> all = EnumSet.noneOf(Dependence.class);
        return collect(formula, all) ? all : EnumSet.of(STATE);
    }

    private static boolean collect(Expr formula, Set<Dependence> all) {
        if (formula instanceof Expr.Given given) {
            all.addAll(
                    switch (given.fact()) {
                        case DEGREE, WEIGHT -> Set.of(given.at() == Expr.At.HERE ? NODE : LINK);
                        // The network may be a log.
                        case LINK_WEIGHT -> Set.of(LINK, TIME);
                        case MEAN_DEGREE, SIZE, ANY_SIZE -> Set.of();
                    });
        } else if (formula instanceof Expr.Attribute attribute) {
            all.add(attribute.at() == Expr.At.HERE ? NODE : LINK);
        } else if (formula instanceof Expr.NeighbourCount
                || formula instanceof Expr.Time
                || formula instanceof Expr.Series) {
            all.add(formula instanceof Expr.NeighbourCount ? LINK : TIME);
        } else if (!Algebra.isArithmetic(formula)) {
            return formula instanceof Expr.Constant
                    || formula instanceof Expr.Text
                    || formula instanceof Expr.Parameter;
        }
        return formula.parts().stream().allMatch(part -> collect(part, all));
    }
}
