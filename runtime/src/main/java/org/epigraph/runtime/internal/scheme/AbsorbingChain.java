package org.epigraph.runtime.internal.scheme;

import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.declaration.Transition;

/** Where the spontaneous transitions take a node in the end, and how long it spends on the way. */
public final class AbsorbingChain {
    private final Scheme scheme;

    public AbsorbingChain(Scheme scheme) {
        this.scheme = scheme.active();
    }

    /** Whether every node comes to rest in a compartment that is not infected. */
    public boolean alwaysRecovers() {
        return alwaysRests() && scheme.infected().stream().allMatch(c -> scheme.exitRate(c) > 0);
    }

    private boolean alwaysRests() {
        return IntStream.range(0, scheme.size())
                .allMatch(c -> onwardFrom(c).stream().anyMatch(end -> scheme.exitRate(end) == 0));
    }

    private Set<Integer> onwardFrom(int compartment) {
        return scheme.reachableFrom(List.of(compartment), Transition::spontaneous);
    }

    /** Entry [from][to] is the long-run chance of being in {@code to}, found by squaring a lazy step of the chain. */
    public double[][] destinations() {
        DMatrixRMaj step = CommonOps_DDRM.identity(scheme.size());
        double pace = 2 * scheme.transitions().size() * scheme.fastestRate();
        for (Transition t :
                scheme.transitions().stream().filter(Transition::spontaneous).toList()) {
            step.add(t.from(), t.to(), t.rate() / pace);
            step.add(t.from(), t.from(), -t.rate() / pace);
        }
        for (int squarings = 0; squarings < 128; squarings++) {
            step = CommonOps_DDRM.mult(step, step, null);
            CommonOps_DDRM.divideRows(CommonOps_DDRM.sumRows(step, null).data, step);
        }
        return step.get2DData();
    }

    /** From each compartment, the expected total of {@code gain} over time. It must be 0 wherever a node can stay. */
    public double[] expectedTotal(IntToDoubleFunction gain) {
        return solve(c -> canGain(c, gain) ? Double.NaN : 0, gain, c -> 0, c -> 1);
    }

    /**
     * From each compartment, the chance that an event of this rate ever happens. In discrete time the rate is a chance
     * per step, and the event is tried before the node moves.
     */
    public double[] chanceOfEvent(IntToDoubleFunction rate, boolean discrete) {
        return solve(c -> canGain(c, rate) ? Double.NaN : 0, rate, rate, c -> discrete ? 1 - rate.applyAsDouble(c) : 1);
    }

    private boolean canGain(int compartment, IntToDoubleFunction gain) {
        return onwardFrom(compartment).stream().anyMatch(c -> gain.applyAsDouble(c) > 0);
    }

    /** Solves (loss + pace * exit) u = gain + pace * (the rates onward times u), except where {@code known} is a number. */
    private double[] solve(
            IntToDoubleFunction known, IntToDoubleFunction gain, IntToDoubleFunction loss, IntToDoubleFunction pace) {
        int size = scheme.size();
        DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int c = 0; c < size; c++) {
            right.set(c, known.applyAsDouble(c));
            if (Double.isNaN(right.get(c))) {
                double total = loss.applyAsDouble(c) + pace.applyAsDouble(c) * scheme.exitRate(c);
                right.set(c, gain.applyAsDouble(c) / total);
                for (Transition t : scheme.transitions()) {
                    if (t.spontaneous() && t.from() == c) {
                        matrix.add(c, t.to(), -pace.applyAsDouble(c) * t.rate() / total);
                    }
                }
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(matrix, right, solution);
        return solution.data;
    }
}
