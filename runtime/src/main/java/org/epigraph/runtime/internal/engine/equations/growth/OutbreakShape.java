package org.epigraph.runtime.internal.engine.equations.growth;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.LocalBlocks;
import org.epigraph.runtime.internal.numerics.linear.Eigenpair;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Perron;

/**
 * The dominant eigenvectors of the Jacobian's infected block, site by site and with the largest at 1. They come from
 * those of the {@link NextGeneration} operator at the shift that equals the growth rate.
 *
 * @param pruned the Jacobian without the links between strong components
 * @param component each node's strong component; null unless the graph is directed
 * @param entries the unknowns that new infections enter
 */
public record OutbreakShape(
        Jacobian whole, Jacobian pruned, int[] component, int[] entries, LocalBlocks blocks, double shift) {
    /** The infected share of each site in the early outbreak. */
    public Optional<double[]> risk() {
        LinearOperator resolvent = blocks.resolvent(shift);
        return dominant(jacobian -> chain(resolvent, jacobian::coupling), 1).map(births -> {
            double[] presence = new double[births.length];
            resolvent.apply(births, presence);
            return bySite(presence);
        });
    }

    /** How much one infection at each node adds to the later outbreak. */
    public Optional<double[]> influence() {
        LinearOperator resolvent = blocks.transposed().resolvent(shift);
        return dominant(jacobian -> chain(jacobian.transposedCoupling(), resolvent), -1)
                .map(weights -> {
                    // The unknowns are shares, of which one infection is less in a larger group.
                    Arrays.setAll(
                            weights,
                            i -> weights[i]
                                    / layout().siteMap()
                                            .graph()
                                            .size(layout().siteMap().node(i % layout().sites())));
                    return bySite(weights);
                });
    }

    private Layout layout() {
        return whole.system().layout();
    }

    private Optional<double[]> dominant(Function<Jacobian, LinearOperator> operator, int direction) {
        int sites = layout().sites();
        LinearOperator inside = operator.apply(pruned);
        Eigenpair core = Perron.of(inside, entries.length * sites);
        // The core may leave out entries that it leads to but that never lead back, such as an immune node's.
        Optional<double[]> vector = Perron.extend(inside, core, i -> core.vector()[i] > 0 ? 0 : 1);
        if (component != null) {
            vector = vector.flatMap(within -> Perron.extend(
                    operator.apply(whole), new Eigenpair(core.value(), within), i -> direction * component[i % sites]));
        }
        return vector.map(values -> layout().scatter(entries, values, new double[layout().dimension()]));
    }

    /** One operator after another, from and to the entries alone. */
    private LinearOperator chain(LinearOperator first, LinearOperator second) {
        double[][] work = new double[3][layout().dimension()];
        return (in, out) -> {
            first.apply(layout().scatter(entries, in, work[0]), work[1]);
            second.apply(work[1], work[2]);
            layout().gather(entries, work[2], out);
        };
    }

    private double[] bySite(double[] state) {
        double[] sums = new double[layout().sites()];
        for (int i = 0; i < state.length; i++) {
            sums[i % sums.length] += Math.max(0, state[i]);
        }
        return Eigenpair.of(0, sums).vector();
    }
}
