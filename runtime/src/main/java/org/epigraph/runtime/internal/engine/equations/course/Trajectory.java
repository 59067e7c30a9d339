package org.epigraph.runtime.internal.engine.equations.course;

import java.util.List;
import java.util.function.IntPredicate;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** Follows a model through its timed changes, stopping the integrator at each. */
public final class Trajectory {
    /** Sees every step, and first the state at rest at the start of each stage. */
    @FunctionalInterface
    public interface Observer {
        /** {@code until} is where the stage hands over to the next, whose parameters hold at that very time. */
        void see(EquationSystem system, Stepper step, double until);
    }

    /** The state, with the flows so far after it, and the equations that hold there. */
    public record End(EquationSystem system, double[] state) {}

    /** The smallest infection that is followed where it could still grow back. */
    static final double DEEPEST_TROUGH = 1e-200;

    private final List<ModelInstance.Stage> stages;
    private final EquationSystem first;
    private final double[] start;
    private final Scheme everActive;
    private IntPredicate counted;

    public Trajectory(ModelInstance instance) {
        this.stages = instance.stages();
        this.everActive = instance.everActive();
        this.first = new EquationSystem(stages.get(0).instance());
        this.start = ModelOde.tallied(first, first.start(instance.seeding()));
    }

    /** The same course, with flows that are shares of the people in these nodes. */
    public Trajectory countingFlowsOf(IntPredicate nodes) {
        counted = nodes;
        return this;
    }

    EquationSystem first() {
        return first;
    }

    public double[] start() {
        return start;
    }

    Scheme everActive() {
        return everActive;
    }

    /** Whether a fading infection could grow again, because a rate changes or the healthy move between compartments. */
    boolean canResurge() {
        Scheme scheme = everActive;
        return stages.size() > 1
                || first.has(Property.VARIES_IN_TIME)
                || scheme.transitions().stream()
                        .anyMatch(t -> !scheme.isInfected(t.from()) && !scheme.isInfected(t.to()));
    }

    public End follow(double until, Observer observer) {
        double seed = first.layout().largestInfected(start);
        double resolution = seed == 0 ? 1e-6 : canResurge() ? DEEPEST_TROUGH : Math.max(DEEPEST_TROUGH, 1e-6 * seed);
        EquationSystem system = first;
        double[] state = start;
        for (int i = 0; i < stages.size() && stages.get(i).start() <= until; i++) {
            double from = stages.get(i).start();
            double handover = i + 1 < stages.size() ? stages.get(i + 1).start() : Double.POSITIVE_INFINITY;
            system = i == 0 ? first : system.at(stages.get(i).instance());
            if (counted != null) {
                system.countFlowsOf(counted);
            }
            observer.see(system, new Rest(from, state), handover);
            double end = Math.min(until, handover);
            if (from < end) {
                Stepper stepper = new ModelOde(system, resolution, null).from(from, state);
                while (stepper.time() < end) {
                    stepper.step(end);
                    observer.see(system, stepper, handover);
                }
                state = stepper.state();
            }
        }
        return new End(system, state);
    }

    /** A step of no length. */
    private record Rest(double time, double[] state) implements Stepper {
        @Override
        public void step(double limit) {
            throw new UnsupportedOperationException("a state at rest does not move");
        }

        @Override
        public double previousTime() {
            return time;
        }

        @Override
        public double[][] basis() {
            return new double[][] {state};
        }

        @Override
        public double[] weights(double at) {
            return new double[] {1};
        }
    }
}
