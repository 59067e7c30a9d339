package org.epigraph.runtime.internal.engine.equations.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.engine.equations.Conservation;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.ShiftedSolver;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Arnoldi;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.Eigenmode;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * The eigenvalue of an equilibrium that grows fastest, with the conserved quantities removed. On a large system only
 * its sign and first digits are sure. Whatever method finds it, its residual is taken on the Jacobian itself.
 */
final class LeadingEigenvalue {
    private static final int ALWAYS_DENSE = 300;
    private static final int DENSE_FALLBACK = 1500;
    /** A slice holds the eigenvalues whose modulus is within this factor of its centre. */
    private static final double SLICE = 6;

    private final EquationSystem system;
    private final double[] state;
    private final double[] capacities;
    private final UnaryOperator<LinearOperator> pin;
    private final LinearOperator jacobian;
    private final double neutral;

    LeadingEigenvalue(EquationSystem system, EmptyEntries empty) {
        this.system = system;
        this.state = empty.state();
        this.capacities = system.layout().capacities();
        this.neutral = system.neutralGrowth();
        Conservation sums = new Conservation(system, state);
        double decay = system.scheme().fastestRate();
        // Pairs have no derivative in an empty compartment; whether that fills is for Invasion to say.
        this.pin =
                system.has(Property.CLOSED_TRIPLES) ? whole -> empty.excluded(sums.pinned(whole), decay) : sums::pinned;
        this.jacobian = scaled(pin.apply(withinComponents(system.jacobian(state))));
    }

    /** Links between strong components change no eigenvalue, but long chains of them mislead a Krylov method. */
    private static Jacobian withinComponents(Jacobian whole) {
        List<Links> layers = whole.system().activeLinks();
        if (layers.stream().noneMatch(Links::directed)) {
            return whole;
        }
        int[] component = Connectivity.components(whole.system().layout().sites(), layers, i -> true)
                .component();
        return whole.withLinks(links -> links.within(component));
    }

    /** Measured against its capacity, a rare class with many links no longer dwarfs the rest. */
    private LinearOperator scaled(LinearOperator operator) {
        double[] actual = new double[capacities.length];
        return (in, out) -> {
            Vectors.setAll(actual, i -> in[i] * capacities[i]);
            operator.apply(actual, out);
            Vectors.setAll(out, i -> out[i] / capacities[i]);
        };
    }

    Optional<Complex_F64> find() {
        int size = system.size();
        if (size <= ALWAYS_DENSE) {
            return dense();
        }
        return new Arnoldi(jacobian, Vectors.pseudoRandom(size))
                .leading(new Rightmost(), 1_500)
                .map(Eigenmode::value)
                .or(this::inSlices)
                .or(() -> size <= DENSE_FALLBACK ? dense() : Optional.empty());
    }

    private double growth(Complex_F64 value) {
        return Stability.growth(system, value);
    }

    private Optional<Complex_F64> dense() {
        DMatrixRMaj matrix = jacobian.dense(system.size());
        return DenseSpectrum.eigenvalues(matrix).stream()
                .max(Comparator.comparingDouble(this::growth))
                .filter(value -> growth(value) <= neutral
                        || Eigenmode.of(matrix, value).residual(jacobian)
                                <= 1e-9 * CommonOps_DDRM.elementMaxAbs(matrix));
    }

    /** A stable matrix far from normal has rough Ritz values that seem to grow, so those must converge fully. */
    private boolean isSure(Complex_F64 value, double residual, double ifStable) {
        return residual <= (growth(value) > 0 ? 1e-7 : ifStable) * Math.abs(growth(value)) + neutral / 10;
    }

    private final class Rightmost implements Arnoldi.Goal {
        @Override
        public double rank(Complex_F64 value) {
            return growth(value);
        }

        @Override
        public boolean isMet(Complex_F64 value, double residual) {
            return isSure(value, residual, 3e-3);
        }

        @Override
        public boolean isRival(Complex_F64 leading, Complex_F64 value, double residual) {
            return growth(leading) <= neutral && growth(value) + residual > neutral;
        }
    }

    /**
     * Shift-and-invert Arnoldi, for rates that lie far apart. The eigenvalues of each size are found in turn, through
     * (centre - J)^-1.
     */
    private Optional<Complex_F64> inSlices() {
        ShiftedSolver solver = new ShiftedSolver(system, pin, 2_000);
        solver.linearise(state, LeadingEigenvalue::withinComponents);
        double[] image = new double[system.size()];
        jacobian.apply(Vectors.pseudoRandom(image.length), image);
        double largest = Math.max(4 * Vectors.maxAbs(image), 2 * system.scheme().fastestRate());
        double lowest = system.scheme().slowestRate() / SLICE;
        List<Complex_F64> found = new ArrayList<>();
        for (double centre = lowest; centre < SLICE * largest; centre *= SLICE * SLICE / 2) {
            Slice slice = new Slice(centre, centre == lowest);
            Optional<Eigenmode> mode = new Arnoldi(slice.inverse(solver), Vectors.pseudoRandom(image.length))
                    .leading(slice, 400)
                    .map(inverse ->
                            new Eigenmode(slice.original(inverse.value()), inverse.real(), inverse.imaginary()));
            if (mode.isEmpty()) {
                return Optional.empty();
            }
            Complex_F64 value = mode.get().value();
            if (slice.holds(value)) {
                if (growth(value) > neutral) {
                    boolean confirmed = mode.get().residual(jacobian) <= 1e-3 * growth(value) + 1e-9 * largest;
                    return confirmed ? Optional.of(value) : Optional.empty();
                }
                found.add(value);
            }
        }
        return found.stream().max(Comparator.comparingDouble(this::growth));
    }

    /** The eigenvalues of about one size. Its methods take those of the inverse. */
    private final class Slice implements Arnoldi.Goal {
        private final double centre;
        private final boolean lowest;

        Slice(double centre, boolean lowest) {
            this.centre = centre;
            this.lowest = lowest;
        }

        LinearOperator inverse(ShiftedSolver solver) {
            return scaled((in, out) -> {
                if (!solver.solve(centre, in, capacities, 1e-11, out)) {
                    Arrays.fill(out, Double.NaN);
                }
            });
        }

        Complex_F64 original(Complex_F64 inverse) {
            double square = inverse.getMagnitude2();
            return new Complex_F64(centre - inverse.real / square, inverse.imaginary / square);
        }

        boolean holds(Complex_F64 value) {
            return value.getMagnitude() <= SLICE * centre && (lowest || value.getMagnitude() >= centre / SLICE);
        }

        @Override
        public double rank(Complex_F64 inverse) {
            Complex_F64 value = original(inverse);
            return holds(value) ? growth(value) : -Double.MAX_VALUE;
        }

        @Override
        public boolean isMet(Complex_F64 inverse, double residual) {
            return !holds(original(inverse)) || isSure(original(inverse), residual / inverse.getMagnitude2(), 0.1);
        }

        @Override
        public boolean isRival(Complex_F64 leading, Complex_F64 inverse, double residual) {
            return rank(leading) <= neutral && rank(inverse) + residual / inverse.getMagnitude2() > neutral;
        }
    }
}
