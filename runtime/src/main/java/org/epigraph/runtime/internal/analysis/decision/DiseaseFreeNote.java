package org.epigraph.runtime.internal.analysis.decision;

import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;

/** Says when R0 or a threshold holds for another state than the one in which the model starts, as where immunity wanes. */
final class DiseaseFreeNote {
    private DiseaseFreeNote() {}

    static void add(String subject, ModelInstance model, String parameter, Details details) {
        Optional<EpigraphException> fault = Faults.of(() -> {
            Reported threshold = Execution.current()
                    .job()
                    .call(() -> Solvers.threshold(model).threshold(model, parameter));
            if (threshold.fields().containsKey("diseaseFree")) {
                details.note(
                        subject + " is that of the state in which the model settles without the infection, and not of"
                                + " its start; `threshold` gives both");
            }
        });
        fault.ifPresent(cause -> details.note(subject + " could not be checked by `threshold`: " + cause.getMessage()));
    }
}
