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
final class Screen {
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
    Screen(Consumer<String> out) {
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

    /** Why the whole picture is out of date; empty if it is not. */
    synchronized void textFault(String reason) {
        textFault = reason;
        showStatus();
    }

    synchronized void say(String text) {
        message = text;
        showStatus();
    }

    /** Null when nothing long is running. */
    synchronized void progress(Double done) {
        progress = done;
        showStatus();
    }

    /** There are now so many results, and none is up to date. */
    synchronized void outdate(int results) {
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
