package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.course.FlowBalance;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.engine.equations.growth.Invasion;
import org.epigraph.runtime.internal.engine.equations.stability.Stability;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.sites.SiteTables;

/** {@code equilibrium} and {@code finalSize} for a closure with equations. */
public final class LongRun {
    private final ModelInstance instance;
    private final Trajectory trajectory;
    private final EquationSystem system;
    private final Layout layout;
    private final Scheme scheme;
    private final double[] afterChanges;
    private final Details details = new Details();
    private double[] state;

    public LongRun(ModelInstance instance) {
        this(instance, new Trajectory(instance));
    }

    private LongRun(ModelInstance instance, Trajectory trajectory) {
        this.instance = instance;
        this.trajectory = trajectory;
        Trajectory.End end = trajectory.follow(instance.lastChange(), (any, step, until) -> {});
        this.system = end.system();
        this.layout = system.layout();
        this.scheme = system.scheme();
        this.afterChanges = end.state();
    }

    /** The state that the last analysis found. */
    public double[] state() {
        return state;
    }

    /** The long-run shares alone; {@code nearby} is the state of a similar model. */
    public SweepResult.Point point(Optional<double[]> nearby, Scratch scratch) {
        Optional<MonotoneLimits.Limit> limit = monotone(nearby, scratch);
        state = limit.map(MonotoneLimits.Limit::state)
                .orElseGet(() -> settle(false).state());
        return new SweepResult.Point(
                layout.shares(state),
                limit.map(found -> Map.of("errorBound", new double[] {found.error()}))
                        .orElse(Map.of()),
                instance.grouping()
                        .map(groups -> new GroupShares.Row(layout.shares(state, groups)))
                        .orElse(null));
    }

    public EquilibriumResult equilibrium() {
        Optional<MonotoneLimits.Limit> limit = monotone(Optional.empty(), new Scratch());
        Optional<Boolean> stable;
        if (limit.isPresent()) {
            state = limit.get().state();
            stable = Optional.of(limit.get().everywhere()
                    || Invasion.of(system, EmptyEntries.of(system, state), i -> true)
                            .isEmpty());
        } else {
            SteadyStateSolver.Settled settled = settle(false);
            state = settled.state();
            stable = settled.stable().or(() -> Stability.of(system, state).map(Stability::stable));
        }
        if (stable.isEmpty()) {
            details.note("no leading eigenvalue passed its check, so the stability is not known");
        }
        addSiteShares();
        instance.grouping()
                .ifPresent(groups -> details.groups(
                        GroupShares.of(scheme, groups, new GroupShares.Row(layout.shares(state, groups)))));
        GlobalExtinction.report(system, details);
        return new EquilibriumResult(scheme, layout.shares(state), stable, details);
    }

    public FinalSizeResult finalSize() {
        BurnOut burnOut = instance.burnOut();
        Optional<MonotoneLimits.Limit> limit = monotone(Optional.empty(), new Scratch());
        state = limit.map(MonotoneLimits.Limit::state)
                .orElseGet(() -> settle(true).state());
        double size = infectedBy(limit.isPresent() ? afterChanges : state, layout::shares)
                + limit.map(MonotoneLimits.Limit::newlyInfected).orElse(0.0);
        addSiteShares();
        IntToDoubleFunction risk =
                site -> burnOut.everInfected(layout.shares(trajectory.start(), site), layout.shares(state, site));
        if (layout.resolvesSites() && burnOut.showsInFinalShares()) {
            details.table(SiteTables.columns(
                    "risk",
                    layout.siteMap(),
                    List.of("everInfected"),
                    () -> List.of(Optional.of(
                            IntStream.range(0, layout.sites()).mapToDouble(risk).toArray()))));
        }
        instance.grouping()
                .ifPresent(groups -> details.groups(GroupShares.of(
                        scheme,
                        groups,
                        new GroupShares.Row(
                                layout.shares(state, groups),
                                burnOut.showsInFinalShares()
                                        ? groups.means(node -> risk.applyAsDouble(
                                                layout.siteMap().site(node)))
                                        : IntStream.range(0, groups.names().size())
                                                .mapToDouble(g -> sizeFromFlows(groups, g))
                                                .toArray(),
                                null))));
        return new FinalSizeResult(scheme, Shares.clamped(size), layout.shares(state), details);
    }

    /** The seeds and the first infections up to a state that has the flows after it. */
    private double infectedBy(double[] tallied, UnaryOperator<double[]> shares) {
        double[] start = shares.apply(trajectory.start());
        double[] raw = Arrays.copyOfRange(tallied, system.size(), tallied.length);
        double[] flows = system.discrete() ? raw : FlowBalance.of(scheme, start, shares.apply(tallied), raw);
        BurnOut burnOut = instance.burnOut();
        return scheme.infectedTotal(start)
                + IntStream.range(0, scheme.transitions().size())
                        .filter(t ->
                                burnOut.isFirstInfection(scheme.transitions().get(t)))
                        .mapToDouble(t -> flows[t])
                        .sum();
    }

    /** Where the vaccinated end among the recovered, only the flows tell them apart, and each group needs a run. */
    private double sizeFromFlows(Grouping groups, int group) {
        LongRun run = new LongRun(
                instance, new Trajectory(instance).countingFlowsOf(node -> groups.groupOfNode()[node] == group));
        return Shares.clamped(run.infectedBy(run.settle(true).state(), x -> layout.shares(x, groups)[group]));
    }

    private Optional<MonotoneLimits.Limit> monotone(Optional<double[]> nearby, Scratch scratch) {
        if (instance.isUnseeded()) {
            details.line("nobody starts infected, so this is the limit of a vanishing seed on every node");
        }
        Optional<MonotoneLimits.Limit> limit = new MonotoneLimits(system, afterChanges).find(nearby, scratch);
        limit.ifPresent(found -> details.field("errorBound", found.error()));
        return limit;
    }

    private SteadyStateSolver.Settled settle(boolean needsFlows) {
        SteadyStateSolver.Settled settled = new SteadyStateSolver(system, afterChanges, needsFlows).run();
        return instance.isUnseeded()
                ? new VanishingSeed(system, settled, needsFlows).limit(instance.attainable())
                : settled;
    }

    private void addSiteShares() {
        if (layout.resolvesSites()) {
            details.table(SiteTables.shares(layout.siteMap(), scheme, site -> layout.shares(state, site)));
        }
    }
}
