package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.NodeRates;

/** The master equation in continuous time, as a chain that ticks at a fixed rate (uniformisation). No matrix is stored. */
final class MasterEquation implements Chain {
    /** It tabulates each hazard as a sum over the nodes. */
    static final Set<Class<? extends Hazard>> TAKES = Hazard.ADDITIVE;

    private final Configurations space;
    private final List<Transition> transitions;

    /** For each transition and node, its rate there as the sum of a low and a high table. */
    private final double[][][][] rates;

    /** For each low node and compartment, the low halves in which it is there. */
    private final int[][][] lowsWith;

    private final double[] exit;
    private final double pace;

    MasterEquation(Configurations space, NodeRates byNode, Contacts.Graph graph) {
        this.space = space;
        this.transitions = byNode.scheme().transitions();
        this.rates = new double[transitions.size()][space.nodes][][];
        Hazards hazards = new Hazards(byNode.scheme(), byNode, graph);
        for (int t = 0; t < transitions.size(); t++) {
            int number = t;
            Arrays.setAll(rates[t], i -> {
                double alone = hazards.rate(number, i, (node, compartment) -> 0);
                return space.halves((j, c) -> (j == 0 ? alone : 0)
                        + (hazards.rate(number, i, (node, compartment) -> node == j && compartment == c ? 1 : 0)
                                - alone));
            });
        }
        this.lowsWith = new int[space.lowNodes][space.compartments][];
        for (int i = 0; i < space.lowNodes; i++) {
            int node = i;
            Arrays.setAll(
                    lowsWith[i],
                    c -> IntStream.range(0, space.lows)
                            .filter(low -> space.digit(low, node) == c)
                            .toArray());
        }
        this.exit = new double[space.count()];
        double[] ones = Vectors.filled(space.count(), 1);
        sweep(ones, exit, false);
        this.pace = Math.max(1.02 * Vectors.maxAbs(exit), Double.MIN_NORMAL);
    }

    /** Ticks for each unit of time. */
    double pace() {
        return pace;
    }

    @Override
    public double[] step(double[] in, double[] out) {
        double[] flows = sweep(in, out, true);
        Workers.forEach(in.length, (from, to) -> {
            for (int s = from; s < to; s++) {
                out[s] = in[s] * (1 - exit[s] / pace) + out[s] / pace;
            }
        });
        Vectors.scale(1 / pace, flows, flows);
        return flows;
    }

    /** The chain of the events alone, which has the same end and reaches it however stiff the rates. */
    Chain jumps() {
        double[] staying = new double[exit.length];
        return (in, out) -> {
            Arrays.setAll(staying, s -> exit[s] > 0 ? in[s] / exit[s] : 0);
            double[] flows = sweep(staying, out, true);
            Arrays.setAll(out, s -> exit[s] > 0 ? out[s] : out[s] + in[s]);
            return flows;
        };
    }

    /** Sums the flow into each configuration, or else out of it; returns the total along each transition. */
    private double[] sweep(double[] in, double[] out, boolean inward) {
        double[][] flows = new double[space.highs][space.groups * transitions.size()];
        Workers.forEach(space.highs, Math.max(1, 16_384 / space.lows), (from, to) -> {
            Arrays.fill(out, from * space.lows, to * space.lows, 0);
            for (int high = from; high < to; high++) {
                for (int t = 0; t < transitions.size(); t++) {
                    Transition move = transitions.get(t);
                    for (int i = 0; i < space.nodes; i++) {
                        flows[high][space.groupOf(i) * transitions.size() + t] +=
                                add(in, out, high, i, rates[t][i], move.from(), inward ? move.to() : move.from());
                    }
                }
            }
        });
        return IntStream.range(0, flows[0].length)
                .mapToDouble(
                        t -> Arrays.stream(flows).mapToDouble(part -> part[t]).sum())
                .toArray();
    }

    private double add(double[] in, double[] out, int high, int node, double[][] rate, int from, int to) {
        int base = high * space.lows;
        int shift = (from - to) * space.power(node);
        double[] lowRate = rate[0];
        double total = 0;
        if (node < space.lowNodes) {
            double highRate = rate[1][high];
            for (int low : lowsWith[node][to]) {
                double flow = in[base + low + shift] * (lowRate[low + shift] + highRate);
                out[base + low] += flow;
                total += flow;
            }
        } else if (space.digit(base, node) == to) {
            double highRate = rate[1][(base + shift) / space.lows];
            for (int low = 0; low < lowRate.length; low++) {
                double flow = in[base + shift + low] * (lowRate[low] + highRate);
                out[base + low] += flow;
                total += flow;
            }
        }
        return total;
    }
}
