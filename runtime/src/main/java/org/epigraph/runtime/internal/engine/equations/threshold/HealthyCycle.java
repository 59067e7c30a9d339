package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.engine.equations.StateMove;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.support.Faults;

/** The course that the uninfected come to repeat in every period. */
final class HealthyCycle {
    private static final int ROUNDS = 20_000;
    private static final double ACCURACY = 1e-10;

    /** Rounding does not raise an entry in so many periods in a row. */
    private static final int STEADY_RISE = 12;

    private HealthyCycle() {}

    /** Its state at the start of a period. */
    static double[] start(List<Period.Part> parts, List<Transfer> opening) {
        EquationSystem first = parts.get(0).system();
        double[] state = DiseaseFree.withTrace(first);
        for (Transfer move : opening) {
            StateMove.apply(first, move, state);
        }
        boolean affine = parts.stream().noneMatch(part -> part.system().scheme().healthyAct());
        double before = Double.NaN;
        double ratioBefore = Double.NaN;
        double slowest = 0;
        int[] rises = new int[state.length];
        for (int round = 0; round < ROUNDS; round++) {
            double[] last = state;
            state = afterOnePeriod(parts, last);
            double change = Vectors.distance(last, state);
            double ratio = change / before;
            boolean near = change < 1e-14 || (ratio < 1 && change / (1 - Math.max(ratio, slowest)) < ACCURACY);
            if (!isRising(last, state, rises, Math.min(round + 1, STEADY_RISE)) && near) {
                return state;
            }
            before = change;
            if (affine && Math.abs(ratio - ratioBefore) < 1e-2 * (1 - ratio)) {
                // An affine map has one limit, and near it the steps form a geometric series, summed here (Aitken
                // 1926).
                double rest = ratio / (1 - ratio);
                Vectors.combine(new double[] {1 + rest, -rest}, new double[][] {state, last}, 2, state);
                slowest = Math.max(slowest, ratio);
                before = Double.NaN;
            }
            ratioBefore = ratio;
        }
        throw Faults.notConverged("without the infection the model did not come to repeat with this period");
    }

    private static double[] afterOnePeriod(List<Period.Part> parts, double[] start) {
        double[] state = start;
        for (Period.Part part : parts) {
            EquationSystem system = part.system();
            Stepper stepper = part.stepper(new ModelOde(system, 1e-6, null), ModelOde.tallied(system, state), true);
            while (stepper.time() < part.to()) {
                stepper.step(part.to());
            }
            state = Arrays.copyOf(stepper.state(), start.length);
            part.move(state);
        }
        return state;
    }

    /** A trace that still grows has not settled, however little it changes. Counts each entry's rises in a row. */
    private static boolean isRising(double[] before, double[] after, int[] rises, int enough) {
        Arrays.setAll(rises, i -> before[i] > 0 && after[i] > 1.0001 * before[i] ? rises[i] + 1 : 0);
        return IntStream.range(0, after.length).anyMatch(i -> rises[i] >= (after[i] > 1e-12 ? 1 : enough));
    }
}
