package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.scheme.Hazards;

/**
 * Discrete time: all nodes move at once. The gaps between hits are drawn rather than each link's outcome, and only the
 * nodes that can cause something are visited, so a step costs in proportion to what happens in it.
 */
final class StepEngine implements Engine {
    private final TransmissionTables tables;
    private final NodeStates states;

    /** For each compartment, its nodes if it is active, and its contact transitions. */
    private final int[][] members;

    private final int[][] contacts;

    /** For each compartment with contact transitions, the nodes that one of them hit in this step. */
    private final long[][] hit;

    private final int[] hitNodes;
    private final BitSet listed;
    private final BitSet moving;
    private final int[] size;
    private final int[] place;
    private int hitCount;

    /** The moves of this step: a node, then its transition. */
    private int[] moves = new int[64];

    private int moveCount;
    private long quietSteps;

    StepEngine(TransmissionTables tables, NodeStates states) {
        this.tables = tables;
        this.states = states;
        int nodes = tables.nodes();
        int compartments = tables.scheme.size();
        this.members = IntStream.range(0, compartments)
                .mapToObj(c -> new int[tables.isActive(c) ? nodes : 0])
                .toArray(int[][]::new);
        this.contacts = new int[compartments][];
        Arrays.setAll(
                contacts,
                c -> Arrays.stream(tables.channels)
                        .flatMap(Arrays::stream)
                        .filter(channel -> channel.from() == c)
                        .mapToInt(TransmissionTables.Channel::transition)
                        .distinct()
                        .toArray());
        this.hit = Arrays.stream(contacts)
                .map(own -> new long[own.length == 0 ? 0 : nodes / 64 + 1])
                .toArray(long[][]::new);
        this.hitNodes = new int[nodes];
        this.listed = new BitSet(nodes + 1);
        this.moving = new BitSet(nodes + 1);
        // A BitSet searches for its highest bit at each clear. A last bit that stays set spares that search.
        listed.set(nodes);
        moving.set(nodes);
        this.size = new int[compartments];
        this.place = new int[nodes];
    }

    @Override
    public void load() {
        quietSteps = 0;
        regroup();
    }

    private void regroup() {
        Arrays.fill(size, 0);
        for (int node = 0; node < place.length; node++) {
            join(states.state[node], node);
        }
    }

    private void join(int compartment, int node) {
        if (members[compartment].length > 0) {
            place[node] = size[compartment];
            members[compartment][size[compartment]++] = node;
        }
    }

    private void leave(int compartment, int node) {
        if (members[compartment].length > 0) {
            int moved = members[compartment][--size[compartment]];
            members[compartment][place[node]] = moved;
            place[moved] = place[node];
        }
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (states.time < until) {
            Execution.stopIfCancelled();
            step();
            states.time++;
            if (haltWhenExtinct && states.infected == 0) {
                return Halt.EXTINCT;
            }
            quietSteps = moveCount == 0 ? quietSteps + 1 : 0;
            if (Long.bitCount(quietSteps) == 1 && isStuck()) {
                quietSteps = 0;
                return Halt.STUCK;
            }
        }
        return Halt.TIME;
    }

    private void step() {
        moveCount = 0;
        hitCount = 0;
        for (int c = 0; c < members.length; c++) {
            for (TransmissionTables.Channel channel : tables.channels[c]) {
                fire(channel, members[c], size[c]);
            }
        }
        for (int k = 0; k < hitCount; k++) {
            applyContacts(hitNodes[k], states.state[hitNodes[k]]);
        }
        for (int c = 0; c < members.length; c++) {
            applySpontaneous(c);
        }
        for (int k = 0; k < hitCount; k++) {
            listed.clear(hitNodes[k]);
            for (long[] bits : hit) {
                if (bits.length > 0) {
                    bits[hitNodes[k] >> 6] = 0;
                }
            }
        }
        // After a busy step, sorting the members anew is cheaper than moving each, and keeps their rows in order.
        boolean busy = moveCount / 2 > place.length / 32 + 64;
        for (int k = 0; k < moveCount; k += 2) {
            int node = moves[k];
            int before = states.state[node];
            int after = states.move(node, moves[k + 1]);
            moving.clear(node);
            if (!busy) {
                leave(before, node);
                join(after, node);
            }
        }
        if (busy) {
            regroup();
        }
    }

    /** The number of failures before a success, where {@code scale} is 1 / log(1 - p). */
    private long gap(double scale) {
        return scale == 0 ? 0 : (long) Math.min(1e18, FastMath.log(1 - states.random.nextDouble()) * scale);
    }

    private static double scaleOf(double chance) {
        return chance >= 1 ? 0 : 1 / FastMath.log1p(-chance);
    }

    private void fire(TransmissionTables.Channel channel, int[] sources, int count) {
        Links out = channel.out();
        double chance = channel.rate() * channel.largestWeight();
        double scale = scaleOf(chance);
        boolean thinned = out.weighted() || channel.varies();
        boolean anyTarget = tables.clock.reinfection();
        long skip = count == 0 || chance == 0 ? 0 : gap(scale);
        for (int k = 0; k < count && chance > 0; k++) {
            int end = out.first()[sources[k] + 1];
            long e = out.first()[sources[k]] + skip;
            for (; e < end; e += 1 + gap(scale)) {
                int target = out.source()[(int) e];
                if ((anyTarget || states.state[target] == channel.from())
                        && (!thinned
                                || states.random.nextDouble() * Math.min(1, chance)
                                        < channel.rate(sources[k]) * out.weightAt((int) e) * channel.taken((int) e))) {
                    hit[channel.from()][target >> 6] |= 1L << target;
                    if (!listed.get(target)) {
                        listed.set(target);
                        hitNodes[hitCount++] = target;
                    }
                }
            }
            skip = e - end;
        }
    }

    /** A node that was hit takes one of its contact transitions, in proportion to their chances. */
    private void applyContacts(int node, int compartment) {
        if (contacts[compartment].length == 0 || (hit[compartment][node >> 6] & (1L << node)) == 0) {
            return;
        }
        int chosen = contacts[compartment][0];
        if (contacts[compartment].length > 1) {
            double[] chances = new Hazards(tables.scheme, tables.byNode, tables.graph)
                    .hits(node, compartment, Hazards.Presence.in(states.state));
            double position =
                    states.random.nextDouble() * Arrays.stream(chances).sum();
            for (int t = 0; t < chances.length && position >= 0; t++) {
                chosen = chances[t] > 0 ? t : chosen;
                position -= chances[t];
            }
        }
        plan(node, chosen);
    }

    private void applySpontaneous(int compartment) {
        if (tables.exit[compartment] == 0 || size[compartment] == 0) {
            return;
        }
        double scale = scaleOf(tables.exit[compartment]);
        for (long k = gap(scale); k < size[compartment]; k += 1 + gap(scale)) {
            int node = members[compartment][(int) k];
            double position = moving.get(node) ? 1 : states.random.nextDouble() * Math.min(1, tables.exit[compartment]);
            if (!moving.get(node) && position < tables.exit(compartment, node)) {
                int transition = tables.spontaneousAt(compartment, node, position);
                plan(node, transition);
                if (tables.clock.reinfection()) {
                    applyContacts(
                            node, tables.scheme.transitions().get(transition).to());
                }
            }
        }
    }

    private void plan(int node, int transition) {
        if (moveCount == moves.length) {
            moves = Arrays.copyOf(moves, 2 * moveCount);
        }
        moves[moveCount++] = node;
        moves[moveCount++] = transition;
        moving.set(node);
    }

    private boolean isStuck() {
        for (int c = 0; c < members.length; c++) {
            int compartment = c;
            if (Arrays.stream(members[c], 0, size[c]).anyMatch(node -> tables.exit(compartment, node) > 0)) {
                return false;
            }
            for (TransmissionTables.Channel channel : tables.channels[c]) {
                Links out = channel.out();
                if (Arrays.stream(members[c], 0, size[c])
                        .anyMatch(node -> IntStream.range(out.first()[node], out.first()[node + 1])
                                .anyMatch(e -> states.state[out.source()[e]] == channel.from()
                                        && channel.rate(node) * out.weightAt(e) * channel.taken(e) > 0))) {
                    return false;
                }
            }
        }
        return true;
    }
}
