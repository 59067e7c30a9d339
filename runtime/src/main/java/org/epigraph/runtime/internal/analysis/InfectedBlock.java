package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.linear.DenseSpectrum;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Extinction;
import org.epigraph.runtime.internal.system.Jacobian;
import org.epigraph.runtime.internal.system.Layout;
import org.epigraph.runtime.spi.Unknown;

/** How a vanishing infection grows at a state without it. */
final class InfectedBlock {
    /** Up to this many infected entries, the plain method is also the quick one. */
    private static final int ALWAYS_DENSE = 48;

    private static final int DENSE_FALLBACK = 1200;

    private final EquationSystem system;
    private final double[] state;
    private final RadiusMemo memo;
    private final Jacobian jacobian;
    /** Present where the block has no derivative. */
    private final Optional<PairTrace> nonlinear;

    private NextGeneration generations;

    InfectedBlock(EquationSystem system, double[] healthy, RadiusMemo memo) {
        this.system = system;
        this.memo = memo;
        Optional<Extinction> empty =
                Optional.of(system).filter(any -> hasPairs()).map(any -> Extinction.of(system, healthy));
        this.state = empty.map(Extinction::state).orElse(healthy);
        this.jacobian = system.jacobian(state);
        this.nonlinear = empty.map(
                        found -> new PairTrace(system, found, system.scheme().infected(), i -> true))
                .filter(trace -> !trace.isLinear(system.layout().infected()));
    }

    private boolean hasPairs() {
        return system.layout().has(Unknown.Role.PAIR);
    }

    boolean isLinear() {
        return nonlinear.isEmpty();
    }

    EquationSystem system() {
        return system;
    }

    double[] state() {
        return state;
    }

    NextGeneration generations() {
        generations = generations == null ? new NextGeneration(jacobian, null, memo) : generations;
        return generations;
    }

    /** Empty under a pair closure, and where the infectious never recover. */
    OptionalDouble reproductionNumber() {
        return hasPairs()
                ? OptionalDouble.empty()
                : DoubleStream.of(generations().reproductionNumber())
                        .filter(Double::isFinite)
                        .findAny();
    }

    /** Of the rate of change; for a map, the spectral radius less 1. */
    double growth() {
        return nonlinear.isPresent() ? new LateGrowth(nonlinear.get()).rate(LateGrowth.FULLY) : abscissa();
    }

    /** The same, but sure only in its sign and first digits. */
    double roughGrowth() {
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
