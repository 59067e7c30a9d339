package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The Adams-Bashforth-Moulton method of variable step and order (Hairer, Norsett and Wanner 1993, chapter III), with
 * one sum over neighbours for each step. The sum is taken of the predicted state, and each site's own equation is then
 * corrected with that sum held fixed.
 */
final class Adams implements Stepper {
    /**
     * The bound on the mean correction. A step's error is about the correction times the step times the rate of
     * infection.
     */
    private static final double TOLERANCE = 7e-8;

    /** The worst entry may exceed the tolerance by this factor. */
    private static final double OUTLIER = 10;

    /** Errors add up along a course, so the tolerance shrinks once the {@link #variation} exceeds this. */
    private static final double VARIATION_LIMIT = 5;

    private static final double STRICTEST = 100;

    /** The tolerance also shrinks below this prevalence, where an error shifts the whole outbreak in time. */
    private static final double RARE = 0.01;

    private static final double STRICTEST_WHILE_RARE = 20;

    /** The number of slopes in a prediction. With more, stability would keep the steps shorter than accuracy does. */
    private static final int MAX_ORDER = 6;

    /** The backward formulas beyond it are barely stable. */
    private static final int MAX_STIFF_ORDER = 5;

    /** Higher orders magnify errors where the steps grow quickly. */
    private static final int STARTING_ORDER = 3;

    private final Ode ode;
    private final ErrorControl control;
    private final Ode.Split split;
    private final SlopeHistory history;
    private final SiteCorrector corrector;
    private double[] state;

    /** The candidate during a step, and after it the state before. */
    private double[] next;

    private double time;
    private double previousTime;
    private double proposed;

    /** The total change so far of the entries that move, relative to their scales. */
    private double variation;

    /** The scales and the strictness cost passes over the state, and are worked out anew when this reaches 1. */
    private double staleness;

    private double strictness;
    private int order;
    private int lastOrder;
    private int stepsAtOrder;
    private int rejections;

    /** At first the order rises and the step grows with every step. */
    private boolean starting;

    Adams(Ode ode, ErrorControl control, Ode.Split split, double time, double[] start) {
        this.ode = ode;
        this.control = control;
        this.split = split;
        this.time = time;
        this.state = start.clone();
        this.next = new double[start.length];
        this.history = new SlopeHistory(MAX_ORDER + 1, start.length);
        this.corrector = new SiteCorrector(ode, split, history);
        restart();
    }

    @Override
    public void restart() {
        history.clear();
        history.open();
        history.endAt(time);
        ode.rates(time, state, history.slope(0));
        proposed = Math.max(2e-2 * StepSize.first(ode, state, history.slope(0), corrector.scales), 64 * Math.ulp(time));
        order = 1;
        starting = true;
        staleness = 1;
        rejections = 0;
    }

    @Override
    public void step(double limit) {
        history.open();
        for (int failures = 0; ; failures++) {
            Execution.stopIfCancelled();
            // Equal steps up to the limit, since a sliver of a step would spoil the next predictions.
            double steps = Math.ceil((limit - time) / proposed);
            double end =
                    steps <= 1 ? limit : time + StepSize.checked(steps < 10 ? (limit - time) / steps : proposed, time);
            SiteCorrector.Sizes sizes = attempt(end);
            double error = error(sizes);
            if (error <= 1) {
                accept(end, sizes);
                return;
            }
            rejections++;
            staleness = 1;
            starting &= history.count() == 2;
            proposed = (end - time)
                    * (Double.isNaN(error)
                            ? 0.1
                            : Math.max(0.1, Math.min(failures == 0 ? 0.8 : 0.5, growth(error, order))));
            order = failures < 2 ? order : Math.max(1, order - 1);
        }
    }

    private SiteCorrector.Sizes attempt(double end) {
        history.endAt(end);
        history.predict(order, state, corrector.predicted, corrector.expectedSlope);
        if (staleness >= 1) {
            staleness = 0;
            control.scales(
                    new Instant(time, state), end, corrector.predicted, corrector.expectedSlope, corrector.scales);
            judgeStrictness();
        }
        split.gather(end, corrector.predicted);
        return corrector.correct(order, next);
    }

    private void accept(double end, SiteCorrector.Sizes sizes) {
        double taken = end - time;
        previousTime = time;
        time = end;
        double[] spare = state;
        state = next;
        next = spare;
        lastOrder = order;
        variation += taken * sizes.speed();
        staleness += Math.max(0.125, 3 * taken * sizes.speed());
        corrector.accept(order);
        double growth = growth(error(sizes), order);
        int highest = corrector.hasStiffTile() ? MAX_STIFF_ORDER : MAX_ORDER;
        starting &= order < 3 || growth > 1.5;
        if (starting) {
            order = Math.min(STARTING_ORDER, order + 1);
            proposed = taken * Math.max(1.5, Math.min(3, growth));
            return;
        }
        if (order > highest) {
            order = highest;
        } else if (++stepsAtOrder > 2) {
            growth = chooseOrder(sizes, highest);
        }
        proposed = Math.max(growth < 1.5 ? 0 : proposed, taken * Math.max(0.5, Math.min(1.5, growth)));
    }

    private void judgeStrictness() {
        double forRarity = Math.min(STRICTEST_WHILE_RARE, Math.pow(RARE / Math.abs(split.prevalence(state)), 2));
        strictness = Math.max(1, Math.max(forRarity, Math.min(STRICTEST, Math.pow(variation / VARIATION_LIMIT, 2))));
    }

    /** Takes the neighbouring order that allows the longest step, and returns the factor for that. */
    private double chooseOrder(SiteCorrector.Sizes sizes, int highest) {
        int present = order;
        double best = growth(error(sizes), present);
        SiteCorrector.Sizes sample = corrector.sampled(present);
        for (int other = present - 1; other <= present + 1 && sample.worst() > 0; other += 2) {
            if (other >= 1 && other <= highest && other < history.count()) {
                SiteCorrector.Sizes there = corrector.sampled(other);
                double growth = growth(
                        error(new SiteCorrector.Sizes(
                                sizes.mean() * there.mean() / sample.mean(),
                                sizes.worst() * there.worst() / sample.worst(),
                                sizes.speed())),
                        other);
                if (growth > best) {
                    best = growth;
                    order = other;
                    stepsAtOrder = 0;
                }
            }
        }
        return best;
    }

    private double error(SiteCorrector.Sizes sizes) {

        return strictness * Math.max(sizes.mean(), sizes.worst() / OUTLIER) / TOLERANCE;
    }

    /** Aims at a third of the tolerance. */
    private static double growth(double error, int order) {
        return Math.pow(3 * error, -1.0 / (order + 1));
    }

    /** The order of the last step. It stays low where stability limits the steps. */
    int order() {
        return lastOrder;
    }

    int rejections() {
        return rejections;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double previousTime() {
        return previousTime;
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public double[][] basis() {
        double[][] basis = Arrays.copyOf(history.after(state, 0, lastOrder), lastOrder + 3);
        basis[lastOrder + 2] = next;
        return basis;
    }

    /**
     * The interpolant is corrected to pass through the step's start. A trigger would take a gap there for a crossing.
     */
    @Override
    public double[] weights(double at) {
        double back = (time - at) / (time - previousTime);
        double[] weights = Arrays.copyOf(history.integral(0, lastOrder, 0, at - time), lastOrder + 3);
        Vectors.addScaled(weights, -back, history.integral(0, lastOrder, 0, history.lag(1)));
        weights[lastOrder + 2] = back;
        return weights;
    }
}
