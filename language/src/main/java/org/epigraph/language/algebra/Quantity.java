package org.epigraph.language.algebra;

import java.util.Set;
import java.util.function.Supplier;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** A named value in a closure's equations. Two are the same only if they are the same object. */
public final class Quantity {
    /** How a defined quantity is treated. */
    public enum Trait {
        /** It stands for the rest of the population, so it belongs to the coupling part of the Jacobian. */
        COUPLING,
        /** Printed equations show its definition in its place. */
        WRITTEN_OUT,
        /** It is its first part, kept from going below 0; printed equations show just that part. */
        CLIPPED,
        /** Its symbol stands for 1 minus its value, as the chance of escape does for the chance of infection. */
        COMPLEMENT
    }

    /** An array that the generated code is handed, and which unknown's part of it this is. */
    public record Input(String array, Quantity unknown) {}

    private final Symbol symbol;
    private final IndexSet domain;
    private final Supplier<Expr> definition;
    private final Input input;
    private final Set<Trait> traits;

    private Quantity(
            Symbol symbol,
            IndexSet domain,
            Supplier<Expr> definition,
            String array,
            Quantity unknown,
            Set<Trait> traits) {
        this.symbol = symbol;
        this.domain = domain;
        this.definition = definition;
        this.input = array == null ? null : new Input(array, unknown == null ? this : unknown);
        this.traits = traits;
    }

    public static Quantity unknown(Symbol symbol, IndexSet domain) {
        return new Quantity(symbol, domain, null, "x", null, Set.of());
    }

    /** An unknown's entry in a direction of differentiation. */
    static Quantity direction(Symbol symbol, String array, Quantity unknown) {
        return new Quantity(symbol, unknown.domain, null, array, unknown, Set.of());
    }

    public static Quantity defined(Symbol symbol, IndexSet domain, Expr definition, Trait... traits) {
        return deferred(symbol, domain, () -> definition, traits);
    }

    /** A defined quantity whose definition is supplied later, since it uses unknowns that do not exist yet. */
    public static Quantity deferred(Symbol symbol, IndexSet domain, Supplier<Expr> definition, Trait... traits) {
        return new Quantity(symbol, domain, definition, null, null, Set.of(traits));
    }

    public Symbol symbol() {
        return symbol;
    }

    public IndexSet domain() {
        return domain;
    }

    /** Null for an input. */
    public Expr definition() {
        return definition == null ? null : definition.get();
    }

    /** Null for a defined quantity. */
    public Input input() {
        return input;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean couples() {
        return has(Trait.COUPLING) || definition() instanceof Expr.Total || definition() instanceof Expr.Neighbours;
    }

    public Expr here() {
        return new Expr.Ref(this, Expr.At.HERE);
    }

    public Expr other() {
        return new Expr.Ref(this, Expr.At.OTHER);
    }
}
