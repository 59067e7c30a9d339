package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.support.Numbers;

/** The profile likelihood of one parameter, followed to one side until it has fallen to the 95% level. */
final class Profile {
    /** The root of the 95% quantile of chi-squared with one degree of freedom. */
    static final double LEVEL = 1.959963984540054;
    /** The fall of the log-likelihood at that level. */
    static final double DROP = LEVEL * LEVEL / 2;

    /** On the axis: a factor of ten million, or as near to a bound. */
    private static final double FAR = 16;

    private static final int MAX_POINTS = 60;

    final List<Likelihood.Value> points = new ArrayList<>();
    /** On the axis; NaN if the data do not bound this side. */
    double end = Double.NaN;

    Optional<String> doubt = Optional.empty();

    private final Likelihood likelihood;
    private final double summit;
    private final Likelihood.Value top;
    private final int parameter;
    private final int side;
    private final double limit;

    /** Whether the last place that gave no value was one where the method failed, rather than one that the model forbids. */
    private boolean failed;

    /**
     * @param summit the greatest log-likelihood
     * @param top the place to start from: that of the summit, or another that the data allow
     * @param usual the place from which the fit started
     */
    Profile(Likelihood likelihood, double summit, Likelihood.Value top, int parameter, int side, double[] usual) {
        this.summit = summit;
        this.likelihood = likelihood;
        this.top = top;
        this.parameter = parameter;
        this.side = side;
        double centre = likelihood.axes.get(parameter).isBounded() ? 0 : usual[parameter];
        this.limit = Identifiability.boundOf(top, parameter) == side
                ? 0
                : FAR + Math.max(0, side * (centre - top.place()[parameter]));
    }

    private double distance(Likelihood.Value value) {
        return side * (value.place()[parameter] - top.place()[parameter]);
    }

    /** It is nearly linear in the distance. */
    private double depth(Likelihood.Value value) {
        return Math.sqrt(2 * Math.max(0, summit - value.log()));
    }

    private double steepness(Likelihood.Value value) {
        return depth(value) < 1e-2 ? 0 : -side * value.gradient()[parameter] / depth(value);
    }

    /** How far out the interval ends. One that has led above the summit counts as endless, as an open one does. */
    double reach() {
        return Double.isNaN(end) ? Double.POSITIVE_INFINITY : side * end;
    }

    Profile follow() {
        return likelihood.budget().spend(this::walk);
    }

    private Profile walk() {
        Likelihood.Value inside = top;
        Likelihood.Value last = top;
        double beyond = Double.POSITIVE_INFINITY;
        boolean refused = false;
        double next = Math.min(1, LEVEL / 3 * Identifiability.standardError(top, parameter));
        while (distance(inside) < limit
                && points.size() < MAX_POINTS
                && beyond - distance(inside)
                        > (refused
                                ? (failed ? 1 : 1e-3)
                                : inside.isFlatIn(parameter) ? 1e-5 : 1e-9 + 1e-6 * distance(inside))) {
            Optional<Likelihood.Value> found =
                    at(Math.min(next, limit), refused || steepness(last) <= 0 ? inside : last);
            last = found.orElse(inside);
            found.ifPresent(points::add);
            if (last.log() > summit + 1e-3) {
                return this;
            }
            if (Math.abs(depth(last) - LEVEL) < 1e-3 && steepness(last) > 0) {
                end = last.place()[parameter] + side * (LEVEL - depth(last)) / steepness(last);
                return this;
            }
            if (found.isPresent() && depth(last) < LEVEL) {
                inside = last;
            } else {
                beyond = Math.min(next, limit);
                refused = found.isEmpty();
            }
            next = distance(last) + (Math.min(LEVEL, depth(last) + LEVEL / 2.5) - depth(last)) / steepness(last);
            double furthest = Double.isInfinite(beyond) ? distance(inside) + Math.min(2, 2 * distance(inside)) : beyond;
            next = next > distance(inside) && next < furthest
                    ? next
                    : Double.isInfinite(beyond) ? furthest : (distance(inside) + beyond) / 2;
        }
        // A whole parameter's interval ends at the last value that the data allow.
        double reached = likelihood.axes.get(parameter).isWhole() ? distance(inside) : beyond;
        end = Double.isFinite(beyond) && !refused ? top.place()[parameter] + side * reached : Double.NaN;
        doubt = refused
                ? Optional.of(
                        (failed ? "its profile could not be computed beyond " : "the model allows no value beyond ")
                                + Numbers.rounded(likelihood.axes.get(parameter).value(inside.place()[parameter]), 4)
                                + ", and the data do not rule that out")
                : points.size() == MAX_POINTS ? Optional.of("its profile could not be followed to the end") : doubt;
        return this;
    }

    private Optional<Likelihood.Value> at(double distance, Likelihood.Value near) {
        for (double[] start : List.of(
                Identifiability.alongRidge(near, parameter, side * (distance - distance(near))),
                near.place().clone())) {
            start[parameter] = top.place()[parameter] + side * distance;
            try {
                Ascent ascent = new Ascent(likelihood, start, parameter).climbTowards(summit - 4 * DROP);
                if (depth(ascent.best()) < 2 * LEVEL) {
                    ascent.crawl();
                }
                if (!ascent.hasConverged() && depth(ascent.best()) > LEVEL - 0.1 && depth(ascent.best()) < 2 * LEVEL) {
                    doubt = Optional.of(
                            "the search along its profile did not converge, so the interval may be too narrow");
                }
                return Optional.of(ascent.best());
            } catch (EpigraphException refusal) {
                failed = refusal.kind() == EpigraphException.Kind.NUMERICAL
                        || refusal.kind() == EpigraphException.Kind.LIMIT;
                Execution.stopIfCancelled();
            }
        }
        return Optional.empty();
    }
}
