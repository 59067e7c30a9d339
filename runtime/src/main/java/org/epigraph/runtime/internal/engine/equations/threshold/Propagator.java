package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.InfectedBlock;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Arnoldi;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.Eigenmode;
import org.epigraph.runtime.internal.numerics.linear.Eigenpair;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.StrongComponents;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * The monodromy operator of Floquet theory: the linear map that one period applies to a vanishing infection. It is
 * known only by its products, each of which is a course.
 */
final class Propagator {
    private static final int DENSE = 24;
    private static final int DENSE_FALLBACK = 400;
    private static final double ACCURACY = 2e-9;
    /** The trace of a map is scaled back to 1 once it is this factor away. */
    private static final double RANGE = 1e50;

    /** The size at which a trace goes through a move, so that the rest of the state does not feel it. */
    private static final double TRACE = 1e-30;

    private final List<Period.Part> parts;
    private final Layout layout;
    private final double period;
    private final int size;
    private final boolean healthyMove;
    private final boolean linear;
    private final double[] healthy;
    private double[] mode;

    /** {@code relative} is null, or has the same model at other values. */
    Propagator(Period repeated, Propagator relative) {
        this.period = repeated.length();
        this.parts = new ArrayList<>(repeated.parts());
        List<Transfer> moves = Lists.join(
                repeated.opening(),
                parts.stream().flatMap(part -> part.moves().stream()).toList());
        EquationSystem first = parts.get(0).system();
        this.layout = first.layout();
        this.size = (int) layout.entries(layout.infected()).count();
        parts.forEach(part -> part.system().scheme().requireDiseaseFree());
        moves.forEach(move -> requireLinear(first, move));
        this.healthyMove = moves.stream().anyMatch(move -> !first.scheme().isInfected(move.from()[0]))
                || parts.stream()
                        .anyMatch(part -> part.system().instance().changing().movesTheHealthy()
                                || !amongTheHealthy(part.system().scheme()).equals(amongTheHealthy(first.scheme())));
        this.healthy =
                healthyMove ? HealthyCycle.start(parts, repeated.opening()) : DiseaseFree.state(first.frozenAt(0));
        this.linear = parts.stream().allMatch(this::isLinear);
        if (!linear && (healthyMove || !(layout.has(IndexSet.LINK) || layout.has(IndexSet.NEIGHBOURHOOD)))) {
            throw Faults.model(
                    "under the closure `" + first.instance().method().name()
                            + "` a small seed of this scheme obeys no linear equations, so it has no propagator",
                    "use the closure individual or degreeBased, or `simulate` with a small seed");
        }
        this.mode = relative != null && relative.size == size ? relative.mode : Vectors.filled(size, 1);
        pruneLinks();
    }

    private static void requireLinear(EquationSystem system, Transfer move) {
        Scheme scheme = system.scheme();
        boolean ofInfected = scheme.isInfected(move.from()[0]);
        if (!ofInfected && scheme.isInfected(move.to()) && Vectors.maxAbs(move.shares()) > 0) {
            throw Faults.model(
                    "there is no course without the infection, since a `move` brings cases to "
                            + scheme.compartments().get(move.to()),
                    "place the first cases with `initial`, or use `simulate`");
        }
        boolean pooled = system.layout().has(unknown -> unknown.partner() >= 0 && unknown.over() == IndexSet.WHOLE);
        if (ofInfected && pooled && !move.isUniform()) {
            throw Faults.model(
                    "under the closure `" + system.instance().method().name()
                            + "` a move of the infected by degree is not linear, so there is no propagator",
                    "move the same share of all, or use the closure individual or degreeBased");
        }
    }

    /** A rate or a link may be absent at any one time, so where they change, a contact out of an empty compartment decides too. */
    private boolean isLinear(Period.Part part) {
        EquationSystem system = part.system();
        if (!system.has(Property.CLOSED_TRIPLES)) {
            return true;
        }
        double[] shares = layout.shares(healthy);
        boolean dividesByEmpty = system.instance().clock().reinfection()
                || system.scheme().active().transitions().stream()
                        .anyMatch(t -> !t.spontaneous() && shares[t.from()] < EmptyEntries.TINY);
        return (system.isAutonomous() || !dividesByEmpty)
                && new InfectedBlock(system.frozenAt(part.from()), healthy, new RadiusCache()).isLinear();
    }

    /** Each transition among the healthy, with the values of the parameters in its factors, to compare between phases. */
    private static List<List<Object>> amongTheHealthy(Scheme scheme) {
        return scheme.active().transitions().stream()
                .filter(t -> !scheme.isInfected(t.from()) && !scheme.isCausedByInfected(t))
                .map(t -> List.<Object>of(t.at(t.rate()), t.hazard().rate().inputsOfFactors()))
                .toList();
    }

    /** Links between strong components change no eigenvalue, but long chains of them mislead a Krylov method. */
    private void pruneLinks() {
        List<Links> layers = parts.stream()
                .flatMap(part -> part.system().activeLinks().stream())
                .toList();
        if (layers.stream().anyMatch(Links::directed)
                && parts.stream().noneMatch(part -> part.system().scheme().healthyAct())) {
            int[] component =
                    Connectivity.components(layout.sites(), layers, i -> true).component();
            parts.replaceAll(part -> part.withLinks(links -> links.within(component)));
        }
    }

    EquationSystem system() {
        return parts.get(0).system();
    }

    /** The logarithm of the spectral radius over the period, with all transmission times a factor; it can be minus infinity. */
    double growth(double factor) {
        if (!linear) {
            return new RepeatedSeed(parts, healthy).growth(period);
        }
        if (size <= DENSE) {
            return dense(factor);
        }
        double[] start = new double[size];
        // Every entry gets a little, since another mode may lead at this factor.
        Arrays.setAll(start, i -> Math.abs(mode[i]) + 1e-4);
        double scale = follow(factor, start.clone(), start);
        if (scale == Double.NEGATIVE_INFINITY) {
            return scale;
        }
        double gain = follow(factor, start.clone(), start);
        LinearOperator scaled = (in, out) -> Vectors.scale(Math.exp(follow(factor, in, out) - gain), out, out);
        Optional<Eigenmode> found = gain == Double.NEGATIVE_INFINITY
                ? Optional.empty()
                : new Arnoldi(scaled, start).leading(new Largest(), 400);
        found.ifPresent(leading -> mode = Eigenpair.of(0, leading.real()).vector());
        if (found.isEmpty() && size > DENSE_FALLBACK) {
            throw Faults.notConverged("the growth over one period did not converge");
        }
        return found.map(leading -> (gain + Math.log(leading.value().getMagnitude())) / period)
                .orElseGet(() -> dense(factor));
    }

    private double dense(double factor) {
        double[][] columns = new double[size][size];
        double[] logs = new double[size];
        for (int j = 0; j < size; j++) {
            columns[j][j] = 1;
            logs[j] = follow(factor, columns[j].clone(), columns[j]);
        }
        // Each block has its own scale, as one that only passes the infection on can dwarf those that multiply it.
        int[] block = StrongComponents.of(new DMatrixRMaj(columns)).component();
        return Arrays.stream(block)
                        .distinct()
                        .mapToDouble(own -> {
                            int[] members = IntStream.range(0, size)
                                    .filter(j -> block[j] == own)
                                    .toArray();
                            double most = Arrays.stream(members)
                                    .mapToDouble(j -> logs[j])
                                    .max()
                                    .orElseThrow();
                            double[][] within = Arrays.stream(members)
                                    .mapToObj(j -> Arrays.stream(members)
                                            .mapToDouble(i ->
                                                    columns[j][i] == 0 ? 0 : columns[j][i] * Math.exp(logs[j] - most))
                                            .toArray())
                                    .toArray(double[][]::new);
                            return most
                                    + Math.log(DenseSpectrum.eigenvalues(new DMatrixRMaj(within)).stream()
                                            .mapToDouble(Complex_F64::getMagnitude)
                                            .max()
                                            .orElseThrow());
                        })
                        .max()
                        .orElseThrow()
                / period;
    }

    /** Gives the trace after a period with its largest entry at 1, and returns the logarithm of what it was divided by. */
    private double follow(double factor, double[] in, double[] out) {
        int log = size + (healthyMove ? healthy.length : 0);
        double[] state = Arrays.copyOf(in, log + 1);
        System.arraycopy(healthy, 0, state, size, log - size);
        for (Period.Part part : parts) {
            Stepper stepper = part.stepper(new SeedOde(part.system(), healthy, healthyMove, factor), state, false);
            while (stepper.time() < part.to()) {
                Execution.stopIfCancelled();
                stepper.step(part.to());
                double largest = Vectors.maxAbs(stepper.state(), 0, size);
                if (largest > RANGE || (largest > 0 && largest < 1 / RANGE)) {
                    double[] current = stepper.state();
                    IntStream.range(0, size).forEach(i -> current[i] /= largest);
                    current[log] += Math.log(largest);
                    stepper.restart();
                }
            }
            state = stepper.state();
            if (!part.moves().isEmpty()) {
                move(part, state);
            }
        }
        double largest = Vectors.maxAbs(state, 0, size);
        Vectors.scale(largest == 0 ? 0 : 1 / largest, Arrays.copyOf(state, size), out);
        return state[log] + Math.log(largest);
    }

    /** A move takes nothing from an entry below 0, so the trace goes through it as the difference of two positive ones. */
    private void move(Period.Part part, double[] state) {
        double[] uninfected = healthyMove ? Arrays.copyOfRange(state, size, size + healthy.length) : healthy.clone();
        double[][] sides = new double[2][size];
        for (int side = 0; side < 2; side++) {
            double sign = side == 0 ? TRACE : -TRACE;
            // No compartment may be empty, or its pairs would not move.
            Arrays.setAll(sides[side], i -> Math.max(0, sign * state[i]) + 1e-280);
            double[] whole = layout.scatter(layout.infected(), sides[side], uninfected.clone());
            part.move(whole);
            layout.gather(layout.infected(), whole, sides[side]);
        }
        for (int i = 0; i < size; i++) {
            state[i] = (sides[0][i] - sides[1][i]) / TRACE;
        }
        part.move(uninfected);
        if (healthyMove) {
            System.arraycopy(uninfected, 0, state, size, uninfected.length);
        }
    }

    private record Largest() implements Arnoldi.Goal {
        @Override
        public double rank(Complex_F64 value) {
            return value.getMagnitude() + 1e-6 * value.real;
        }

        @Override
        public boolean isMet(Complex_F64 value, double residual) {
            return residual <= ACCURACY * value.getMagnitude();
        }

        @Override
        public boolean stopsEarly() {
            return true;
        }
    }
}
