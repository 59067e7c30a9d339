package org.epigraph.language.closures.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.equations.Derived.Line;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.printing.Latex;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.engine.exact.Configurations;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The closures that make no approximation. The runtime solves them from the table of transitions. */
public sealed interface TrueProcess extends ClosureKind {
    @Override
    default List<Limitation> limitations() {
        return Limitation.OF_THE_PROCESS;
    }

    @Override
    default boolean seesNodes() {
        return true;
    }

    /** The rate, or the chance in a step, of each transition at node i. */
    private static List<Line> statement(Situation situation) {
        CheckedScheme scheme = situation.scheme();
        boolean discrete = situation.clock().discrete();
        String word = discrete ? "chance" : "rate";
        List<Line> lines = new ArrayList<>();
        for (CheckedScheme.Move move : scheme.moves()) {
            String from = scheme.compartments().get(move.from());
            String to = scheme.compartments().get(move.to());
            Expr rate = move.rate();
            if (!move.spontaneous() && situation.commutes()) {
                lines.add(whileCommuting(move, scheme.compartments(), discrete));
                continue;
            }
            if (!move.spontaneous()) {
                String by = scheme.compartments().get(move.by());
                Quantity there = Quantity.unknown(
                        new Symbol("", "[@ in " + by + "]", "[@ \\in " + Latex.name(by) + "]"), IndexSet.SITE);
                List<Expr> layers = situation.layersOf(move).stream()
                        .<Expr>map(layer -> new Expr.Neighbours(
                                discrete ? Expr.Neighbours.Gather.CHANCE : Expr.Neighbours.Gather.SUM,
                                layer,
                                Algebra.product(
                                        move.factors().link(), move.factors().source()),
                                move.factors().atNode(),
                                List.of(there)))
                        .toList();
                rate = discrete
                        ? Algebra.complement(Algebra.product(layers))
                        : Algebra.product(move.factors().atNode(), Algebra.sum(layers));
            }
            lines.add(new Line(
                    word + "_i(" + from + " -> " + to + ")",
                    EquationPrinter.text(rate),
                    "\\mathrm{" + word + "}_i(" + Latex.name(from) + " \\to " + Latex.name(to) + ")",
                    EquationPrinter.latex(rate)));
        }
        return lines;
    }

    /** The share of the residents of k in the compartment that causes the transition is z_k. */
    private static Line whileCommuting(CheckedScheme.Move move, List<String> names, boolean discrete) {
        String word = discrete ? "chance" : "rate";
        String from = names.get(move.from());
        String to = names.get(move.to());
        String by = names.get(move.by());
        String text = "(" + EquationPrinter.text(move.rate()) + ") " + by + "_k";
        String latex = "(" + EquationPrinter.latex(move.rate()) + ")\\," + Latex.name(by) + "_{k}";
        return new Line(
                word + "_i(" + from + " -> " + to + ")",
                "sum_l P_il " + (discrete ? "(1 - prod_k (1 - " + text + ")^m_kl)" : "sum_k m_kl " + text),
                "\\mathrm{" + word + "}_i(" + Latex.name(from) + " \\to " + Latex.name(to) + ")",
                "\\sum_{l} P_{il} "
                        + (discrete
                                ? "(1 - \\prod_{k} {(1 - " + latex + ")}^{m_{kl}})"
                                : "\\sum_{k} m_{kl}\\," + latex));
    }

    /** The master equation. */
    record Exact() implements TrueProcess {
        @Override
        public String name() {
            return "exact";
        }

        @Override
        public String assumption() {
            return "It assumes nothing: it follows the chance of every configuration, so the graph must be small.";
        }

        @Override
        public Optional<Misfit> misfit(Situation situation) {
            return Misfit.unlessGraph(situation)
                    .or(() -> Misfit.unless(
                            () -> Rules.singlePeople(situation.graph().orElseThrow())))
                    .or(() -> Misfit.when(
                            situation.events().contains(Situation.Event.TRIGGER),
                            Rules.NO_TRIGGERS,
                            "use `closure stochastic`, which looks at each run"))
                    .or(() -> Configurations.excess(
                                    situation.graph().orElseThrow().nodes().size(),
                                    situation.scheme().size(),
                                    situation.clock().discrete())
                            .map(reason -> new Misfit(
                                    reason, "use `closure stochastic`, which samples the same process", true)));
        }

        @Override
        public Derived derive(Situation situation, Map<String, Expr> arguments) {
            return new Derived.Tabulated("exact", List.of(), statement(situation));
        }
    }

    /** Samples of the same process. */
    record Stochastic() implements TrueProcess {
        private static final int DEFAULT_RUNS = 100;

        @Override
        public List<Limitation> limitations() {
            return Limitation.OF_SAMPLES;
        }

        @Override
        public String name() {
            return "stochastic";
        }

        @Override
        public String assumption() {
            return "It samples the random process itself, so without `step` its only error is sampling noise.";
        }

        @Override
        public boolean followsCommuters() {
            return true;
        }

        @Override
        public List<Option> options() {
            return List.of(Option.RUNS, Option.SEED, Option.STEP);
        }

        @Override
        public Optional<Misfit> misfitOfOptions(Situation situation, Set<String> given) {
            return given.contains(Option.STEP.name())
                    ? Misfit.unless(() -> Rules.steps(situation.graph().orElseThrow(), situation.clock()))
                    : Optional.empty();
        }

        @Override
        public Optional<Misfit> misfit(Situation situation) {
            return Misfit.unlessGraph(situation)
                    .or(() -> Misfit.unless(
                            () -> Rules.wholePeople(situation.graph().orElseThrow())));
        }

        @Override
        public Derived derive(Situation situation, Map<String, Expr> arguments) {
            return new Derived.Tabulated(
                    "stochastic",
                    Stream.of(
                                    arguments.getOrDefault("runs", Algebra.number(DEFAULT_RUNS)),
                                    arguments.getOrDefault("seed", Algebra.ONE),
                                    arguments.get("step"))
                            .filter(Objects::nonNull)
                            .toList(),
                    statement(situation));
        }
    }
}
