package org.epigraph.language.algebra;

import java.util.List;

/** A formula: a user's expression, or a part of a closure's equations. Build compound ones with {@link Algebra}. */
public sealed interface Expr {
    /** The formulas directly inside this one. */
    default List<Expr> parts() {
        return List.of();
    }

    /** Which site a value is taken at. In a pair of sites, {@code HERE} is the first. */
    enum At {
        HERE,
        OTHER
    }

    /** A number. */
    record Constant(double value) implements Expr {}

    /** A parameter of the file, or else of the scheme or closure at hand. */
    record Parameter(String name, boolean ofFile) implements Expr {}

    /** Terms added from left to right. */
    record Sum(List<Expr> parts) implements Expr {}

    /** Factors multiplied from left to right. */
    record Product(double coefficient, List<Expr> parts) implements Expr {}

    /** A division; a guarded one is 0 where its denominator is. */
    record Quotient(Expr numerator, Expr denominator, boolean guarded) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(numerator, denominator);
        }
    }

    /** A function of the language. */
    record Call(MathFunction function, List<Expr> parts) implements Expr {}

    /** An unknown, or a value defined from the unknowns. */
    record Ref(Quantity quantity, At at) implements Expr {}

    /** A fact about the network. */
    record Given(Fact fact, String layer, At at) implements Expr {
        /** The facts that a closure may use. */
        public enum Fact {
            MEAN_DEGREE,
            DEGREE,
            /** The share of nodes in a degree class. */
            WEIGHT,
            SIZE,
            /** The size, in a formula that is the same for every size; it counts as 1. */
            ANY_SIZE
        }
    }

    /** A derivative of a layer's generating function. */
    record Generating(String layer, int order, Expr argument) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(argument);
        }
    }

    /** A sum over degree classes, the last index of its term. It is always a whole definition. */
    record Total(Expr term) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(term);
        }
    }

    /**
     * A value gathered from a node's neighbours. It is always a whole definition.
     *
     * @param gathered the quantity at the neighbours, and for a derivative its slope too
     */
    record Neighbours(Gather gather, String layer, Expr rate, List<Quantity> gathered) implements Expr {
        /** The methods of the runtime's {@code Layer}. */
        public enum Gather {
            SUM,
            CHANCE,
            CHANCE_SLOPE,
            CHANCE_CURVATURE
        }

        @Override
        public List<Expr> parts() {
            return List.of(rate);
        }
    }
}
