package org.epigraph.language.generator;

import java.util.Set;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Dependence;
import org.epigraph.language.algebra.Expr;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** Prints what does not depend on the state, so that it is worked out no more often than it can change. */
final class Hoisting {
    private final ClassFields fields;
    private final IndexSet domain;

    /** For formulas inside a loop over {@code domain}. */
    Hoisting(ClassFields fields, IndexSet domain) {
        this.fields = fields;
        this.domain = domain;
    }

    /** Null where the formula is to be printed from its parts. */
    String code(Expr formula) {
        // A product is cheaper than a look-up, and one of a factor for each end then needs nothing for each link.
        if (!Algebra.isArithmetic(formula) || formula instanceof Expr.Product) {
            return leaf(formula);
        }
        Set<Dependence> on = Dependence.of(formula);
        if (on.isEmpty()) {
            return constant(formula);
        }
        if (on.contains(Dependence.STATE) || on.contains(Dependence.TIME)) {
            return null;
        }
        if (!on.contains(Dependence.LINK)) {
            return table(formula, IndexSet.SITE) + "[" + fields.site() + "]";
        }
        Expr mirrored = Algebra.fromTheOtherEnd(formula);
        return Dependence.of(mirrored).contains(Dependence.LINK)
                ? table(formula, domain) + "[e]"
                : table(mirrored, IndexSet.SITE) + "[" + fields.position(IndexSet.SITE, domain, Expr.At.OTHER) + "]";
    }

    private String constant(Expr formula) {
        return Algebra.isFixed(formula) && !Algebra.parameters(formula).isEmpty() ? fields.fixed(formula) : null;
    }

    private String table(Expr formula, IndexSet set) {
        return fields.table(formula, set, new JavaFormulas(new Hoisting(fields, set)::leaf).print(formula));
    }

    private String leaf(Expr formula) {
        if (formula instanceof Expr.Given given) {
            return switch (given.fact()) {
                case MEAN_DEGREE -> fields.meanDegree(given.layer());
                case DEGREE -> fields.layer(given.layer()) + ".degree(" + site(given.at()) + ")";
                case LINK_WEIGHT ->
                    fields.linkWeights(given.layer()) + "[" + fields.position(IndexSet.LINK, domain, given.at()) + "]";
                case WEIGHT -> fields.population() + ".weight(" + site(given.at()) + ")";
                case SIZE -> fields.population() + ".size()";
                case ANY_SIZE -> "1.0";
            };
        }
        if (formula instanceof Expr.Attribute || formula instanceof Expr.Text) {
            return fields.attribute(AttributeCode.of(formula).orElseThrow())
                    + (formula instanceof Expr.Attribute attribute ? "[" + site(attribute.at()) + "]" : "");
        }
        if (formula instanceof Expr.NeighbourCount count) {
            return "((double) " + fields.index(domain) + ".count(e, " + count.compartment() + "))";
        }
        if (formula instanceof Expr.Seeded seeded) {
            String method = seeded.partner() >= 0
                    ? "links"
                    : seeded.over() == IndexSet.NEIGHBOURHOOD ? "neighbourhood" : "share";
            return "seeds." + method + "(" + seeded.compartment()
                    + (seeded.partner() < 0 ? "" : ", " + seeded.partner())
                    + (seeded.over() == IndexSet.WHOLE
                            ? ""
                            : ", " + fields.position(seeded.over(), domain, seeded.at()))
                    + ")";
        }
        if (formula instanceof Expr.Time || formula instanceof Expr.Series) {
            return fields.clock(formula);
        }
        if (formula instanceof Expr.Slope slope) {
            return "slopes[" + slope.parameter() + "]";
        }
        return formula instanceof Expr.Parameter ? fields.fixed(formula) : null;
    }

    private String site(Expr.At at) {
        return fields.position(IndexSet.SITE, domain, at);
    }
}
