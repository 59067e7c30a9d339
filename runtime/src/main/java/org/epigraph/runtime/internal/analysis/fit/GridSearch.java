package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches along a parameter that the gradient cannot guide, such as the day of a change. It holds the parameter at
 * the points of a grid, fits the others at each, and refines the grid where the likelihood is high.
 */
final class GridSearch {
    /** The grid's reach on the search scale: a factor of 400 to each side. */
    static final double REACH = 6;

    private static final double COARSE = 0.5;

    /** From this close, Fisher scoring does the rest. */
    private static final double FINE = 0.1;

    /**
     * Where the likelihood is piecewise constant the gradient is no help, and the edges of its steps are found to this
     * accuracy.
     */
    private static final double EDGE = 1e-3;

    private static final int MAX_POINTS = 160;

    /** The grid is refined around so many of the highest points. */
    private static final int PROMISING = 5;

    /** Log-likelihoods that are closer than this are those of one step. */
    private static final double SAME = 1e-4;

    private final Likelihood likelihood;
    private final int parameter;

    /** Sorted by the parameter. */
    private final List<Likelihood.Value> points = new ArrayList<>();

    /** The grid lies around {@code start}, from which the others are fitted; {@code top} is the best place so far. */
    GridSearch(Likelihood likelihood, int parameter, double[] start, Likelihood.Value top) {
        this.likelihood = likelihood;
        this.parameter = parameter;
        points.add(top);
        double centre = likelihood.scales.get(parameter).isBounded() ? 0 : start[parameter];
        // The grid misses the centre, which is often a round value and so the edge of a step.
        for (int k = 0; k < REACH / COARSE; k++) {
            double offset = (k + 0.5) * COARSE;
            add(centre - offset, start);
            add(centre + offset, start);
        }
        boolean refined = true;
        while (refined && points.size() < MAX_POINTS) {
            refined = refine();
        }
    }

    List<Likelihood.Value> points() {
        return points;
    }

    /** Whether the parameter made any difference. */
    boolean showsEffect() {
        return points.stream().anyMatch(point -> Math.abs(point.log() - log(0)) > SAME);
    }

    private double place(int point) {
        return points.get(point).place()[parameter];
    }

    private double log(int point) {
        return points.get(point).log();
    }

    private Optional<Likelihood.Value> at(double place, double[] others) {
        double[] start = others.clone();
        start[parameter] = place;
        return FisherScoring.from(likelihood, start, parameter)
                .map(scoring -> scoring.estimateUnlessBelow(log(highest()) - 2 * Profile.DROP)
                        .best());
    }

    private boolean add(double place, double[] others) {
        Optional<Likelihood.Value> found = at(place, others);
        found.ifPresent(points::add);
        points.sort(Comparator.comparingDouble(point -> point.place()[parameter]));
        return found.isPresent();
    }

    private int highest() {
        return IntStream.range(0, points.size())
                .reduce((a, b) -> log(b) > log(a) ? b : a)
                .orElseThrow();
    }

    /** Halves the widest gap that may hide something. Returns whether there was one. */
    private boolean refine() {
        double plausible = log(highest()) - Profile.DROP;
        double promising = points.stream()
                .map(Likelihood.Value::log)
                .sorted(Comparator.reverseOrder())
                .limit(PROMISING)
                .reduce(plausible, Math::min);
        return IntStream.range(1, points.size())
                .filter(k -> Math.abs(log(k) - log(k - 1)) > SAME)
                .filter(k -> {
                    double high = Math.max(log(k - 1), log(k));
                    boolean stepped = points.get(k - 1).isFlatIn(parameter)
                            && points.get(k).isFlatIn(parameter);
                    return high >= promising && place(k) - place(k - 1) > (stepped && high >= plausible ? EDGE : FINE);
                })
                .boxed()
                .max(Comparator.comparingDouble(k -> place(k) - place(k - 1)))
                .map(k -> add(
                        (place(k - 1) + place(k)) / 2,
                        points.get(log(k) > log(k - 1) ? k : k - 1).place()))
                .orElse(false);
    }

    /** The starts from which to maximise: the highest point, and the next local maxima. */
    List<Likelihood.Value> peaks() {
        int highest = highest();
        List<Likelihood.Value> peaks = new ArrayList<>(List.of(middleOfStep(highest)));
        IntStream.range(0, points.size())
                .filter(k -> k != highest && !points.get(k).isFlatIn(parameter))
                .filter(k -> (k == 0 || log(k) > log(k - 1)) && (k == points.size() - 1 || log(k) > log(k + 1)))
                .mapToObj(points::get)
                .sorted(Comparator.comparingDouble(point -> -point.log()))
                .limit(2)
                .forEach(peaks::add);
        return peaks;
    }

    /** The point itself unless it lies on a step with two edges. */
    private Likelihood.Value middleOfStep(int point) {
        int first = point;
        int last = point;
        while (first > 0 && log(first - 1) > log(point) - SAME) {
            first--;
        }
        while (last < points.size() - 1 && log(last + 1) > log(point) - SAME) {
            last++;
        }
        Likelihood.Value own = points.get(point);
        return first == last || first == 0 || last == points.size() - 1
                ? own
                : at((place(first) + place(last)) / 2, own.place())
                        .filter(middle -> middle.log() > own.log() - SAME)
                        .orElse(own);
    }
}
