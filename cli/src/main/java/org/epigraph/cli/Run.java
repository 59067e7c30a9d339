package org.epigraph.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.result.Reported;

/** All that one {@code run} found. */
record Run(List<NetworkRun> networks, List<ModelRun> models) {
    private static final int FORMAT = 1;

    /** A loaded network. */
    record NetworkRun(String name, Contacts contacts, double seconds) {}

    /** A model and the outcome of each of its analyses. */
    record ModelRun(String name, List<Outcome> outcomes) {}

    /** Either a result, or the diagnostic that says why there is none. */
    record Outcome(String analysis, Optional<Reported> result, Optional<Diagnostic> failure, double seconds) {}

    int status() {
        return Status.of(models.stream()
                .flatMap(model -> model.outcomes().stream())
                .flatMap(outcome -> outcome.failure().stream())
                .map(Diagnostic::code));
    }

    String toJson(boolean timings) {
        Map<String, Object> networkFields = new LinkedHashMap<>();
        networks.forEach(network ->
                networkFields.put(network.name(), timed(network.contacts().fields(), network.seconds(), timings)));
        List<Object> results = new ArrayList<>();
        for (ModelRun model : models) {
            for (Outcome outcome : model.outcomes()) {
                Map<String, Object> fields = Details.object("model", model.name(), "analysis", outcome.analysis());
                outcome.result().ifPresent(result -> fields.putAll(result.fields()));
                outcome.failure()
                        .ifPresent(failure -> fields.put(
                                "error", Details.object("code", failure.code().id(), "message", failure.message())));
                results.add(timed(fields, outcome.seconds(), timings));
            }
        }
        return Json.of(Details.object("format", FORMAT, "networks", networkFields, "results", results));
    }

    private static Map<String, Object> timed(Map<String, Object> fields, double seconds, boolean timings) {
        if (timings) {
            fields.put("seconds", seconds);
        }
        return fields;
    }
}
