package org.epigraph.runtime.internal.result;

import java.util.List;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** Says beside a number which of the model's events it leaves out. */
public final class Omissions {
    private Omissions() {}

    /** {@code wayOut} says how to have them counted. */
    public static void report(List<Event> leftOut, String wayOut, Details details) {
        List<String> kinds = leftOut.stream().map(Omissions::kind).distinct().toList();
        if (!kinds.isEmpty()) {
            String omission = "the threshold leaves out the model's " + String.join(" and ", kinds);
            details.line(omission).note(omission + "; " + wayOut);
        }
    }

    private static String kind(Event event) {
        String action = event.action() instanceof Event.Setting setting ? "set " + setting.parameter() : "move";
        String when = event.isTrigger() ? "when ..." : "at " + Numbers.text(event.time());
        String statement =
                "`" + when + (event.repeats() ? " every " + Numbers.text(event.every()) : "") + " " + action + "`";
        boolean firstCounts = event.time() == 0 && event.action() instanceof Event.Setting;
        return statement + (firstCounts ? " after time 0" : "");
    }
}
