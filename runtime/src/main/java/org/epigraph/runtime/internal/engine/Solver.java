package org.epigraph.runtime.internal.engine;

import java.util.List;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;

/** An engine, as the analyses see it. It also implements the solver interface of each capability that it has. */
public interface Solver {
    List<Limitation> limitations(ModelInstance instance);
}
