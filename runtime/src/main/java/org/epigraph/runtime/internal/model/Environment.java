package org.epigraph.runtime.internal.model;

import org.epigraph.runtime.internal.graph.forms.Networks;

/** Where a model gets its networks, and where its work is done. Neither affects a result. */
public record Environment(Networks networks, TaskExecutor executor) {
    public static Environment local(Networks networks) {
        return new Environment(networks, new TaskExecutor.Local());
    }
}
