package org.epigraph.runtime.internal.engine.equations.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.Conservation;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.stability.Stability;
import org.epigraph.runtime.internal.engine.search.ParameterFamily;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.FiniteDifferences;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;
import org.epigraph.runtime.internal.result.BifurcationResult.Mark;
import org.epigraph.runtime.internal.result.BifurcationResult.Point;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** Follows the endemic branch from the threshold by pseudo-arclength continuation (Keller 1977), through folds. */
final class Continuation {
    private static final int MAX_POINTS = 400;
    private static final double LONGEST_STEP = 0.06;
    private static final double SHORTEST_STEP = 1e-7;
    private static final double NEAR_AN_EDGE = 1e-3;

    /** A solution, with the parameter after the state, and the unit tangent there. */
    private record Place(double[] point, double[] tangent) {}

    private final ParameterFamily family;
    private final EquationSystem origin;
    private final int size;
    private final double[] window;
    private final double[] weights;
    private final Gmres gmres;
    private final List<Point> points = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Continuation(ParameterFamily family, EquationSystem atThreshold) {
        this.family = family;
        this.origin = atThreshold;
        this.size = origin.size();
        this.window = family.window();
        this.gmres = new Gmres(size + 1);
        Layout layout = origin.layout();
        this.weights = Arrays.copyOf(layout.capacities(), size + 1);
        for (int u = 0; u < layout.unknowns().size(); u++) {
            boolean mean = !layout.unknowns().get(u).isWeighted();
            for (int i = layout.offset(u); i < layout.offset(u) + layout.length(u); i++) {
                weights[i] = mean
                        ? 1.0 / layout.length(u)
                        : 1
                                / weights[i]
                                / (layout.unknowns().get(u).partner() >= 0
                                        ? Math.pow(
                                                1 + layout.siteMap().contacts().meanDegree(0), 2)
                                        : 1);
            }
        }
        weights[size] = Math.pow(2 / (window[1] - window[0]), 2);
    }

    List<Point> points() {
        return points;
    }

    List<String> warnings() {
        return warnings;
    }

    List<Mark> marks() {
        return marks;
    }

    /** Returns whether the branch was followed to the edge of the window, or back to no infection. */
    boolean follow(double[] diseaseFree, double[] direction, double slope) {
        double[] start = Arrays.copyOf(diseaseFree, size + 1);
        start[size] = family.critical();
        double[] tangent = Arrays.copyOf(direction, size + 1);
        tangent[size] = 1 / slope;
        Place place = new Place(start, unit(tangent));
        points.add(new Point(family.critical(), 0, origin.layout().shares(diseaseFree), null));
        double step = 2e-3;
        while (points.size() < MAX_POINTS && step > SHORTEST_STEP) {
            step = Math.min(step, 0.25 / Vectors.maxAbs(place.tangent(), 0, size));
            double toEdge = (window[place.tangent()[size] > 0 ? 1 : 0] - place.point()[size]) / place.tangent()[size];
            boolean last = toEdge <= step;
            Place from = place;
            Optional<Place> next = advance(place, last ? toEdge : step, last)
                    .filter(found -> inner(found.tangent(), from.tangent()) > 0.97);
            if (next.isEmpty()) {
                step = Math.min(step, toEdge) / 2;
                if (toEdge < SHORTEST_STEP) {
                    return true;
                }
                continue;
            }
            if (origin.layout().infectedShare(next.get().point()) <= 0) {
                return true;
            }
            if (!isPossible(next.get())) {
                // Another branch crosses at that edge, so no stability can be told very near it.
                step = Math.min(step, toEdge) / 2;
                if (step < NEAR_AN_EDGE) {
                    return false;
                }
                continue;
            }
            record(place, next.get());
            if (last) {
                return true;
            }
            place = next.get();
            step = Math.min(LONGEST_STEP, 1.6 * step);
        }
        return false;
    }

    /** The equations' branch goes on where a compartment has emptied, into negative shares. */
    private boolean isPossible(Place place) {
        try {
            origin.layout().shares(Arrays.copyOf(place.point(), size));
            return true;
        } catch (EpigraphException outOfRange) {
            return false;
        }
    }

    private double inner(double[] a, double[] b) {
        return IntStream.rangeClosed(0, size)
                .mapToDouble(i -> weights[i] * a[i] * b[i])
                .sum();
    }

    private double[] unit(double[] vector) {
        Vectors.scale(1 / Math.sqrt(inner(vector, vector)), vector, vector);
        return vector;
    }

    private double[] residual(EquationSystem system, double[] point) {
        double[] state = Arrays.copyOf(point, size);
        double[] out = new double[size];
        system.change(state, out);
        Conservation sums = new Conservation(system, state);
        if (!sums.isEmpty()) {
            Vectors.addScaled(
                    state, -1, system.start(system.instance().seeding().withoutInfected(system.scheme())));
            sums.pull(state, out);
        }
        return out;
    }

    /** Predicts along the tangent, and corrects across it; or, {@code atFixedValue}, at the predicted parameter. */
    private Optional<Place> advance(Place from, double step, boolean atFixedValue) {
        double[] point = from.point().clone();
        Vectors.addScaled(point, step, from.tangent());
        double[] across = IntStream.rangeClosed(0, size)
                .mapToDouble(i -> weights[i] * from.tangent()[i])
                .toArray();
        double[] row = atFixedValue
                ? IntStream.rangeClosed(0, size)
                        .mapToDouble(i -> i == size ? 1 : 0)
                        .toArray()
                : across;
        double edge = window[from.tangent()[size] > 0 ? 1 : 0];
        for (int round = 0; round < 10; round++) {
            point[size] = atFixedValue ? edge : point[size];
            if (point[size] < window[0] || point[size] > window[1]) {
                break;
            }
            EquationSystem system = systemAt(point[size]);
            double[] slope = slope(system, point);
            BorderedSystem linear = new BorderedSystem(system, point, false, gmres);
            Optional<double[]> update = linear.solve(slope, row, residual(system, point), 0, 1e-6);
            if (update.isEmpty()) {
                break;
            }
            Vectors.addScaled(point, -1, update.get());
            // A rare infection must be right against its own size, or the eigenvalues that rest on it are not.
            if (Math.max(Vectors.maxAbs(update.get(), 0, size), Math.abs(update.get()[size]) / family.scale()) < 1e-7
                    && origin.layout().largestInfected(update.get())
                            <= 1e-6 * origin.layout().largestInfected(point)) {
                point[size] = atFixedValue ? edge : Math.max(window[0], Math.min(window[1], point[size]));
                return linear.solve(slope, across, new double[size], 1, 1e-7)
                        .map(tangent -> new Place(point, unit(tangent)));
            }
        }
        return Optional.empty();
    }

    /**
     * The derivative of the residual in the parameter; by differences where that may also act through the links or the
     * initial state.
     */
    private double[] slope(EquationSystem system, double[] point) {
        double[] state = Arrays.copyOf(point, size);
        boolean exact = !system.instance().clock().limitsContacts() && new Conservation(system, state).isEmpty();
        Optional<double[]> slope = exact ? system.inParameters(state).along(family.parameter()) : Optional.empty();
        return slope.orElseGet(() -> FiniteDifferences.of(
                value -> residual(systemAt(value), point),
                point[size],
                Math.max(Math.abs(point[size]), 0.02 * family.scale()),
                family::allows));
    }

    private EquationSystem systemAt(double value) {
        return origin.at(family.at(value));
    }

    private void record(Place from, Place to) {
        Boolean before = points.get(points.size() - 1).stable();
        Boolean after = stability(to).map(Stability::stable).orElse(null);
        if (from.tangent()[size] * to.tangent()[size] < 0) {
            boolean endsStablePart = Boolean.TRUE.equals(before) || Boolean.TRUE.equals(after);
            locate(from, to, place -> place.tangent()[size])
                    .flatMap(step -> advance(from, step, false))
                    .ifPresent(fold -> mark("fold", fold, endsStablePart));
        } else if (before != null && after != null && !before.equals(after) && !markCrossing(from, to, before)) {
            warnings.add("the stability seems to change between " + family.parameter() + " = "
                    + Numbers.rounded(from.point()[size], 6) + " and " + Numbers.rounded(to.point()[size], 6)
                    + ", but no eigenvalue was found to cross there");
            points.add(point(to, null));
            return;
        }
        points.add(point(to, after));
    }

    private Optional<Stability> stability(Place place) {
        return Stability.onBranch(systemAt(place.point()[size]), Arrays.copyOf(place.point(), size));
    }

    /** Positive where the branch is unstable, and as smooth as the leading eigenvalue where there is one. */
    private double instability(Place place) {
        Stability verdict = stability(place).orElseThrow(() -> Faults.notConverged("the stability is not known"));
        return verdict.leading()
                .map(value -> Stability.growth(origin, value)
                        - systemAt(place.point()[size]).neutralGrowth())
                .orElse((verdict.stable() ? -1 : 1) * origin.scheme().slowestRate());
    }

    /**
     * Marks the place where stability changes, if an eigenvalue is confirmed to cross there: just beyond it, its growth
     * must still be small.
     */
    private boolean markCrossing(Place from, Place to, boolean stableFirst) {
        Optional<Double> step = locate(from, to, this::instability);
        Optional<Place> crossing = step.flatMap(along -> advance(from, along, false));
        double aside = (stableFirst ? 1e-4 : -1e-4) * distance(from, to);
        Optional<String> kind = step.flatMap(along -> advance(from, along + aside, false))
                .flatMap(this::stability)
                .filter(beyond -> !beyond.stable())
                .flatMap(beyond -> beyond.leading().isEmpty()
                        ? Optional.of("branching")
                        : beyond.leading()
                                .filter(value -> Stability.growth(origin, value)
                                        < 0.05 * farGrowth(stableFirst ? to : from, value))
                                .map(this::kind));
        kind.ifPresent(name -> crossing.ifPresent(place -> mark(name, place, true)));
        return kind.isPresent() && crossing.isPresent();
    }

    /**
     * The scale against which that growth must be small: the growth at the unstable end of the step, or a part of the
     * frequency.
     */
    private double farGrowth(Place unstable, Complex_F64 value) {
        return Math.max(instability(unstable), 1e-3 * value.getMagnitude());
    }

    private String kind(Complex_F64 value) {
        return Math.abs(value.imaginary) > 1e-6 * origin.scheme().slowestRate()
                ? "hopf"
                : origin.discrete() && value.real < -1 ? "flip" : "branching";
    }

    private double distance(Place from, Place to) {
        double[] chord = to.point().clone();
        Vectors.addScaled(chord, -1, from.point());
        return inner(chord, from.tangent());
    }

    /** The step from one place at which a test changes sign before the next. Empty if it cannot be evaluated there. */
    private Optional<Double> locate(Place from, Place to, ToDoubleFunction<Place> test) {
        double length = distance(from, to);
        try {
            return Optional.of(Roots.between(
                    along -> test.applyAsDouble(
                            along == 0
                                    ? from
                                    : along == length
                                            ? to
                                            : advance(from, along, false)
                                                    .orElseThrow(() -> Faults.notConverged("the branch was lost"))),
                    0,
                    length,
                    1e-8));
        } catch (EpigraphException e) {
            return Optional.empty();
        }
    }

    private void mark(String kind, Place place, boolean endsStablePart) {
        Point point = point(place, endsStablePart);
        points.add(point);
        marks.add(new Mark(kind, point.value(), point.level()));
    }

    private Point point(Place place, Boolean stable) {
        return new Point(
                place.point()[size],
                origin.layout().infectedShare(place.point()),
                origin.layout().shares(place.point()),
                stable);
    }
}
