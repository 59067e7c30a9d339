package org.epigraph.runtime.internal.engine.equations;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/** The Jacobian of {@link EquationSystem#change} at one state, known by its products. */
public final class Jacobian implements LinearOperator {
    private final EquationSystem system;
    private final double[] state;
    private final double[] held;
    private final UnaryOperator<double[]> direction;

    Jacobian(EquationSystem system, double[] x) {
        this(system, new double[system.size()], new double[system.dynamics().heldSize()], UnaryOperator.identity());
        moveTo(x);
    }

    private Jacobian(EquationSystem system, double[] state, double[] held, UnaryOperator<double[]> direction) {
        this.system = system;
        this.state = state;
        this.held = held;
        this.direction = direction;
    }

    public void moveTo(double[] x) {
        System.arraycopy(system.agreeing(x), 0, state, 0, state.length);
        system.dynamics().hold(Vectors.maxAbs(state) == 0 ? system.zeros() : state, held);
    }

    public EquationSystem system() {
        return system;
    }

    /** Each site is as it was, but is coupled to the others by changed links. */
    public Jacobian withLinks(UnaryOperator<Links> change) {
        return new Jacobian(system.withLinks(change), state, held, direction);
    }

    /**
     * The Jacobian in which a direction takes its members from each site's fullest compartment, rather than from the
     * first. The first may be empty, and would then go negative.
     */
    public Jacobian drawingOnTheFullest() {
        int sites = system.layout().length(0);
        double[] first = Vectors.filled(sites, 1);
        int[] fullest = IntStream.range(0, sites).toArray();
        for (int i = 0; i < state.length; i++) {
            first[i % sites] -= state[i];
            fullest[i % sites] = state[i] > state[fullest[i % sites]] ? i : fullest[i % sites];
        }
        return new Jacobian(system, state, held, in -> {
            double[] drawn = in.clone();
            for (int i = 0; i < in.length; i++) {
                drawn[fullest[i % sites]] -= first[i % sites] < state[fullest[i % sites]] ? in[i] : 0;
            }
            return drawn;
        });
    }

    @Override
    public void apply(double[] in, double[] out) {
        system.symmetric((along, image) -> product(along, along, image), direction.apply(in), out);
    }

    /** The whole product, but with a pair that is kept from both its ends taken as two unknowns. */
    public void asWritten(double[] in, double[] out) {
        double[] along = direction.apply(in);
        product(along, along, out);
    }

    /** The block-diagonal part: what each site does by itself. */
    public void local(double[] in, double[] out) {
        product(direction.apply(in), system.zeros(), out);
    }

    /** The rest: what each site gets from the population. */
    public void coupling(double[] in, double[] out) {
        system.dynamics().jacobianProduct(state, held, system.zeros(), direction.apply(in), out);
    }

    /** The rates of change, or for a map the next state, where the population acts by {@code others} instead. */
    public void split(double[] own, double[] others, double[] out) {
        system.dynamics().jacobianProduct(state, held, own, others, out);
    }

    /** The transpose of {@link #asWritten}; empty for a class of the first release. */
    public Optional<LinearOperator> transposed() {
        double[] others = new double[state.length];
        return system.equations().map(equations -> (in, out) -> {
            equations.transposedProduct(state, in, out, others);
            Vectors.addScaled(out, 1, others);
            Vectors.addScaled(out, system.discrete() ? -1 : 0, in);
        });
    }

    /** The transpose of {@link #coupling}. */
    public LinearOperator transposedCoupling() {
        double[] own = new double[state.length];
        return system.equations()
                .<LinearOperator>map(equations -> (in, out) -> equations.transposedProduct(state, in, own, out))
                .orElseGet(() -> new ProbedTranspose(this));
    }

    private void product(double[] own, double[] others, double[] out) {
        system.dynamics().jacobianProduct(state, held, own, others, out);
        if (system.discrete()) {
            Vectors.addScaled(out, -1, own);
        }
    }
}
