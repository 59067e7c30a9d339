package org.epigraph.runtime.internal.analysis.posterior;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.epigraph.runtime.internal.analysis.fit.ParameterScale;
import org.epigraph.runtime.internal.declaration.Prior;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;

/** The prior of one parameter, cut to the range that the fit allows, with the scale on which the chains move it. */
final class Marginal {
    /** The library's distribution functions cannot resolve less. */
    private static final double LEAST_MASS = 1e-9;

    /** Leaves the search for a quantile to end by its relative accuracy. */
    private static final double ACCURACY = Double.MIN_NORMAL;

    /** The exponential of a place further out is no number. */
    private static final double FARTHEST = 700;

    private static final double ONE_SD = 0.158655;

    /** A prior that keeps less of its mass is no longer the one that was stated. */
    private static final double NEARLY_ALL = 0.95;

    final ParameterScale scale;

    /** The prior's standard deviation on the scale, from its quantiles. */
    final double spread;

    private final Definition.Estimate allowed;
    private final AbstractRealDistribution prior;
    private final double below;
    private final double mass;

    /** @param stated null for a flat prior between the bounds */
    private Marginal(Definition.Estimate allowed, Prior stated, ModelInstance instance) {
        boolean whole = ParameterScale.of(allowed, instance, 1).isWhole();
        double[] range = cells(allowed.parameter(), allowed.low(), allowed.high(), whole);
        this.allowed = allowed;
        this.prior =
                stated == null ? new UniformRealDistribution(null, range[0], range[1]) : distribution(stated, whole);
        double low = Math.max(range[0], prior.getSupportLowerBound());
        double high = Math.min(range[1], prior.getSupportUpperBound());
        this.below = prior.cumulativeProbability(low);
        this.mass = (Double.isFinite(high) ? prior.cumulativeProbability(high) : 1) - below;
        if (!(mass > LEAST_MASS)) {
            throw Faults.model(
                    "the prior of `" + allowed.parameter() + "` has next to no mass where the fit allows it, which is "
                            + describe(allowed),
                    "change the prior, or give the fit other bounds with `between`");
        }
        this.scale = new ParameterScale(
                new Definition.Estimate(allowed.parameter(), low, high, allowed.shapesCourse()),
                whole,
                Math.sqrt(prior.getNumericalVariance()));
        double width = (placeAt(1 - ONE_SD) - placeAt(ONE_SD)) / 2;
        this.spread = width > 0 ? Math.min(10, width) : 1;
    }

    /** A whole value stands for all that round to it, so the first and the last in a range reach half a unit further. */
    private static double[] cells(String parameter, double low, double high, boolean whole) {
        if (!whole) {
            return new double[] {low, high};
        }
        if (Math.ceil(low) > Math.floor(high)) {
            throw Faults.model(
                    "`" + parameter + "` must be whole, and no whole number is between " + Numbers.text(low) + " and "
                            + Numbers.text(high),
                    "give it a wider range");
        }
        return new double[] {Math.ceil(low) - 0.5, Math.floor(high) + 0.5};
    }

    private static String describe(Definition.Estimate range) {
        return Double.isFinite(range.high())
                ? "between " + Numbers.text(range.low()) + " and " + Numbers.text(range.high())
                : "above " + Numbers.text(range.low());
    }

    /** A note, if the range of the fit cuts off much of the prior. */
    Optional<String> cut() {
        if (mass >= NEARLY_ALL) {
            return Optional.empty();
        }
        return Optional.of("the prior of " + name() + " is cut to the range of the fit, " + describe(allowed)
                + ", which holds only " + Numbers.rounded(100 * mass, 3)
                + "% of it; to allow the rest, give the fit wider bounds with `between`");
    }

    /** The fitted parameters in their order, and then the others that have a prior. */
    static List<Marginal> all(ModelInstance instance, List<Definition.Estimate> fitted) {
        Map<String, Prior> priors = new LinkedHashMap<>();
        instance.stated().priors().forEach(prior -> priors.put(prior.parameter(), prior));
        List<Marginal> all = new ArrayList<>();
        for (Definition.Estimate estimate : fitted) {
            Prior prior = priors.remove(estimate.parameter());
            if (prior == null && !Double.isFinite(estimate.high())) {
                throw Faults.model(
                        "`sample` needs a prior for the fitted parameter `" + estimate.parameter() + "`",
                        "give it a `prior`, or bounds in the fit with `between`, which count as a flat one");
            }
            all.add(new Marginal(estimate, prior, instance));
        }
        priors.forEach((name, prior) -> all.add(new Marginal(
                new Definition.Estimate(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true),
                prior,
                instance)));
        if (all.isEmpty()) {
            throw Faults.model("`sample` has no parameter to draw", "give one a `prior`");
        }
        return all;
    }

    private static AbstractRealDistribution distribution(Prior prior, boolean whole) {
        prior.check();
        double a = prior.arguments().get(0);
        double b = prior.arguments().get(1);
        return switch (prior.family()) {
            case UNIFORM -> {
                double[] range = cells(prior.parameter(), a, b, whole);
                yield new UniformRealDistribution(null, range[0], range[1]);
            }
            case NORMAL -> new NormalDistribution(null, a, b);
            case LOGNORMAL -> new LogNormalDistribution(null, a, b, ACCURACY);
            case GAMMA -> new GammaDistribution(null, a, 1 / b, ACCURACY);
            case BETA -> new BetaDistribution(null, a, b, ACCURACY);
        };
    }

    String name() {
        return scale.estimate().parameter();
    }

    /** Before any rounding to a whole value. */
    double quantile(double level) {
        double whole = Math.max(1e-16, Math.min(1 - 1e-16, below + level * mass));
        // The library would search for this one, and lose its way where the prior spans many orders of magnitude.
        double value = prior instanceof LogNormalDistribution log
                ? StrictMath.exp(log.getScale() + log.getShape() * Convergence.normalScore(whole))
                : prior.inverseCumulativeProbability(whole);
        return Math.max(scale.estimate().low(), Math.min(scale.estimate().high(), value));
    }

    double placeAt(double level) {
        double value = quantile(level);
        return value == scale.estimate().low()
                        && Double.isInfinite(scale.estimate().high())
                ? -FARTHEST
                : scale.place(value);
    }

    /** The prior's mass below a value. */
    double level(double value) {
        double inside =
                Math.max(scale.estimate().low(), Math.min(scale.estimate().high(), value));
        return Math.max(0, Math.min(1, (prior.cumulativeProbability(inside) - below) / mass));
    }

    /** Of the place, up to a constant. */
    double logDensity(double place) {
        double value = scale.unrounded(place);
        boolean inside =
                value > scale.estimate().low() && value < scale.estimate().high();
        double log = inside ? prior.logDensity(value) + StrictMath.log(scale.slope(place)) : Double.NaN;
        return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
    }

    /** It only steers the proposals, so a difference will do. */
    double logSlope(double place) {
        double step = 1e-3 * spread;
        double slope = (logDensity(place + step) - logDensity(place - step)) / (2 * step);
        return Double.isFinite(slope) ? slope : 0;
    }
}
