package org.epigraph.language.equations;

import java.util.List;
import java.util.Set;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** What a closure makes of a scheme. */
public sealed interface Derived {
    /** An unknown with its initial value and its rate of change, or in discrete time its next value. */
    record Equation(Quantity quantity, Variable variable, Expr start, Expr change) {}

    /**
     * Equations, from which the Java, the printed forms and the derivatives all come.
     *
     * @param properties what the runtime may rely on, and what it must see to
     * @param flows the flow along each transition: for one node if the sites are nodes, else for the population
     */
    record Equations(
            Closure.Sites sites, boolean discrete, Set<Property> properties, List<Equation> equations, List<Expr> flows)
            implements Derived {}

    /**
     * A closure that the runtime solves from the table of transitions.
     *
     * @param factory the method of the runtime's {@code Closure} that makes it
     * @param statement what it solves, for people
     */
    record Tabulated(String factory, List<Expr> arguments, List<Line> statement) implements Derived {}

    /** A line of printed mathematics: its two sides, in text and in LaTeX. */
    record Line(String left, String right, String latexLeft, String latexRight) {}
}
