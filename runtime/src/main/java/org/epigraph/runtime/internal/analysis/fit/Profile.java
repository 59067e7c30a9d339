package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The profile likelihood of one parameter, followed to one side until it has fallen to the 95% level of the
 * likelihood-ratio test (Wilks 1938).
 */
final class Profile {
    /** The root of the 95% quantile of chi-squared with one degree of freedom. */
    static final double LEVEL = 1.959963984540054;
    /** The fall of the log-likelihood at that level. */
    static final double DROP = LEVEL * LEVEL / 2;

    /** How far a profile is followed on the search scale: a factor of ten million, or as near to a bound. */
    private static final double FAR = 16;

    private static final int MAX_POINTS = 60;

    final List<Likelihood.Value> points = new ArrayList<>();
    /** The end of the interval on the search scale; NaN if the data do not bound this side. */
    double end = Double.NaN;

    Optional<String> warning = Optional.empty();

    private final Likelihood likelihood;
    private final double maximum;
    private final Likelihood.Value top;
    private final int parameter;
    private final int side;
    private final double limit;

    /** Whether the last place that gave no value was one where the method failed, rather than one that the model forbids. */
    private boolean failed;

    /**
     * @param maximum the greatest log-likelihood
     * @param top the place to start from: the maximum, or another that the data allow
     * @param usual the place from which the fit started
     */
    Profile(Likelihood likelihood, double maximum, Likelihood.Value top, int parameter, int side, double[] usual) {
        this.maximum = maximum;
        this.likelihood = likelihood;
        this.top = top;
        this.parameter = parameter;
        this.side = side;
        double centre = likelihood.scales.get(parameter).isBounded() ? 0 : usual[parameter];
        this.limit = Identifiability.boundOf(top, parameter) == side
                ? 0
                : FAR + Math.max(0, side * (centre - top.place()[parameter]));
    }

    private double distance(Likelihood.Value value) {
        return side * (value.place()[parameter] - top.place()[parameter]);
    }

    /** The root of the likelihood-ratio statistic, which is nearly linear in the distance. */
    private double rootDeviance(Likelihood.Value value) {
        return Math.sqrt(2 * Math.max(0, maximum - value.log()));
    }

    private double rootDevianceSlope(Likelihood.Value value) {
        return rootDeviance(value) < 1e-2 ? 0 : -side * value.gradient()[parameter] / rootDeviance(value);
    }

    /** How far out the interval ends. One that has led above the maximum counts as endless, as an open one does. */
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
                    at(Math.min(next, limit), refused || rootDevianceSlope(last) <= 0 ? inside : last);
            last = found.orElse(inside);
            found.ifPresent(points::add);
            if (last.log() > maximum + 1e-3) {
                return this;
            }
            if (Math.abs(rootDeviance(last) - LEVEL) < 1e-3 && rootDevianceSlope(last) > 0) {
                end = last.place()[parameter] + side * (LEVEL - rootDeviance(last)) / rootDevianceSlope(last);
                return this;
            }
            if (found.isPresent() && rootDeviance(last) < LEVEL) {
                inside = last;
            } else {
                beyond = Math.min(next, limit);
                refused = found.isEmpty();
            }
            next = distance(last)
                    + (Math.min(LEVEL, rootDeviance(last) + LEVEL / 2.5) - rootDeviance(last))
                            / rootDevianceSlope(last);
            double furthest = Double.isInfinite(beyond) ? distance(inside) + Math.min(2, 2 * distance(inside)) : beyond;
            next = next > distance(inside) && next < furthest
                    ? next
                    : Double.isInfinite(beyond) ? furthest : (distance(inside) + beyond) / 2;
        }
        // A whole parameter's interval ends at the last value that the data allow.
        double reached = likelihood.scales.get(parameter).isWhole() ? distance(inside) : beyond;
        end = Double.isFinite(beyond) && !refused ? top.place()[parameter] + side * reached : Double.NaN;
        warning = refused
                ? Optional.of(
                        (failed ? "its profile could not be computed beyond " : "the model allows no value beyond ")
                                + Numbers.rounded(
                                        likelihood.scales.get(parameter).value(inside.place()[parameter]), 4)
                                + ", and the data do not rule that out")
                : points.size() == MAX_POINTS ? Optional.of("its profile could not be followed to the end") : warning;
        return this;
    }

    private Optional<Likelihood.Value> at(double distance, Likelihood.Value near) {
        for (double[] start : List.of(
                Identifiability.alongRidge(near, parameter, side * (distance - distance(near))),
                near.place().clone())) {
            start[parameter] = top.place()[parameter] + side * distance;
            try {
                FisherScoring scoring =
                        new FisherScoring(likelihood, start, parameter).maximiseUnlessBelow(maximum - 4 * DROP);
                if (rootDeviance(scoring.best()) < 2 * LEVEL) {
                    scoring.maximiseAcrossJumps();
                }
                if (!scoring.hasConverged()
                        && rootDeviance(scoring.best()) > LEVEL - 0.1
                        && rootDeviance(scoring.best()) < 2 * LEVEL) {
                    warning = Optional.of(
                            "the search along its profile did not converge, so the interval may be too narrow");
                }
                return Optional.of(scoring.best());
            } catch (EpigraphException refusal) {
                failed = refusal.kind() == EpigraphException.Kind.NUMERICAL
                        || refusal.kind() == EpigraphException.Kind.LIMIT;
                Execution.stopIfCancelled();
            }
        }
        return Optional.empty();
    }
}
