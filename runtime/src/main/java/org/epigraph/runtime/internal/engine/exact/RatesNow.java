package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.scheme.RateField;
import org.epigraph.runtime.internal.scheme.Subsets;

/** The rates and links of one moment, for each configuration. Those with the same counts share their rates. */
final class RatesNow {
    final Contacts.Graph graph;
    private final ModelInstance instance;
    private final double time;
    private final boolean reacts;
    private final Map<List<Integer>, RateField> known = new ConcurrentHashMap<>();

    RatesNow(ModelInstance instance, double time, Contacts.Graph graph) {
        this.instance = instance;
        this.time = time;
        this.graph = graph;
        this.reacts = instance.changing().reacts();
    }

    /** The rates in a configuration. Throws if one is not allowed, so ask only for configurations that can occur. */
    RateField in(byte[] states) {
        Subsets subsets = instance.subsets();
        int[] counts = new int[subsets.width()];
        for (int i = 0; reacts && i < states.length; i++) {
            counts[states[i]]++;
            for (int subset : subsets.holding(i)) {
                counts[subsets.index(states[i], subset)]++;
            }
        }
        return known.computeIfAbsent(reacts ? Arrays.stream(counts).boxed().toList() : List.of(), key -> {
            double[] shares = Arrays.stream(counts)
                    .mapToDouble(count -> (double) count / states.length)
                    .toArray();
            instance.changing().require(time, shares, instance.clock().discrete(), graph);
            return instance.changing().at(time, shares);
        });
    }
}
