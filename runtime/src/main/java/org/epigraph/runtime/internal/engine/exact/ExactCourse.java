package org.epigraph.runtime.internal.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.engine.PiecewiseStepper;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Iteration;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Faults;

/** The distribution over configurations, followed through the events. */
final class ExactCourse implements Schedule.People {
    private static final int PEAK_PIECES = 200;

    final Configurations space;
    final Scheme scheme;
    final double[] start;
    double[] distribution;
    double[] flows;
    final Schedule schedule;
    double time;
    /** For each row that {@link #follow} has given, the model with the values of its time. */
    final List<ModelInstance> holding = new ArrayList<>();

    private final ModelInstance instance;
    /** For each group, the share of all nodes that a move has infected for the first time. */
    private final double[] infectedByMoves;

    /** With {@code needsSeed}, a model in which nobody is infected starts from one node chosen at random. */
    ExactCourse(ModelInstance instance, boolean needsSeed, Details details) {
        this.instance = instance;
        this.schedule = new Schedule(instance, 0);
        if (schedule.hasTriggers()) {
            throw Faults.model("the closure exact does not fit: " + Rules.NO_TRIGGERS, "use `closure stochastic`");
        }
        this.scheme = instance.scheme();
        Contacts.Graph graph = instance.graph();
        this.space = new Configurations(
                graph.nodes().size(),
                scheme.size(),
                instance.clock().discrete(),
                node -> List.of(
                        instance.grouping().map(all -> all.groupOfNode()[node]).orElse(0),
                        instance.subsets().cellOf(node)));
        Seeding seeding = instance.seeding();
        double[][] chances = IntStream.range(0, scheme.size())
                .mapToObj(c -> seeding.atNodes(graph, c))
                .toArray(double[][]::new);
        if (Arrays.stream(chances).flatMapToDouble(Arrays::stream).anyMatch(chance -> chance > 0 && chance < 1)) {
            details.note(
                    "an initial share is each node's own chance here, so the number of seeds is random and can be 0");
        }
        if (needsSeed && instance.reachability().isUnseeded()) {
            details.line("nobody starts infected, so one node is seeded at random");
            this.start = withOneSeed(chances);
        } else {
            this.start = space.product(chances);
        }
        this.distribution = start.clone();
        this.flows = new double[space.groups * scheme.transitions().size()];
        this.infectedByMoves = new double[space.groups];
        schedule.arrive(0, this);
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

    /** Whether one chain holds until the next event. Else the general equation is integrated. */
    private boolean hasSteadyChain() {
        return schedule.current().changing().isEmpty()
                && (instance.clock().discrete() || scheme.hasOnly(MasterEquation.TAKES));
    }

    /** With the rates as they are now. */
    Chain chain() {
        ModelInstance current = schedule.current();
        return !hasSteadyChain()
                ? new GeneralMasterEquation(space, current).frozenAt(time)
                : current.clock().discrete()
                        ? new StepChain(space, current, states -> current.rates(), current.graph())
                        : new MasterEquation(space, current.rates(), current.graph());
    }

    @Override
    public void move(Transfer transfer) {
        double[] before = space.shares(distribution);
        Arrays.stream(transfer.from()).forEach(from -> space.move(distribution, from, transfer.to(), transfer::atNode));
        double[] after = space.shares(distribution);
        for (int group = 0; group < space.groups && transfer.infectsAnew(instance); group++) {
            infectedByMoves[group] +=
                    after[group * scheme.size() + transfer.to()] - before[group * scheme.size() + transfer.to()];
        }
    }

    /** Goes on to the last of the times, and returns the shares and then the cumulative flows at each. */
    double[][] follow(double[] times, PeakWatch peak) {
        List<double[]> rows = new ArrayList<>();
        double until = times[times.length - 1];
        while (time < until) {
            double to = Math.min(until, schedule.nextTime());
            double[] wanted = Arrays.stream(times, rows.size(), times.length)
                    .filter(at -> at < to)
                    .toArray();
            rows.addAll(hasSteadyChain() ? uniformised(to, wanted, peak) : integrated(to, wanted, peak));
            holding.addAll(Collections.nCopies(wanted.length, schedule.current()));
            time = to;
            schedule.arrive(time, this);
        }
        holding.add(schedule.current());
        rows.add(row(distribution, flows));
        peak.point(time, scheme.infectedTotal(shares()));
        return rows.toArray(double[][]::new);
    }

    private double[] row(double[] chances, double[] moved) {
        return DoubleStream.concat(Arrays.stream(space.shares(chances)), Arrays.stream(moved))
                .toArray();
    }

    private List<double[]> uniformised(double to, double[] times, PeakWatch peak) {
        Chain chain = chain();
        Uniformisation ticks = new Uniformisation(
                space,
                chain,
                chain instanceof MasterEquation master ? master.pace() : 0,
                distribution,
                flows,
                to - time);
        watch(peak, time, to, ticks);
        distribution = ticks.end();
        flows = ticks.flowsAt(to - time);
        return Arrays.stream(times).mapToObj(at -> ticks.at(at - time)).toList();
    }

    private List<double[]> integrated(double to, double[] times, PeakWatch peak) {
        GeneralMasterEquation equation = new GeneralMasterEquation(space, schedule.current());
        double[] first = DoubleStream.concat(Arrays.stream(distribution), Arrays.stream(flows))
                .toArray();
        boolean discrete = instance.clock().discrete();
        Stepper stepper = discrete
                ? new Iteration(equation, time, first)
                : new PiecewiseStepper(
                        equation,
                        schedule.current().changing(),
                        time,
                        to,
                        piece -> Integrator.explicit(piece, time, first));
        ToDoubleFunction<double[]> infected =
                chances -> scheme.infectedTotal(space.part(space.shares(chances), node -> true));
        peak.point(time, infected.applyAsDouble(first));
        List<double[]> rows = new ArrayList<>();
        double[] state = first.clone();
        for (int steps = 0; rows.size() < times.length || stepper.time() < to; steps++) {
            if (rows.size() < times.length && times[rows.size()] <= stepper.time()) {
                if (stepper.time() > time) {
                    stepper.interpolate(times[rows.size()], state);
                }
                rows.add(row(state, Arrays.copyOfRange(state, space.count(), state.length)));
                continue;
            }
            Uniformisation.requireAffordable(
                    steps, space.count() * (discrete ? (double) space.count() : 20.0 * space.nodes * space.nodes));
            stepper.step(to);
            Execution.current().progress().add((stepper.time() - stepper.previousTime()) / to);
            if (discrete) {
                peak.point(stepper.time(), infected.applyAsDouble(stepper.state()));
            } else {
                peak.piece(stepper.previousTime(), stepper.time(), stepper.project(infected));
            }
        }
        distribution = Arrays.copyOf(stepper.state(), space.count());
        flows = Arrays.copyOfRange(stepper.state(), space.count(), state.length);
        return rows;
    }

    private void watch(PeakWatch peak, double from, double to, Uniformisation ticks) {
        DoubleUnaryOperator infected = time -> scheme.infectedTotal(sharesIn(ticks.at(Math.max(0, time - from)), -1));
        peak.point(from, infected.applyAsDouble(from));
        if (instance.clock().discrete()) {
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

    /** The rows that the first call of {@link #follow} gave. */
    Readings readings(double[] times, double[][] rows) {
        Subsets subsets = instance.subsets();
        int shares = space.groups * scheme.size();
        UnaryOperator<double[]> bySubset = byGroup -> IntStream.range(0, subsets.count())
                .mapToObj(subset -> space.part(byGroup, node -> subsets.holds(subset, node)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Readings(
                times,
                Stream.of(rows)
                        .map(row -> {
                            double[] held = bySubset.apply(Arrays.copyOf(row, shares));
                            return Readings.row(
                                    instance,
                                    subsets.completed(scheme, index -> held[index]),
                                    bySubset.apply(Arrays.copyOfRange(row, shares, row.length)));
                        })
                        .toArray(double[][]::new),
                holding);
    }

    private double[] within(double[] byGroup, int group) {
        double[] part = space.part(
                byGroup, node -> group < 0 || instance.grouping().orElseThrow().groupOfNode()[node] == group);
        Vectors.scale(
                group < 0 ? 1 : space.nodes / instance.grouping().orElseThrow().people()[group], part, part);
        return part;
    }

    double[] sharesOfEveryone() {
        return sharesIn(space.shares(distribution), -1);
    }

    @Override
    public double[] shares() {
        double[][] marginals = space.marginals(distribution);
        return instance.subsets().shares(sharesOfEveryone(), (node, c) -> marginals[node][c]);
    }

    double[][] groupShares(double[] row) {
        return IntStream.range(0, instance.grouping().orElseThrow().names().size())
                .mapToObj(group -> sharesIn(row, group))
                .toArray(double[][]::new);
    }

    /** The share of a group, or for -1 of all, that has been infected so far. */
    double everInfected(BurnOut burnOut, int group) {
        double[] moved = within(flows, group);
        return Shares.clamped(scheme.infectedTotal(sharesIn(space.shares(start), group))
                + within(infectedByMoves, group)[0]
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
