package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.DoubleSummaryStatistics;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.support.Numbers;

/** Detects a sustained oscillation: one whose amplitude stays the same over windows of time that double in length. */
final class OscillationDetector {
    private static final int LEAST_TURNS = 24;
    private static final int WINDOWS = 4;
    private static final double UNDAMPED = 0.99;

    /** Smaller swings are the integrator's noise. */
    private static final double LEAST_SWING = 1e-7;

    private final EquationSystem system;

    /** The nodes can alternate while every total stays the same, so a mix of all entries is watched. */
    private final double[] mix;

    private double last;
    private boolean rising;
    private int turns;
    private double firstTurn;
    private double lastTurn;
    private DoubleSummaryStatistics mixed = new DoubleSummaryStatistics();
    private DoubleSummaryStatistics infected = new DoubleSummaryStatistics();
    private double lastSwing;
    private int undampedWindows;

    OscillationDetector(EquationSystem system) {
        this.system = system;
        this.mix = Vectors.pseudoRandom(system.size());
        Vectors.scale(1 / Vectors.norm(mix), mix, mix);
    }

    void observe(Stepper stepper) {
        double value = Vectors.dot(mix, stepper.state());
        if (value != last && (value > last) != rising) {
            rising = !rising;
            firstTurn = turns++ == 0 ? stepper.time() : firstTurn;
            lastTurn = stepper.time();
        }
        last = value;
        mixed.accept(value);
        if (undampedWindows == WINDOWS - 1) {
            infected.accept(system.layout().infectedShare(stepper.state()));
        }
    }

    /** A cycle can be back where it was at the end of every window. */
    boolean isSwinging() {
        return lastSwing > 1e-9;
    }

    void closeWindow() {
        double swing = mixed.getMax() - mixed.getMin();
        boolean steady = swing > UNDAMPED * lastSwing && lastSwing > UNDAMPED * swing;
        undampedWindows = turns >= LEAST_TURNS && swing > LEAST_SWING && steady ? undampedWindows + 1 : 0;
        if (undampedWindows == WINDOWS) {
            throw new EpigraphException(
                    EpigraphException.Kind.OSCILLATION,
                    "the model oscillates and reaches no equilibrium: the infected share moves between "
                            + Numbers.rounded(Shares.clamped(infected.getMin()), 4) + " and "
                            + Numbers.rounded(infected.getMax(), 4)
                            + ", with a period of about "
                            + Numbers.rounded(2 * (lastTurn - firstTurn) / (turns - 1), 3),
                    "use `simulate` to see the cycle");
        }
        lastSwing = swing;
        turns = 0;
        mixed = new DoubleSummaryStatistics();
        infected = new DoubleSummaryStatistics();
    }
}
