package org.epigraph.language.algebra;

import java.util.List;
import java.util.Map;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Parameters;

/** A formula: a user's expression, or a part of a closure's equations. Build compound ones with {@link Algebra}. */
public sealed interface Expr {
    /** The formulas directly inside this one. */
    default List<Expr> parts() {
        return List.of();
    }

    /** Which end a value is taken at. In a pair, {@code HERE} is the first site, and a pair's own value at {@code OTHER} is that of the reversed pair. */
    enum At {
        HERE,
        OTHER;

        At opposite() {
            return this == HERE ? OTHER : HERE;
        }
    }

    /** A number. */
    record Constant(double value) implements Expr {}

    /** A parameter of the file, or else of the scheme or closure at hand. */
    record Parameter(String name, boolean ofFile) implements Expr {
        /** The built-in {@code people}. The network gives its value, so it cannot be set. */
        public static final Parameter PEOPLE = new Parameter(Parameters.PEOPLE, true);

        /** As the user writes it. */
        public String label() {
            return equals(PEOPLE) ? "people" : name;
        }
    }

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
    record Ref(Quantity quantity, At at) implements Expr {
        /** Whether an entry of this index set has the value by itself, so that it is in the block-diagonal part of the Jacobian. */
        boolean isLocalTo(IndexSet domain) {
            return quantity.domain() == domain && at == At.HERE && !quantity.couples();
        }
    }

    /** A quantity at the neighbourhood that results when one neighbour moves; 0 if there is none to move. */
    record Moved(Quantity quantity, NeighbourCount from, NeighbourCount to) implements Expr {}

    /** How many of a neighbourhood are in a compartment. */
    record NeighbourCount(int compartment, String name) implements Expr {}

    /** An attribute of the node that moves, or at {@code OTHER} of the neighbour that moves it. */
    record Attribute(String name, At at, Kind kind) implements Expr {
        /** What a formula's place lets it be. */
        public enum Kind {
            NUMBER,
            TEXT,
            EITHER
        }
    }

    /** A text, which can only be compared or grouped by. */
    record Text(String value) implements Expr {}

    /** The model's time, in a user's formula or else in a closure's own. */
    record Time(boolean isWritten) implements Expr {}

    /** A count in square brackets. Its condition is not among its parts, since the count is the same at every node. */
    sealed interface Counted extends Expr {
        /** The condition on the nodes that count; 1 for all. */
        Expr where();

        Counted where(Expr condition);
    }

    /** The share of everyone in a compartment, over all its stages; or with {@code isOwn}, that of the node's own group. */
    record Share(String compartment, Expr where, boolean isOwn) implements Counted {
        @Override
        public Share where(Expr condition) {
            return new Share(compartment, condition, isOwn);
        }
    }

    /** The share of everyone who went from one compartment to another in an interval. */
    record Flow(String from, String to, Expr where) implements Counted {
        @Override
        public Flow where(Expr condition) {
            return new Flow(from, to, condition);
        }
    }

    /** A table's value at the model's time; the arguments are those of {@code series(...)}. */
    record Series(Map<String, Object> arguments) implements Expr {}

    /**
     * Who starts in a compartment: a share of everyone, of a site, or of all nodes by neighbourhood. With a partner, it is the
     * links between the two for each node, overall or by pair of classes. Only an initial value may have it.
     */
    record Seeded(IndexSet over, int compartment, int partner, At at) implements Expr {}

    /** A parameter's entry in a direction of differentiation. */
    record Slope(int parameter) implements Expr {}

    /** A fact about the network. */
    record Given(Fact fact, String layer, At at) implements Expr {
        /** The facts that a closure may use. */
        public enum Fact {
            MEAN_DEGREE,
            DEGREE,
            /** The a_ij of a link. */
            LINK_WEIGHT,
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

    /** A sum over an index set: over all of it for the whole population, and for a site over its own entries. It is always a whole definition. */
    record Total(IndexSet over, Expr term) implements Expr {
        @Override
        public List<Expr> parts() {
            return List.of(term);
        }
    }

    /**
     * A value gathered from a node's neighbours. It is always a whole definition.
     *
     * @param weight a formula in the attributes of both ends, by which each link counts
     * @param gathered the quantity at the neighbours, and for a derivative its slope too
     */
    record Neighbours(Gather gather, String layer, Expr weight, Expr rate, List<Quantity> gathered) implements Expr {
        /** Another value over the same links. */
        Neighbours as(Gather other, Quantity... quantities) {
            return new Neighbours(other, layer, weight, rate, List.of(quantities));
        }

        /** The methods of the runtime's {@code Layer}. */
        public enum Gather {
            SUM,
            CHANCE,
            CHANCE_SLOPE,
            CHANCE_CURVATURE,
            CHANCE_BY_RATE,
            CHANCE_SLOPE_BY_RATE,
            CHANCE_BY_RATE_TWICE,
            SUM_TRANSPOSED,
            CHANCE_TRANSPOSED
        }

        @Override
        public List<Expr> parts() {
            return List.of(rate);
        }
    }
}
