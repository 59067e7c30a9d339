package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.GrowthBound;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.Spreaders;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;

/**
 * The linear equations of a vanishing infection. The state has the infected entries, then the state without them if that
 * moves, and last the logarithm of a factor that was taken out of the infected. In continuous time that factor takes all
 * their common growth, so the steps need only follow changes in their proportions.
 */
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

    /** The common growth at the last state seen. */
    private double common;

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
        return infected + (healthyMove ? healthy.length : 0) + 1;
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
        int log = size() - 1;
        if (system.discrete()) {
            out[log] = state[log];
            return;
        }
        double square = Vectors.dot(state, state, 0, infected);
        common = square > 0 ? Vectors.dot(state, out, 0, infected) / square : 0;
        for (int i = 0; i < infected; i++) {
            out[i] -= common * state[i];
        }
        out[log] = common;
    }

    @Override
    public Optional<SmallEntries> smallEntries() {
        BitSet entries = new BitSet();
        layout.entries(layout.infected()).forEach(entries::set);
        double loss = new Spreaders(system).fastestLoss();
        return Optional.of(new SmallEntries() {
            @Override
            public boolean canGrow(int entry, double[] state) {
                return entry < infected;
            }

            /** The Jacobian is still that of the step's end. */
            @Override
            public double fastestGrowth(double time, double[] state) {
                return Math.max(1, factor) * GrowthBound.of(jacobian, entries::get) + Math.max(0, -common);
            }

            @Override
            public double fastestLoss() {
                return loss + Math.max(0, common);
            }
        });
    }

    @Override
    public boolean isAutonomous() {
        return false;
    }

    @Override
    public void errorScales(double[] state, double[] out) {
        double floor = 1e-2 * Vectors.maxAbs(state, 0, infected) + 1e-200;
        Vectors.setAll(out, i -> TIGHTER * (Math.abs(state[i]) + (i < infected ? floor : 1e-2)));
        out[size() - 1] = TIGHTER * (1 + 1e-4 * Math.abs(state[size() - 1]));
    }
}
