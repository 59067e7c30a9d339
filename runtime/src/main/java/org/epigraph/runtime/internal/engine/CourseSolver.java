package org.epigraph.runtime.internal.engine;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.result.CourseResult;

/** For {@link Capability#COURSE}. */
public interface CourseSolver extends Solver {
    CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction);

    /** The course and nothing else. Where it is random, this is the one run with that number. */
    Readings readings(ModelInstance instance, double[] times, int run);

    /** Also shows the infected share to the watch, as closely as {@link #simulate} does. */
    default Readings readings(ModelInstance instance, double[] times, int run, PeakWatch peak) {
        Readings course = readings(instance, times, run);
        for (int k = 0; k < times.length; k++) {
            peak.point(times[k], instance.scheme().infectedTotal(course.rows()[k]));
        }
        return course;
    }

    /** The course with its derivatives, from the equations; empty where they do not give them. */
    default Optional<Tangents> tangents(ModelInstance instance, List<Tangents.Direction> directions, double[] times) {
        return Optional.empty();
    }
}
