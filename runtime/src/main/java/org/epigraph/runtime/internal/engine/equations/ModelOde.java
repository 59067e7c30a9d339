package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.PiecewiseStepper;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Iteration;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.spi.Equations.Variable;
import org.epigraph.runtime.spi.Event;

/** A system as the integrators see it, with the cumulative flow along each transition carried after the state. */
public final class ModelOde implements Ode {
    /** Errors are measured against an entry's own size down to this part of the largest infected entry, or of everyone. */
    private static final double FLOOR = 1e-2;

    private final EquationSystem system;
    private final double resolution;
    private final double[] importation;
    private final double[] capacities;
    private final boolean[] infected;

    /**
     * A system in which an infection below {@code resolution} counts only if it can grow.
     *
     * @param importation a constant inflow, or null
     */
    public ModelOde(EquationSystem system, double resolution, double[] importation) {
        this.system = system;
        // Imported cases draw on a share that is known only to rounding, so nothing far below them can be resolved.
        double imported = system.scheme().transitions().stream()
                .filter(t -> t.spontaneous() && system.scheme().imports(t))
                .mapToDouble(Transition::rate)
                .sum();
        this.resolution = imported > 0
                ? Math.max(resolution, 1e-2 * imported / system.scheme().fastestRate())
                : resolution;
        this.importation = importation;
        this.capacities =
                system.layout().has(Variable::isWeighted) ? system.layout().capacities() : null;
        this.infected = new boolean[system.layout().unknowns().size()];

        Arrays.stream(system.layout().infected()).forEach(u -> infected[u] = true);
    }

    /** The state with flows of 0 after it. */
    public static double[] tallied(EquationSystem system, double[] state) {
        return Arrays.copyOf(state, system.size() + system.flowCount());
    }

    /** A stepper for the long run, in which the equations stay as they are. */
    public Stepper from(double time, double[] start) {
        return system.discrete() ? new Iteration(this, time, start) : new Integrator(this, time, start);
    }

    /** A stepper for a course up to the next event, at {@code limit}. It stops at each jump of a rate, and a trigger can cut its step. */
    public Stepper course(double time, double[] start, double limit) {
        List<Event> events = system.instance().events();
        ChangingRates changing = system.instance().changing();
        if (system.discrete()) {
            boolean constant = events.isEmpty() && changing.isEmpty() && system.isAutonomous();
            return new Iteration(this, time, start, constant && system.convergesMonotonically());
        }
        return changing.inTime() || events.stream().anyMatch(Event::isTrigger)
                ? new PiecewiseStepper(this, changing, time, limit, piece -> Integrator.forCourse(piece, time, start))
                : Integrator.forCourse(this, time, start);
    }

    @Override
    public int size() {
        return system.size() + system.flowCount();
    }

    @Override
    public int coupledSize() {
        return system.size();
    }

    @Override
    public void rates(double time, double[] state, double[] out) {
        system.moveTo(time);
        double[] flows = system.evaluate(state, out);
        System.arraycopy(flows, 0, out, system.size(), flows.length);
        if (importation != null) {
            Vectors.addScaled(out, 1, importation);
        }
    }

    @Override
    public void errorScales(double[] state, double[] out) {
        Layout layout = system.layout();
        double infectedFloor = FLOOR * Math.max(resolution, Math.min(1, layout.largestInfected(state)));
        for (int u = 0; u < infected.length; u++) {
            double floor = infected[u] ? infectedFloor : FLOOR;
            int offset = layout.offset(u);
            Workers.forEach(layout.length(u), (from, to) -> {
                for (int i = offset + from; i < offset + to; i++) {
                    out[i] = Math.abs(state[i]) + (capacities == null ? floor : floor * capacities[i]);
                }
            });
        }
        for (int i : layout.exposed()) {
            out[i] = Math.abs(state[i]) + infectedFloor * capacities[i];
        }
    }

    @Override
    public Optional<SmallEntries> smallEntries() {
        return Optional.of(new Spreaders(system));
    }

    @Override
    public Implicit implicit() {
        return ShiftedSolver.forSteps(system);
    }

    @Override
    public Optional<Split> split() {
        return importation == null ? SiteSplit.of(system) : Optional.empty();
    }

    @Override
    public boolean isAutonomous() {
        return system.isAutonomous();
    }
}
