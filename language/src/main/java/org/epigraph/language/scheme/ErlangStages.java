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
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Transition;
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
                moves.add(move.with(
                        Transition.spontaneous(stages[stages.length - 1], move.to(), 1),
                        faster(move.rate(), stages.length)));
            } else {
                for (int from : stages) {
                    for (Hazard hazard : byStage(move.hazard(), names)) {
                        moves.add(move.with(Transition.between(from, move.to(), hazard), move.rate()));
                    }
                }
            }
        }
        waits.forEach(wait -> {
            int[] stages = Stages.of(names, wait.from());
            List<Move> exits = scheme.moves().stream().filter(wait::endsIn).toList();
            Expr rate = faster(Algebra.sum(exits.stream().map(Move::rate).toList()), stages.length);
            IntStream.range(1, stages.length)
                    .forEach(k ->
                            moves.add(exits.get(0).with(Transition.spontaneous(stages[k - 1], stages[k], 1), rate)));
        });
        Set<Integer> infected = IntStream.range(0, names.size())
                .filter(c -> scheme.infected().contains(Stages.first(names, c)))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        return new CheckedScheme(scheme.name(), scheme.slots(), names, infected, scheme.layers(), moves);
    }

    /** The hazards that add up to this one, once its causes are split into stages. */
    private static List<Hazard> byStage(Hazard whole, List<String> names) {
        return whole.accept(new Hazard.Visitor<>() {
            @Override
            public List<Hazard> spontaneous(Hazard.Spontaneous hazard) {
                return List.of(hazard);
            }

            @Override
            public List<Hazard> perContact(Hazard.PerContact hazard) {
                return Arrays.stream(Stages.of(names, hazard.by()))
                        .<Hazard>mapToObj(by -> new Hazard.PerContact(hazard.rate(), by, hazard.layer()))
                        .toList();
            }
        });
    }

    private static Expr faster(Expr rate, int times) {
        return times == 1 ? rate : Algebra.product(Algebra.number(times), rate);
    }
}
