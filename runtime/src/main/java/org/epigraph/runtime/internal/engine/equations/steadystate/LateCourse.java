package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Reachability;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Follows a course until its equations no longer change: the rates have settled and no {@code when} will fire, or the
 * infection is gone.
 *
 * @param system the equations from then on
 * @param state with the flows so far after it
 * @param isFinal whether the healthy move at rates that never settle, so that the state is as far as it goes
 */
record LateCourse(EquationSystem system, double[] state, boolean isFinal) {
    private static final double GONE = 1e-12;
    private static final int CYCLING = 400;

    /**
     * An infection that goes on falling at the same rate underflows within this multiple of the time that it took to
     * vanish.
     */
    private static final int LOOK_AHEAD = 20;
    /** The longest time that is followed, in mean waits of the slowest transition. */
    private static final double PATIENCE = 1e7;

    static LateCourse of(ModelInstance instance, Trajectory trajectory, Details details) {
        Reachability reachability = instance.reachability();
        trajectory.follow(reachability.lastChange(), Trajectory.Observer.NONE);
        if (reachability.settles() && !reachability.hasTriggers()) {
            return new LateCourse(trajectory.frozen(), trajectory.state(), false);
        }
        if (reachability.isUnseeded()) {
            throw Faults.model(
                    "nobody starts infected, and the outcome of a model that keeps changing depends on the seed",
                    "say who starts infected, as in `initial I = 1e-4`");
        }
        Layout layout = trajectory.system().layout();
        double slowest = instance.scheme().slowestRate();
        DoubleSummaryStatistics ever = new DoubleSummaryStatistics();
        ever.accept(layout.largestInfected(trajectory.start()));
        double first = reachability.repeats()
                ? Math.max(reachability.longestRepeat(), 1 / instance.scheme().fastestRate())
                : 1 / slowest;
        Schedule schedule = trajectory.schedule();
        Trajectory ahead = null;
        for (double stretch = Math.ceil(first); stretch < PATIENCE * Math.max(first, 1 / slowest); stretch *= 2) {
            int changes = schedule.changes();
            double[] before = trajectory.state().clone();
            DoubleSummaryStatistics infected = new DoubleSummaryStatistics();
            trajectory.follow(
                    trajectory.time() + stretch,
                    (system, step, until) -> infected.accept(layout.largestInfected(step.state())));
            ever.combine(infected);
            ChangingRates changing = trajectory.system().instance().changing();
            boolean settled = changing.settlesAt() <= trajectory.time();
            if (settled && !reachability.repeats() && changes == schedule.changes() && staysQuiet(trajectory)) {
                return new LateCourse(trajectory.frozen(), trajectory.state(), false);
            }
            boolean endless = !settled
                    || reachability.repeats()
                    || schedule.watchesTheClock()
                    || (schedule.changes() > CYCLING && Double.isFinite(schedule.nextTime()));
            if (endless
                    && reachability.hasFinalSize()
                    && !schedule.mayReseed(trajectory.time(), layout.allShares(trajectory.state()), Shares.EMPTY)
                    && infected.getMax() <= GONE * ever.getMax()
                    && isFalling(layout, before, trajectory.state())
                    && (ever.getMax() > 0
                            || reachability.lasting().importation().isEmpty())) {
                ahead = ahead == null ? new Trajectory(instance) : ahead;
                if (ahead.time() <= trajectory.time() && !comesBack(ahead, trajectory.time(), GONE * ever.getMax())) {
                    boolean isFinal =
                            changing.movesTheHealthy() || reachability.hasTriggers() || reachability.repeats();
                    return afterTheInfection(trajectory, isFinal, details);
                }
            }
            if (schedule.changes() > CYCLING && !reachability.hasFinalSize()) {
                throw new EpigraphException(
                        EpigraphException.Kind.OSCILLATION,
                        "the model oscillates and reaches no equilibrium: by time "
                                + Numbers.rounded(trajectory.time(), 3) + " its `when` statements are still firing",
                        "use `simulate` to see the cycle");
            }
        }
        throw Faults.notConverged("the model had not settled by time " + Numbers.rounded(trajectory.time(), 3));
    }

    /** Follows a second course on from a time at which the infection seems gone, since that may be only a trough. */
    private static boolean comesBack(Trajectory ahead, double time, double level) {
        Layout layout = ahead.system().layout();
        ahead.follow(time, Trajectory.Observer.NONE);
        DoubleSummaryStatistics infected = new DoubleSummaryStatistics();
        for (int k = 2; k <= LOOK_AHEAD && layout.largestInfected(ahead.state()) > Trajectory.DEEPEST_TROUGH; k++) {
            ahead.follow(k * time, (system, step, until) -> infected.accept(layout.largestInfected(step.state())));
            if (infected.getMax() > level) {
                return true;
            }
        }
        return false;
    }

    /** An outbreak that is over in one place may be only beginning in another. */
    private static boolean isFalling(Layout layout, double[] before, double[] after) {
        return layout.infectedEntries()
                .allMatch(i -> after[i] <= Math.max(Math.abs(before[i]), Ode.SmallEntries.DEEPEST));
    }

    /** Whether the course is so near the limit of its present rates that no condition can turn on the way there. */
    private static boolean staysQuiet(Trajectory trajectory) {
        EquationSystem system = trajectory.frozen();
        double[] now = system.layout().allShares(trajectory.state());
        double[] change = new double[system.size()];
        system.change(Arrays.copyOf(trajectory.state(), system.size()), change);
        if (Vectors.maxAbs(change) > 1e-6 * system.scheme().fastestRate()) {
            return false;
        }
        double[] limit = system.layout()
                .allShares(new SteadyStateSolver(system, trajectory.state().clone(), false)
                        .run()
                        .state());
        double distance = Vectors.distance(now, limit);
        // A damped swing can go much further from the limit than it is now.
        return distance < 1e-5
                && !trajectory
                        .schedule()
                        .mayChange(
                                trajectory.time(), distance < GONE ? now : limit, distance < GONE ? 0 : 100 * distance);
    }

    private static LateCourse afterTheInfection(Trajectory trajectory, boolean isFinal, Details details) {
        Layout layout = trajectory.system().layout();
        double[] state = trajectory.state().clone();
        layout.infectedEntries().forEach(i -> state[i] = 0);
        details.line("followed to time " + Numbers.brief(trajectory.time()) + ", by when the infection was gone"
                + (isFinal ? "; the shares are those of that time" : ""));
        return new LateCourse(trajectory.frozen(), state, isFinal);
    }
}
