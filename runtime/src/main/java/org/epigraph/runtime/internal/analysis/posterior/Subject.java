package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.analysis.fit.ObservedColumn;
import org.epigraph.runtime.internal.analysis.fit.StatedFit;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.table.TimedTable;

/**
 * The data that a sample rests on. They travel with each task, so that no other machine needs the file.
 *
 * @param fit the place of the fit among the model's analyses, or {@link #NO_FIT}
 * @param table null without a fit
 */
public record Subject(int fit, TimedTable table) implements Serializable {
    public static final int NO_FIT = -1;

    /** Empty for the priors alone. */
    Optional<StatedFit> read(ModelInstance instance) {
        return fit == NO_FIT
                ? Optional.empty()
                : Optional.of(StatedFit.on(
                        table, instance, instance.stated().requests().get(fit)));
    }

    List<ObservedColumn> columns(ModelInstance instance) {
        return read(instance).map(StatedFit::columns).orElse(List.of());
    }
}
