package org.epigraph.cli.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;

/** What the page shows, part by part. It sends only what has changed, and all of it to a page that has just opened. */
final class PageState {
    static final String FRESH = "fresh";
    static final String STALE = "stale";
    static final String WAITING = "waiting";

    private final Consumer<String> out;
    private final Map<String, String> parts = new LinkedHashMap<>();
    private List<String> states = new ArrayList<>();
    private String textFault = "";
    private String message = "";
    private Double progress;

    /** {@code out} takes one line of JSON. */
    PageState(Consumer<String> out) {
        this.out = out;
    }

    synchronized void send(String type, Object... namesAndValues) {
        Map<String, Object> fields = Details.object("type", type);
        fields.putAll(Details.object(namesAndValues));
        out.accept(Json.of(fields));
    }

    synchronized void show(String id, Object value) {
        String line = Json.of(Details.object("type", "part", "id", id, "value", value));
        if (!line.equals(parts.put(id, line))) {
            out.accept(line);
        }
    }

    synchronized void resend() {
        parts.values().forEach(out);
        parts.remove("status");
        showStatus();
    }

    /** Shows why the page is out of date; an empty reason clears the message. */
    synchronized void textFault(String reason) {
        textFault = reason;
        showStatus();
    }

    synchronized void say(String text) {
        message = text;
        showStatus();
    }

    /** Shows the share of the work that is done; null hides the progress bar. */
    synchronized void progress(Double done) {
        progress = done;
        showStatus();
    }

    /** Sets the number of results, and marks them all as out of date. */
    synchronized void markStale(int results) {
        IntStream.range(results, states.size()).forEach(k -> parts.remove(Integer.toString(k)));
        states = new ArrayList<>(Collections.nCopies(results, STALE));
        message = "";
    }

    synchronized void state(int result, String state) {
        states.set(result, state);
        showStatus();
    }

    private void showStatus() {
        show(
                "status",
                Details.object(
                        "message",
                        textFault.isEmpty() ? message : textFault,
                        "stale",
                        !textFault.isEmpty(),
                        "states",
                        states,
                        "progress",
                        progress));
    }
}
