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
 * Maximises the likelihood by Fisher scoring within a trust region. That is the Levenberg-Marquardt method (Levenberg
 * 1944; Marquardt 1963) on the quadratic model of {@link Likelihood.Value}, with the true likelihood as the cost.
 */
final class FisherScoring {
    /** A likelihood as the optimiser sees it. Both values throw an {@link EpigraphException} at a point that is not allowed. */
    interface Target {
        Likelihood.Value at(double[] place);

        /** The log-likelihood alone, which is cheaper. */
        double logAt(double[] place);

        /** Whether the parameters can move a jump in the course. The likelihood may then have corners and steps. */
        boolean hasJumps();
    }
    /**
     * The search stops at this {@link #decrement}. The integrator's error hides smaller gains in the log-likelihood.
     */
    private static final double LEAST_GAIN = 1e-6;

    private static final double CONVERGED = 1e-4;
    private static final int MAX_EVALUATIONS = 250;

    private static final int FEW_EVALUATIONS = 20;

    /** Steps this short that gain nothing, though much is left, have met a jump of the likelihood. */
    private static final double STALLED = 1e-6;
    /** On the search scale, a parameter this far from its start no longer changes except by rounding. */
    private static final double REACH = 45;

    /** A longer step could land so close to a bound that no gradient leads back. */
    private static final double MAX_STEP = 5;

    private final Target likelihood;
    private final double[] start;
    private final int[] free;
    private Likelihood.Value best;

    /** Whether the best point is a maximum on a corner or an edge, where the gradient does not vanish. */
    private boolean atCorner;

    private double level = Double.NEGATIVE_INFINITY;
    private int evaluations;
    private int allowed = Integer.MAX_VALUE;

    /** {@code held} is the parameter that stays as it starts, or -1. Throws if the model does not allow the start. */
    FisherScoring(Target likelihood, double[] start, int held) {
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
    static Optional<FisherScoring> from(Target likelihood, double[] start, int held) {
        try {
            return Optional.of(new FisherScoring(likelihood, start, held));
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
        return atCorner || decrement(best) < CONVERGED;
    }

    private double[] moved(double[] from, RealVector step) {
        double[] place = from.clone();
        IntStream.range(0, free.length).forEach(k -> place[free[k]] += step.getEntry(k));
        return place;
    }

    private Optional<Likelihood.Value> at(double[] from, RealVector step) {
        double[] place = moved(from, step);
        try {
            return Vectors.distance(place, start) < REACH && Vectors.distance(place, best.place()) < MAX_STEP
                    ? Optional.of(likelihood.at(place)).filter(FisherScoring::isFinite)
                    : Optional.empty();
        } catch (EpigraphException refused) {
            return Optional.empty();
        }
    }

    /**
     * Bounded parameters are searched on a log or logit scale. Near a bound the likelihood flattens there, and its
     * curvature equals its gradient. Fisher's information misses that curvature, so one extra row for each parameter
     * adds it.
     */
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

    /** The squared Newton decrement: twice the gain that the quadratic model still expects. */
    private double decrement(Likelihood.Value value) {
        return free.length == 0 ? 0 : rise(value, scoringStep(value));
    }

    private boolean isDone() {
        return decrement(best) <= Math.max(LEAST_GAIN, 0.05 * (level - best.log())) || evaluations >= allowed;
    }

    /** As {@link #maximiseUnlessBelow}, but with only a few evaluations. */
    FisherScoring estimateUnlessBelow(double log) {
        allowed = FEW_EVALUATIONS;
        return maximiseUnlessBelow(log);
    }

    /** Maximises, but stops early once it is clear that the maximum lies well below this log-likelihood. */
    FisherScoring maximiseUnlessBelow(double log) {
        level = log;
        return maximise();
    }

    FisherScoring maximise() {
        // The method scales the parameters by the Jacobians that it has met. Those go stale after a long way, so it is
        // restarted.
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
            if (best.log() < before + LEAST_GAIN) {
                break;
            }
        }
        return this;
    }

    /** Where jumps have stalled the search, goes on without derivatives until a fresh simplex finds nothing higher. */
    FisherScoring maximiseAcrossJumps() {
        for (int round = 0; round < 6 && likelihood.hasJumps() && !hasConverged(); round++) {
            Likelihood.Value from = best;
            Optional<Likelihood.Value> found = bySimplex(from).flatMap(step -> at(from.place(), step));
            if (found.isEmpty()) {
                break;
            }
            best = found.get().log() > from.log() ? found.get() : from;
            atCorner = best.log() < from.log() + CONVERGED;
            if (!atCorner) {
                maximise();
            }
        }
        return this;
    }

    /** The step to the maximum by the simplex method of Nelder and Mead (1965); empty if that does not settle. */
    private Optional<RealVector> bySimplex(Likelihood.Value from) {
        MultivariateFunction log = step -> {
            double[] place = moved(from.place(), new ArrayRealVector(step));
            try {
                double value = Vectors.distance(place, from.place()) < MAX_STEP ? likelihood.logAt(place) : Double.NaN;
                return Double.isNaN(value) ? -Double.MAX_VALUE : value;
            } catch (EpigraphException refused) {
                return -Double.MAX_VALUE;
            }
        };
        double[] sides = Arrays.stream(free)
                .mapToDouble(k -> Math.max(1e-3, Math.min(0.3, Identifiability.standardError(from, k))))
                .toArray();
        try {
            return Optional.of(new ArrayRealVector(new SimplexOptimizer(1e-14, LEAST_GAIN)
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

    /**
     * Refines the maximum by the gradient alone, which is still accurate where gains in the log-likelihood are too
     * small to measure.
     */
    FisherScoring polish() {
        for (int round = 0; round < 40 && decrement(best) < CONVERGED && decrement(best) > 1e-13; round++) {
            Likelihood.Value from = best;
            RealVector step = scoringStep(from);
            Optional<Likelihood.Value> whole = at(from.place(), step);
            double secant = whole.map(next -> decrement(from) / (decrement(from) - rise(next, step)))
                    .orElse(1.0);
            Optional<Likelihood.Value> next = Stream.concat(
                            whole.stream(),
                            Math.abs(secant - 1) > 0.2 && secant > 0 && secant < 20
                                    ? at(from.place(), step.mapMultiply(secant)).stream()
                                    : Stream.empty())
                    .filter(value -> decrement(value) < decrement(from) && value.log() > from.log() - CONVERGED)
                    .min(Comparator.comparingDouble(this::decrement));
            if (next.isEmpty()) {
                break;
            }
            best = next.get();
        }
        return this;
    }

    /** The least-squares problem, whose unknown is the step from the first point. */
    private final class Problem extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
            implements LeastSquaresProblem {
        private final Likelihood.Value first;
        /** The cost is sqrt(2 (ceiling - log-likelihood)), since the optimiser needs a norm to minimise. */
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
                    || (likelihood.hasJumps() && stride > 0 && stride < STALLED && decrement(best) > 1)) {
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
