package org.epigraph.runtime.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.execution.Workers;

/** Where pieces of work are done: on this machine's cores, or on a cluster. */
public interface TaskExecutor {
    /** The outcomes, in the order of the pieces. */
    <T extends Serializable> List<T> run(ModelInstance instance, List<? extends Task<T>> pieces);

    /** What the reduction leaves of each slice. */
    default <T extends Serializable, R extends Serializable> List<R> reduce(
            ModelInstance instance, List<? extends Task<T>> pieces, Reduction<T, R> reduction) {
        List<T> outcomes = run(instance, pieces);
        return IntStream.range(0, reduction.slices())
                .mapToObj(slice -> reduction.reduce(outcomes.stream()
                        .map(outcome -> reduction.slice(outcome, slice))
                        .toList()))
                .toList();
    }

    /** This machine. */
    final class Local implements TaskExecutor {
        @Override
        public <T extends Serializable> List<T> run(ModelInstance instance, List<? extends Task<T>> pieces) {
            List<T> outcomes = new ArrayList<>(Collections.nCopies(pieces.size(), null));
            int together = pieces.stream().anyMatch(Task::isParallel) ? pieces.size() : 1;
            Workers.forEach(
                    pieces.size(),
                    together,
                    (from, to) -> IntStream.range(from, to)
                            .forEach(k -> outcomes.set(k, pieces.get(k).run(instance))));
            return outcomes;
        }
    }
}
