package org.epigraph.runtime.internal.analysis.decision;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.ContainmentResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.SplitMix;

/** Chooses nodes or links: among all sets where that is quick, and else greedily with exchanges. */
public final class Selection {
    /** In units of {@link Objective#cost}. */
    private static final double FOR_ALL_SETS = 4e6;

    private static final double FOR_A_SEARCH = 4e7;
    /** A greedy choice of one at a time may take this much, even if nothing is then left for exchanges. */
    private static final double FOR_RANKINGS = 2e8;

    /** More than so many are chosen in a few batches, since each batch needs an eigenvector. */
    private static final int MANY = 1_000;

    private static final int BATCHES = 20;

    private static final int MOST_VALUES = 6_000;
    private static final int DRAWS = 10;
    /** A gain below this is the error of the values. */
    private static final double GAIN = 1e-9;

    /** Values that differ by less than this part of the larger of the first and the best are a tie. */
    private static final double TIE = 1e-7;

    private record Choice(List<Integer> members, double value) {}

    private final Objective objective;
    private final int count;
    private final int candidates;
    private final int budget;
    private int spent;

    /** The value of each set of the full size that was tried. */
    private final Map<List<Integer>, Double> seen = new HashMap<>();

    private Selection(Objective objective, int count) {
        this.objective = objective;
        this.count = count;
        this.candidates = objective.candidates().count();
        this.budget = (int) Math.min(MOST_VALUES, FOR_A_SEARCH / objective.cost());
    }

    public static ContainmentResult run(ModelInstance instance, boolean ofNodes, int count, boolean forLevel) {
        Candidates candidates = ofNodes ? Candidates.nodes(instance.graph()) : Candidates.links(instance.graph());
        if (count > candidates.count() - (ofNodes ? 1 : 0)) {
            throw Faults.model(
                    "the network has " + Numbers.count(candidates.count(), ofNodes ? "node" : "link"),
                    "choose fewer than that");
        }
        return new Selection(new Objective(instance, candidates, forLevel), count).run(ofNodes);
    }

    private ContainmentResult run(boolean ofNodes) {
        double before = objective.after(List.of());
        SplitMix random = new SplitMix(1, 0);
        List<Choice> byRule = values(
                Lists.join(
                        List.of(
                                Candidates.highest(objective.degrees(List.of()), count, List.of()),
                                Candidates.highest(objective.scores(List.of()), count, List.of())),
                        Stream.generate(() -> Candidates.highest(
                                        DoubleStream.generate(random::nextDouble)
                                                .limit(candidates)
                                                .toArray(),
                                        count,
                                        List.of()))
                                .limit(Math.max(3, Math.min(DRAWS, budget / 10)))
                                .toList()),
                0.05);
        boolean complete = CombinatoricsUtils.binomialCoefficientLog(candidates, count)
                <= Math.log(FOR_ALL_SETS / objective.cost());
        Choice best = least(byRule);
        if (complete) {
            best = least(Lists.join(
                    List.of(best),
                    values(
                            StreamSupport.stream(new Combinations(candidates, count).spliterator(), false)
                                    .map(set -> Arrays.stream(set).boxed().toList())
                                    .toList(),
                            0.95)));
        } else {
            best = exchanged(least(List.of(greedy(), best)));
        }
        boolean noisy = !Solvers.can(objective.instance(), Capability.DETERMINISTIC);
        Details details = noisy
                ? new Details()
                        .note(
                                "these levels have sampling noise, and the least of many is lower than its choice would give again")
                : new Details();
        return new ContainmentResult(
                ofNodes,
                objective.isLevel(),
                best.members().stream()
                        .sorted()
                        .map(objective.candidates()::label)
                        .toList(),
                before,
                best.value(),
                complete && !noisy,
                ties(before, best.value()),
                Details.object(
                        "degree",
                        byRule.get(0).value(),
                        "eigenvector",
                        byRule.get(1).value(),
                        "random",
                        byRule.stream()
                                .skip(2)
                                .mapToDouble(Choice::value)
                                .average()
                                .orElseThrow()),
                details);
    }

    private int ties(double before, double best) {
        double error = Double.isFinite(best) ? TIE * Math.max(Math.abs(before), Math.abs(best)) : 0;
        return (int) seen.values().stream()
                        .filter(value -> value <= best + error)
                        .count()
                - 1;
    }

    private static Choice least(List<Choice> choices) {
        return choices.stream().reduce((a, b) -> b.value() < a.value() ? b : a).orElseThrow();
    }

    private List<Choice> values(List<List<Integer>> sets, double progress) {
        Choice[] choices = new Choice[sets.size()];
        // On a large graph one value keeps all cores busy.
        Workers.forEach(
                choices.length,
                objective.cost() > 2e5 ? choices.length : 1,
                (from, to) -> IntStream.range(from, to).forEach(k -> {
                    choices[k] = new Choice(sets.get(k), objective.after(sets.get(k)));
                    Execution.current().progress().add(progress / choices.length);
                }));
        spent += choices.length;
        Stream.of(choices)
                .filter(choice -> choice.members().size() == count)
                .forEach(choice -> seen.merge(choice.members().stream().sorted().toList(), choice.value(), Math::min));
        return List.of(choices);
    }

    /** The best of some promising ways to add one. An eigenvector says little of a level, so there the degrees have a say too. */
    private Choice extended(List<Integer> members, int tried, Collection<Integer> barred) {
        Set<Integer> promising = new LinkedHashSet<>(Candidates.highest(
                objective.scores(members),
                objective.isLevel() && tried < candidates ? (tried + 1) / 2 : tried,
                barred));
        if (objective.isLevel() && tried > 1) {
            promising.addAll(Candidates.highest(objective.degrees(members), tried / 2, barred));
        }
        spent++;
        return least(values(
                promising.stream()
                        .map(next -> Lists.join(members, List.of(next)))
                        .toList(),
                0.95 * promising.size() / Math.max(budget, spent)));
    }

    private Choice greedy() {
        int tried = budget / 3 / count;
        int together =
                (int) Math.ceil(count * Math.max(objective.cost() / FOR_RANKINGS, count > MANY ? 1.0 / BATCHES : 0));
        List<Integer> members = List.of();
        while (members.size() < count) {
            if (tried > 1) {
                members = extended(members, tried, members).members();
            } else {
                members = Lists.join(
                        members,
                        Candidates.highest(
                                objective.scores(members), Math.min(together, count - members.size()), members));
                Execution.current()
                        .progress()
                        .add(0.95 / Math.max(count > MANY ? 0 : budget, Math.ceil((double) count / together)));
                spent++;
            }
        }
        return values(List.of(members), 0).get(0);
    }

    /** Gives up each member in turn for a better one, until a whole round finds none. */
    private Choice exchanged(Choice start) {
        Choice best = start;
        int tried = Math.max(2, budget / 5 / count);
        for (int calm = 0; calm < count && spent < budget && count < Math.min(candidates, MANY + 1); ) {
            List<Integer> others = best.members().subList(1, count);
            Choice other = extended(others, tried, best.members());
            boolean better = other.value() < best.value() - GAIN;
            calm = better ? 0 : calm + 1;
            best = better ? other : new Choice(Lists.join(others, best.members().subList(0, 1)), best.value());
        }
        return best;
    }
}
