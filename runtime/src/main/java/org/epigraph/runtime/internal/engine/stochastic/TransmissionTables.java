package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.scheme.Scheme;

/** One stage's transitions as the nodes that cause them see them. Runs share it, and it never changes. */
final class TransmissionTables {
    /** A contact transition on one layer; a row of {@code out} lists whom a node can infect. */
    record Channel(int transition, int from, double rate, Links out, double[] cumulative, double largestWeight) {
        double strength(int node) {
            int degree = out.degree(node);
            return cumulative == null || degree == 0 ? degree : cumulative[out.first()[node + 1] - 1];
        }

        /** The neighbour at this position among the node's weights. */
        int target(int node, double position) {
            int first = out.first()[node];
            int last = out.first()[node + 1] - 1;
            if (cumulative == null) {
                return out.source()[Math.min(last, first + (int) position)];
            }
            int found = Arrays.binarySearch(cumulative, first, last, position);
            return out.source()[found < 0 ? -found - 1 : found + 1];
        }
    }

    final Scheme scheme;
    final Contacts.Graph graph;
    final Clock clock;

    /** For each compartment: the channels that its nodes cause, its spontaneous transitions, and their total rate. */
    final Channel[][] channels;

    final int[][] spontaneous;
    final double[] exit;
    final double[] rates;

    private TransmissionTables(ModelInstance stage, List<Links> outgoing, List<double[]> cumulative) {
        this.scheme = stage.scheme();
        this.graph = stage.graph();
        this.clock = stage.clock();
        List<Transition> all = scheme.transitions();
        this.rates = all.stream().mapToDouble(Transition::rate).toArray();
        this.exit =
                IntStream.range(0, scheme.size()).mapToDouble(scheme::exitRate).toArray();
        this.spontaneous = new int[scheme.size()][];
        Arrays.setAll(
                spontaneous,
                c -> IntStream.range(0, all.size())
                        .filter(t -> rates[t] > 0
                                && all.get(t).spontaneous()
                                && all.get(t).from() == c)
                        .toArray());
        this.channels = new Channel[scheme.size()][];
        Arrays.setAll(
                channels,
                c -> IntStream.range(0, all.size())
                        .filter(t -> rates[t] > 0 && all.get(t).by() == c)
                        .boxed()
                        .flatMap(t -> IntStream.range(0, outgoing.size())
                                .filter(l ->
                                        all.get(t).actsOn(graph.layerNames().get(l))
                                                && outgoing.get(l).source().length > 0)
                                .mapToObj(l -> new Channel(
                                        t,
                                        all.get(t).from(),
                                        rates[t],
                                        outgoing.get(l),
                                        cumulative.get(l),
                                        outgoing.get(l).maxWeight())))
                        .toArray(Channel[]::new));
    }

    /** One for each stage of the model. */
    static List<TransmissionTables> of(ModelInstance instance) {
        List<Links> outgoing =
                instance.graph().layers().stream().map(Links::reversed).toList();
        List<double[]> cumulative = outgoing.stream()
                .map(links -> links.weighted() ? cumulative(links) : null)
                .toList();
        return instance.stages().stream()
                .map(stage -> new TransmissionTables(stage.instance(), outgoing, cumulative))
                .toList();
    }

    private static double[] cumulative(Links links) {
        double[] sums = links.weight().clone();
        for (int i = 0; i < links.nodes(); i++) {
            for (int e = links.first()[i] + 1; e < links.first()[i + 1]; e++) {
                sums[e] += sums[e - 1];
            }
        }
        return sums;
    }

    int nodes() {
        return graph.nodes().size();
    }

    /** Whether its nodes ever move by themselves or move others. */
    boolean isActive(int compartment) {
        return exit[compartment] > 0 || channels[compartment].length > 0;
    }

    /** The spontaneous transition at this position among a compartment's rates. */
    int spontaneousAt(int compartment, double position) {
        int[] options = spontaneous[compartment];
        double rest = position;
        int k = 0;
        while (k + 1 < options.length && rest >= rates[options[k]]) {
            rest -= rates[options[k++]];
        }
        return options[k];
    }
}
