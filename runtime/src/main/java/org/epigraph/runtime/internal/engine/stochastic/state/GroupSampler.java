package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** A share f of a group of n people is round(f n) of them. */
final class GroupSampler implements Sampler {
    private final Scheme scheme;
    private final Set<Integer> afterInfection;
    private final boolean needsSeed;
    private final int[][] start;

    GroupSampler(ModelInstance instance, boolean needsSeed) {
        this.scheme = instance.scheme();
        this.afterInfection = BurnOut.after(instance.reachability().everActive());
        this.needsSeed = needsSeed && instance.reachability().isUnseeded();
        Contacts.Graph graph = instance.graph();
        double[][] shares = IntStream.range(0, scheme.size())
                .mapToObj(c -> instance.seeding().atNodes(graph, c))
                .toArray(double[][]::new);
        this.start = new int[graph.nodes().size()][];
        Arrays.setAll(start, group -> {
            int people = (int) graph.size(group);
            int[] counts = Sampler.fitted(
                    IntStream.range(0, shares.length)
                            .map(c -> c == 0 ? 0 : (int) Math.round(shares[c][group] * people))
                            .toArray(),
                    people);
            counts[0] = people - Arrays.stream(counts).sum();
            return counts;
        });
        boolean lost = scheme.infected().stream().anyMatch(instance.seeding()::occupies)
                && scheme.infected().stream().allMatch(c -> Stream.of(start).allMatch(counts -> counts[c] == 0));
        if (lost) {
            throw Faults.model(
                    "the initial share of the infected rounds to nobody in every group",
                    "raise it to one person at least, which in the largest group is "
                            + Numbers.brief(1 / Vectors.maxAbs(graph.data().sizes())));
        }
    }

    @Override
    public RunState newState() {
        return new GroupStates(scheme, start.length, t -> scheme.infects(t) && !afterInfection.contains(t.from()));
    }

    @Override
    public void placeSeeds(RunState run) {
        GroupStates states = (GroupStates) run;
        Arrays.setAll(states.members, group -> start[group].clone());
        states.recount();
        if (needsSeed && states.counts[0] > 0) {
            int group = 0;
            for (int person = states.random.nextInt(states.counts[0]); person >= start[group][0]; group++) {
                person -= start[group][0];
            }
            states.members[group][0]--;
            states.members[group][Collections.min(scheme.entries())]++;
            states.recount();
        }
    }
}
