package org.epigraph.runtime.internal.system;

import java.util.function.UnaryOperator;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.network.Links;

/** The Jacobian of {@link EquationSystem#change} at one state, known by its products. */
public final class Jacobian implements LinearOperator {
    private final EquationSystem system;
    private final double[] state;
    private final double[] held;

    Jacobian(EquationSystem system, double[] x) {
        this(system, new double[system.size()], new double[system.dynamics().heldSize()]);
        moveTo(x);
    }

    private Jacobian(EquationSystem system, double[] state, double[] held) {
        this.system = system;
        this.state = state;
        this.held = held;
    }

    public void moveTo(double[] x) {
        System.arraycopy(x, 0, state, 0, state.length);
        system.dynamics().hold(Vectors.maxAbs(state) == 0 ? system.zeros() : state, held);
    }

    public EquationSystem system() {
        return system;
    }

    /** Each site is as it was, but is coupled to the others by changed links. */
    public Jacobian withLinks(UnaryOperator<Links> change) {
        return new Jacobian(system.withLinks(change), state, held);
    }

    @Override
    public void apply(double[] in, double[] out) {
        product(in, in, out);
    }

    /** The block-diagonal part: what each site does by itself. */
    public void local(double[] in, double[] out) {
        product(in, system.zeros(), out);
    }

    /** The rest: what each site gets from the population. */
    public void coupling(double[] in, double[] out) {
        system.dynamics().jacobianProduct(state, held, system.zeros(), in, out);
    }

    private void product(double[] own, double[] others, double[] out) {
        system.dynamics().jacobianProduct(state, held, own, others, out);
        if (system.discrete()) {
            Vectors.addScaled(out, -1, own);
        }
    }
}
