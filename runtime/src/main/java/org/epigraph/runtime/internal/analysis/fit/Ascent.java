package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.AbstractOptimizationProblem;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Faults;

/**
 * Climbs the likelihood by Fisher's scoring within a trust region. That is the method of Levenberg and Marquardt on the
 * quadratic model of {@link Likelihood.Value}, with the true likelihood as the cost.
 */
final class Ascent {
    /** Twice the gain that is left, as the quadratic model sees it. The course's own error hides smaller gains from the cost. */
    private static final double VISIBLE = 1e-6;

    private static final double CONVERGED = 1e-4;
    private static final int MAX_EVALUATIONS = 250;

    private static final int GLANCE = 20;

    /** Steps this short that gain nothing, though much is left, have met a jump of the likelihood. */
    private static final double STALLED = 1e-6;
    /** On the axes: further than this from the start, a parameter has only rounding left. */
    private static final double REACH = 45;

    /** A longer step could land so close to a bound that no gradient leads back. */
    private static final double STRIDE = 5;

    private final Likelihood likelihood;
    private final double[] start;
    private final int[] free;
    private Likelihood.Value best;

    /** Whether the best place is a top on a corner or an edge, where the gradient does not vanish. */
    private boolean cornered;

    private double mark = Double.NEGATIVE_INFINITY;
    private int evaluations;
    private int allowed = Integer.MAX_VALUE;

    /** {@code held} is the parameter that stays as it starts, or -1. Throws if the model does not allow the start. */
    Ascent(Likelihood likelihood, double[] start, int held) {
        this.likelihood = likelihood;
        this.start = start;
        this.free = IntStream.range(0, start.length).filter(k -> k != held).toArray();
        this.best = likelihood.at(start);
        if (!isFinite(best)) {
            throw Faults.model(
                    "the likelihood or its gradient is not finite at the values that the fit starts from",
                    "start nearer to the data");
        }
    }

    /** Empty if the model does not allow the start. */
    static Optional<Ascent> from(Likelihood likelihood, double[] start, int held) {
        try {
            return Optional.of(new Ascent(likelihood, start, held));
        } catch (EpigraphException refused) {
            return Optional.empty();
        }
    }

    private static boolean isFinite(Likelihood.Value value) {
        return Double.isFinite(value.log()
                + Vectors.norm(value.gradient())
                + value.information().getNorm());
    }

    Likelihood.Value best() {
        return best;
    }

    boolean hasConverged() {
        return cornered || left(best) < CONVERGED;
    }

    private double[] moved(double[] from, RealVector step) {
        double[] place = from.clone();
        IntStream.range(0, free.length).forEach(k -> place[free[k]] += step.getEntry(k));
        return place;
    }

    private Optional<Likelihood.Value> at(double[] from, RealVector step) {
        double[] place = moved(from, step);
        try {
            return Vectors.distance(place, start) < REACH && Vectors.distance(place, best.place()) < STRIDE
                    ? Optional.of(likelihood.at(place)).filter(Ascent::isFinite)
                    : Optional.empty();
        } catch (EpigraphException refused) {
            return Optional.empty();
        }
    }

    /** A bound lies at infinity on an axis, and the likelihood bends towards it by as much as it still rises. The last rows say so. */
    private RealMatrix jacobian(Likelihood.Value value) {
        double[] gradient = value.gradient();
        int rows = value.residuals().length;
        RealMatrix jacobian = new Array2DRowRealMatrix(rows + free.length, free.length);
        for (int k = 0; k < free.length; k++) {
            for (int row = 0; row < rows; row++) {
                jacobian.setEntry(row, k, value.jacobian()[row][free[k]]);
            }
            jacobian.setEntry(
                    rows + k,
                    k,
                    Math.sqrt(Math.min(1, Math.abs(gradient[free[k]]))
                            + 1e-12 * jacobian.getColumnVector(k).dotProduct(jacobian.getColumnVector(k))
                            + 1e-20));
        }
        return jacobian;
    }

    private RealVector residuals(Likelihood.Value value) {
        return new ArrayRealVector(Arrays.copyOf(value.residuals(), value.residuals().length + free.length), false);
    }

    private RealVector scoringStep(Likelihood.Value value) {
        return new QRDecomposition(jacobian(value)).getSolver().solve(residuals(value));
    }

    private double rise(Likelihood.Value value, RealVector step) {
        return jacobian(value).operate(step).dotProduct(residuals(value));
    }

    private double left(Likelihood.Value value) {
        return free.length == 0 ? 0 : rise(value, scoringStep(value));
    }

    private boolean isDone() {
        return left(best) <= Math.max(VISIBLE, 0.05 * (mark - best.log())) || evaluations >= allowed;
    }

    /** As {@link #climbTowards}, but with a few evaluations only. */
    Ascent glanceTowards(double log) {
        allowed = GLANCE;
        return climbTowards(log);
    }

    /** Climbs only as far as it takes to see that the top lies well below this log-likelihood, if it does. */
    Ascent climbTowards(double log) {
        mark = log;
        return climb();
    }

    Ascent climb() {
        // Far from the top, the scales that the method has learnt are no longer those of the place, so it starts anew.
        for (int round = 0; round < 4 && !isDone(); round++) {
            double before = best.log();
            try {
                new LevenbergMarquardtOptimizer()
                        .withCostRelativeTolerance(1e-15)
                        .withOrthoTolerance(1e-15)
                        .withInitialStepBoundFactor(Math.max(1, jacobian(best).getFrobeniusNorm()))
                        .optimize(new Problem(best));
            } catch (MathIllegalStateException stalled) {
                Execution.stopIfCancelled();
            }
            if (best.log() < before + VISIBLE) {
                break;
            }
        }
        return this;
    }

    /** Where jumps have stalled the climb, goes on without derivatives until a fresh simplex finds nothing higher. */
    Ascent crawl() {
        for (int round = 0; round < 6 && likelihood.hasJumps() && !hasConverged(); round++) {
            Likelihood.Value from = best;
            Optional<Likelihood.Value> found = bySimplex(from).flatMap(step -> at(from.place(), step));
            if (found.isEmpty()) {
                break;
            }
            best = found.get().log() > from.log() ? found.get() : from;
            cornered = best.log() < from.log() + CONVERGED;
            if (!cornered) {
                climb();
            }
        }
        return this;
    }

    /** The step to the top by the method of Nelder and Mead; empty if that does not settle. */
    private Optional<RealVector> bySimplex(Likelihood.Value from) {
        MultivariateFunction log = step -> {
            double[] place = moved(from.place(), new ArrayRealVector(step));
            try {
                double value = Vectors.distance(place, from.place()) < STRIDE ? likelihood.logAt(place) : Double.NaN;
                return Double.isNaN(value) ? -Double.MAX_VALUE : value;
            } catch (EpigraphException refused) {
                return -Double.MAX_VALUE;
            }
        };
        double[] sides = Arrays.stream(free)
                .mapToDouble(k -> Math.max(1e-3, Math.min(0.3, Identifiability.standardError(from, k))))
                .toArray();
        try {
            return Optional.of(new ArrayRealVector(new SimplexOptimizer(1e-14, VISIBLE)
                    .optimize(
                            new MaxEval(MAX_EVALUATIONS * (1 + free.length)),
                            new ObjectiveFunction(log),
                            GoalType.MAXIMIZE,
                            new InitialGuess(new double[free.length]),
                            new NelderMeadSimplex(sides))
                    .getPoint()));
        } catch (MathIllegalStateException unsettled) {
            return Optional.empty();
        }
    }

    /** Goes on by the gradient alone, which is still sure where the gains are too small to see. */
    Ascent polish() {
        for (int round = 0; round < 40 && left(best) < CONVERGED && left(best) > 1e-13; round++) {
            Likelihood.Value from = best;
            RealVector step = scoringStep(from);
            Optional<Likelihood.Value> whole = at(from.place(), step);
            double secant = whole.map(next -> left(from) / (left(from) - rise(next, step)))
                    .orElse(1.0);
            Optional<Likelihood.Value> next = Stream.concat(
                            whole.stream(),
                            Math.abs(secant - 1) > 0.2 && secant > 0 && secant < 20
                                    ? at(from.place(), step.mapMultiply(secant)).stream()
                                    : Stream.empty())
                    .filter(value -> left(value) < left(from) && value.log() > from.log() - CONVERGED)
                    .min(Comparator.comparingDouble(this::left));
            if (next.isEmpty()) {
                break;
            }
            best = next.get();
        }
        return this;
    }

    /** In the step from where it begins. */
    private final class Problem extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
            implements LeastSquaresProblem {
        private final Likelihood.Value first;
        /** The cost is the root of twice the way from the log-likelihood up to this. */
        private final double ceiling;

        Problem(Likelihood.Value first) {
            super(MAX_EVALUATIONS, MAX_EVALUATIONS, (iteration, before, now) -> isDone());
            this.first = first;
            this.ceiling = Math.max(0, first.log()) + 100.0 * first.residuals().length;
        }

        @Override
        public RealVector getStart() {
            return new ArrayRealVector(free.length);
        }

        @Override
        public int getObservationSize() {
            return first.residuals().length + free.length;
        }

        @Override
        public int getParameterSize() {
            return free.length;
        }

        @Override
        public Evaluation evaluate(RealVector point) {
            RealVector step = point.copy();
            double stride = Vectors.distance(moved(first.place(), step), best.place());
            if (evaluations++ >= allowed
                    || (likelihood.hasJumps() && stride > 0 && stride < STALLED && left(best) > 1)) {
                throw new ConvergenceException();
            }
            Optional<Likelihood.Value> value = step.getNorm() == 0
                    ? Optional.of(first)
                    : at(first.place(), step).filter(found -> found.residuals().length == first.residuals().length);
            value.filter(found -> found.log() > best.log()).ifPresent(found -> best = found);
            return new Point(
                    step,
                    jacobian(value.orElse(first)),
                    residuals(value.orElse(first)),
                    value.map(found -> Math.sqrt(2 * Math.max(0, ceiling - found.log())))
                            .orElse(1e150));
        }
    }

    private record Point(RealVector getPoint, RealMatrix getJacobian, RealVector getResiduals, double getCost)
            implements LeastSquaresProblem.Evaluation {
        @Override
        public double getRMS() {
            return getCost / Math.sqrt(getResiduals.getDimension());
        }

        @Override
        public RealMatrix getCovariances(double threshold) {
            return new QRDecomposition(getJacobian.transpose().multiply(getJacobian), threshold)
                    .getSolver()
                    .getInverse();
        }

        @Override
        public RealVector getSigma(double threshold) {
            RealMatrix covariances = getCovariances(threshold);
            return new ArrayRealVector(
                    IntStream.range(0, getPoint.getDimension())
                            .mapToDouble(k -> Math.sqrt(covariances.getEntry(k, k)))
                            .toArray(),
                    false);
        }
    }
}
