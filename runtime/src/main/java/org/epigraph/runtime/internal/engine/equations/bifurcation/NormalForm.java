package org.epigraph.runtime.internal.engine.equations.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.Conservation;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.ShiftedSolver;
import org.epigraph.runtime.internal.engine.equations.growth.PairTrace;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.engine.search.ParameterFamily;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Gmres;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.FiniteDifferences;
import org.epigraph.runtime.internal.result.BifurcationResult.Expansion;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * The coefficients b = v.D2f(w, w) and d = v.Dxp f w at the threshold (Nagy and Simon, Theorem 4; Arenas et al., Theorem
 * 2.3). The left null vector v lives on the infected block, so only that block is solved with.
 */
final class NormalForm {
    private static final double ACCURACY = 1e-11;

    /** A step along w too small to change a value, which gives a quotient of vanishing counts its limit along w. */
    private static final double NUDGE = 1e-40;

    private final ParameterFamily family;
    private final EquationSystem system;
    private final Layout layout;
    private final double[] state;
    private final BorderedSystem block;
    private final double[] border;
    private double[] direction;

    NormalForm(ParameterFamily family, EquationSystem system, double[] diseaseFree) {
        this.family = family;
        this.system = system;
        this.layout = system.layout();
        this.state = diseaseFree;
        this.block = new BorderedSystem(system, state, true, new Gmres(system.size() + 1));
        this.border = infectedPart(layout.capacities());
    }

    /** The null vector w, once {@link #expand} has found a regular endemic branch. */
    double[] direction() {
        return direction;
    }

    private double[] infectedPart(double[] vector) {
        double[] part = new double[system.size()];
        for (int u : layout.infected()) {
            System.arraycopy(vector, layout.offset(u), part, layout.offset(u), layout.length(u));
        }
        return part;
    }

    private Optional<double[]> solve(double[] column, double[] right, double last) {
        double[] row = Arrays.copyOf(infectedPart(Vectors.filled(system.size(), 1)), system.size() + 1);
        return block.solve(column, row, right, last, ACCURACY);
    }

    /** v.vector, up to a factor that is the same for all vectors. */
    private double project(double[] vector) {
        return solve(border, infectedPart(vector), 0).orElseThrow(NormalForm::unsolved)[system.size()];
    }

    private static EpigraphException unsolved() {
        return Faults.notConverged("the null vectors at the threshold did not converge");
    }

    Expansion expand() {
        ModelInstance instance = system.instance().withoutSeeds();
        Scheme scheme = system.scheme().active();
        if (scheme.transitions().stream().noneMatch(scheme::infects)) {
            return Expansion.degenerate(
                    instance.reachability().hasFinalSize(), "nothing infects at the critical value");
        }
        boolean burnsOut = instance.reachability().hasFinalSize()
                || instance.reachability().burnsOutAtTheseRates();
        if (system.has(Property.CLOSED_TRIPLES)
                && !new PairTrace(system, EmptyEntries.of(system, state), scheme.infected(), i -> true)
                        .isLinear(layout.all())) {
            return Expansion.degenerate(
                    burnsOut,
                    "a triple divides by a compartment that is empty without the infection, so the equations have no derivative to expand");
        }
        return expand(burnsOut);
    }

    private Expansion expand(boolean burnsOut) {
        double[] other = Vectors.pseudoRandom(system.size());
        Arrays.setAll(other, i -> other[i] * other[i] * other[i] * border[i]);
        double[] w = Arrays.copyOf(
                solve(border, new double[system.size()], 1).orElseThrow(NormalForm::unsolved), system.size());
        // With one null vector, any border finds the same one.
        if (solve(other, new double[system.size()], 1)
                .filter(again -> Vectors.distance(w, again) < 1e-5 * Vectors.maxAbs(w))
                .isEmpty()) {
            return multiple(burnsOut);
        }
        dropRounding(w);
        Vectors.scale(1 / layout.infectedShare(w), w, w);
        Optional<double[]> overlap = solve(border, w, 0).filter(found -> Math.abs(found[system.size()]) > 1e-7);
        if (overlap.isEmpty()) {
            return multiple(burnsOut);
        }
        double unit = overlap.get()[system.size()];
        double d = project(FiniteDifferences.of(
                        value -> product(value, w), family.critical(), family.scale(), family::allows))
                / unit;

        double shift = 1e-10 * system.scheme().slowestRate();
        double[] drain = product(family.critical(), w);
        new Conservation(system, state).pull(w, drain);
        Vectors.addScaled(drain, -1, infectedPart(drain));
        double[] response = respond(drain, shift);
        if (shift * Vectors.maxAbs(response) < 1e-5 * Vectors.maxAbs(drain) || Vectors.maxAbs(drain) == 0) {
            Vectors.addScaled(response, 1, w);
            direction = response;
            if (fillsATrap()) {
                return Expansion.degenerate(
                        false,
                        "contacts among the few whom an outbreak reaches fill a compartment that is not left without the infection, so the null vector does not give the branch; `sweep` shows the endemic states");
            }
            return Expansion.of(
                    false,
                    project(curvature(direction, w)) / unit,
                    d,
                    family.scale(),
                    system.scheme().slowestRate());
        }
        if (!burnsOut) {
            return Expansion.degenerate(
                    false,
                    "an outbreak moves the uninfected between compartments for good, so no endemic branch leaves from this state; `sweep` shows whether there are endemic states elsewhere");
        }
        Vectors.scale(shift, response, response);
        return Expansion.of(
                true,
                mixed(w, response) / unit / infections(w),
                d,
                family.scale(),
                system.scheme().slowestRate());
    }

    /**
     * Whether contacts fill a compartment that only contacts empty. Both flows are of second order, so it holds a share
     * of first order that w does not show.
     */
    private boolean fillsATrap() {
        Scheme scheme = system.scheme().active();
        double[] healthy = layout.shares(state);
        double[] moved = new double[healthy.length];
        for (int c = 1; c < moved.length; c++) {
            moved[c] = layout.share(direction, c);
            moved[0] -= moved[c];
        }
        IntPredicate empty = c -> healthy[c] < 1e-12;
        IntPredicate reached = c -> empty.test(c) && moved[c] > 1e-9;
        return scheme.transitions().stream()
                .filter(t -> !t.spontaneous()
                        && reached.test(t.from())
                        && t.causes().stream().allMatch(reached::test))
                .map(t -> scheme.reachableFrom(
                        List.of(t.to()), next -> next.causes().stream().noneMatch(empty::test)))
                .anyMatch(later -> later.stream().allMatch(c -> empty.test(c) && !reached.test(c)));
    }

    /** Rounding in an unknown that the mode does not reach would start a branch in a compartment that stays empty. */
    private void dropRounding(double[] w) {
        double largest = Vectors.maxAbs(w);
        for (int u : layout.infected()) {
            if (Vectors.maxAbs(w, layout.offset(u), layout.length(u)) < 1e-9 * largest) {
                layout.entries(u).forEach(i -> w[i] = 0);
            }
        }
    }

    private static Expansion multiple(boolean burnsOut) {
        return Expansion.degenerate(
                burnsOut,
                "the eigenvalue is multiple, or too nearly so to solve for: several parts of the network or several strains turn together, or an infected compartment is never left");
    }

    private double[] product(double value, double[] w) {
        EquationSystem there = system.at(family.at(value));
        double[] out = new double[w.length];
        there.jacobian(DiseaseFree.state(there)).apply(w, out);
        return out;
    }

    /**
     * The linear response of the uninfected entries to a steady outflow. If they are never replenished, it grows as 1 /
     * shift.
     */
    private double[] respond(double[] drain, double shift) {
        ShiftedSolver solver = ShiftedSolver.forEquilibria(system, state);
        solver.linearise(state);
        double[] response = new double[drain.length];
        if (!solver.solve(shift, drain, layout.capacities(), 1e-9, response)) {
            throw unsolved();
        }
        return response;
    }

    /** Where a numerator is a difference, the nudge leaves only rounding of it, and a larger one must serve. */
    private double[] curvature(double[] along, double[] w) {
        double[] nudged = curvature(along, w, NUDGE);
        double[] larger = curvature(along, w, 1e-8 / Vectors.maxAbs(w));
        return Vectors.distance(nudged, larger) <= 1e-2 * Vectors.maxAbs(larger) ? nudged : larger;
    }

    private double[] curvature(double[] along, double[] w, double nudge) {
        double[] near = state.clone();
        Vectors.addScaled(near, nudge, w);
        double[] out = new double[w.length];
        system.curvature(near, along, out);
        return out;
    }

    /** v.D2f(w, h): how the depletion h that an outbreak leaves slows its growth. */
    private double mixed(double[] w, double[] h) {
        double[] plus = w.clone();
        double[] minus = w.clone();
        Vectors.addScaled(plus, 1, h);
        Vectors.addScaled(minus, -1, h);
        double[] difference = curvature(plus, w);
        Vectors.addScaled(difference, -1, curvature(minus, w));
        return project(difference) / 4;
    }

    /** The flow of new infections that w keeps up. */
    private double infections(double[] w) {
        double[] near = state.clone();
        Vectors.addScaled(near, NUDGE, w);
        double[] flows = system.evaluate(near, new double[w.length]);
        return IntStream.range(0, flows.length)
                .filter(t ->
                        system.scheme().infects(system.scheme().transitions().get(t)))
                .mapToDouble(t -> flows[t] / NUDGE)
                .sum();
    }
}
