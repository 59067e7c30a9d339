package org.epigraph.runtime.internal.analysis.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Looks for the best trial within some ranges, without derivatives. It scans them, descends from the scan's local optima,
 * and for several parameters goes on by differential evolution, which can follow a curved boundary. Trials are made in
 * batches that are fixed beforehand, so the threads do not affect the result.
 */
final class GlobalSearch {
    private static final int STARTS = 4;
    private static final int ROUNDS = 300;
    private static final int GENERATIONS = 300;
    private static final int MAX_CORNER_DIMENSIONS = 8;

    /** How finely to search: the scan's points on a line and on a side of a square, and the last step as a part of a range. */
    enum Effort {
        FULL(101, 21, 1e-9, 1e-7),
        /** Sampling noise hides whatever is finer. */
        NOISY(21, 9, 1e-3, 2e-2);

        final int line;
        final int side;
        final double lastStep;
        final double lastSpread;

        Effort(int line, int side, double lastStep, double lastSpread) {
            this.line = line;
            this.side = side;
            this.lastStep = lastStep;
            this.lastSpread = lastSpread;
        }
    }

    private final List<Range> ranges;
    private final int dimensions;
    private final Effort effort;
    private final Function<double[], Trial> objective;
    private final boolean parallel;
    private final Map<List<Double>, Trial> made = new LinkedHashMap<>();
    private final SplitMix random = new SplitMix(1, 0);
    private List<Trial> scan = List.of();
    private boolean settled = true;

    GlobalSearch(List<Range> ranges, Effort effort, Function<double[], Trial> objective, boolean parallel) {
        this.ranges = ranges;
        this.dimensions = ranges.size();
        this.effort = effort;
        this.objective = objective;
        this.parallel = parallel;
    }

    /** Returns the best of all trials. */
    Trial run() {
        boolean exhaustive = ranges.stream().allMatch(Range::isWhole)
                && ranges.stream().mapToDouble(range -> range.width() + 1).reduce(1, (a, b) -> a * b)
                        <= effort.side * effort.side;
        tryAll(exhaustive ? lattice(range -> (int) range.width() + 1) : scanned());
        scan = trials();
        if (exhaustive || best().fault() != null) {
            return best();
        }
        List<Trial> descended = localOptima().stream()
                .map(start -> descend(start, spacing(), dimensions == 1 ? effort.lastStep : spacing() / 8))
                .toList();
        if (dimensions > 1) {
            evolve(descended);
            descend(best(), spacing(), effort.lastStep);
        }
        return best();
    }

    List<Trial> scan() {
        return scan;
    }

    List<Trial> trials() {
        return List.copyOf(made.values());
    }

    /** False if a stage of the search ended at its limit. */
    boolean settled() {
        return settled;
    }

    private Trial best() {
        return Collections.min(made.values(), Trial.BEST_FIRST);
    }

    private int scanSize() {
        return dimensions == 1 ? effort.line : effort.side * effort.side * dimensions / 2;
    }

    /** The distance between neighbours in the scan, as a part of each range. */
    private double spacing() {
        return dimensions > 2 ? StrictMath.pow(scanSize(), -1.0 / dimensions) : 1.0 / (perSide() - 1);
    }

    private int perSide() {
        return dimensions == 1 ? effort.line : effort.side;
    }

    private List<double[]> scanned() {
        if (dimensions <= 2) {
            return lattice(range -> perSide());
        }
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(dimensions);
        return Lists.join(
                dimensions <= MAX_CORNER_DIMENSIONS ? lattice(range -> 2) : List.of(),
                Stream.generate(sobol::nextVector)
                        .limit(scanSize())
                        .map(parts -> point(d -> ranges.get(d).at(parts[d])))
                        .toList());
    }

    private List<double[]> lattice(ToIntFunction<Range> count) {
        List<double[]> points = List.of(new double[dimensions]);
        for (int d = 0; d < dimensions; d++) {
            int axis = d;
            int side = count.applyAsInt(ranges.get(d));
            points = points.stream()
                    .flatMap(point -> IntStream.range(0, side)
                            .mapToObj(k -> moved(point, axis, ranges.get(axis).at(k / Math.max(1.0, side - 1)))))
                    .toList();
        }
        return points;
    }

    private double[] point(IntToDoubleFunction value) {
        return IntStream.range(0, dimensions).mapToDouble(value).toArray();
    }

    private double[] moved(double[] point, int axis, double value) {
        return point(d -> d == axis ? ranges.get(d).nearest(value) : point[d]);
    }

    private List<Trial> tryAll(List<double[]> points) {
        List<List<Double>> keys = points.stream()
                .map(point -> Arrays.stream(point).boxed().toList())
                .toList();
        List<List<Double>> fresh =
                keys.stream().distinct().filter(key -> !made.containsKey(key)).toList();
        Trial[] trials = new Trial[fresh.size()];
        // The number of trials is not known beforehand, so the progress nears its end ever more slowly.
        double usual = scanSize() * (dimensions == 1 ? 1.0 : dimensions);
        Workers.forEach(trials.length, parallel ? 1 : trials.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                Execution.stopIfCancelled();
                trials[k] = objective.apply(point(fresh.get(k)::get));
                Execution.current().progress().add(Math.exp(-(made.size() + k + 1) / usual) / usual);
            }
        });
        IntStream.range(0, trials.length).forEach(k -> made.put(fresh.get(k), trials[k]));
        return keys.stream().map(made::get).toList();
    }

    /** The best few that meet the condition, and the best few that do not, since a narrow region that does may lie beside them. */
    private List<Trial> localOptima() {
        List<Trial> sorted = scan.stream().sorted(Trial.BEST_FIRST).toList();
        List<Trial> optima = IntStream.range(0, sorted.size())
                .filter(k -> sorted.subList(0, k).stream().noneMatch(better -> areNeighbours(better, sorted.get(k))))
                .mapToObj(sorted::get)
                .toList();
        return Stream.of(0, 1)
                .flatMap(rank ->
                        optima.stream().filter(trial -> trial.rank() == rank).limit(STARTS))
                .toList();
    }

    private boolean areNeighbours(Trial one, Trial other) {
        return IntStream.range(0, dimensions)
                .allMatch(d -> Math.abs(one.values()[d] - other.values()[d])
                        <= 1.001 * ranges.get(d).step(spacing()));
    }

    /** Compass search: a step each way along each axis, which is halved when none of them is better. */
    private Trial descend(Trial start, double firstStep, double lastStep) {
        Trial here = start;
        double step = firstStep;
        for (int round = 0; round < ROUNDS && step >= lastStep; round++) {
            List<double[]> around = new ArrayList<>();
            for (int d = 0; d < dimensions; d++) {
                around.add(
                        moved(here.values(), d, here.values()[d] - ranges.get(d).step(step)));
                around.add(
                        moved(here.values(), d, here.values()[d] + ranges.get(d).step(step)));
            }
            Trial next = Collections.min(tryAll(around), Trial.BEST_FIRST);
            if (next.beats(here)) {
                here = next;
            } else {
                step /= 2;
            }
        }
        settled &= step < lastStep;
        return here;
    }

    /**
     * Differential evolution (Storn and Price 1997), in which each member is drawn towards one of the better ones. The CMA-ES
     * of Commons Math follows a boundary as well, but starts in one basin, and makes one trial at a time.
     */
    private void evolve(List<Trial> leaders) {
        List<Trial> members = Stream.concat(leaders.stream(), scan.stream().sorted(Trial.BEST_FIRST))
                .distinct()
                .limit(10L + 10L * dimensions)
                .sorted(Trial.BEST_FIRST)
                .toList();
        for (int generation = 0; !agree(members); generation++) {
            if (generation == GENERATIONS * dimensions) {
                settled = false;
                return;
            }
            List<Trial> parents = members;
            List<Trial> children = tryAll(
                    parents.stream().map(parent -> child(parent, parents)).toList());
            members = IntStream.range(0, parents.size())
                    .mapToObj(k -> parents.get(k).beats(children.get(k)) ? parents.get(k) : children.get(k))
                    .sorted(Trial.BEST_FIRST)
                    .toList();
        }
    }

    private double[] child(Trial parent, List<Trial> sorted) {
        int size = sorted.size();
        double[] own = parent.values();
        double[] leader = sorted.get(random.nextInt(Math.max(1, size / 4))).values();
        int first = random.nextInt(size);
        double[] from = sorted.get(first).values();
        double[] to = sorted.get((first + 1 + random.nextInt(size - 1)) % size).values();
        double weight = 0.5 + 0.5 * random.nextDouble();
        // Stopping at the bound every time would soon leave no member off it.
        double reach = random.nextInt(4) == 0 ? 1 : 0.5;
        return point(d -> {
            Range range = ranges.get(d);
            double value = own[d] + weight * (leader[d] - own[d] + to[d] - from[d]);
            double inside = range.nearest(value);
            boolean beyond = value < range.low() || value > range.high();
            return beyond && reach < 1 ? range.nearest(own[d] + reach * (inside - own[d])) : inside;
        });
    }

    /** Whether the members are equally good, or in one place. */
    private boolean agree(List<Trial> sorted) {
        Trial best = sorted.get(0);
        Trial worst = sorted.get(sorted.size() - 1);
        return (best.rank() == worst.rank() && !(worst.measure() - best.measure() > 1e-10 * Math.abs(best.measure())))
                || sorted.stream()
                        .allMatch(member -> IntStream.range(0, dimensions)
                                .allMatch(d -> Math.abs(member.values()[d] - best.values()[d])
                                        <= effort.lastSpread * ranges.get(d).width()));
    }
}
