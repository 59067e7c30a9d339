package org.epigraph.language.scheme;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;

/** A scheme whose names all resolve. Compartments are referred to by their number. */
public record CheckedScheme(
        String name,
        List<Slot> slots,
        List<String> compartments,
        Set<Integer> infected,
        List<String> layers,
        List<Move> moves) {
    /** A parameter of a scheme or closure, with its default. */
    public record Slot(String name, Optional<Expr> fallback, Span span) {}

    /** A transition; {@code by} is -1 for a spontaneous one, and the layer "" stands for all. */
    public record Move(int from, int to, Expr rate, int by, String layer, Span span) {
        public boolean spontaneous() {
            return by < 0;
        }
    }

    public int size() {
        return compartments.size();
    }

    public List<Move> contacts() {
        return moves.stream().filter(move -> !move.spontaneous()).toList();
    }

    /** The scheme with numbers for its rates. */
    public Scheme at(ToDoubleFunction<Expr> value) {
        return new Scheme(
                compartments,
                infected,
                moves.stream()
                        .map(move -> new Transition(
                                move.from(), move.to(), value.applyAsDouble(move.rate()), move.by(), move.layer()))
                        .toList());
    }

    /** The scheme as it is for any positive rates. */
    public Scheme structure() {
        return at(rate -> 1);
    }
}
