package org.epigraph.language.closures.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.closures.Clamps;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * The epidemic link equations of Matamalas, Arenas and Gomez, for any scheme. A product over neighbours is kept as a
 * sum of logarithms, so it is computed once for each node, and each link subtracts its partner's term.
 */
final class PairSteps {
    /** Chances are capped at this, since log(1 - p) is infinite at 1. */
    private static final double NEARLY_CERTAIN = 1 - 1e-15;
    /** In place of the partner's compartment, for the node by itself. */
    private static final int ALONE = -1;

    /** Some contact transitions, as faced by a node that began the step in a compartment. */
    private record Exposure(int start, List<Move> moves) {}

    /** The chance of being hit: for the node, and at the near end of a link by any but the far one. */
    private record Hit(Expr atNode, Expr byOthers) {}

    private final CheckedScheme scheme;
    private final boolean reinfection;
    private final LinkUnknowns unknowns;
    private final Map<Exposure, Hit> hits = new HashMap<>();
    private final Map<List<Object>, Expr> named = new HashMap<>();

    PairSteps(Situation situation) {
        this.scheme = situation.scheme();
        this.reinfection = situation.clock().reinfection();
        this.unknowns = new LinkUnknowns(situation);
    }

    private List<Move> leaving(int compartment, boolean spontaneous) {
        return scheme.moves().stream()
                .filter(move -> move.from() == compartment && move.spontaneous() == spontaneous)
                .toList();
    }

    /** The chance of being hit by a partner that is known to be in this compartment. */
    private Expr direct(Exposure exposure, int partner) {
        return Algebra.either(exposure.moves().stream()
                .filter(move -> move.by() == partner)
                .flatMap(move -> unknowns.alongLink(move).stream())
                .toList());
    }

    private Hit define(Exposure exposure) {
        List<String> label =
                List.of(hits.isEmpty() && scheme.contacts().size() == 1 ? "" : Integer.toString(hits.size() + 1));
        // A neighbour is in one compartment, so hits by different ones exclude each other.
        Expr chance = Algebra.sum(exposure.moves().stream()
                .map(Move::by)
                .distinct()
                .map(by -> Algebra.product(direct(exposure, by), unknowns.conditional(exposure.start(), by)))
                .toList());
        Expr log = Quantity.defined(
                        Symbols.onLink("logEscape", "L", label),
                        IndexSet.LINK,
                        Algebra.call(
                                MathFunction.LOG1P,
                                Algebra.negated(Clamps.atMost(chance, NEARLY_CERTAIN, IndexSet.LINK))))
                .here();
        Expr total = Quantity.defined(
                        Symbols.labelled("logEscapeAll", "L", true, label),
                        IndexSet.SITE,
                        new Expr.Total(IndexSet.LINK, log))
                .here();
        return new Hit(
                Quantity.defined(
                                Symbols.labelled("hit", "p", true, label),
                                IndexSet.SITE,
                                Algebra.negated(Algebra.call(MathFunction.EXPM1, total)))
                        .here(),
                Quantity.defined(
                                Symbols.onLink("hitByOthers", "p", label),
                                IndexSet.LINK,
                                Algebra.negated(Algebra.call(MathFunction.EXPM1, Algebra.minus(total, log))),
                                Trait.COUPLING)
                        .here());
    }

    private Expr hit(Exposure exposure, int partner) {
        if (exposure.moves().isEmpty()) {
            return Algebra.ZERO;
        }
        if (!hits.containsKey(exposure)) {
            hits.put(exposure, define(exposure));
        }
        return partner == ALONE
                ? hits.get(exposure).atNode()
                : Algebra.either(List.of(hits.get(exposure).byOthers(), direct(exposure, partner)));
    }

    /**
     * The chance of taking one of the selected transitions. A node that is hit chooses among all of them in proportion
     * to their chances.
     */
    private Expr taken(Exposure exposure, Predicate<Move> which, int partner) {
        List<Move> chosen = exposure.moves().stream().filter(which).toList();
        if (chosen.isEmpty() || chosen.equals(exposure.moves())) {
            return chosen.isEmpty() ? Algebra.ZERO : hit(exposure, partner);
        }
        Function<List<Move>, Expr> apart = moves -> Algebra.sum(moves.stream()
                .map(move -> hit(new Exposure(exposure.start(), List.of(move)), partner))
                .toList());
        Expr all = apart.apply(exposure.moves());
        // Written as 1 minus a small term, so that its value and derivative are right where all chances are 0.
        Expr portion = named.computeIfAbsent(
                List.of(exposure, partner),
                key -> Quantity.defined(
                                Symbols.unprinted("portion"),
                                partner == ALONE ? IndexSet.SITE : IndexSet.LINK,
                                Algebra.complement(Algebra.quotient(Algebra.minus(all, hit(exposure, partner)), all)),
                                Trait.WRITTEN_OUT)
                        .here());
        return Algebra.product(apart.apply(chosen), portion);
    }

    /** The chance of ending the step in one compartment, for a node that began it in another. */
    private Expr step(int start, int end, int partner) {
        Exposure first = new Exposure(start, leaving(start, false));
        List<Expr> unhit = new ArrayList<>(List.of(
                start == end
                        ? Algebra.complement(Algebra.sum(
                                leaving(start, true).stream().map(Move::rate).toList()))
                        : Algebra.ZERO));
        for (Move earlier : leaving(start, true)) {
            Exposure second = new Exposure(start, reinfection ? leaving(earlier.to(), false) : List.of());
            unhit.add(Algebra.product(
                    earlier.rate(),
                    earlier.to() == end
                            ? Algebra.complement(hit(second, partner))
                            : taken(second, move -> move.to() == end, partner)));
        }
        Expr rest = Algebra.sum(unhit);
        return Algebra.sum(
                taken(first, move -> move.to() == end, partner),
                rest.equals(Algebra.ZERO) ? rest : Algebra.product(rest, Algebra.complement(hit(first, partner))));
    }

    private List<Integer> leadingTo(int end) {
        return IntStream.range(0, scheme.size())
                .filter(start -> !step(start, end, ALONE).equals(Algebra.ZERO))
                .boxed()
                .toList();
    }

    private Expr flow(Move move) {
        Exposure own = new Exposure(move.from(), leaving(move.from(), false));
        if (move.spontaneous()) {
            return Algebra.product(move.rate(), Algebra.complement(hit(own, ALONE)), unknowns.single(move.from()));
        }
        Stream<Expr> again = scheme.moves().stream()
                .filter(earlier -> reinfection && earlier.spontaneous() && earlier.to() == move.from())
                .map(earlier -> Algebra.product(
                        flow(earlier), taken(new Exposure(earlier.from(), own.moves()), move::equals, ALONE)));
        return Algebra.sum(Stream.concat(
                        Stream.of(Algebra.product(taken(own, move::equals, ALONE), unknowns.single(move.from()))),
                        again)
                .toList());
    }

    Derived equations() {
        List<List<Integer>> sources =
                IntStream.range(0, scheme.size()).mapToObj(this::leadingTo).toList();
        return unknowns.equations(
                end -> Algebra.sum(sources.get(end).stream()
                        .map(start -> Algebra.product(step(start, end, ALONE), unknowns.single(start)))
                        .toList()),
                (a, b) -> Algebra.sum(sources.get(a).stream()
                        .flatMap(x -> sources.get(b).stream()
                                .map(y -> Algebra.product(
                                        Algebra.fromTheOtherEnd(step(y, b, x)), step(x, a, y), unknowns.pair(x, y))))
                        .toList()),
                scheme.moves().stream().map(this::flow).toList());
    }
}
