package org.epigraph.runtime.internal.engine.equations.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.ode.Stepper;

/** Reads the shares and the flows off a trajectory at given times. */
public final class CourseReader implements Trajectory.Observer {
    final Trajectory trajectory;
    final UnderflowCheck underflow;

    private final double[] times;
    private final double[][] rows;
    private final List<ModelInstance> holding = new ArrayList<>();
    private double[] flowsSoFar;

    CourseReader(ModelInstance instance, double[] times) {
        this.trajectory = new Trajectory(instance, true);
        this.underflow = new UnderflowCheck(instance, trajectory.system().layout());
        this.times = times;
        this.rows = new double[times.length][];
        this.flowsSoFar = new double[trajectory.system().flowCount()];
    }

    public static Readings read(ModelInstance instance, double[] times) {
        CourseReader reader = new CourseReader(instance, times);
        reader.trajectory.follow(times[times.length - 1], reader);
        return reader.readings();
    }

    Readings readings() {
        return new Readings(times, rows, holding);
    }

    /** How many of the times have been read. */
    int count() {
        return holding.size();
    }

    @Override
    public void see(EquationSystem system, Stepper step, double until) {
        if (!system.discrete() && step.time() > step.previousTime() && trajectory.canResurge()) {
            underflow.see(step);
        }
        DoubleFunction<double[]> curves = null;
        for (int next = count(); next < times.length && times[next] <= step.time() && times[next] < until; next++) {
            curves = curves == null ? Trajectory.sharesWithin(system, step) : curves;
            double[] shares = curves.apply(times[next]);
            double[] flows = step.entries(times[next], system.size(), flowsSoFar.length);
            if (!system.discrete()) {
                double[] ofEveryone =
                        Arrays.copyOf(flows, system.scheme().transitions().size());
                System.arraycopy(
                        FlowBalance.of(system.scheme(), trajectory.sharesBeforeFlows(), shares, ofEveryone),
                        0,
                        flows,
                        0,
                        ofEveryone.length);
            }
            Arrays.setAll(flows, t -> Math.max(flowsSoFar[t], flows[t]));
            flowsSoFar = flows;
            rows[next] = Readings.row(system.instance(), shares, flows);
            holding.add(system.instance());
        }
    }
}
