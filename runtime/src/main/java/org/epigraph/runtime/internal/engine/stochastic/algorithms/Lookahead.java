package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import org.epigraph.runtime.internal.support.SplitMix;

/**
 * A batch of attempts for {@link PhantomEngine}, drawn ahead so that their reads from memory overlap. Each group is
 * drawn from as if it were a little larger, and a draw past its real end is rejected. The draws therefore depend on no
 * event, and stay exact until a group grows past that margin.
 */
final class Lookahead {
    static final int ATTEMPTS = 128;

    final int[] group = new int[ATTEMPTS];
    final int[] index = new int[ATTEMPTS];
    final double[] position = new double[ATTEMPTS];

    /** Kept only so that the compiler cannot drop the reads. */
    long touched;

    private final int[] room;
    private final double[] bound;
    private final double[] before;
    private final int[] address = new int[ATTEMPTS];
    private final int[] entry = new int[ATTEMPTS];
    private final int[] hits = new int[ATTEMPTS + 1];

    Lookahead(double[] bound) {
        this.bound = bound;
        this.room = new int[bound.length];
        this.before = new double[bound.length + 1];
    }

    /** Returns the rate at which the attempts come. */
    double draw(int[] size, SplitMix random) {
        for (int g = 0; g < room.length; g++) {
            room[g] = size[g] + Math.min(ATTEMPTS, size[g] / 16);
            before[g + 1] = before[g] + room[g] * bound[g];
        }
        double total = before[room.length];
        for (int k = 0; k < ATTEMPTS; k++) {
            double at = random.nextDouble() * total;
            int g = 0;
            for (int h = 1; h < room.length; h++) {
                g += (int) (~Double.doubleToRawLongBits(at - before[h]) >>> 63);
            }
            group[k] = g;
            index[k] = (int) ((at - before[g]) / bound[g]);
            position[k] = Math.max(0, at - before[g] - index[k] * bound[g]);
        }
        return total;
    }

    boolean isOutgrown(int grown, int[] size) {
        return grown >= 0 && size[grown] > room[grown];
    }

    /** Prefetches the nodes and links that the attempts will most likely need, one level of indirection at a time. */
    void warm(int[][] members, int[] compartmentOf, TransmissionTables tables, byte[] state) {
        for (int k = 0; k < ATTEMPTS; k++) {
            int[] own = members[group[k]];
            address[k] = own[Math.min(index[k], own.length - 1)];
        }
        for (int k = 0; k < ATTEMPTS; k++) {
            int compartment = compartmentOf[group[k]];
            if (tables.channels[compartment].length > 0) {
                TransmissionTables.Channel channel = tables.channels[compartment][0];
                address[k] = channel.out().first()[address[k]]
                        + (int) Math.min(
                                1e8,
                                Math.abs(position[k] - tables.exit(compartment, address[k]))
                                        / channel.rate(address[k]));
            }
        }
        for (int k = 0; k < ATTEMPTS; k++) {
            TransmissionTables.Channel[] channels = tables.channels[compartmentOf[group[k]]];
            if (channels.length > 0) {
                int[] targets = channels[0].out().source();
                entry[k] = Math.min(address[k], targets.length - 1);
                address[k] = targets[entry[k]];
            }
        }
        int[] first = tables.graph.layers().get(0).first();
        long sum = 0;
        for (int node : address) {
            sum += state[node] + first[node];
        }
        touched = tables.alike ? sum : sum + warmFactors(compartmentOf, tables, state);
    }

    /** Only a hit on the right compartment needs its factors. Those are listed first, so that no branch holds up the reads. */
    private long warmFactors(int[] compartmentOf, TransmissionTables tables, byte[] state) {
        int count = 0;
        for (int k = 0; k < ATTEMPTS; k++) {
            TransmissionTables.Channel[] channels = tables.channels[compartmentOf[group[k]]];
            hits[count] = k;
            count += channels.length == 0 ? 0 : ((state[address[k]] ^ channels[0].from()) - 1) >>> 31;
        }
        double sum = 0;
        for (int hit = 0; hit < count; hit++) {
            TransmissionTables.Channel channel = tables.channels[compartmentOf[group[hits[hit]]]][0];
            int target = address[hits[hit]];
            sum += channel.rate(target)
                    + (channel.onLinks() != null
                            ? channel.taken(entry[hits[hit]])
                            : channel.uptake() == null ? 0 : channel.rough()[target]);
        }
        return (long) sum;
    }
}
