package org.epigraph.runtime.internal.result;

import java.util.List;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** Says beside a number which of the model's events it leaves out. */
public final class Omissions {
    private Omissions() {}

    /** Adds the note to a result that is worked out at the parameters of time 0 and without infection. */
    public static <T extends Reported> T atTheStart(String subject, List<Event> events, T result) {
        List<Event> leftOut = events.stream()
                .filter(event -> event.time() != 0 || event.repeats() || event.isTemporary() || isMove(event))
                .toList();
        String wayOut = leftOut.stream().anyMatch(Event::repeats)
                ? "`threshold ... over` counts what repeats"
                : leftOut.stream().anyMatch(Omissions::isMove)
                        ? "state those who are immune from the start with `initial`"
                        : "`simulate ... with reproduction` shows the reproduction number as it changes";
        report(subject, leftOut, wayOut, result.details());
        return result;
    }

    private static boolean isMove(Event event) {
        return event.action() instanceof Event.Move;
    }

    /** {@code subject} names the number, and {@code wayOut} says how to have the events counted. */
    public static void report(String subject, List<Event> leftOut, String wayOut, Details details) {
        List<String> kinds = leftOut.stream().map(Omissions::kind).distinct().toList();
        if (!kinds.isEmpty()) {
            String omission = subject + " leaves out the model's " + String.join(" and ", kinds);
            details.line(omission).note(omission + "; " + wayOut);
        }
    }

    private static String kind(Event event) {
        String action = event.action() instanceof Event.Setting setting ? "set " + setting.parameter() : "move";
        String when = event.isTrigger() ? "when ..." : "at " + Numbers.text(event.time());
        String statement =
                "`" + when + (event.repeats() ? " every " + Numbers.text(event.every()) : "") + " " + action + "`";
        boolean firstCounts = event.time() == 0 && event.action() instanceof Event.Setting;
        return statement + (!firstCounts ? "" : event.repeats() ? " after time 0" : " from the time when it ends");
    }
}
