package org.epigraph.runtime.internal.table;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The date of a model's time 0, from which its time counts in days.
 *
 * @param origin in days from 1970; NaN where the model has no dates
 * @param reason why it is that date, as in "the earliest in mobility.csv"; empty if the model says so itself
 */
public record Calendar(double origin, String reason) implements Serializable {
    public static final Calendar NONE = new Calendar(Double.NaN, "");

    /** The option by which a reader learns that the model has a calendar. */
    static final String WANTED = "start";

    /** Beyond so many days from 1970 there is no date to show. */
    private static final double FARTHEST = 2.9e6;

    public static Calendar stated(String date) {
        return new Calendar(Dates.day(date), "");
    }

    public boolean exists() {
        return !Double.isNaN(origin);
    }

    public boolean isStated() {
        return exists() && reason.isEmpty();
    }

    private Optional<LocalDateTime> moment(double time) {
        return Math.abs(origin + time) < FARTHEST
                ? Optional.of(LocalDateTime.ofEpochSecond(Math.round((origin + time) * Stamp.DAY), 0, ZoneOffset.UTC))
                : Optional.empty();
    }

    /** The day in which a time falls, as in 2024-03-01; "" if there is none. */
    public String day(double time) {
        return moment(time).map(moment -> moment.toLocalDate().toString()).orElse("");
    }

    /** Writes times as days if these all fall on midnights, and else with the clock. */
    public DoubleFunction<String> format(DoubleStream times) {
        boolean days = times.allMatch(time -> moment(time)
                .map(at -> at.toLocalTime().equals(LocalTime.MIDNIGHT))
                .orElse(true));
        return days
                ? this::day
                : time -> moment(time)
                        .map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format)
                        .orElse("");
    }

    public List<String> dates(double[] times) {
        return Arrays.stream(times).mapToObj(format(Arrays.stream(times))).toList();
    }
}
