package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.RateField;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The master equation in discrete time. Given a configuration, the nodes move independently. */
final class StepChain implements Chain {
    private static final int PIECES = 16;

    private final Configurations space;
    private final Function<byte[], RateField> ratesIn;
    private final Scheme scheme;
    private final Contacts.Graph graph;
    private final boolean reinfection;

    StepChain(Configurations space, ModelInstance instance, Function<byte[], RateField> ratesIn, Contacts.Graph graph) {
        this.space = space;
        this.ratesIn = ratesIn;
        this.scheme = instance.scheme();
        this.graph = graph;
        this.reinfection = instance.clock().reinfection();
    }

    @Override
    public double[] step(double[] in, double[] out) {
        int piece = Math.max(64, Workers.pieces(in.length, PIECES));
        double[][] parts = new double[Workers.pieces(in.length, piece)][in.length];
        double[][] flows =
                new double[parts.length][space.groups * scheme.transitions().size()];
        Workers.forEach(in.length, piece, (from, to) -> {
            int[] targets = new int[in.length];
            double[] chances = new double[in.length];
            for (int s = from; s < to; s++) {
                if (in[s] > 0) {
                    chances[0] = in[s];
                    int count = spread(s, targets, chances, flows[from / piece]);
                    for (int k = 0; k < count; k++) {
                        parts[from / piece][targets[k]] += chances[k];
                    }
                }
            }
        });
        Vectors.combine(Vectors.filled(parts.length, 1), parts, parts.length, out);
        Vectors.combine(Vectors.filled(parts.length, 1), flows, parts.length, flows[0]);
        return flows[0];
    }

    /** Lists where one configuration's mass, in {@code chances[0]}, goes; returns the length of the list. */
    private int spread(int configuration, int[] targets, double[] chances, double[] flows) {
        byte[] states = new byte[space.nodes];
        IntStream.range(0, states.length).forEach(i -> states[i] = (byte) space.digit(configuration, i));
        RateField rates = ratesIn.apply(states);
        double mass = chances[0];
        targets[0] = 0;
        int count = 1;
        for (int i = 0; i < states.length; i++) {
            double[] next = outcomes(rates, states, i, mass, flows);
            int[] possible =
                    IntStream.range(0, next.length).filter(c -> next[c] > 0).toArray();
            for (int option = possible.length - 1; option >= 0; option--) {
                int shift = possible[option] * space.power(i);
                double chance = next[possible[option]];
                for (int k = 0; k < count; k++) {
                    targets[option * count + k] = targets[k] + shift;
                    chances[option * count + k] = chances[k] * chance;
                }
            }
            count *= possible.length;
        }
        return count;
    }

    private double[] outcomes(RateField rates, byte[] states, int node, double mass, double[] flows) {
        double[] next = new double[scheme.size()];
        double unhit = applyContacts(rates, states, node, states[node], 1, next, mass, flows);
        double staying = unhit;
        for (int t = 0; t < scheme.transitions().size(); t++) {
            Transition move = scheme.transitions().get(t);
            if (move.spontaneous() && move.from() == states[node]) {
                double moved = unhit * rates.at(t, node, node);
                staying -= moved;
                flows[tally(node, t)] += mass * moved;
                double arriving =
                        reinfection ? applyContacts(rates, states, node, move.to(), moved, next, mass, flows) : moved;
                next[move.to()] += arriving;
            }
        }
        next[states[node]] += Math.max(0, staying);
        return next;
    }

    private int tally(int node, int transition) {
        return space.groupOf(node) * scheme.transitions().size() + transition;
    }

    /** Moves on the part of {@code share} that a contact transition takes, and returns the rest. */
    private double applyContacts(
            RateField rates,
            byte[] states,
            int node,
            int compartment,
            double share,
            double[] next,
            double mass,
            double[] flows) {
        double[] hits = new Hazards(scheme, rates, graph).hits(node, compartment, Hazards.Presence.in(states));
        double escape = Arrays.stream(hits).reduce(1, (all, hit) -> all * (1 - hit));
        double total = Arrays.stream(hits).sum();
        for (int t = 0; t < hits.length && total > 0; t++) {
            double taken = share * (1 - escape) * hits[t] / total;
            next[scheme.transitions().get(t).to()] += taken;
            flows[tally(node, t)] += mass * taken;
        }
        return share * escape;
    }
}
