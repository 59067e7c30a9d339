package org.epigraph.language.closures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The bookkeeping of the closures whose unknowns are shares: what flows into a compartment, less what flows out. The
 * first compartment is 1 minus the rest, which saves an equation and removes the conserved total.
 */
public final class ShareBalance {
    private final CheckedScheme scheme;
    private final IndexSet domain;
    private final List<Quantity> shares = new ArrayList<>();
    private final Map<List<Object>, Quantity> shared = new HashMap<>();
    private final Map<List<Object>, Quantity> sent = new HashMap<>();

    public ShareBalance(CheckedScheme scheme, IndexSet domain) {
        this.scheme = scheme;
        this.domain = domain;
        IntFunction<Symbol> symbol = c -> Symbols.share(scheme.compartments().get(c), domain != IndexSet.WHOLE);
        IntStream.range(1, scheme.size()).forEach(c -> shares.add(Quantity.unknown(symbol.apply(c), domain)));
        shares.add(
                0,
                Quantity.defined(
                        symbol.apply(0),
                        domain,
                        Algebra.complement(
                                Algebra.sum(shares.stream().map(Quantity::here).toList()))));
    }

    public Quantity share(int compartment) {
        return shares.get(compartment);
    }

    public String name(int compartment) {
        return scheme.compartments().get(compartment);
    }

    /** One quantity for each infectious compartment and layer, however many transitions use it. */
    public Expr once(int by, String layer, Supplier<Quantity> make) {
        return shared.computeIfAbsent(List.of(by, layer), key -> make.get()).here();
    }

    /** The sum over a node's neighbours through which a transition acts, with its factors for the source and the link. */
    public Expr near(Move move, String layer) {
        Quantity cause = sent(move);
        Expr link = move.factors().link();
        return shared.computeIfAbsent(
                        List.of(cause, link, layer),
                        key -> Quantity.defined(
                                Symbols.unprinted("near", name(move.by()), layer),
                                domain,
                                new Expr.Neighbours(
                                        Expr.Neighbours.Gather.SUM, layer, link, Algebra.ONE, List.of(cause)),
                                Trait.WRITTEN_OUT))
                .here();
    }

    /** The share that causes a transition, times the rate's factor for the source. */
    public Quantity sent(Move move) {
        Expr factor = Algebra.fromTheOtherEnd(move.factors().source());
        return factor.equals(Algebra.ONE)
                ? share(move.by())
                : sent.computeIfAbsent(List.of(move.by(), factor), key -> {
                    long earlier = sent.keySet().stream()
                            .filter(other -> other.get(0).equals(move.by()))
                            .count();
                    return Quantity.defined(
                            Symbols.labelled(
                                    "sent",
                                    "z",
                                    true,
                                    List.of(name(move.by()), earlier == 0 ? "" : "" + (earlier + 1))),
                            domain,
                            Algebra.product(factor, share(move.by()).here()));
                });
    }

    /** Mass action: a contact transition moves its rate, times the share that it leaves, times the exposure. */
    public List<Expr> flows(Function<Move, Expr> exposure) {
        return scheme.moves().stream()
                .map(move -> flow(
                        move,
                        Algebra.product(
                                move.factors().atNode(),
                                share(move.from()).here(),
                                move.spontaneous() ? Algebra.ONE : exposure.apply(move))))
                .toList();
    }

    /** Names a flow, so that generated code computes it once. */
    public Expr flow(Move move, Expr formula) {
        return Quantity.defined(
                        Symbols.unprinted("flow", name(move.from()), "to", name(move.to())),
                        domain,
                        formula,
                        Trait.WRITTEN_OUT)
                .here();
    }

    /** Inflows first, as people write it. */
    public static Expr net(CheckedScheme scheme, int compartment, IntFunction<Expr> flow) {
        IntFunction<Move> move = scheme.moves()::get;
        int count = scheme.moves().size();
        return Algebra.minus(
                Algebra.sum(IntStream.range(0, count)
                        .filter(t -> move.apply(t).to() == compartment)
                        .mapToObj(flow)
                        .toList()),
                Algebra.sum(IntStream.range(0, count)
                        .filter(t -> move.apply(t).from() == compartment)
                        .mapToObj(flow)
                        .toList()));
    }

    public List<Derived.Equation> equations(IntFunction<Expr> change) {
        return IntStream.range(1, scheme.size())
                .mapToObj(c -> new Derived.Equation(
                        share(c),
                        Variable.of(domain, c).observed().conserved(0, 1),
                        Facts.seeded(domain, c),
                        change.apply(c)))
                .toList();
    }

    public List<Derived.Equation> balance(List<Expr> flows) {
        return equations(c -> net(scheme, c, flows::get));
    }
}
