package org.epigraph.language.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;

/** What a change does. */
public sealed interface Action {
    Stream<Expr> formulas();

    <T> T match(Function<Assign, T> assign, Function<Move, T> move);

    /** {@code set}. Without a duration, the value lasts. */
    record Assign(Expr.Parameter parameter, Expr value, Optional<Expr> duration) implements Action {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(Stream.of(parameter, value), duration.stream());
        }

        @Override
        public <T> T match(Function<Assign, T> assign, Function<Move, T> move) {
            return assign.apply(this);
        }
    }

    /** {@code move}. The share may read each node's attributes. */
    record Move(Expr share, String from, String to) implements Action {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(share);
        }

        @Override
        public <T> T match(Function<Assign, T> assign, Function<Move, T> move) {
            return move.apply(this);
        }
    }
}
