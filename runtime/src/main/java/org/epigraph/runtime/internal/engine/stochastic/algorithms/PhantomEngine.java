package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Each node fires along all its links whatever lies at their ends, and a hit on the wrong compartment is a phantom
 * that only passes time (Cota and Ferreira). So an event never touches the neighbours, and a hub costs no more than a
 * leaf. Nodes are grouped by their rate, and drawn by composition and rejection (Slepoy, Thompson and Plimpton).
 */
final class PhantomEngine implements Engine.Metered {
    /**
     * A rate's group is keyed by its exponent and the first bit of its mantissa, so rates in a group differ by less
     * than a factor of 1.5.
     */
    private static final int DROPPED_BITS = 51;

    /** From so many infected on, the nodes in use no longer fit the fastest caches. */
    private static final int CROWDED = 4096;

    private final Lookahead ahead;
    private final TransmissionTables tables;
    private final NodeStates states;

    /** For each compartment, the group of each rate's key, from the least key on. */
    private final int[][] groupOfKey;

    private final int[] leastKey;
    private final int[] compartmentOf;
    private final double[] bound;
    private final double[] mass;
    private final int[] size;
    private final int[][] members;

    /** Each node's place in its group; null unless a contact can take a node out of one. */
    private final int[] place;

    private long work;

    PhantomEngine(TransmissionTables tables, NodeStates states) {
        this.tables = tables;
        this.states = states;
        int compartments = tables.scheme.size();
        this.groupOfKey = new int[compartments][];
        this.leastKey = new int[compartments];
        List<Integer> owners = new ArrayList<>();
        List<Double> bounds = new ArrayList<>();
        for (int c = 0; c < compartments; c++) {
            double[] largest = new double[1 << (63 - DROPPED_BITS)];
            for (int i = 0; i < tables.nodes() && tables.isActive(c); i++) {
                double rate = rate(c, i);
                largest[key(rate)] = Math.max(largest[key(rate)], rate);
            }
            int[] keys = IntStream.range(0, largest.length)
                    .filter(key -> largest[key] > 0)
                    .toArray();
            leastKey[c] = keys.length == 0 ? 0 : keys[0];
            groupOfKey[c] = new int[keys.length == 0 ? 0 : keys[keys.length - 1] - keys[0] + 1];
            for (int key : keys) {
                groupOfKey[c][key - keys[0]] = owners.size();
                owners.add(c);
                bounds.add(largest[key]);
            }
        }
        this.compartmentOf = owners.stream().mapToInt(Integer::intValue).toArray();
        this.bound = bounds.stream().mapToDouble(Double::doubleValue).toArray();
        this.ahead = new Lookahead(bound);
        this.mass = new double[bound.length];
        this.size = new int[bound.length];
        this.members = new int[bound.length][4];
        boolean pulled = Arrays.stream(tables.channels)
                .flatMap(Arrays::stream)
                .anyMatch(channel -> tables.isActive(channel.from()));
        this.place = pulled ? new int[tables.nodes()] : null;
    }

    private static int key(double rate) {
        return (int) (Double.doubleToRawLongBits(rate) >>> DROPPED_BITS);
    }

    private double rate(int compartment, int node) {
        double rate = tables.exit(compartment, node);
        for (TransmissionTables.Channel channel : tables.channels[compartment]) {
            rate += channel.rate(node) * channel.strength(node);
        }
        return rate;
    }

    /** A node's group; -1 if it does nothing in this compartment. */
    private int group(int compartment, int node) {
        double rate = rate(compartment, node);
        return rate > 0 ? groupOfKey[compartment][key(rate) - leastKey[compartment]] : -1;
    }

    @Override
    public void load() {
        Arrays.fill(size, 0);
        Arrays.fill(mass, 0);
        for (int node = 0; node < states.state.length; node++) {
            add(states.state[node], node);
        }
    }

    private int add(int compartment, int node) {
        int group = group(compartment, node);
        if (group >= 0) {
            if (size[group] == members[group].length) {
                members[group] = Arrays.copyOf(members[group], 2 * size[group]);
            }
            if (place != null) {
                place[node] = size[group];
            }
            members[group][size[group]++] = node;
            mass[group] = size[group] * bound[group];
        }
        return group;
    }

    private void remove(int group, int index) {
        int moved = members[group][--size[group]];
        members[group][index] = moved;
        mass[group] = size[group] * bound[group];
        if (place != null) {
            place[moved] = index;
        }
    }

    /** The total rate, summed afresh so that no rounding builds up over a run. */
    private double total() {
        double total = 0;
        for (double part : mass) {
            total += part;
        }
        return total;
    }

    @Override
    public Engine.Halt advance(double until, boolean haltWhenExtinct, long workLimit) {
        SplitMix random = states.random;
        double total = total();
        // The rate stays the same through phantoms, so their waiting times need one logarithm between them.
        double waits = 1;
        while (total > 0) {
            if (waits == 1 && states.infected >= CROWDED) {
                Engine.Halt halt = batch(until) ? Engine.Halt.TIME : Engine.Halt.BUDGET;
                if (halt == Engine.Halt.TIME || work >= workLimit) {
                    return halt;
                }
                total = total();
                continue;
            }
            waits *= 1 - random.nextDouble();
            double position = random.nextDouble() * total;
            int group = 0;
            while (group + 1 < mass.length && position >= mass[group]) {
                position -= mass[group++];
            }
            int index = (int) (position / bound[group]);
            position = Math.max(0, position - index * bound[group]);
            int compartment = compartmentOf[group];
            long event = index < size[group] ? event(compartment, members[group][index], position) : -1;
            if (++work < workLimit && event < 0 && waits > 1e-200) {
                continue;
            }
            // FastMath is pure Java, so it gives the same bits on every machine.
            states.time -= FastMath.log(waits) / total;
            waits = 1;
            if (states.time >= until) {
                states.time = until;
                return Engine.Halt.TIME;
            }
            if (event >= 0) {
                apply((int) event, (int) (event >> 32), group, index);
                total = total();
                if (haltWhenExtinct && states.infected == 0) {
                    return Engine.Halt.EXTINCT;
                }
            }
            if (work >= workLimit) {
                return Engine.Halt.BUDGET;
            }
        }
        return Engine.Halt.STUCK;
    }

    /**
     * Makes a batch of attempts, and returns whether the time was reached. It is only used while too many are infected
     * for one batch to end the infection.
     */
    private boolean batch(double until) {
        double total = ahead.draw(size, states.random);
        ahead.warm(members, compartmentOf, tables, states.state);
        double late = FastMath.exp((states.time - until) * total);
        double waits = 1;
        for (int k = 0; k < Lookahead.ATTEMPTS && waits > 1e-200; k++) {
            waits *= 1 - states.random.nextDouble();
            if (waits <= late) {
                states.time = until;
                return true;
            }
            work++;
            int group = ahead.group[k];
            int index = ahead.index[k];
            int compartment = compartmentOf[group];
            long event = index < size[group] ? event(compartment, members[group][index], ahead.position[k]) : -1;
            if (event >= 0 && ahead.isOutgrown(apply((int) event, (int) (event >> 32), group, index), size)) {
                break;
            }
        }
        states.time = Math.min(until, states.time - FastMath.log(waits) / total);
        return false;
    }

    /** The transition in the high half and the node that takes it in the low; -1 for a phantom. */
    private long event(int compartment, int node, double position) {
        double rest = position - tables.exit(compartment, node);
        if (rest < 0) {
            return (long) tables.spontaneousAt(compartment, node, position) << 32 | node;
        }
        for (TransmissionTables.Channel channel : tables.channels[compartment]) {
            double rate = channel.rate(node);
            double reach = rate * channel.strength(node);
            if (rest < reach) {
                int entry = channel.entry(node, rest / rate);
                int target = channel.out().source()[entry];
                boolean taken = states.state[target] == channel.from()
                        && (!channel.isThinned() || channel.takesHold(entry, target, states.random.nextDouble()));
                return taken ? (long) channel.transition() << 32 | target : -1;
            }
            rest -= reach;
        }
        return -1;
    }

    /** In a spontaneous transition the node that moves is the one that was drawn. Returns its new group. */
    private int apply(int node, int transition, int drawnGroup, int index) {
        if (tables.isSpontaneous[transition]) {
            remove(drawnGroup, index);
        } else if (place != null && group(states.state[node], node) >= 0) {
            remove(group(states.state[node], node), place[node]);
        }
        return add(states.move(node, transition), node);
    }

    @Override
    public long work() {
        return work;
    }
}
