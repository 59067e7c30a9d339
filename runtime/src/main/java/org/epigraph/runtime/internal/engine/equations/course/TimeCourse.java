package org.epigraph.runtime.internal.engine.equations.course;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Firings;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Lists;

/** {@code simulate} for a closure with equations. */
public final class TimeCourse implements Trajectory.Observer {
    /** Each site's values are kept for all output times up to this many, and beyond it for the last time alone. */
    private static final long KEPT_VALUES = 2_000_000;

    private final ModelInstance instance;
    private final Trajectory trajectory;
    private final Scheme scheme;
    private final Layout layout;
    private final double[] times;

    private final CourseReader reader;
    private final double[] reproduction;
    private final NavigableMap<Double, double[]> states = new TreeMap<>();
    private final boolean keepsStates;
    private final PeakWatch peak = new PeakWatch();
    private final RadiusCache radiusCache = new RadiusCache();
    private final Details details = new Details();
    private final Optional<Grouping> groups;
    private final List<GroupShares.Row> groupRows = new ArrayList<>();
    private double reached;

    public TimeCourse(ModelInstance instance, double[] times, boolean withReproduction) {
        this.instance = instance;
        this.reader = new CourseReader(instance, times);
        this.trajectory = reader.trajectory;
        this.scheme = instance.scheme();
        this.layout = trajectory.system().layout();
        this.times = times;
        this.groups = instance.grouping();

        this.reproduction = withReproduction ? new double[times.length] : null;
        this.keepsStates = layout.resolvesSites() && (long) layout.dimension() * times.length <= KEPT_VALUES;
    }

    public CourseResult run() {
        double end = times[times.length - 1];
        trajectory.follow(end, this);
        states.put(end, trajectory.state());
        if (!instance.events().isEmpty()) {
            Firings.of(instance, trajectory.schedule().fired()).addTo(details);
        }
        if (layout.resolvesSites()) {
            details.table(overTime(layout, scheme, states));
        }
        if (reproduction != null) {
            ReproductionCurve.report(instance, times, reproduction, details);
        }
        reader.underflow.report(details);
        groups.ifPresent(all -> details.groups(new GroupShares(scheme, all, "time", times, groupRows)));
        return CourseResult.of(instance, reader.readings(), peak.peak(), details);
    }

    /** Only the readings and the peak. */
    public static Readings read(ModelInstance instance, double[] times, PeakWatch peak) {
        CourseReader reader = new CourseReader(instance, times);
        reader.trajectory.follow(times[times.length - 1], (system, step, until) -> {
            watch(peak, system, step);
            reader.see(system, step, until);
        });
        return reader.readings();
    }

    private static void watch(PeakWatch peak, EquationSystem system, Stepper step) {
        Layout layout = system.layout();
        if (system.discrete() || step.time() == step.previousTime()) {
            peak.point(step.time(), layout.infectedShare(step.state()));
        } else {
            peak.piece(step.previousTime(), step.time(), step.project(layout::infectedShare));
        }
    }

    @Override
    public void see(EquationSystem system, Stepper step, double until) {
        watch(peak, system, step);
        Execution.current()
                .progress()
                .add((step.time() - reached) / Math.max(times[times.length - 1], Double.MIN_NORMAL));
        reached = step.time();
        int first = reader.count();
        reader.see(system, step, until);
        for (int next = first; next < reader.count(); next++) {
            double time = times[next];
            if (keepsStates || reproduction != null || groups.isPresent()) {
                double[] state = new double[system.size()];
                step.interpolate(time, state);
                groups.ifPresent(all -> groupRows.add(new GroupShares.Row(layout.shares(state, all))));
                if (keepsStates) {
                    states.put(time, state);
                }
                if (reproduction != null) {
                    system.moveTo(time);
                    reproduction[next] = ReproductionCurve.reproductionAt(system, state, radiusCache);
                }
            }
        }
    }

    private static Table overTime(Layout layout, Scheme scheme, NavigableMap<Double, double[]> states) {
        SiteMap sites = layout.siteMap();
        return new Table(
                sites.plural(),
                Lists.join(List.of("time"), sites.labelColumns(), List.of("compartment", "fraction")),
                () -> states.entrySet().stream()
                        .flatMap(at -> SiteTables.rows(sites, scheme, site -> layout.shares(at.getValue(), site))
                                .map(row -> Lists.join(List.of(at.getKey()), row))));
    }
}
