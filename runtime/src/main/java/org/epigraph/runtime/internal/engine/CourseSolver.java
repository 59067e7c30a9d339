package org.epigraph.runtime.internal.engine;

import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.CourseResult;

/** For {@link Capability#COURSE}. */
public interface CourseSolver extends Solver {
    CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction);
}
