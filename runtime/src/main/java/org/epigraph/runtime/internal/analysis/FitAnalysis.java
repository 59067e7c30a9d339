package org.epigraph.runtime.internal.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epigraph.runtime.internal.analysis.fit.Fitter;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Dates;
import org.epigraph.runtime.spi.Definition;

/** {@code fit}. */
final class FitAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "fit";
    }

    @Override
    public String meaning() {
        return "The values of parameters under which a table of data is most likely, with their intervals.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("observations", Type.OBSERVATIONS));
    }

    @Override
    public String form() {
        return "fit {beta} to {\"cases.csv\"} '{' {cases} ~ {poisson(mean = 1000 * [I])} '}'";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.COURSE, Capability.DETERMINISTIC);
    }

    /** A request without observations stands for the model's first fit, with any other {@code path}. */
    @Override
    public Reported run(ModelInstance instance, Request request) {
        Request stated = request.has("observations")
                ? request
                : instance.stated().requests().stream()
                        .filter(own -> own.keyword().equals(keyword()))
                        .findFirst()
                        .orElseThrow(() -> Faults.model(
                                "the model has no `fit`",
                                "add one to its file, to say which parameters are fitted and how the data scatter"));
        Map<String, Object> table = new HashMap<>(stated.arguments());
        table.putAll(request.arguments());
        Calendar shared = instance.sharedCalendar();
        if (table.get("from") instanceof String from && shared.exists() && Dates.day(from) != shared.origin()) {
            throw Faults.model(
                    "the model's dates count from " + shared.day(0) + ", and this fit's from " + from,
                    "a model has one calendar; give its date with `start`, and leave out `from`");
        }
        return Fitter.run(
                instance,
                table,
                table.equals(stated.arguments()) ? instance.calendar() : shared,
                stated.listed(Definition.Estimate.class),
                stated.listed(Definition.Observation.class));
    }
}
