package org.epigraph.runtime.internal.engine.equations.course;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.PiecewiseStepper;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Instant;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Iteration;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.spi.Event;

/**
 * A course with its derivatives in some directions of the parameters, from the variational equations (forward
 * sensitivity analysis).
 */
public final class TangentCourse {
    /** The steps are explicit, so a stiff model is better left to differences. */
    private static final int MAX_STEPS = 20_000;
    /** A derivative may be this much less accurate than the state. */
    private static final double LOOSER = 30;

    private final ModelInstance instance;
    private final List<Tangents.Direction> directions;
    private final int width;
    private final double resolution;
    private EquationSystem system;
    private double[] state;
    private double time;
    private int phase = -1;
    private Stepper stepper;
    private long stepsLeft;

    private TangentCourse(ModelInstance instance, List<Tangents.Direction> directions, EquationSystem first) {
        this.instance = instance;
        this.directions = directions;
        this.system = first;
        double[] start = ModelOde.tallied(first, first.start(instance.seeding()));
        this.width = start.length;
        this.resolution = first.layout().largestInfected(start) == 0 ? 1e-6 : Trajectory.DEEPEST_TROUGH;
        this.stepsLeft =
                instance.clock().discrete() || !instance.changing().logs().isEmpty() ? Long.MAX_VALUE : MAX_STEPS;
        Limits.requireHeap(
                12 * 8.0 * width * (1 + directions.size()), "following the derivatives of " + width + " equations");
        this.state = Arrays.copyOf(start, width * (1 + directions.size()));
        for (int k = 0; k < directions.size(); k++) {
            Tangents.Direction along = directions.get(k);
            double[] slope = first.start(along.above().seeding());
            Vectors.combine(
                    new double[] {1 / along.width(), -1 / along.width()},
                    new double[][] {slope, first.start(along.below().seeding())},
                    2,
                    slope);
            System.arraycopy(slope, 0, state, (k + 1) * width, slope.length);
        }
    }

    /** Empty if the equations have no tangent, an event repeats, or a parameter acts through the network, an event's time or a jump in the state. */
    public static Optional<TangentCourse> of(ModelInstance instance, List<Tangents.Direction> directions) {
        Function<ModelInstance, List<Object>> frame = model -> List.of(
                model.network(),
                model.clock(),
                model.phases().stream().map(ModelInstance.Phase::start).toList());
        if (!instance.scheme().conservesPopulation()
                || instance.events().stream()
                        .anyMatch(event -> event.isTrigger() || event.repeats() || event.action() instanceof Event.Move)
                || !directions.stream()
                        .flatMap(along -> Stream.of(along.below(), along.above()))
                        .map(frame)
                        .allMatch(frame.apply(instance)::equals)) {
            return Optional.empty();
        }
        EquationSystem first = new EquationSystem(instance.atStart()).countingSubsets();
        double[] none = new double[first.size()];
        boolean hasTangent = first.tangent(
                none, none, new double[instance.parameterNames().size()], none.clone(), new double[first.flowCount()]);
        return hasTangent ? Optional.of(new TangentCourse(instance, directions, first)) : Optional.empty();
    }

    /** The times rise, and go on from those of the last call. Empty if the model is too stiff. */
    public Optional<Tangents> at(double... times) {
        double[][][] rows = new double[1 + directions.size()][times.length][];
        RateCheck rateCheck = new RateCheck(instance);
        List<ModelInstance.Phase> phases = instance.phases();
        for (int k = 0; k < times.length; k++) {
            while (time < times[k]) {
                if (phase + 1 < phases.size() && phases.get(phase + 1).start() <= time) {
                    begin(phases.get(++phase).instance(), times[k]);
                }
                if (stepsLeft-- == 0) {
                    return Optional.empty();
                }
                rateCheck.check(system, new Instant(time, state));
                stepper.step(
                        phase + 1 < phases.size()
                                ? Math.min(times[k], phases.get(phase + 1).start())
                                : times[k]);
                time = stepper.time();
                state = stepper.state();
            }
            for (int block = 0; block < rows.length; block++) {
                rows[block][k] = row(block);
            }
        }
        return Optional.of(new Tangents(rows[0], List.of(rows).subList(1, rows.length)));
    }

    private void begin(ModelInstance current, double limit) {
        system = phase == 0 ? system : system.at(current).countingSubsets();
        Ode ode = new Variational();
        stepper = system.discrete()
                ? new Iteration(ode, time, state)
                : current.changing().inTime()
                        ? new PiecewiseStepper(
                                ode, current.changing(), time, limit, piece -> Integrator.explicit(piece, time, state))
                        : Integrator.explicit(ode, time, state);
    }

    private double[] row(int block) {
        double[] own = Arrays.copyOfRange(state, block * width, (block + 1) * width);
        double[] shares = system.layout().heldShares(own);
        Subsets subsets = instance.subsets();
        for (int subset = 0; subset < subsets.count(); subset++) {
            int first = subsets.index(0, subset);
            shares[first] = (block == 0 ? subsets.size(subset) : 0)
                    - Vectors.sum(shares, first, system.scheme().size());
        }
        return Readings.row(instance, shares, Arrays.copyOfRange(own, system.size(), width));
    }

    /** The state with its flows, and then the same for each derivative. */
    private final class Variational implements Ode {
        private final ModelOde plain = new ModelOde(system, resolution, null);
        private final double[][] slopes = directions.stream()
                .map(along -> instance.parameterNames().stream()
                        .mapToDouble(name -> along.slope(
                                model -> model.phases().get(phase).instance().get(name)))
                        .toArray())
                .toArray(double[][]::new);
        private final double[] direction = new double[system.size()];
        private final double[] change = new double[system.size()];
        private final double[] flows = new double[width - system.size()];

        @Override
        public int size() {
            return state.length;
        }

        @Override
        public int coupledSize() {
            return state.length;
        }

        @Override
        public boolean isAutonomous() {
            return false;
        }

        @Override
        public void rates(double now, double[] x, double[] out) {
            plain.rates(now, x, out);
            for (int k = 0; k < slopes.length; k++) {
                System.arraycopy(x, (k + 1) * width, direction, 0, direction.length);
                system.tangent(x, direction, slopes[k], change, flows);
                System.arraycopy(change, 0, out, (k + 1) * width, change.length);
                System.arraycopy(flows, 0, out, (k + 1) * width + change.length, flows.length);
            }
            for (int block = 0; system.discrete() && block < x.length; block += width) {
                for (int i = block + change.length; i < block + width; i++) {
                    out[i] += x[i];
                }
            }
        }

        @Override
        public Optional<SmallEntries> smallEntries() {
            return plain.smallEntries();
        }

        @Override
        public void errorScales(double[] x, double[] out) {
            plain.errorScales(x, out);
            Arrays.fill(out, change.length, width, 1);
            for (int block = width; block < out.length; block += width) {
                for (int i = 0; i < width; i++) {
                    out[block + i] = LOOSER * (out[i] + Math.abs(x[block + i]));
                }
            }
        }
    }
}
