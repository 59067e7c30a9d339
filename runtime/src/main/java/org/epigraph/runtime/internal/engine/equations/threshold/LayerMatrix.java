package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** The matrix R^H of Gomez and Oliveira (Definition 2): the degree-based next generation, from layer to layer. */
public final class LayerMatrix {
    private LayerMatrix() {}

    /** Empty unless the system is degree-based and its next generation can be told by layers alone. */
    static Optional<double[][]> of(EquationSystem system, double[] diseaseFree, double reproductionNumber) {
        Layout layout = system.layout();
        if (!system.has(Property.DEGREE_MIXING)) {
            return Optional.empty();
        }
        Contacts contacts = layout.siteMap().contacts();
        int layers = contacts.layerNames().size();
        if (layers == 1) {
            return Optional.of(new double[][] {{reproductionNumber}});
        }
        Scheme scheme = system.scheme();
        double[][] matrix = new double[layers][layers];
        for (Transition t : scheme.transitions().stream()
                .filter(scheme::infects)
                .filter(t -> t.rate() > 0)
                .toList()) {
            double infectious =
                    new AbsorbingChain(scheme).expectedTotal(c -> t.causes().contains(c) ? 1 : 0)[t.to()];
            for (int i = 0; i < layers; i++) {
                for (int j = 0; j < layers; j++) {
                    if (t.actsOn(contacts.layerNames().get(j)) && contacts.meanDegree(i) > 0) {
                        matrix[i][j] += t.rate()
                                * infectious
                                * exposedEnds(layout, diseaseFree, t.from(), i, j)
                                / contacts.meanDegree(i);
                    }
                }
            }
        }
        // With several ways into the infection the layers do not tell it all, and the radius shows that.
        boolean agrees = Arrays.stream(matrix).allMatch(row -> Double.isFinite(Vectors.maxAbs(row)))
                && Math.abs(DenseSpectrum.dominant(new DMatrixRMaj(matrix)).value() - reproductionNumber)
                        <= 1e-8 * reproductionNumber;
        return agrees ? Optional.of(matrix) : Optional.empty();
    }

    /** The mean of k_i k_j over the nodes, counting those in one compartment. */
    private static double exposedEnds(Layout layout, double[] state, int compartment, int i, int j) {
        DegreeClasses classes = layout.siteMap().classes();
        if (classes != null) {
            return classes.mean(
                    k -> layout.shares(state, k)[compartment] * classes.degree()[i][k] * classes.degree()[j][k]);
        }
        List<DegreeDistribution> layers = ((Contacts.Degrees) layout.siteMap().contacts()).layers();
        return layout.shares(state)[compartment]
                * (i == j
                        ? layers.get(i).generating(2, 1) + layers.get(i).mean()
                        : layers.get(i).mean() * layers.get(j).mean());
    }
}
