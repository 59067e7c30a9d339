package org.epigraph.runtime.internal.model;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Stamp;
import org.epigraph.runtime.internal.table.Tables;

/** Gives a model its one calendar, and lays its contact logs on that. */
public final class Calendars {
    private Calendars() {}

    /**
     * Time 0 is the date of {@code start}. Without one it comes from the fits' tables, or else from the earliest of the
     * other files.
     *
     * @param fits and {@code series} have the options of each table
     */
    public static Calendar of(
            Optional<String> start,
            List<Map<String, Object>> fits,
            List<Map<String, Object>> series,
            Optional<Contacts> network,
            Tables tables) {
        Calendar stated = start.map(Calendar::stated)
                .orElseGet(() -> earliest(fits.stream()
                        .filter(fit -> fit.containsKey("from"))
                        .map(fit -> Calendar.stated((String) fit.get("from")))));
        if (stated.exists()) {
            return stated;
        }
        // A table with both a column of numbers and one of dates is read by its dates once any other file has dates.
        Calendar first = implied(fits, series, network, tables, Calendar.NONE);
        return first.exists() ? implied(fits, series, network, tables, first) : first;
    }

    private static Calendar implied(
            List<Map<String, Object>> fits,
            List<Map<String, Object>> series,
            Optional<Contacts> network,
            Tables tables,
            Calendar known) {
        Calendar ofFiles = earliest(Stream.concat(
                series.stream().map(options -> tables.calendarOfSeries(options, known)),
                datedLogs(network)
                        .filter(log -> log.unit() == Stamp.DAY)
                        .map(log -> new Calendar(log.time() / Stamp.DAY, "the earliest row of the log"))));
        Calendar ofFits = earliest(fits.stream().map(fit -> {
            try {
                return tables.calendarOfCounts(fit, known);
            } catch (EpigraphException fault) {
                // The fit itself says what is wrong with its table, and without other dates nothing else depends on it.
                if (ofFiles.exists()) {
                    throw fault;
                }
                return Calendar.NONE;
            }
        }));
        return ofFits.exists() ? ofFits : ofFiles;
    }

    private static Calendar earliest(Stream<Calendar> calendars) {
        return calendars
                .filter(Calendar::exists)
                .min(Comparator.comparingDouble(Calendar::origin))
                .orElse(Calendar.NONE);
    }

    private static Stream<ContactLog.Origin> datedLogs(Optional<Contacts> network) {
        return network.orElse(null) instanceof Contacts.Graph graph
                ? graph.logs().stream().map(ContactLog::origin).filter(ContactLog.Origin::isDated)
                : Stream.empty();
    }

    /** Whether anything but a fit's table depends on the calendar. */
    static boolean isShared(Statements stated, Optional<Contacts> network, Tables tables) {
        List<Map<String, Object>> following = stated.series().stream()
                .filter(series -> !series.containsKey("from"))
                .toList();
        return of(stated.start(), List.of(), following, network, tables).exists();
    }

    /** A log in another unit than days keeps its own time, unless {@code start} has made the model count in days. */
    public static Contacts lay(Contacts network, Calendar calendar, boolean hasStart, Consumer<String> notes) {
        if (calendar.exists()
                && network instanceof Contacts.Graph graph
                && graph.logs().stream().anyMatch(log -> !log.origin().isDated())) {
            notes.accept(
                    "the contact log has no dates, so its earliest row is at time 0; if its times are Unix times or serial dates, say so with `dates`");
        }
        if (!calendar.exists() || datedLogs(Optional.of(network)).findAny().isEmpty()) {
            return network;
        }
        return ((Contacts.Graph) network).withLayers(links -> {
            ContactLog log = links.log();
            if (log == null || !log.origin().isDated()) {
                return links;
            }
            double unit = log.origin().unit();
            if (unit != Stamp.DAY && !(hasStart && unit == 1)) {
                String clash = "the model's dates count in days, and the contact log has unit = " + Numbers.text(unit);
                if (hasStart) {
                    throw Faults.model(clash, "write unit = 86400, and give the rates by the day");
                }
                notes.accept(
                        clash + ", so it counts from its own earliest row; unit = 86400 lays it on the same calendar");
                return links;
            }
            ContactLog laid = log.countedFrom(calendar.origin() * Stamp.DAY, Stamp.DAY);
            if (laid.end() == 0 && log.end() > 0) {
                notes.accept("the contact log ends before " + calendar.day(0) + ", when the model starts");
            }
            return links.with(laid);
        });
    }
}
