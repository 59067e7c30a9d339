package org.epigraph.runtime.internal.graph;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The links of a log that are present now. They lie at the start of their rows, so neither a change nor a sum over a row
 * costs anything for those that are absent. It belongs to one thread.
 */
public final class LiveLinks {
    /** Is told of each change in the weight of an entry. */
    @FunctionalInterface
    public interface Listener {
        Listener NONE = (row, other, before, after) -> {};

        void changed(int row, int other, double before, double after);
    }

    /** The rows, of which only the part before {@link #ends} counts. */
    public final Links rows;

    public final int[] ends;

    private final Links all;
    private final ContactLog log;
    private final int[] slotOf;
    private final int[] entryAt;
    private long next;

    /** The weights that a step's mean weights have replaced, so that they can be put back. */
    private final Map<List<Integer>, Double> replaced = new LinkedHashMap<>();

    public LiveLinks(Links all) {
        this.all = all;
        this.log = all.log();
        this.rows = new Links(all.first(), all.source().clone(), new double[all.source().length], true);
        this.ends = Arrays.copyOf(all.first(), all.nodes());
        this.slotOf = IntStream.range(0, all.source().length).toArray();
        this.entryAt = slotOf.clone();
    }

    public double nextChange() {
        return log.time(next);
    }

    /** With the changes at that very time made.  */
    public void moveTo(double time, Listener listener) {
        if (!replaced.isEmpty()) {
            replaced.forEach((link, weight) -> set(link.get(0), link.get(1), weight, listener));
            replaced.clear();
        }
        if ((next > 0 && log.time(next - 1) > time) || (log.time(next) <= time && log.restBefore(time) > next)) {
            rewind(time, listener);
        }
        for (; log.time(next) <= time; next++) {
            int change = (int) (next % log.times().length);
            set(log.targets()[change], log.sources()[change], log.weights()[change], listener);
        }
    }

    /** Like {@link #moveTo}, but the order within each row owes nothing to where the links were before. */
    public void restartAt(double time) {
        rewind(time, Listener.NONE);
        moveTo(time, Listener.NONE);
    }

    private void rewind(double time, Listener listener) {
        for (int row = 0; row < ends.length; row++) {
            while (ends[row] > all.first()[row]) {
                setEntry(row, rows.source()[ends[row] - 1], 0, listener);
            }
        }
        next = log.restBefore(time);
    }

    /** In discrete time, each link gets its mean weight over the step that begins then. */
    public void moveTo(double time, boolean discrete, Listener listener) {
        moveTo(time, listener);
        if (discrete) {
            averageOverStep(time, listener);
        }
    }

    private void averageOverStep(double time, Listener listener) {
        Map<List<Integer>, double[]> latestAndMean = new LinkedHashMap<>();
        for (long coming = next; log.time(coming) < time + 1; coming++) {
            int change = (int) (coming % log.times().length);
            List<Integer> link = List.of(log.targets()[change], log.sources()[change]);
            double[] weights =
                    latestAndMean.computeIfAbsent(link, key -> Vectors.filled(2, weight(key.get(0), key.get(1))));
            weights[1] += (log.weights()[change] - weights[0]) * (time + 1 - log.time(coming));
            weights[0] = log.weights()[change];
        }
        latestAndMean.forEach((link, weights) -> {
            replaced.put(link, weight(link.get(0), link.get(1)));
            set(link.get(0), link.get(1), Math.max(0, weights[1]), listener);
        });
    }

    public double weight(int row, int other) {
        int entry = all.find(row, other);
        return entry < 0 ? 0 : rows.weight()[slotOf[entry]];
    }

    private void set(int row, int other, double weight, Listener listener) {
        setEntry(row, other, weight, listener);
        if (!log.directed() && row != other) {
            setEntry(other, row, weight, listener);
        }
    }

    /** A link that has been filtered out stays out. */
    private void setEntry(int row, int other, double weight, Listener listener) {
        int entry = all.find(row, other);
        double before = entry < 0 ? weight : rows.weight()[slotOf[entry]];
        if (before != weight) {
            if (before == 0 || weight == 0) {
                swap(slotOf[entry], before == 0 ? ends[row]++ : --ends[row]);
            }
            rows.weight()[slotOf[entry]] = weight;
            listener.changed(row, other, before, weight);
        }
    }

    private void swap(int a, int b) {
        int first = entryAt[a];
        double weight = rows.weight()[a];
        place(entryAt[b], rows.weight()[b], a);
        place(first, weight, b);
    }

    private void place(int entry, double weight, int slot) {
        entryAt[slot] = entry;
        slotOf[entry] = slot;
        rows.source()[slot] = all.source()[entry];
        rows.weight()[slot] = weight;
    }

    /** The links that are present, as a layer of their own whose rows are in no order. */
    public Links snapshot() {
        return rows.cut(ends);
    }
}
