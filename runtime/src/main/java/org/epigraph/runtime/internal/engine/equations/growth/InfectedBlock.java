package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Equations.Property;

/** How a vanishing infection grows at a state without it. */
public final class InfectedBlock {
    /** Up to this many infected entries, a dense method is also the quickest. */
    private static final int ALWAYS_DENSE = 48;

    private static final int DENSE_FALLBACK = 1200;

    private final EquationSystem system;
    private final double[] state;
    private final RadiusCache radiusCache;
    private final Jacobian jacobian;
    /** Present where the block has no derivative. */
    private final Optional<PairTrace> nonlinear;

    private NextGeneration generations;

    public InfectedBlock(EquationSystem system, double[] healthy, RadiusCache radiusCache) {
        this.system = system;
        this.radiusCache = radiusCache;
        Optional<EmptyEntries> empty =
                system.has(Property.CLOSED_TRIPLES) ? Optional.of(EmptyEntries.of(system, healthy)) : Optional.empty();
        this.state = empty.map(EmptyEntries::state).orElse(healthy);
        this.jacobian = system.jacobian(state);
        this.nonlinear = empty.map(
                        found -> new PairTrace(system, found, system.scheme().infected(), i -> true))
                .filter(trace ->
                        reinfectsTheEmpty() || !trace.isLinear(system.layout().infected()));
    }

    /**
     * Whether those who recover into an empty compartment can be infected again. The block then has a mode of two
     * neighbours who reinfect each other, even where a seed infects nobody and so never makes such a pair.
     */
    private boolean reinfectsTheEmpty() {
        Scheme scheme = system.scheme().active();
        double[] shares = system.layout().shares(state);
        Set<Integer> later = scheme.reachableFrom(scheme.infected(), Transition::spontaneous);
        return scheme.transitions().stream()
                .anyMatch(t -> scheme.infects(t) && later.contains(t.from()) && shares[t.from()] < EmptyEntries.TINY);
    }

    public boolean isLinear() {
        return nonlinear.isEmpty();
    }

    public EquationSystem system() {
        return system;
    }

    public double[] state() {
        return state;
    }

    public NextGeneration generations() {
        generations = generations == null ? new NextGeneration(jacobian, null, radiusCache) : generations;
        return generations;
    }

    /** Empty where the equations define none, and where the infectious never recover. */
    public OptionalDouble reproductionNumber() {
        return !system.has(Property.NEXT_GENERATION)
                ? OptionalDouble.empty()
                : DoubleStream.of(generations().reproductionNumber())
                        .filter(Double::isFinite)
                        .findAny();
    }

    /** The spectral abscissa of the block; for a map, the spectral radius less 1. */
    public double growth() {
        return nonlinear.isPresent() ? new LateGrowth(nonlinear.get()).rate(LateGrowth.FULLY) : abscissa();
    }

    /** The same, but sure only in its sign and first digits. */
    public double roughGrowth() {
        return nonlinear.isPresent() ? new LateGrowth(nonlinear.get()).rate(LateGrowth.ROUGHLY) : abscissa();
    }

    private double abscissa() {
        Layout layout = system.layout();
        int size = Arrays.stream(layout.infected()).map(layout::length).sum();
        OptionalDouble checked =
                size <= ALWAYS_DENSE ? OptionalDouble.empty() : generations().checkedGrowth();
        if (checked.isPresent()) {
            return checked.getAsDouble();
        }
        if (size > DENSE_FALLBACK) {
            throw Faults.notConverged("the growth rate failed its check against the Jacobian");
        }
        double[][] work = new double[2][system.size()];
        LinearOperator block = (in, out) -> {
            jacobian.asWritten(layout.scatter(layout.infected(), in, work[0]), work[1]);
            layout.gather(layout.infected(), work[1], out);
        };
        return DenseSpectrum.dominant(block.dense(size)).value();
    }
}
