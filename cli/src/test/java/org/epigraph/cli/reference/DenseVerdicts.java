package org.epigraph.cli.reference;

import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The definitions of the manual, applied to a dense model with no shortcut. Each may throw {@link DenseMotion.Undecided}. */
public record DenseVerdicts(DenseModel model, double[][] seeds) {
    public DenseVerdicts at(double p) {
        return new DenseVerdicts(model.at(p), seeds);
    }

    public Set<Integer> attainable() {
        return model.scheme()
                .attainable(IntStream.range(0, model.scheme().size())
                        .filter(c -> Arrays.stream(seeds).anyMatch(site -> site[c] > 0))
                        .boxed()
                        .toList());
    }

    public double[] diseaseFree() {
        double[] state = settled(1e-11);
        double[] again = settled(1e-15);
        if (IntStream.range(0, state.length).anyMatch(i -> Math.abs(state[i] - again[i]) > 1e-9)) {
            throw new DenseMotion.Undecided("the trace matters");
        }
        return Arrays.stream(again).map(value -> value < 1e-12 ? 0 : value).toArray();
    }

    private double[] settled(double trace) {
        RandomScheme scheme = model.scheme();
        Set<Integer> attainable = attainable();
        double[][] cured = new double[seeds.length][scheme.size()];
        for (int site = 0; site < seeds.length; site++) {
            for (int c = 0; c < scheme.size(); c++) {
                boolean ill = scheme.infected().contains(c);
                cured[site][ill ? scheme.origin(c) : c] +=
                        seeds[site][c] + (!ill && attainable.contains(c) ? trace : 0);
            }
        }
        return new DenseMotion(model, model.start(cured)).limit();
    }

    /** Of the rate of change; for a map, the spectral radius less 1. */
    public double growth() {
        if (model.hasQuotients()) {
            return lateGrowth(diseaseFree(), model.scheme().infected(), 1e-8);
        }
        double[][] block = block(model::change, diseaseFree());
        return DenseAlgebra.bisect(shift -> DenseAlgebra.isBelow(block, shift), -1e6, 1e12);
    }

    public boolean grows() {
        double growth =
                model.hasQuotients() ? lateGrowth(diseaseFree(), model.scheme().infected(), 0.05) : growth();
        return growth > 1e-10 * model.scheme().slowest();
    }

    /** The number by which new infections must be divided to stop growth; infinite if none does. */
    public double reproductionNumber() {
        double[] state = diseaseFree();
        double[][] own = block(x -> ((MeanField) model).change(x, state), state);
        double[][] received = block(x -> ((MeanField) model).change(state, x), state);
        DoubleUnaryOperator atLoss = loss -> Math.exp(DenseAlgebra.bisect(
                log -> DenseAlgebra.isBelow(
                        MatrixUtils.createRealMatrix(own)
                                .add(MatrixUtils.createRealMatrix(received).scalarMultiply(Math.exp(-log)))
                                .getData(),
                        loss * model.scheme().slowest()),
                -60,
                60));
        double radius = atLoss.applyAsDouble(1e-11);
        if (radius > 1.001 * atLoss.applyAsDouble(1e-10)) {
            throw new DenseMotion.Undecided("R0 may be infinite");
        }
        return radius;
    }

    /** How many modes of the infected block share its leading eigenvalue, from the trace of the resolvent beside it. */
    public double leadingModes(double[] healthy) {
        double[][] block = block(model::change, healthy);
        double gap = 1e-6 * model.scheme().slowest();
        double shift = gap + DenseAlgebra.bisect(value -> DenseAlgebra.isBelow(block, value), -1e6, 1e12);
        RealMatrix shifted = MatrixUtils.createRealIdentityMatrix(block.length)
                .scalarMultiply(shift)
                .subtract(MatrixUtils.createRealMatrix(block));
        return gap * new LUDecomposition(shifted, 0).getSolver().getInverse().getTrace();
    }

    /**
     * Whether a contact moves those who exist only during an outbreak, in a way that the first order cannot see. Among
     * pairs any such contact does, since its triple divides by their number.
     */
    public boolean hasContactsOfSecondOrder() {
        double[] shares = model.shares(diseaseFree());
        return model.scheme().moves().stream()
                .filter(move -> move.by() >= 0 && move.rate() > 0 && shares[move.from()] < 1e-12)
                .anyMatch(move -> model.hasQuotients() || shares[move.by()] < 1e-12);
    }

    private double[][] block(UnaryOperator<double[]> change, double[] state) {
        int[] infected =
                IntStream.range(0, state.length).filter(model::isInfected).toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(state.length).toArray();
        return MatrixUtils.createRealMatrix(DenseAlgebra.jacobian(change, state, ones, 1e-40))
                .getSubMatrix(infected, infected)
                .getData();
    }

    /** What a tiny seed in some empty compartments shows, once two stretches of time agree on it. */
    private double lateGrowth(double[] state, Set<Integer> seeded, double accuracy) {
        double[] overall = model.shares(state);
        double[][] shares = new double[model.sites()][];
        Arrays.setAll(
                shares,
                site -> IntStream.range(0, overall.length)
                        .mapToDouble(c -> seeded.contains(c) ? 1e-110 : overall[c])
                        .toArray());
        double[] start = model.start(shares);
        Arrays.setAll(
                start, i -> Arrays.stream(model.compartments(i)).anyMatch(seeded::contains) ? start[i] : state[i]);
        ToDoubleFunction<double[]> size =
                x -> seeded.stream().mapToDouble(c -> model.shares(x)[c]).sum();
        DenseMotion motion = new DenseMotion(model, start, x -> 1e-9 * size.applyAsDouble(x));
        double slowest = model.scheme().slowest();
        double before = Math.log(size.applyAsDouble(start));
        double last = Double.NaN;
        int calm = 0;
        for (double time = 0, end = 1e-4;
                Math.abs(before - Math.log(1e-110)) < 130 && end < 1e12 / slowest;
                time = end, end *= 1.4) {
            double now = Math.log(size.applyAsDouble(motion.until(end)));
            double rate = (now - before) / (end - time);
            boolean late = end * Math.max(slowest, Math.abs(rate)) > 10;
            calm = late && Math.abs(rate - last) <= accuracy * Math.abs(rate) + 1e-12 * slowest ? calm + 1 : 0;
            if (calm == 2) {
                return rate;
            }
            before = now;
            last = rate;
        }
        throw new DenseMotion.Undecided("no steady growth");
    }

    /** Whether a compartment lasts only at nodes without links, so that its quotients have no derivative. */
    private boolean isIsolated(int compartment, double[] state) {
        double[] pairs = IntStream.range(0, state.length)
                .filter(i -> model.compartments(i).length == 2)
                .filter(i -> Arrays.stream(model.compartments(i)).anyMatch(end -> end == compartment))
                .mapToDouble(i -> state[i])
                .toArray();
        return pairs.length > 0 && Arrays.stream(pairs).sum() < 1e-13 && model.shares(state)[compartment] >= 1e-13;
    }

    /** Whether no disturbance grows: from the powers of the propagator, with no eigenvalue routine at all. */
    public boolean isStable(double[] state) {
        if (model.scheme().moves().stream().anyMatch(move -> move.by() >= 0 && isIsolated(move.from(), state))) {
            throw new DenseMotion.Undecided("a compartment is empty wherever there are links");
        }
        double[] overall = model.shares(state);
        Set<Integer> empty = IntStream.range(0, overall.length)
                .filter(c -> model.hasQuotients() && overall[c] < 1e-13)
                .boxed()
                .collect(Collectors.toSet());
        IntPredicate isEmpty = i -> Arrays.stream(model.compartments(i)).anyMatch(empty::contains);
        double[] cleaned = IntStream.range(0, state.length)
                .mapToDouble(i -> isEmpty.test(i) ? 0 : state[i])
                .toArray();
        double slowest = model.scheme().slowest();
        if (!empty.isEmpty() && lateGrowth(cleaned, empty, 0.05) > 1e-7 * slowest) {
            return false;
        }
        int[] live = IntStream.range(0, state.length).filter(isEmpty.negate()).toArray();
        double[] scales = Arrays.stream(cleaned)
                .map(value -> model.hasQuotients() ? value + 1e-9 : 1)
                .toArray();
        Function<Double, RealMatrix> differences =
                step -> new BlockRealMatrix(DenseAlgebra.jacobian(model::change, cleaned, scales, step))
                        .getSubMatrix(live, live);
        RealMatrix jacobian = differences.apply(1e-5).scalarMultiply(2).subtract(differences.apply(2e-5));
        double norm = Math.max(jacobian.getNorm(), slowest);
        double growth = model.discrete()
                ? DenseAlgebra.logRadius(jacobian.add(MatrixUtils.createRealIdentityMatrix(live.length)), 40)
                : norm * DenseAlgebra.logRadius(DenseAlgebra.exp(jacobian.scalarMultiply(1 / norm)), 40);
        if (growth > 3e-8 * norm && growth < 1e-4 * norm) {
            throw new DenseMotion.Undecided("too near neutral");
        }
        return growth <= 3e-8 * norm;
    }
}
