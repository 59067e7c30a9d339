package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.scheme.Stages;

/** Gives compartments Erlang waits, by writing out their stages as a user would by hand. */
public final class Staging {
    private Staging() {}

    /** {@code counts} has the number of stages for some compartments, each of which has a spontaneous way out. */
    public static CheckedScheme of(CheckedScheme scheme, SortedMap<Integer, Integer> counts) {
        List<String> names = new ArrayList<>(scheme.compartments());
        counts.forEach((c, count) ->
                IntStream.rangeClosed(2, count).forEach(k -> names.add(Stages.name(names.get(c), k))));
        List<Move> moves = new ArrayList<>();
        for (Move move : scheme.moves()) {
            int[] stages = Stages.of(names, move.from());
            if (move.spontaneous()) {
                moves.add(move.between(stages[stages.length - 1], move.to(), faster(move.rate(), stages.length), -1));
            } else {
                Arrays.stream(stages)
                        .forEach(from -> Arrays.stream(Stages.of(names, move.by()))
                                .forEach(by -> moves.add(move.between(from, move.to(), move.rate(), by))));
            }
        }
        counts.keySet().forEach(c -> {
            int[] stages = Stages.of(names, c);
            List<Move> exits = exits(scheme, c);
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

    public static List<Move> exits(CheckedScheme scheme, int compartment) {
        return scheme.moves().stream()
                .filter(move -> move.spontaneous() && move.from() == compartment)
                .toList();
    }

    private static Expr faster(Expr rate, int times) {
        return times == 1 ? rate : Algebra.product(Algebra.number(times), rate);
    }
}
