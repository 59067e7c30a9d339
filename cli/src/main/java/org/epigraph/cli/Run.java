package org.epigraph.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.text.Span;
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
    record Outcome(
            String analysis, Span place, Optional<Reported> result, Optional<Diagnostic> failure, double seconds) {
        /** Prints the error. */
        static Outcome failed(String analysis, Span place, Throwable failure, double seconds, PrintWriter err) {
            return new Outcome(analysis, place, Optional.empty(), Optional.of(report(failure, place, err)), seconds);
        }

        private Outcome writable(PrintWriter err) {
            try {
                result.ifPresent(Reported::toJson);
                return this;
            } catch (RuntimeException | Error fault) {
                return failed(analysis, place, fault, seconds, err);
            }
        }
    }

    /** A run's JSON. In {@code run}, any result that could not be written has become a failure. */
    record Written(Run run, String json) {}

    /** Prints any failure as an error at this place. */
    static Diagnostic report(Throwable failure, Span place, PrintWriter err) {
        Main.trace(failure, err);
        Diagnostic diagnostic = Problem.ofFailure(failure).at(place);
        ModelFiles.print(List.of(diagnostic), err);
        return diagnostic;
    }

    int status() {
        return Status.of(models.stream()
                .flatMap(model -> model.outcomes().stream())
                .flatMap(outcome -> outcome.failure().stream())
                .map(Diagnostic::code));
    }

    Written write(boolean timings, PrintWriter err) {
        try {
            return new Written(this, toJson(timings));
        } catch (RuntimeException | Error fault) {
            Run rest = new Run(
                    networks,
                    models.stream()
                            .map(model -> new ModelRun(
                                    model.name(),
                                    model.outcomes().stream()
                                            .map(outcome -> outcome.writable(err))
                                            .toList()))
                            .toList());
            return new Written(rest, rest.toJson(timings));
        }
    }

    private String toJson(boolean timings) {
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
