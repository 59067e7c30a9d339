package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;

/** The linear equations of a vanishing infection. Where the state without it moves, that follows after the infected entries. */
final class SeedOde implements Ode {
    /** A hundredth of the usual errors, since eigenvalues are taken of the result. */
    private static final double TIGHTER = 1e-2;

    private final EquationSystem system;
    private final Layout layout;
    private final Jacobian jacobian;
    private final boolean healthyMove;
    private final double factor;
    private final int infected;
    private final double[] healthy;
    private final double[] own;
    private final double[] others;
    private final double[] image;

    /** All transmission is multiplied by {@code factor}. */
    SeedOde(EquationSystem system, double[] healthy, boolean healthyMove, double factor) {
        this.system = system;
        this.layout = system.layout();
        this.jacobian = system.jacobian(healthy);
        this.healthyMove = healthyMove;
        this.factor = factor;
        this.infected = Arrays.stream(layout.infected()).map(layout::length).sum();
        this.healthy = healthy.clone();
        this.own = new double[system.size()];
        this.others = new double[system.size()];
        this.image = new double[system.size()];
    }

    @Override
    public int size() {
        return infected + (healthyMove ? healthy.length : 0);
    }

    @Override
    public int coupledSize() {
        return size();
    }

    @Override
    public void rates(double time, double[] state, double[] out) {
        system.moveTo(time);
        if (healthyMove) {
            System.arraycopy(state, infected, healthy, 0, healthy.length);
            system.evaluate(healthy, image);
            System.arraycopy(image, 0, out, infected, image.length);
        }
        // The Jacobian holds sums that go by the time.
        jacobian.moveTo(healthy);
        Vectors.scale(factor, layout.scatter(layout.infected(), state, own), others);
        jacobian.split(own, others, image);
        layout.gather(layout.infected(), image, out);
    }

    @Override
    public boolean isAutonomous() {
        return false;
    }

    @Override
    public void errorScales(double[] state, double[] out) {
        double floor = 1e-2 * Vectors.maxAbs(state, 0, infected) + 1e-200;
        Vectors.setAll(out, i -> TIGHTER * (Math.abs(state[i]) + (i < infected ? floor : 1e-2)));
    }
}
