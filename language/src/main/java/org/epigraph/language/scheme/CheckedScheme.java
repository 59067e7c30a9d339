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
import org.epigraph.runtime.internal.declaration.Hazard;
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

    /**
     * A transition whose rate is still a formula.
     *
     * @param unit the same transition at rate 1, which has its ends and its kind of hazard
     */
    public record Move(Transition unit, Expr rate, Span span) {
        public int from() {
            return unit.from();
        }

        public int to() {
            return unit.to();
        }

        public Hazard hazard() {
            return unit.hazard();
        }

        public boolean spontaneous() {
            return unit.spontaneous();
        }

        /** The compartment of the neighbours who cause it. Only a move by contact has one. */
        public int by() {
            return ((Hazard.PerContact) hazard()).by();
        }

        /** The layer of a move by contact; "" stands for all. */
        public String layer() {
            return ((Hazard.PerContact) hazard()).layer();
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
            return Algebra.changingTerm(rate).isPresent()
                    ? Optional.of(RateFactors.part(rate, true))
                    : Optional.empty();
        }

        Move with(Transition other, Expr otherRate) {
            return new Move(other, otherRate, span);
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
                        .map(move ->
                                move.unit().at(value.applyAsDouble(move.steady().constant())))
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
                        .map(move -> move.with(move.unit(), change.apply(move.rate())))
                        .toList());
    }

    /** The scheme as it is for any positive rates. */
    public Scheme structure() {
        return at(rate -> 1);
    }
}
