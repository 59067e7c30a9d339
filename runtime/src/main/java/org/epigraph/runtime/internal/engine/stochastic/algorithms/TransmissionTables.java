package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The constant part of the transitions, indexed by the nodes that cause them. It never changes, so runs share it. */
final class TransmissionTables {
    /**
     * A contact transition on one layer; a row of {@code out} lists whom a node can infect.
     *
     * @param rate an upper bound, of which {@code shedding} and {@code uptake} keep a part at each end, and {@code onLinks} one on each link; null keeps all
     * @param rough the first eight bits of {@code uptake}, which fit the cache and settle nearly every draw
     */
    record Channel(
            int transition,
            int layer,
            int from,
            double rate,
            Links out,
            double[] cumulative,
            double largestWeight,
            double[] shedding,
            double[] uptake,
            double[] onLinks,
            byte[] rough) {
        double rate(int source) {
            return shedding == null ? rate : rate * shedding[source];
        }

        /** The chance that an attempt along this link is accepted. */
        double taken(int entry) {
            return (uptake == null ? 1 : uptake[out.source()[entry]]) * (onLinks == null ? 1 : onLinks[entry]);
        }

        boolean takesHold(int entry, int target, double draw) {
            if (onLinks != null) {
                return draw < taken(entry);
            }
            int step = (int) (256 * draw) - (rough[target] & 0xFF);
            return step == 0 ? draw < uptake[target] : step < 0;
        }

        boolean isThinned() {
            return uptake != null || onLinks != null;
        }

        boolean varies() {
            return shedding != null || isThinned();
        }

        double strength(int node) {
            int degree = out.degree(node);
            return cumulative == null || degree == 0 ? degree : cumulative[out.first()[node + 1] - 1];
        }

        /** The link at this position among the node's weights. */
        int entry(int node, double position) {
            int first = out.first()[node];
            int last = out.first()[node + 1] - 1;
            if (cumulative == null) {
                return Math.min(last, first + (int) position);
            }
            int found = Arrays.binarySearch(cumulative, first, last, position);
            return found < 0 ? -found - 1 : found + 1;
        }
    }

    /** Links from those who can infect, with the running sums of each row's weights. */
    private record Outgoing(Links links, double[] cumulative) {
        static Outgoing of(Links links) {
            return new Outgoing(links, links.weighted() ? TransmissionTables.cumulative(links) : null);
        }
    }

    private record AllOutgoing(List<Outgoing> layers) {}

    final Scheme scheme;
    final NodeRates byNode;
    final Contacts.Graph graph;
    final Clock clock;

    /** For each compartment: the channels that its nodes cause, its spontaneous transitions, and a bound on their total rate. */
    final Channel[][] channels;

    final int[][] spontaneous;
    final double[] exit;
    final boolean[] isSpontaneous;
    final boolean alike;

    /** For each compartment, each node's total spontaneous rate; null where all have the same. */
    final double[][] exits;

    private final double[] rates;
    private final double[][] uptake;

    private TransmissionTables(ModelInstance stage, List<Outgoing> outgoing) {
        this.scheme = stage.rates().scheme();
        this.byNode = stage.rates();
        this.alike = scheme.hasLikeNodes();
        this.graph = stage.graph();
        this.clock = stage.clock();
        List<Transition> all = scheme.transitions();
        this.rates = all.stream().mapToDouble(Transition::rate).toArray();
        this.uptake = IntStream.range(0, all.size()).mapToObj(byNode::uptake).toArray(double[][]::new);
        this.isSpontaneous = new boolean[all.size()];
        IntStream.range(0, all.size())
                .forEach(t -> isSpontaneous[t] = all.get(t).spontaneous());
        this.exit =
                IntStream.range(0, scheme.size()).mapToDouble(scheme::exitRate).toArray();
        this.spontaneous = new int[scheme.size()][];
        Arrays.setAll(
                spontaneous,
                c -> IntStream.range(0, all.size())
                        .filter(t ->
                                rates[t] > 0 && isSpontaneous[t] && all.get(t).from() == c)
                        .toArray());
        this.exits = Stream.of(spontaneous).map(this::exits).toArray(double[][]::new);
        this.channels = new Channel[scheme.size()][];
        Arrays.setAll(
                channels,
                c -> IntStream.range(0, all.size())
                        .filter(t -> rates[t] > 0 && all.get(t).causes().contains(c))
                        .boxed()
                        .flatMap(t -> IntStream.range(0, outgoing.size())
                                .filter(l ->
                                        all.get(t).actsOn(graph.layerNames().get(l))
                                                && outgoing.get(l).links().source().length > 0)
                                .mapToObj(l -> channel(t, l, outgoing.get(l))))
                        .toArray(Channel[]::new));
    }

    private double[] exits(int[] ways) {
        if (Arrays.stream(ways).allMatch(t -> uptake[t] == null)) {
            return null;
        }
        double[] total = new double[nodes()];
        Arrays.stream(ways).forEach(t -> Arrays.setAll(total, node -> total[node] + rate(t, node)));
        return total;
    }

    private Channel channel(int t, int layer, Outgoing out) {
        Links links = out.links();
        double[] onLinks = byNode.onLinks(t)
                .map(factor -> new Links(links.first(), links.source(), null, true)
                        .reweighted((source, target) -> factor.at(target, source))
                        .weight())
                .orElse(null);
        byte[] rough = new byte[uptake[t] == null ? 0 : nodes()];
        IntStream.range(0, rough.length)
                .forEach(node -> rough[node] = (byte) Math.min(255, (int) (256 * uptake[t][node])));
        return new Channel(
                t,
                layer,
                scheme.transitions().get(t).from(),
                rates[t],
                links,
                out.cumulative(),
                links.maxWeight(),
                byNode.shedding(t),
                uptake[t],
                onLinks,
                rough);
    }

    static TransmissionTables of(ModelInstance phase) {
        AllOutgoing outgoing = phase.origin()
                .memo(
                        AllOutgoing.class,
                        () -> new AllOutgoing(phase.graph().layers().stream()
                                .map(Links::reversed)
                                .map(Outgoing::of)
                                .toList()));
        return phase.memo(TransmissionTables.class, () -> new TransmissionTables(phase, outgoing.layers()));
    }

    /** The rate of a spontaneous transition at a node. */
    double rate(int transition, int node) {
        return uptake[transition] == null ? rates[transition] : rates[transition] * uptake[transition][node];
    }

    double exit(int compartment, int node) {
        return exits[compartment] == null ? exit[compartment] : exits[compartment][node];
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

    /** The spontaneous transition at this position among a node's rates. */
    int spontaneousAt(int compartment, int node, double position) {
        int[] options = spontaneous[compartment];
        double rest = position;
        int chosen = options[0];
        for (int k = 0; k < options.length && options.length > 1 && (rest >= 0 || rate(chosen, node) == 0); k++) {
            double rate = rate(options[k], node);
            chosen = rate > 0 ? options[k] : chosen;
            rest -= rate;
        }
        return chosen;
    }
}
