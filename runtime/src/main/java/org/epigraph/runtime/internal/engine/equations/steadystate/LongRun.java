package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.course.FlowBalance;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.engine.equations.growth.Invasion;
import org.epigraph.runtime.internal.engine.equations.stability.Stability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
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
        this.instance = instance;
        this.trajectory = new Trajectory(instance);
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
                        .orElse(Map.of()));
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
        GlobalExtinction.report(system, details);
        return new EquilibriumResult(scheme, layout.shares(state), stable, details);
    }

    public FinalSizeResult finalSize() {
        BurnOut burnOut = instance.burnOut();
        Optional<MonotoneLimits.Limit> limit = monotone(Optional.empty(), new Scratch());
        state = limit.map(MonotoneLimits.Limit::state)
                .orElseGet(() -> settle(true).state());
        double[] tallied = limit.isPresent() ? afterChanges : state;
        double[] flows = Arrays.copyOfRange(tallied, system.size(), tallied.length);
        if (!system.discrete()) {
            flows = FlowBalance.of(scheme, layout.shares(trajectory.start()), layout.shares(tallied), flows);
        }
        double size = layout.infectedShare(trajectory.start())
                + limit.map(MonotoneLimits.Limit::newlyInfected).orElse(0.0);
        for (int t = 0; t < scheme.transitions().size(); t++) {
            size += burnOut.isFirstInfection(scheme.transitions().get(t)) ? flows[t] : 0;
        }
        addSiteShares();
        if (layout.resolvesSites() && burnOut.showsInFinalShares()) {
            details.table(SiteTables.columns(
                    "risk",
                    layout.siteMap(),
                    List.of("everInfected"),
                    () -> List.of(Optional.of(IntStream.range(0, layout.sites())
                            .mapToDouble(i ->
                                    burnOut.everInfected(layout.shares(trajectory.start(), i), layout.shares(state, i)))
                            .toArray()))));
        }
        return new FinalSizeResult(scheme, Shares.clamped(size), layout.shares(state), details);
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
