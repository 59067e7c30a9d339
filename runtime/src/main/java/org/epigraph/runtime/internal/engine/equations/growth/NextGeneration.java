package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.LocalBlocks;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Eigenpair;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Perron;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.StrongComponents;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.Roots;

/**
 * The infected block of a Jacobian, split as F - V: what a site gets from others, less what it loses by itself. The
 * next-generation operator F (V + shift)^-1 (Diekmann, Heesterbeek and Metz 1990; van den Driessche and Watmough 2002)
 * is non-negative and never stiff, so both R0 and the growth rate are read from its spectral radius: the growth rate is
 * the shift at which that radius is 1.
 */
public final class NextGeneration {
    /** Relative to the fastest rate, a loss slower than this counts as none. */
    private static final double NO_LOSS = 1e-14;

    private final Jacobian jacobian;
    private final Layout layout;
    private final double[] exposure;
    private final RadiusCache radiusCache;
    private final LocalBlocks blocks;
    private final double localGrowth;
    private final double rateScale;
    private final double[] births;
    private final double[] presence;
    private final double[] image;

    /** The unknowns that new infections enter and that lead to further ones; the operator acts on these alone. */
    private int[] entries;

    private int[] component;
    private Jacobian pruned;

    /**
     * The block at one state.
     *
     * @param exposure scales each entry's new infections, and an entry at 0 takes no part; null for all at 1
     */
    public NextGeneration(Jacobian jacobian, double[] exposure, RadiusCache radiusCache) {
        this(jacobian, jacobian.system().layout().infected(), exposure, radiusCache);
    }

    /** The block of any unknowns that are empty, as those of a second process that may spread. */
    NextGeneration(Jacobian jacobian, int[] unknowns, double[] exposure, RadiusCache radiusCache) {
        this.jacobian = jacobian;
        this.layout = jacobian.system().layout();
        this.exposure = exposure;
        this.radiusCache = radiusCache;
        this.rateScale = jacobian.system().scheme().fastestRate();
        this.births = new double[layout.dimension()];
        this.presence = new double[layout.dimension()];
        this.image = new double[layout.dimension()];
        this.blocks = LocalBlocks.probe(layout, unknowns, this::local);
        this.localGrowth = blocks.abscissa();
        this.entries = unknowns;
        this.pruned = jacobian;
        double[] received = new double[size()];
        operator(jacobian, Math.max(0, localGrowth) + rateScale).apply(Vectors.filled(size(), 1), received);
        pruneLinks(received);
        keepCyclicEntries(received);
    }

    private void local(double[] in, double[] out) {
        if (exposure == null) {
            jacobian.local(in, out);
            return;
        }
        Arrays.setAll(presence, i -> exposure[i] == 0 ? 0 : in[i]);
        jacobian.local(presence, out);
        Arrays.fill(presence, 0);
        Arrays.setAll(out, i -> exposure[i] == 0 ? -rateScale * in[i] : out[i]);
    }

    private void pruneLinks(double[] received) {
        List<Links> layers = jacobian.system().activeLinks();
        if (layers.stream().noneMatch(Links::directed)) {
            return;
        }
        int nodes = layout.sites();
        int[] groups = Connectivity.components(
                        nodes,
                        layers,
                        i -> IntStream.range(0, entries.length).anyMatch(e -> received[e * nodes + i] != 0))
                .component();
        component = groups;
        pruned = jacobian.withLinks(links -> links.within(groups));
    }

    private void keepCyclicEntries(double[] received) {
        int[] all = entries;
        entries = IntStream.range(0, all.length)
                .filter(e -> Vectors.maxAbs(received, start(e), layout.length(all[e])) > 0)
                .map(e -> all[e])
                .toArray();
        if (entries.length < 2) {
            return;
        }
        LinearOperator next = operator(jacobian, Math.max(0, localGrowth) + rateScale);
        DMatrixRMaj leadsTo = new DMatrixRMaj(entries.length, entries.length);
        double[] out = new double[size()];
        for (int j = 0; j < entries.length; j++) {
            double[] in = new double[size()];
            Arrays.fill(in, start(j), start(j + 1), 1);
            next.apply(in, out);
            for (int i = 0; i < entries.length; i++) {
                leadsTo.set(i, j, Vectors.maxAbs(out, start(i), layout.length(entries[i])));
            }
        }
        int[] cycle = StrongComponents.of(leadsTo).component();
        int[] receiving = entries;
        entries = IntStream.range(0, receiving.length)
                .filter(i -> IntStream.range(0, receiving.length)
                        .anyMatch(j -> cycle[j] == cycle[i] && leadsTo.get(i, j) != 0))
                .map(i -> receiving[i])
                .toArray();
    }

    /** The unknowns through which a trace can multiply. */
    int[] entries() {
        return entries;
    }

    private int start(int entry) {
        return Arrays.stream(entries, 0, entry).map(layout::length).sum();
    }

    public int size() {
        return start(entries.length);
    }

    /** New infections caused by one generation of new infections. */
    public LinearOperator operator() {
        return operator(jacobian, 0);
    }

    private LinearOperator operator(Jacobian coupling, double shift) {
        LinearOperator resolvent = blocks.resolvent(shift);
        int[] own = entries;
        Arrays.fill(births, 0);
        return (in, out) -> {
            resolvent.apply(layout.scatter(own, in, births), presence);
            gather(coupling, out);
        };
    }

    /**
     * The operator V^-1 F, where one unknown holds all the infected. It maps steady infected shares to those that they
     * sustain. It differs from F V^-1 once nodes recover at different rates.
     */
    public LinearOperator sustained() {
        LinearOperator resolvent = blocks.resolvent(0);
        return (in, out) -> {
            jacobian.coupling(in, image);
            resolvent.apply(image, out);
        };
    }

    /** The new infections that those infected in this state will cause. */
    public double[] causedBy(double[] state) {
        blocks.resolvent(0).apply(state, presence);
        double[] caused = new double[size()];
        gather(jacobian, caused);
        return caused;
    }

    private void gather(Jacobian coupling, double[] out) {
        coupling.coupling(presence, image);
        for (int u : entries) {
            for (int i = layout.offset(u); exposure != null && i < layout.offset(u) + layout.length(u); i++) {
                image[i] *= exposure[i];
            }
        }
        layout.gather(entries, image, out);
    }

    private Eigenpair dominant(double shift) {
        return entries.length == 0 ? new Eigenpair(0, new double[0]) : radiusCache.of(operator(pruned, shift), size());
    }

    /** R0; infinite if the infectious never stop being so. */
    public double reproductionNumber() {
        if (localGrowth < -NO_LOSS * rateScale) {
            return dominant(0).value();
        }
        double shift = Math.max(0, localGrowth) + NO_LOSS * rateScale;
        double radius = dominant(shift).value();
        return localGrowth > shift / 2 || radius > 1.1 * dominant(2 * shift).value()
                ? Double.POSITIVE_INFINITY
                : radius;
    }

    boolean grows() {
        double slowest = 1e-9 * jacobian.system().scheme().slowestRate();
        return localGrowth >= slowest / 2
                || (!fadesVisibly(slowest) && dominant(slowest).value() > 1 + 1e-8);
    }

    /** For a block that does not grow: whether it fails to decay too. */
    public boolean isNeutral() {
        return localGrowth > -1e-9 * jacobian.system().scheme().slowestRate()
                || (!fadesVisibly(0) && dominant(0).value() > 1 - 1e-10);
    }

    /** If some power of the operator shrinks a vector of ones, its radius is below 1, and no eigenvalue is needed. */
    private boolean fadesVisibly(double shift) {
        LinearOperator next = operator(pruned, shift);
        double[] generation = Vectors.filled(size(), 1);
        for (int round = 0; round < 30; round++) {
            next.apply(generation.clone(), generation);
            if (Vectors.maxAbs(generation) < 1 - 1e-7) {
                return true;
            }
        }
        return false;
    }

    /** The largest real part of the block's eigenvalues; empty if it fails its check. */
    OptionalDouble checkedGrowth() {
        double growth = growth();
        return DoubleStream.of(growth)
                .filter(value -> value <= localGrowth || isEigenvalue(value))
                .findAny();
    }

    /** Whether the Jacobian itself, with no split and no inverse, has the eigenvector that this value implies. */
    private boolean isEigenvalue(double growth) {
        double[] newly = layout.scatter(entries, dominant(growth).vector(), new double[layout.dimension()]);
        double[] mode = new double[newly.length];
        blocks.resolvent(growth).apply(newly, mode);
        double[] change = new double[newly.length];
        pruned.asWritten(mode, change);
        Vectors.addScaled(change, -growth, mode);
        double[] residual = new double[newly.length];
        // What lies downstream of the mode may gain from it, which changes no eigenvalue.
        layout.entries(layout.infected())
                .forEach(i -> residual[i] = newly[i] == 0 ? Math.min(0, change[i]) : change[i]);
        return Vectors.norm(residual) <= 1e-7 * Vectors.norm(newly) + 1e-12 * rateScale * Vectors.norm(mode);
    }

    private double growth() {
        // For most schemes this is nearly linear in the distance from the pole, so the root takes a step or two.
        DoubleUnaryOperator shortfall =
                distance -> 1 / dominant(localGrowth + distance).value() - 1;
        double near = localGrowth < 0 ? -localGrowth : rateScale;
        double atNear = shortfall.applyAsDouble(near);
        if (!(atNear > -1 && atNear < Double.POSITIVE_INFINITY)) {
            return localGrowth;
        }
        double far = Math.max(near / (1 + atNear), 1e-12 * rateScale);
        double atFar = shortfall.applyAsDouble(far);
        while (Math.abs(atFar) > 1e-13 && (atFar > 0) == (atNear > 0)) {
            if (far < 1e-11 * rateScale && atFar > 0) {
                return localGrowth;
            }
            near = far;
            atNear = atFar;
            far *= atFar > 0 ? 0.25 : 4;
            atFar = shortfall.applyAsDouble(far);
        }
        return localGrowth + (Math.abs(atFar) <= 1e-13 ? far : Roots.between(shortfall, near, far));
    }

    /**
     * The radius of any operator that is near this one at this shift, to first order: its product with this one's right
     * eigenvector, seen by the left one. It is NaN for an operator on other unknowns.
     */
    public ToDoubleBiFunction<NextGeneration, Double> radiusNear(double shift) {
        if (entries.length == 0) {
            return (other, at) -> other.entries.length == 0 ? 0 : Double.NaN;
        }
        double[] right = dominant(shift).vector();
        LinearOperator back = pruned.transposedCoupling();
        LinearOperator resolvent = blocks.transposed().resolvent(shift);
        double[][] work = new double[3][layout.dimension()];
        double[] left = Perron.of(
                        (in, out) -> {
                            back.apply(layout.scatter(entries, in, work[0]), work[1]);
                            resolvent.apply(work[1], work[2]);
                            layout.gather(entries, work[2], out);
                        },
                        size())
                .vector();
        return (other, at) -> {
            if (!Arrays.equals(other.entries, entries) || other.size() != right.length) {
                return Double.NaN;
            }
            double[] next = new double[right.length];
            other.operator(other.pruned, at).apply(right, next);
            return Vectors.dot(left, next) / Vectors.dot(left, right);
        };
    }

    /** The growth that a site has by itself, without any transmission. */
    public double localGrowth() {
        return localGrowth;
    }

    /** Empty where a site's own slowest decay sets the growth rate, since every site then has a mode of its own. */
    public Optional<OutbreakShape> shape(double growth) {
        return entries.length > 0 && growth > localGrowth + 1e-9 * rateScale
                ? Optional.of(new OutbreakShape(jacobian, pruned, component, entries, blocks, growth))
                : Optional.empty();
    }
}
