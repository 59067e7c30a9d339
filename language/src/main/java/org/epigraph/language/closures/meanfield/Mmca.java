package org.epigraph.language.closures.meanfield;

import static org.epigraph.language.algebra.Algebra.complement;
import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Commuters;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;

/** The microscopic Markov chain approach: eq. 1-3 of Arenas et al., for any scheme. */
public final class Mmca implements ClosureKind {
    @Override
    public String name() {
        return "mmca";
    }

    @Override
    public String assumption() {
        return "All nodes move at once in discrete steps, and the states of neighbours are taken as independent.";
    }

    @Override
    public boolean seesNodes() {
        return true;
    }

    @Override
    public boolean followsCommuters() {
        return true;
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessGraph(situation)
                .or(() -> Misfit.when(
                        !situation.clock().discrete(),
                        "it works in discrete time",
                        "add `time discrete`, and give probabilities per step"))
                .or(() -> Misfit.unlessLinksIgnoreShares(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        return new Step(situation).equations();
    }

    /** One step of the chain. Chances of being hit are kept rather than chances of escape, as they may be tiny. */
    private static final class Step {
        private final Situation situation;
        private final CheckedScheme scheme;
        private final ShareBalance shares;

        /** For each compartment, the chance of taking any contact transition. */
        private final List<Expr> hit = new ArrayList<>();

        /** For each contact transition, the chance of taking that one. */
        private final Map<Move, Expr> taken = new HashMap<>();

        Step(Situation situation) {
            this.situation = situation;
            this.scheme = situation.scheme();
            this.shares = new ShareBalance(scheme, IndexSet.SITE);
            IntStream.range(0, scheme.size()).forEach(this::compete);
        }

        private List<Move> moves(Predicate<Move> which) {
            return scheme.moves().stream().filter(which).toList();
        }

        /** A node that is hit takes one of its contact transitions, in proportion to their chances. */
        private void compete(int compartment) {
            List<Move> rivals = moves(move -> !move.spontaneous() && move.from() == compartment);
            List<Expr> chances = rivals.stream().map(this::chance).toList();
            List<Expr> upTo = partialChances(chances);
            hit.add(
                    chances.size() < 2
                            ? Algebra.either(chances)
                            : anyOf(
                                    List.of(upTo.get(chances.size() - 2), chances.get(chances.size() - 1)),
                                    List.of(shares.name(compartment))));
            Expr overlap = sum(IntStream.range(1, chances.size())
                    .mapToObj(k -> product(upTo.get(k - 1), chances.get(k)))
                    .toList());
            // Written as 1 minus a small term, so that its value and derivative are right where all chances are 0.
            Expr alone = chances.size() < 2
                    ? Algebra.ONE
                    : Quantity.defined(
                                    Symbols.labelled("portion", "w", true, List.of(shares.name(compartment))),
                                    IndexSet.SITE,
                                    complement(Algebra.quotient(overlap, sum(chances))))
                            .here();
            IntStream.range(0, rivals.size()).forEach(k -> taken.put(rivals.get(k), product(chances.get(k), alone)));
        }

        /**
         * For each k, the chance of any of the first k events. Each is a named quantity, so that derivatives do not
         * repeat the whole list.
         */
        private static List<Expr> partialChances(List<Expr> chances) {
            List<Expr> upTo = new ArrayList<>();
            for (Expr chance : chances) {
                upTo.add(
                        upTo.isEmpty()
                                ? chance
                                : Quantity.defined(
                                                Symbols.unprinted("hitSoFar"),
                                                IndexSet.SITE,
                                                Algebra.either(List.of(upTo.get(upTo.size() - 1), chance)),
                                                Trait.WRITTEN_OUT)
                                        .here());
            }
            return upTo;
        }

        private Expr chance(Move move) {
            String number = scheme.contacts().size() > 1
                    ? Integer.toString(scheme.contacts().indexOf(move) + 1)
                    : "";
            if (situation.commutes()) {
                return Commuters.hit(move.factors().atNode(), shares.share(move.by()), number)
                        .here();
            }
            List<String> layers = situation.layersOf(move);
            return anyOf(
                    layers.stream()
                            .map(layer -> Quantity.defined(
                                            Symbols.labelled(
                                                    "hit", "q", true, List.of(number, layers.size() > 1 ? layer : "")),
                                            IndexSet.SITE,
                                            new Expr.Neighbours(
                                                    Expr.Neighbours.Gather.CHANCE,
                                                    layer,
                                                    move.factors().link(),
                                                    move.factors().atNode(),
                                                    List.of(shares.sent(move))),
                                            Trait.COMPLEMENT)
                                    .here())
                            .toList(),
                    List.of(number));
        }

        private static Expr anyOf(List<Expr> chances, List<String> labels) {
            return chances.size() < 2
                    ? Algebra.either(chances)
                    : Quantity.defined(
                                    Symbols.labelled("hit", "q", true, labels),
                                    IndexSet.SITE,
                                    Algebra.either(chances),
                                    Trait.COMPLEMENT)
                            .here();
        }

        private Expr unhit(int compartment) {
            return product(
                    complement(hit.get(compartment)), shares.share(compartment).here());
        }

        private Expr spontaneousFlow(Move move) {
            return product(move.rate(), unhit(move.from()));
        }

        private Stream<Expr> arrivals(int compartment) {
            return moves(move -> move.spontaneous() && move.to() == compartment).stream()
                    .map(this::spontaneousFlow);
        }

        /** The flow through contact transitions that have this chance together. */
        private Expr contactFlow(int from, Expr chance) {
            Stream<Expr> exposed = Stream.concat(
                    Stream.of(shares.share(from).here()),
                    situation.clock().reinfection() ? arrivals(from) : Stream.empty());
            return sum(exposed.map(share -> product(chance, share)).toList());
        }

        private Expr next(int compartment) {
            List<Expr> terms = new ArrayList<>();
            for (int from = 0; from < scheme.size(); from++) {
                int source = from;
                List<Move> rivals = moves(move -> !move.spontaneous() && move.from() == source);
                List<Move> hither =
                        rivals.stream().filter(move -> move.to() == compartment).toList();
                terms.add(contactFlow(
                        from,
                        hither.equals(rivals)
                                ? hit.get(from)
                                : sum(hither.stream().map(taken::get).toList())));
            }
            Expr leaving = sum(moves(move -> move.spontaneous() && move.from() == compartment).stream()
                    .map(Move::rate)
                    .toList());
            terms.add(product(complement(leaving), unhit(compartment)));
            arrivals(compartment)
                    .forEach(arrival -> terms.add(
                            situation.clock().reinfection()
                                    ? product(complement(hit.get(compartment)), arrival)
                                    : arrival));
            return sum(terms);
        }

        Derived equations() {
            List<Expr> flows = scheme.moves().stream()
                    .map(move -> move.spontaneous() ? spontaneousFlow(move) : contactFlow(move.from(), taken.get(move)))
                    .toList();
            return new Derived.Equations(
                    Closure.Sites.NODES,
                    true,
                    // Among commuters the chance need not be concave in the shares, since a place may have less than
                    // one of a town.
                    situation.commutes()
                            ? Set.of(Property.NEXT_GENERATION)
                            : Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION, Property.NEIGHBOURS_ONLY),
                    shares.equations(this::next),
                    flows);
        }
    }
}
