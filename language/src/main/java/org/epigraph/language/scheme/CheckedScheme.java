package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Rate;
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

        public RateFactors factors() {
            return RateFactors.of(rate);
        }

        /** The factors that never change in a run. */
        public RateFactors steady() {
            return RateFactors.of(RateFactors.part(rate, false));
        }

        /** The rest of the rate, if there is any. */
        public Optional<Expr> changing() {
            return Algebra.changingTerm(rate).map(any -> RateFactors.part(rate, true));
        }

        Transition at(double constant) {
            return spontaneous()
                    ? Transition.spontaneous(from, to, constant)
                    : Transition.contact(from, to, constant, by, layer);
        }

        Move between(int source, int target, Expr other, int cause) {
            return new Move(source, target, other, cause, layer, span);
        }
    }

    public int size() {
        return compartments.size();
    }

    public List<Move> contacts() {
        return moves.stream().filter(move -> !move.spontaneous()).toList();
    }

    /** The scheme with numbers for its rates; of one that varies, only with the size of its constant factor. */
    public Scheme at(ToDoubleFunction<Expr> value) {
        List<Transition> transitions = new ArrayList<>(constantsAt(value).transitions());
        for (int t = 0; t < moves.size(); t++) {
            double size = Math.abs(transitions.get(t).rate());
            transitions.set(
                    t,
                    moves.get(t).steady().varies() || moves.get(t).changing().isPresent()
                            ? transitions.get(t).sized(new Rate.Bounded(size, 0, size))
                            : transitions.get(t));
        }
        return new Scheme(compartments, infected, transitions);
    }

    /** A factor that changes takes over the sign of its constant. */
    public Scheme unsignedAt(ToDoubleFunction<Expr> value) {
        Scheme constants = constantsAt(value);
        return constants.with(t -> {
            Transition move = constants.transitions().get(t);
            return moves.get(t).changing().isPresent() ? move.at(Math.abs(move.rate())) : move;
        });
    }

    public Scheme constantsAt(ToDoubleFunction<Expr> value) {
        return new Scheme(
                compartments,
                infected,
                moves.stream()
                        .map(move -> move.at(value.applyAsDouble(move.steady().constant())))
                        .toList());
    }

    /** The terms of one kind in all rates. */
    public <T extends Expr> List<T> terms(Class<T> kind) {
        return moves.stream()
                .flatMap(move -> Algebra.terms(move.rate(), kind).stream())
                .distinct()
                .toList();
    }

    public boolean changes() {
        return moves.stream().anyMatch(move -> move.changing().isPresent());
    }

    public CheckedScheme withRates(UnaryOperator<Expr> change) {
        return new CheckedScheme(
                name,
                slots,
                compartments,
                infected,
                layers,
                moves.stream()
                        .map(move -> move.between(move.from(), move.to(), change.apply(move.rate()), move.by()))
                        .toList());
    }

    /** The scheme as it is for any positive rates. */
    public Scheme structure() {
        return at(rate -> 1);
    }
}
