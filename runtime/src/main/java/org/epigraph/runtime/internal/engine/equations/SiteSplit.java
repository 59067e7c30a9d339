package org.epigraph.runtime.internal.engine.equations;

import java.util.Optional;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.Property;

/** Generated equations with their sums over neighbours taken apart from the rest. */
final class SiteSplit implements Ode.Split {

    /** The solve at a fast site costs the cube of its unknowns. */
    private static final int MAX_WIDTH = 24;

    private final EquationSystem system;
    private final Equations equations;
    private double[] held;

    private SiteSplit(EquationSystem system, Equations equations) {
        this.system = system;
        this.equations = equations;
    }

    /** Empty unless the split is valid, and the graph is large enough for it to pay. */
    static Optional<Ode.Split> of(EquationSystem system) {
        Layout layout = system.layout();
        boolean fits = system.has(Property.NEIGHBOURS_ONLY)
                && system.has(Property.MASS_ACTION)
                && !system.discrete()
                && layout.hasOnlyShares()
                && system.flowCount() == system.scheme().transitions().size()
                && layout.unknowns().size() <= MAX_WIDTH
                && SiteMap.isLargeAndStatic(layout.siteMap().graph());
        if (!fits) {
            return Optional.empty();
        }
        return system.equations()
                .filter(Equations::evaluatesLocally)
                .map(equations -> new SiteSplit(system, equations));
    }

    @Override
    public int sites() {
        return system.layout().sites();
    }

    @Override
    public double prevalence(double[] state) {
        return system.layout().infectedShare(state);
    }

    @Override
    public void gather(double time, double[] state) {
        held = held == null ? new double[equations.heldSize()] : held;
        system.moveTo(time);
        equations.hold(state, held);
    }

    @Override
    public void rates(double[] state, double[] out, double[] tallySums, int from, int to) {
        equations.evaluateLocally(state, held, out, tallySums, from, to);
    }
}
