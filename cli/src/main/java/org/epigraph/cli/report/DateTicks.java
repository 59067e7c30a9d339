package org.epigraph.cli.report;

import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.table.Calendar;

/** Round dates for an axis of time. */
final class DateTicks {
    private static final int MOST = 6;
    private static final List<Period> STEPS = Stream.of(
                    "1D", "2D", "7D", "14D", "1M", "2M", "3M", "6M", "1Y", "2Y", "5Y", "10Y", "20Y", "50Y", "100Y")
            .map(step -> Period.parse("P" + step))
            .toList();

    private DateTicks() {}

    /** The ticks, as times of the model. Empty if dates do not suit a span of this length. */
    static List<Double> between(Calendar calendar, double from, double to) {
        if (!(from <= to) || calendar.day(to).isEmpty()) {
            return List.of();
        }
        LocalDate first = LocalDate.ofEpochDay((long) Math.ceil(calendar.origin() + from));
        LocalDate last = LocalDate.parse(calendar.day(to));
        return STEPS.stream()
                .map(step -> Stream.iterate(
                                step.toTotalMonths() == 0 ? first : first.withDayOfYear(1),
                                day -> !day.isAfter(last),
                                day -> day.plus(step))
                        .filter(day -> !day.isBefore(first))
                        .limit(MOST + 1)
                        .map(day -> day.toEpochDay() - calendar.origin())
                        .toList())
                .filter(ticks -> ticks.size() <= MOST)
                .findFirst()
                .orElse(List.of());
    }
}
