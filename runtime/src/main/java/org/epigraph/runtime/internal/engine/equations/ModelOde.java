package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Iteration;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.spi.Equations.Variable;

/** A system as the integrators see it, with the cumulative flow along each transition carried after the state. */
public final class ModelOde implements Ode {
    /** Errors in the infected are measured against their own size, since a tiny infection may yet become a large one. */
    private static final double INFECTED_FLOOR = 1e-2;

    private static final double HEALTHY_FLOOR = 1e-2;

    /** Once something has been large, rounding in what is left of the first compartment hides all below this. */
    private static final double RIVAL_DEPTH = 1e-5;

    private final EquationSystem system;
    private final double resolution;
    private final double[] importation;
    private final double[] capacities;
    private final boolean[] infected;

    /** The unknowns of healthy compartments that spread by contact, and so can grow from very little as well. */
    private final boolean[] rival;

    private double largestSeen;

    /**
     * A system whose infection is followed to full relative accuracy down to {@code resolution}.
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
        this.rival = new boolean[infected.length];
        Arrays.stream(system.layout().infected()).forEach(u -> infected[u] = true);
    }

    /** For a course, in which it matters when each thing happens. */
    public static ModelOde timing(EquationSystem system, double resolution) {
        ModelOde ode = new ModelOde(system, resolution, null);
        for (int u = 0; u < ode.rival.length; u++) {
            Variable unknown = system.layout().unknowns().get(u);
            ode.rival[u] = !ode.infected[u]
                    && unknown.isObserved()
                    && unknown.compartment() > 0
                    && system.scheme().transitions().stream().anyMatch(t -> t.by() == unknown.compartment());
        }
        return ode;
    }

    /** The state with flows of 0 after it. */
    public static double[] tallied(EquationSystem system, double[] state) {
        return Arrays.copyOf(
                state, system.size() + system.scheme().transitions().size());
    }

    public Stepper from(double time, double[] start) {
        return system.discrete() ? new Iteration(this, time, start) : new Integrator(this, time, start);
    }

    @Override
    public int size() {
        return system.size() + system.scheme().transitions().size();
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
        double largest = Math.max(resolution, Math.min(1, layout.largestInfected(state)));
        double infectedFloor = INFECTED_FLOOR * largest;
        largestSeen = Math.max(largestSeen, largest);
        for (int u = 0; u < infected.length; u++) {
            double floor = infected[u] ? infectedFloor : rival[u] ? rivalFloor(state, u) : HEALTHY_FLOOR;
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

    private double rivalFloor(double[] state, int unknown) {
        double own = Math.min(
                1,
                Vectors.maxAbs(
                        state, system.layout().offset(unknown), system.layout().length(unknown)));
        largestSeen = Math.max(largestSeen, own);
        return INFECTED_FLOOR * Math.max(own, Math.min(RIVAL_DEPTH, 1e-2 * largestSeen));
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
