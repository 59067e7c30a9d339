package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** The events of a course, in the order of time. */
public record Firings(List<Firing> all) {
    private static final int LINES = 6;

    /**
     * One firing, or over several runs the same one in each.
     *
     * @param line 0 if it is not known
     * @param runs the share of the runs in which it came; NaN without runs
     * @param until when the old value comes back; infinite if it does not, and over several runs
     */
    public record Firing(double time, int line, String action, double runs, double until) {
        public static Firing of(ModelInstance instance, int number, double time, double runs, double until) {
            Event event = instance.events().get(number);
            List<String> names = instance.scheme().compartments();
            return new Firing(
                    time,
                    event.line(),
                    event.action() instanceof Event.Move move
                            ? "move " + names.get(move.from()) + " to " + names.get(move.to())
                            : "set " + ((Event.Setting) event.action()).parameter(),
                    runs,
                    until);
        }

        private Map<String, Object> fields() {
            Map<String, Object> fields =
                    Details.object("time", time, "line", line == 0 ? null : line, "action", action);
            if (!Double.isNaN(runs)) {
                fields.put("runs", runs);
            }
            if (Double.isFinite(until)) {
                fields.put("until", until);
            }
            return fields;
        }

        private String text() {
            return "at time " + Numbers.rounded(time, 6)
                    + (runs < 1 ? " on average, in " + Numbers.rounded(100 * runs, 3) + "% of the runs" : "") + ": "
                    + action + (Double.isFinite(until) ? " until " + Numbers.rounded(until, 6) : "")
                    + (line == 0 ? "" : " (line " + line + ")");
        }
    }

    public static Firings of(ModelInstance instance, List<Schedule.Fired> fired) {
        return new Firings(fired.stream()
                .map(each -> Firing.of(instance, each.event(), each.time(), Double.NaN, each.until()))
                .toList());
    }

    public void addTo(Details details) {
        details.firings = all;
        details.field("events", all.stream().map(Firing::fields).toList());
        all.stream().limit(LINES).forEach(firing -> details.line(firing.text()));
        if (all.size() > LINES) {
            details.line("and " + Numbers.count(all.size() - LINES, "more event"));
        }
        if (!all.isEmpty()) {
            details.table(new Table(
                    "events",
                    List.of("time", "line", "action", "runs"),
                    () -> all.stream()
                            .map(firing -> List.of(firing.time(), firing.line(), firing.action(), firing.runs()))));
        }
    }
}
