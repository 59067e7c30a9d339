package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.Firings;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** The analyses of the closure {@code exact}. */
public final class ExactSolver implements CourseSolver, LongRunSolver {
    private static final int STEPS_PER_CHECK = 20;

    @Override
    public List<Limitation> limitations(ModelInstance instance) {
        return Limitation.OF_THE_PROCESS;
    }

    @Override
    public CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction) {
        Details details = new Details();
        ExactCourse course = new ExactCourse(instance, false, details);
        PeakWatch peak = new PeakWatch();
        double[][] rows = course.follow(times, peak);
        Scheme scheme = instance.scheme();
        if (!instance.events().isEmpty()) {
            Firings.of(instance, course.schedule.fired()).addTo(details);
        }
        instance.grouping()
                .ifPresent(groups -> details.groups(new GroupShares(
                        scheme,
                        groups,
                        "time",
                        times,
                        Stream.of(rows)
                                .map(row -> new GroupShares.Row(course.groupShares(row)))
                                .toList())));

        return CourseResult.of(instance, course.readings(times, rows), peak.peak(), details.table(course.nodeTable()));
    }

    @Override
    public Readings readings(ModelInstance instance, double[] times, int run) {
        return readings(instance, times, run, new PeakWatch());
    }

    @Override
    public Readings readings(ModelInstance instance, double[] times, int run, PeakWatch peak) {
        ExactCourse course = new ExactCourse(instance, false, new Details());
        return course.readings(times, course.follow(times, peak));
    }

    @Override
    public EquilibriumResult equilibrium(ModelInstance instance) {
        Details details = new Details();
        describeLongRun(instance, details);
        ExactCourse course = longRun(instance, instance.reachability().diesOutByChance(), details);
        addGroups(instance, course, null, details);
        return new EquilibriumResult(instance.scheme(), course.sharesOfEveryone(), Optional.empty(), details);
    }

    @Override
    public void describeLongRun(ModelInstance instance, Details details) {
        if (instance.reachability().diesOutByChance()) {
            details.field("method", "quasi-stationary: the long-run distribution, given that someone is still infected")
                    .line("the infection dies out in the end; this is the quasi-stationary level until it does");
        }
    }

    @Override
    public FinalSizeResult finalSize(ModelInstance instance) {
        BurnOut burnOut = instance.reachability().burnOut();
        Details details = new Details();
        ExactCourse course = longRun(instance, false, details);
        addGroups(instance, course, group -> course.everInfected(burnOut, group), details);
        return new FinalSizeResult(
                instance.scheme(), course.everInfected(burnOut, -1), course.sharesOfEveryone(), details);
    }

    /** {@code size} is null where there is none. */
    private static void addGroups(
            ModelInstance instance, ExactCourse course, IntToDoubleFunction size, Details details) {
        instance.grouping()
                .ifPresent(groups -> details.groups(GroupShares.of(
                        instance.scheme(),
                        groups,
                        new GroupShares.Row(
                                course.groupShares(course.space.shares(course.distribution)),
                                size == null
                                        ? null
                                        : IntStream.range(0, groups.names().size())
                                                .mapToDouble(size)
                                                .toArray(),
                                null))));
    }

    private static ExactCourse longRun(ModelInstance instance, boolean givenSurvival, Details details) {
        ExactCourse course = new ExactCourse(instance, true, details);
        course.follow(new double[] {instance.reachability().lastChange()}, new PeakWatch());
        if (!instance.reachability().settles()) {
            followUntilGone(instance, course);
            if (instance.reachability().repeats()
                    || instance.reachability().last().changing().movesTheHealthy()) {
                details.line("the shares are those of time " + Numbers.brief(course.time)
                                + ", by when the infection was gone")
                        .table(course.nodeTable());
                return course;
            }
        }
        Chain chain = course.chain();
        boolean acyclic = instance.reachability().lasting().isAcyclic() && !givenSurvival;
        double[][] infected = course.space.halves((node, c) -> course.scheme.isInfected(c) ? 1 : 0);
        settle(
                course,
                acyclic && chain instanceof MasterEquation master ? master.jumps() : chain,
                givenSurvival ? infected : null);
        details.table(course.nodeTable());
        return course;
    }

    private static void followUntilGone(ModelInstance instance, ExactCourse course) {
        Scheme scheme = instance.scheme();
        double first = Math.ceil(1 / scheme.slowestRate());
        double stretch = instance.reachability().repeats()
                ? Math.min(first, instance.reachability().longestRepeat())
                : first;
        // Imported cases may have yet to come.
        double least = instance.reachability().lasting().importation().isPresent() ? 1e3 * first : 0;
        for (;
                course.time < least
                        || scheme.infectedTotal(course.shares()) > 1e-10
                        || course.schedule.mayReseed(course.time, course.shares(), Shares.EMPTY);
                stretch *= 1.5) {
            if (stretch > 1e4 * Math.max(first, instance.reachability().longestRepeat())) {
                throw Faults.notConverged("the infection was not gone by time " + Numbers.rounded(course.time, 3));
            }
            course.follow(new double[] {course.time + Math.ceil(stretch)}, new PeakWatch());
        }
    }

    /** Steps until the rest of the change, summed as a geometric series, is negligible twice in a row. */
    private static void settle(ExactCourse course, Chain chain, double[][] infected) {
        double[] state = course.distribution;
        double[] next = new double[state.length];
        double[] earlier = state.clone();
        // Half steps have the same limit, and reach it also where whole ones would cycle.
        double stride = chain instanceof StepChain ? 0.5 : 1;
        double before = 0;
        for (int steps = 1, calm = 0; calm < 2; steps++) {
            Uniformisation.requireAffordable(
                    steps,
                    state.length * (chain instanceof StepChain ? (double) state.length : 3.0 * course.space.nodes));
            Vectors.addScaled(course.flows, stride / course.space.nodes, chain.step(state, next));
            Vectors.combine(new double[] {1 - stride, stride}, new double[][] {state, next}, 2, state);
            if (infected != null) {
                conditionOnSurvival(state, infected);
            }
            if (steps % STEPS_PER_CHECK == 0) {
                double change = change(earlier, state);
                calm = change < 1e-14 || (change < before && change * before / (before - change) < 1e-9) ? calm + 1 : 0;
                before = change;
                System.arraycopy(state, 0, earlier, 0, state.length);
            }
        }
    }

    private static void conditionOnSurvival(double[] state, double[][] infected) {
        int lows = infected[0].length;
        double[] alive = new double[state.length];
        Arrays.setAll(alive, s -> infected[0][s % lows] + infected[1][s / lows] > 0 ? state[s] : 0);
        double mass = Vectors.sum(alive, 0, alive.length);
        if (mass > 0) {
            Vectors.scale(1 / mass, alive, state);
        }
    }

    static double change(double[] before, double[] after) {
        return Workers.sum(before.length, (from, to) -> {
            double sum = 0;
            for (int s = from; s < to; s++) {
                sum += Math.abs(after[s] - before[s]);
            }
            return sum;
        });
    }
}
