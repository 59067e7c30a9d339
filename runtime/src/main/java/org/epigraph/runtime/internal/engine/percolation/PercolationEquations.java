package org.epigraph.runtime.internal.engine.percolation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.Eigenpair;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.ConcaveMap;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.support.Faults;

/** Bond percolation for one model (Gomez and Oliveira, eq. 8-9), as a rising, concave map of u = 1 - q. */
final class PercolationEquations implements ConcaveMap {
    private final Scheme scheme;
    private final Contacts contacts;
    private final LinkEnds ends;
    private final int entry;
    private final int layers;

    /** For each layer and compartment, the chance that a node now there will transmit along one link. */
    private final double[][] transmission;

    private final double[] seeded;
    private final boolean hasSeeds;
    private double[] last;

    PercolationEquations(ModelInstance instance, Seeding seeding) {
        this.scheme = instance.scheme();
        this.contacts = SiteMap.requireDegrees(instance);
        this.ends = new LinkEnds(contacts, seeding);
        this.entry = scheme.entries().iterator().next();
        this.layers = contacts.layerNames().size();
        this.hasSeeds =
                scheme.infected().stream().anyMatch(c -> seeding.occupies(c) && seeding.overall(contacts, c) > 0);
        boolean discrete = instance.clock().discrete();
        this.transmission = contacts.layerNames().stream()
                .map(layer -> new AbsorbingChain(scheme)
                        .chanceOfEvent(
                                c -> scheme.transitions().stream()
                                        .filter(t -> t.causes().contains(c) && t.actsOn(layer))
                                        .mapToDouble(Transition::rate)
                                        .reduce(0, (a, b) -> discrete ? a + b - a * b : a + b),
                                discrete))
                .toArray(double[][]::new);
        this.seeded = IntStream.range(0, layers)
                .mapToDouble(l -> scheme.infected().stream()
                        .mapToDouble(c -> ends.startingIn(l, c) * transmission[l][c])
                        .sum())
                .toArray();
    }

    LinkEnds ends() {
        return ends;
    }

    double[] transmissibilities() {
        return Arrays.stream(transmission)
                .mapToDouble(chances -> chances[entry])
                .toArray();
    }

    /** R^G, of their Definition 1. */
    double[][] matrix() {
        double[][] matrix = new double[layers][layers];
        for (int i = 0; i < layers; i++) {
            int along = i;
            Arrays.setAll(
                    matrix[i], j -> transmission[j][entry] * ends.derivative(along, List.of(j), new double[layers]));
        }
        return matrix;
    }

    double reproductionNumber() {
        return DenseSpectrum.dominant(new DMatrixRMaj(matrix())).value();
    }

    /** The greatest u, which is the least q. */
    MonotoneIteration.Enclosure solve() {
        double[] ceiling = new double[layers];
        apply(Vectors.filled(layers, 1), ceiling);
        confineToReach(ceiling);
        double[] image = new double[layers];
        apply(ceiling, image);
        // Where every link transmits and no path ends, the map is flat or the identity, and its top is the answer.
        if (Arrays.equals(ceiling, image)) {
            return new MonotoneIteration.Enclosure(ceiling, ceiling, ceiling);
        }
        return new MonotoneIteration(this, ceiling)
                .solve(ceiling)
                .orElseThrow(() -> Faults.notConverged("the bounds on q did not meet"));
    }

    /** Seeds that have no links in a layer, nor a way to it, leave it untouched. A vanishing seed is on every node. */
    private void confineToReach(double[] ceiling) {
        double[] reached = new double[layers];
        for (int round = 0; hasSeeds && round <= layers; round++) {
            double[] image = new double[layers];
            apply(reached, image);
            Arrays.setAll(reached, l -> image[l] > 0 ? ceiling[l] : 0);
        }
        if (hasSeeds) {
            apply(reached, ceiling);
        }
    }

    /** Whether a new seed would fail to grow among those whom the epidemic has spared. */
    boolean isStableAt(double[] u) {
        apply(u, new double[layers]);
        return DenseSpectrum.dominant(slope().dense(layers)).value() <= 1 + 1e-7;
    }

    @Override
    public void apply(double[] u, double[] out) {
        last = u.clone();
        Arrays.setAll(out, l -> Math.min(1, seeded[l] + transmission[l][entry] * ends.caught(l, u)));
    }

    @Override
    public LinearOperator slope() {
        double[][] rows = new double[layers][layers];
        for (int l = 0; l < layers; l++) {
            int along = l;
            Arrays.setAll(rows[l], m -> transmission[along][entry] * ends.derivative(along, List.of(m), last));
        }
        return (in, out) -> Arrays.setAll(out, l -> Vectors.dot(rows[l], in));
    }

    /** The onset of the final size (their eq. 11, for any layers), where the radius is 1 and changes at the rate d. */
    BifurcationResult.Expansion expand(double d, double scale) {
        double[] none = new double[layers];
        apply(none, new double[layers]);
        DMatrixRMaj slope = slope().dense(layers);
        if (DenseSpectrum.eigenvalues(slope).stream()
                        .filter(z -> Math.hypot(z.real - 1, z.imaginary) < 1e-7)
                        .count()
                > 1) {
            return BifurcationResult.Expansion.degenerate(
                    true, "the eigenvalue is multiple: several layers turn together");
        }
        double[] w = nullVector(slope);
        double[] v = nullVector(CommonOps_DDRM.transpose(slope, null));
        double curvature = 0;
        double size = 0;
        for (int m = 0; m < layers; m++) {
            size += w[m] * ends.derivative(LinkEnds.ANY_NODE, List.of(m), none);
            for (int n = 0; n < layers; n++) {
                for (int l = 0; l < layers; l++) {
                    curvature -= v[l] * transmission[l][entry] * ends.derivative(l, List.of(m, n), none) * w[m] * w[n];
                }
            }
        }
        return BifurcationResult.Expansion.of(true, curvature / Vectors.dot(v, w) / size, d, scale, 1);
    }

    private double[] nullVector(DMatrixRMaj matrix) {
        DMatrixRMaj shifted = matrix.copy();
        CommonOps_DDRM.subtractEquals(shifted, CommonOps_DDRM.identity(layers));
        SingularValueDecomposition parts =
                new SingularValueDecomposition(MatrixUtils.createRealMatrix(shifted.get2DData()));
        return Eigenpair.of(1, parts.getV().getColumn(layers - 1)).vector();
    }
}
