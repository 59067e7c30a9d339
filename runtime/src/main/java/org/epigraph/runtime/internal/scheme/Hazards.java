package org.epigraph.runtime.internal.scheme;

import java.util.List;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The one evaluator of hazards: how fast, or in discrete time how likely, a node makes a transition, given where its
 * neighbours are. The general methods of {@code exact} and {@code stochastic} call it, and the faster ones are tested against those.
 */
public final class Hazards {
    /** Who is where. With commuting it must not change between calls, since what each place gives is kept. */
    @FunctionalInterface
    public interface Presence {
        /** The part of a node that is in a compartment. */
        double of(int node, int compartment);

        static Presence in(byte[] states) {
            return (node, compartment) -> states[node] == compartment ? 1 : 0;
        }
    }

    /** The weight of an entry in a node's row of a layer. */
    @FunctionalInterface
    public interface Weights {
        double of(int layer, int node, int entry);
    }

    /** A transition's rate at a node, for each unit of weight on the link from a source. A spontaneous one has the node as its source. */
    @FunctionalInterface
    public interface Rates {
        double at(int transition, int node, int source);
    }

    private final List<Transition> transitions;
    private final Rates rates;
    private final Contacts.Graph graph;
    private final Weights weights;

    /** For commuting: what each place gives, by transition, among the people of one presence. NaN until it is asked for. */
    private double[][] atPlaces;

    private Presence gathered;

    public Hazards(Scheme scheme, Rates rates, Contacts.Graph graph) {
        this(
                scheme,
                rates,
                graph,
                (layer, node, entry) -> graph.layers().get(layer).weightAt(entry));
    }

    /** For links whose weights are not the graph's own, as those of a log are not. */
    public Hazards(Scheme scheme, Rates rates, Contacts.Graph graph, Weights weights) {
        this.transitions = scheme.transitions();
        this.rates = rates;
        this.graph = graph;
        this.weights = weights;
    }

    /** For one member of the node who is in the transition's first compartment. */
    public double rate(int transition, int node, Presence presence) {
        return evaluate(transition, node, presence, false);
    }

    /** In discrete time, for each transition the chance that the neighbours hit a member of this node who is in the compartment. */
    public double[] hits(int node, int compartment, Presence presence) {
        double[] hits = new double[transitions.size()];
        for (int t = 0; t < hits.length; t++) {
            Transition move = transitions.get(t);
            hits[t] = move.from() == compartment && !move.spontaneous() ? evaluate(t, node, presence, true) : 0;
        }
        return hits;
    }

    /** The rate does not depend on the source, nor in discrete time on the node, so each place is worked out once. */
    private double whileCommuting(int transition, int by, int town, Presence presence, boolean discrete) {
        if (presence != gathered) {
            gathered = presence;
            atPlaces = new double[transitions.size()][];
        }
        if (atPlaces[transition] == null) {
            atPlaces[transition] = Vectors.filled(graph.nodes().size(), Double.NaN);
        }
        double[] known = atPlaces[transition];
        double rate = rates.at(transition, town, town);
        Links stay = graph.data().commute().stay();
        Links meet = graph.data().commute().meet();
        for (int visit = stay.first()[town]; visit < stay.first()[town + 1]; visit++) {
            int place = stay.source()[visit];
            if (Double.isNaN(known[place])) {
                double sum = 0;
                for (int e = meet.first()[place]; e < meet.first()[place + 1]; e++) {
                    double share = presence.of(meet.source()[e], by);
                    sum += meet.weightAt(e) * (discrete ? StrictMath.log1p(-Math.min(1, rate * share)) : share);
                }
                known[place] = discrete ? -StrictMath.expm1(sum) : sum;
            }
        }
        double mean = stay.sum(town, known, 0);
        return discrete ? Math.min(1, mean) : rate * mean;
    }

    private double evaluate(int transition, int node, Presence presence, boolean discrete) {
        return transitions.get(transition).hazard().accept(new Hazard.Visitor<Double>() {
            @Override
            public Double spontaneous(Hazard.Spontaneous hazard) {
                return rates.at(transition, node, node);
            }

            @Override
            public Double perContact(Hazard.PerContact hazard) {
                if (graph.commutes()) {
                    return whileCommuting(transition, hazard.by(), node, presence, discrete);
                }
                double total = 0;
                for (int l = 0; l < graph.layers().size(); l++) {
                    Links links = graph.layers().get(l);
                    int end = hazard.actsOn(graph.layerNames().get(l)) ? links.first()[node + 1] : 0;
                    for (int e = links.first()[node]; e < end; e++) {
                        double present = presence.of(links.source()[e], hazard.by());
                        double weight = present > 0 ? weights.of(l, node, e) : 0;
                        double one = weight > 0 ? rates.at(transition, node, links.source()[e]) * weight : 0;
                        total += discrete ? Math.min(1, one) * present * (1 - total) : one * present;
                    }
                }
                return total;
            }
        });
    }
}
