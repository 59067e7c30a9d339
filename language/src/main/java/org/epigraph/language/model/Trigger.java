package org.epigraph.language.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;

/** When a change takes place. */
public sealed interface Trigger {
    Stream<Expr> formulas();

    <T> T match(Function<At, T> at, Function<When, T> when);

    /** At a time, and again after each period if it has one. */
    record At(Expr time, Optional<Expr> period) implements Trigger {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(Stream.of(time), period.stream());
        }

        @Override
        public <T> T match(Function<At, T> at, Function<When, T> when) {
            return at.apply(this);
        }
    }

    /** When a condition in the time and the shares comes to hold. */
    record When(Expr condition) implements Trigger {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(condition);
        }

        @Override
        public <T> T match(Function<At, T> at, Function<When, T> when) {
            return when.apply(this);
        }
    }
}
