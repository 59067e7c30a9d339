package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.scheme.Stages;

/** Gives compartments Erlang waits, by writing out their stages as a user would by hand. */
public final class ErlangStages {
    /** The wait in a compartment until its spontaneous exit to another. Its other exits act in every stage. */
    public record Wait(int from, int to, int stages) {
        /** For a wait that all spontaneous exits share. */
        public static final int ANYWHERE = -1;

        public boolean endsIn(Move move) {
            return move.spontaneous() && move.from() == from && (to == ANYWHERE || move.to() == to);
        }
    }

    private ErlangStages() {}

    /** Each wait is of another compartment, and has a transition that ends it. */
    public static CheckedScheme of(CheckedScheme scheme, Collection<Wait> waits) {
        List<String> names = new ArrayList<>(scheme.compartments());
        waits.forEach(wait -> IntStream.rangeClosed(2, wait.stages())
                .forEach(k -> names.add(Stages.name(names.get(wait.from()), k))));
        List<Move> moves = new ArrayList<>();
        for (Move move : scheme.moves()) {
            int[] stages = Stages.of(names, move.from());
            if (waits.stream().anyMatch(wait -> wait.endsIn(move))) {
                moves.add(move.between(stages[stages.length - 1], move.to(), faster(move.rate(), stages.length), -1));
            } else if (move.spontaneous()) {
                Arrays.stream(stages).forEach(from -> moves.add(move.between(from, move.to(), move.rate(), -1)));
            } else {
                Arrays.stream(stages)
                        .forEach(from -> Arrays.stream(Stages.of(names, move.by()))
                                .forEach(by -> moves.add(move.between(from, move.to(), move.rate(), by))));
            }
        }
        waits.forEach(wait -> {
            int[] stages = Stages.of(names, wait.from());
            List<Move> exits = scheme.moves().stream().filter(wait::endsIn).toList();
            Expr rate = faster(Algebra.sum(exits.stream().map(Move::rate).toList()), stages.length);
            IntStream.range(1, stages.length)
                    .forEach(k -> moves.add(exits.get(0).between(stages[k - 1], stages[k], rate, -1)));
        });
        Set<Integer> infected = IntStream.range(0, names.size())
                .filter(c -> scheme.infected().contains(Stages.first(names, c)))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        return new CheckedScheme(scheme.name(), scheme.slots(), names, infected, scheme.layers(), moves);
    }

    private static Expr faster(Expr rate, int times) {
        return times == 1 ? rate : Algebra.product(Algebra.number(times), rate);
    }
}
