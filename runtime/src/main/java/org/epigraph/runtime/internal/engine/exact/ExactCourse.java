package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;

/** The distribution over configurations, followed through the timed changes. */
final class ExactCourse {
    private static final int PEAK_PIECES = 200;

    final Configurations space;
    final Scheme scheme;
    final double[] start;
    double[] distribution;
    double[] flows;
    ModelInstance current;

    private final ModelInstance instance;

    /** With {@code needsSeed}, a model in which nobody is infected starts from one node chosen at random. */
    ExactCourse(ModelInstance instance, boolean needsSeed, Details details) {
        this.instance = instance;
        this.current = instance.atStart();
        this.scheme = instance.scheme();
        Contacts.Graph graph = instance.graph();
        this.space = new Configurations(
                graph.nodes().size(), scheme.size(), instance.clock().discrete(), instance.grouping());
        Seeding seeding = instance.seeding();
        double[][] chances = IntStream.range(0, scheme.size())
                .mapToObj(c -> seeding.atNodes(graph, c))
                .toArray(double[][]::new);
        if (Arrays.stream(chances).flatMapToDouble(Arrays::stream).anyMatch(chance -> chance > 0 && chance < 1)) {
            details.note(
                    "an initial share is each node's own chance here, so the number of seeds is random and can be 0");
        }
        if (needsSeed && instance.isUnseeded()) {
            details.line("nobody starts infected, so one node is seeded at random");
            this.start = withOneSeed(chances);
        } else {
            this.start = space.product(chances);
        }
        this.distribution = start.clone();
        this.flows = new double[space.groups * scheme.transitions().size()];
    }

    private double[] withOneSeed(double[][] chances) {
        double[] mixed = new double[space.count()];
        double susceptible = Arrays.stream(chances[0]).sum();
        for (int node = 0; node < space.nodes && susceptible > 0; node++) {
            double[][] seeded = Arrays.stream(chances).map(double[]::clone).toArray(double[][]::new);
            for (int c = 0; c < seeded.length; c++) {
                seeded[c][node] = c == Collections.min(scheme.entries()) ? 1 : 0;
            }
            Vectors.addScaled(mixed, chances[0][node] / susceptible, space.product(seeded));
        }
        return susceptible > 0 ? mixed : space.product(chances);
    }

    Chain chain() {
        return current.clock().discrete()
                ? new StepChain(
                        space, current.rates(), current.graph(), current.clock().reinfection())
                : new MasterEquation(space, current.rates(), current.graph());
    }

    /** Goes on to the last of the times, and returns the shares and then the cumulative flows at each. */
    double[][] follow(double[] times, PeakWatch peak) {
        double[][] rows = new double[times.length][];
        double until = times[times.length - 1];
        List<ModelInstance.Stage> stages = instance.stages();
        int next = 0;
        for (int i = 0; i < stages.size() && stages.get(i).start() <= until; i++) {
            current = stages.get(i).instance();
            double from = stages.get(i).start();
            double to =
                    i + 1 < stages.size() ? Math.min(until, stages.get(i + 1).start()) : until;
            Chain chain = chain();
            Uniformisation ticks = new Uniformisation(
                    space,
                    chain,
                    chain instanceof MasterEquation master ? master.pace() : 0,
                    distribution,
                    flows,
                    to - from);
            for (; next < times.length && times[next] <= to; next++) {
                rows[next] = ticks.at(times[next] - from);
            }
            watch(peak, from, to, ticks);
            distribution = ticks.end();
            flows = ticks.flowsAt(to - from);
        }
        return rows;
    }

    private void watch(PeakWatch peak, double from, double to, Uniformisation ticks) {
        DoubleUnaryOperator infected = time -> scheme.infectedTotal(sharesIn(ticks.at(Math.max(0, time - from)), -1));
        peak.point(from, infected.applyAsDouble(from));
        if (current.clock().discrete()) {
            IntStream.range(1, ticks.count())
                    .forEach(step -> peak.point(from + step, infected.applyAsDouble(from + step)));
            peak.point(to, infected.applyAsDouble(to));
            return;
        }
        // Finer at the start, where a long stretch has its outbreak.
        IntToDoubleFunction edge =
                k -> k == PEAK_PIECES ? to : from + (to - from) * Math.pow((double) k / PEAK_PIECES, 3);
        IntStream.range(0, to > from ? PEAK_PIECES : 0)
                .forEach(k -> peak.piece(edge.applyAsDouble(k), edge.applyAsDouble(k + 1), infected));
    }

    /** The shares in a row of {@link #follow}, of one group or for -1 of all. */
    double[] sharesIn(double[] row, int group) {
        double[] shares = within(Arrays.copyOf(row, space.groups * scheme.size()), group);
        return Shares.completed(scheme, c -> shares[c]);
    }

    double[] flowsIn(double[] row) {
        return within(Arrays.copyOfRange(row, space.groups * scheme.size(), row.length), -1);
    }

    private double[] within(double[] byGroup, int group) {
        double[] part = space.part(byGroup, group);
        Vectors.scale(
                group < 0 ? 1 : space.nodes / instance.grouping().orElseThrow().people()[group], part, part);
        return part;
    }

    double[] shares() {
        return sharesIn(space.shares(distribution), -1);
    }

    double[][] groupShares(double[] row) {
        return IntStream.range(0, space.groups)
                .mapToObj(group -> sharesIn(row, group))
                .toArray(double[][]::new);
    }

    /** The share of a group, or for -1 of all, that has been infected so far. */
    double everInfected(BurnOut burnOut, int group) {
        double[] moved = within(flows, group);
        return Shares.clamped(scheme.infectedTotal(sharesIn(space.shares(start), group))
                + IntStream.range(0, moved.length)
                        .filter(t ->
                                burnOut.isFirstInfection(scheme.transitions().get(t)))
                        .mapToDouble(t -> moved[t])
                        .sum());
    }

    Table nodeTable() {
        double[][] marginals = space.marginals(distribution);
        return SiteTables.shares(
                SiteMap.inFileOrder(instance.graph()),
                scheme,
                node -> Shares.completed(scheme, c -> marginals[node][c]));
    }
}
