package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Links;

/** Turns the starts and ends of a layer's rows, in the order of time, into changes. Rows that overlap count once, with the largest weight. */
final class LogChanges {
    private final Links all;

    /** For each link, the weights of its rows that are under way. */
    private final Map<Integer, List<Double>> open = new HashMap<>();

    private final DoubleStream.Builder times = DoubleStream.builder();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();

    LogChanges(Links all) {
        this.all = all;
    }

    void add(double time, int from, int to, double weight, boolean starts) {
        int source = all.directed() ? from : Math.min(from, to);
        int target = all.directed() ? to : Math.max(from, to);
        int link = all.find(target, source);
        List<Double> rows = open.computeIfAbsent(link, key -> new ArrayList<>(2));
        double before = largest(rows);
        int place = Collections.binarySearch(rows, weight);
        if (starts) {
            rows.add(place < 0 ? -place - 1 : place, weight);
        } else {
            rows.remove(place);
        }
        if (largest(rows) != before) {
            times.add(time);
            sources.add(source);
            targets.add(target);
            weights.add(largest(rows));
        }
        if (rows.isEmpty()) {
            open.remove(link);
        }
    }

    private static double largest(List<Double> sorted) {
        return sorted.isEmpty() ? 0 : sorted.get(sorted.size() - 1);
    }

    ContactLog build(double period, ContactLog.Origin origin) {
        return new ContactLog(
                times.build().toArray(),
                sources.build().toArray(),
                targets.build().toArray(),
                weights.build().toArray(),
                all.directed(),
                period,
                origin);
    }
}
