package org.epigraph.language.closures.branching;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.equations.Derived.Line;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.printing.Latex;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.model.Limitation;

/** Eq. 8-9 of Gomez and Oliveira: the final state alone, from each link's chance to transmit. */
public final class Percolation implements ClosureKind {
    @Override
    public String name() {
        return "percolation";
    }

    @Override
    public String assumption() {
        return "The network is a large random graph with these degrees. It gives the threshold and the end, but no course.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation)
                .or(() -> Misfit.unlessSinglePassage(situation, name()))
                .or(() -> Misfit.when(
                        situation.clock().limitsContacts(),
                        "`contacts` gives every link its own chance",
                        "remove `contacts`"))
                .or(() -> Misfit.when(
                        !situation.events().isEmpty() || situation.scheme().changes(),
                        "it has no time at which anything could change",
                        "remove every `at` and `when`, and keep the rates constant"));
    }

    @Override
    public List<Limitation> limitations() {
        return Limitation.OF_PERCOLATION;
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        String l = situation.layers().size() > 1 ? "_l" : "";
        List<Line> lines = new ArrayList<>(List.of(
                new Line(
                        "q" + l,
                        "1 - Tl + Tl (1 - rho) G~l(q)".replace("l", l),
                        "q" + l,
                        "1 - T# + T#\\,(1 - \\rho)\\,\\tilde{G}#(q)".replace("#", l)),
                new Line("size", "1 - (1 - rho) G(q)", "\\mathit{size}", "1 - (1 - \\rho)\\,G(q)")));
        situation.layers().forEach(layer -> lines.add(transmissibility(situation, layer)));
        return new Derived.Tabulated("percolation", List.of(), lines);
    }

    /** In closed form where there is one infected compartment; the runtime solves the absorbing chain in any case. */
    private static Line transmissibility(Situation situation, String layer) {
        CheckedScheme scheme = situation.scheme();
        String left = "T" + (layer.isEmpty() ? "" : "_" + layer);
        String latexLeft = "T" + (layer.isEmpty() ? "" : "_{" + Latex.name(layer) + "}");
        List<Expr> rates = scheme.contacts().stream()
                .filter(move -> situation.layersOf(move).contains(layer))
                .map(CheckedScheme.Move::rate)
                .toList();
        if (scheme.infected().size() > 1 || rates.size() != 1) {
            String words = "the chance that a link transmits before its end recovers";
            return new Line(left, words, latexLeft, "\\text{" + words + "}");
        }
        Expr recovery = Algebra.sum(scheme.moves().stream()
                .filter(move -> move.spontaneous() && scheme.infected().contains(move.from()))
                .map(CheckedScheme.Move::rate)
                .toList());
        Expr chance = Algebra.quotient(
                rates.get(0),
                situation.clock().discrete()
                        ? Algebra.complement(
                                Algebra.product(Algebra.complement(rates.get(0)), Algebra.complement(recovery)))
                        : Algebra.sum(rates.get(0), recovery));
        return new Line(left, EquationPrinter.text(chance), latexLeft, EquationPrinter.latex(chance));
    }
}
