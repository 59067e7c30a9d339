package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * A share f of a group of n people is round(f n) of them. Seeds that are stated as people keep their number: each group
 * gets the whole part of its due, and the rest are drawn in each run by systematic sampling.
 */
final class GroupSampler implements Sampler {
    private final Scheme scheme;
    private final Set<Integer> afterInfection;
    private final boolean needsSeed;
    private final int[][] start;
    private final Subsets subsets;
    /** For each compartment whose seeds are counted, what each group is due beyond a whole number. */
    private final Map<Integer, double[]> remainders = new TreeMap<>();

    GroupSampler(ModelInstance instance, boolean needsSeed) {
        this.scheme = instance.scheme();
        this.afterInfection = BurnOut.after(instance.reachability().everActive());
        this.needsSeed = needsSeed && instance.reachability().isUnseeded();
        Contacts.Graph graph = instance.graph();
        double[][] shares = IntStream.range(0, scheme.size())
                .mapToObj(c -> instance.seeding().atNodes(graph, c))
                .toArray(double[][]::new);
        this.start = new int[graph.nodes().size()][];
        this.subsets = instance.subsets();
        IntStream.range(1, scheme.size())
                .filter(instance::countsSeedsIn)
                .forEach(c -> remainders.put(c, new double[start.length]));
        Arrays.setAll(start, group -> {
            int people = (int) graph.size(group);
            int[] counts = Sampler.fitted(
                    IntStream.range(0, shares.length)
                            .map(c -> c == 0 ? 0 : whole(c, group, shares[c][group] * people))
                            .toArray(),
                    people);
            counts[0] = people - Arrays.stream(counts).sum();
            return counts;
        });
        boolean lost = scheme.infected().stream().anyMatch(instance.seeding()::occupies)
                && scheme.infected().stream()
                        .noneMatch(c ->
                                remainders.containsKey(c) && instance.seeding().occupies(c))
                && scheme.infected().stream().allMatch(c -> Stream.of(start).allMatch(counts -> counts[c] == 0));
        if (lost) {
            throw Faults.model(
                    "the initial share of the infected rounds to nobody in every group",
                    "raise it to one person at least, which in the largest group is "
                            + Numbers.brief(1 / Vectors.maxAbs(graph.data().sizes())));
        }
    }

    private int whole(int compartment, int group, double due) {
        if (!remainders.containsKey(compartment)) {
            return (int) Math.round(due);
        }
        int whole = (int) (due + 1e-6);
        remainders.get(compartment)[group] = due - whole;
        return whole;
    }

    /** Whoever finds no room in a group goes to the next. */
    private static void placeRemainders(GroupStates states, int compartment, double[] due) {
        double owed = states.random.nextDouble();
        for (int k = 0; k < 2 * due.length; k++) {
            int[] members = states.members[k % due.length];
            for (owed += k < due.length ? due[k] : 0; owed >= 1 && members[0] > 0; owed--) {
                members[0]--;
                members[compartment]++;
            }
        }
    }

    @Override
    public RunState newState() {
        return new GroupStates(
                scheme, subsets, start.length, t -> scheme.infects(t) && !afterInfection.contains(t.from()));
    }

    @Override
    public void placeSeeds(RunState run) {
        GroupStates states = (GroupStates) run;
        Arrays.setAll(states.members, group -> start[group].clone());
        remainders.forEach((compartment, due) -> placeRemainders(states, compartment, due));
        states.recount();
        if (needsSeed && states.counts[0] > 0) {
            int group = 0;
            for (int person = states.random.nextInt(states.counts[0]); person >= states.members[group][0]; group++) {
                person -= states.members[group][0];
            }
            states.members[group][0]--;
            states.members[group][Collections.min(scheme.entries())]++;
            states.recount();
        }
    }
}
