package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series, tables and logs on one calendar, and the intervals that a fit's rows cover, against closed forms. */
class CalendarTest extends WithEpigraph {
    private static final LocalDate NEW_YEAR = LocalDate.of(2024, 1, 1);

    @Test
    void aDateStandsForATime() throws IOException {
        epigraph.write("level.csv", "date,level\n2023-12-01,1\n2024-01-06,2\n");
        String model = """
                parameter lifted = "2024-01-21"
                parameter g = 0.01
                model M = SIR(beta = 0, gamma = g * series("level.csv") * if(time < lifted, 1, 0)) {
                    closure wellMixed  start "2024-01-01"  initial I = 1
                    at "2024-01-11" set g = 0.02  simulate until "2024-01-31" every 15 }
                """;
        Epigraph.Results results = epigraph.run(model);
        assertEquals(Math.exp(-0.05 - 0.1 - 0.4), results.number("M", "simulate", "fractions.I.2"), SHARE);
        assertEquals("2024-01-16", results.text("M", "simulate", "date.1"));
        assertEquals("2024-01-11", results.text("M", "simulate", "events.0.date"));
        Path out = epigraph.folder().resolve("out");
        assertEquals(0, epigraph.command("run", model, "--out", out.toString()).status());
        assertMentions(Files.readString(out.resolve("M-simulate.csv")), "\"2024-01-31\"");
        assertMentions(Files.readString(out.resolve("M-simulate.svg")), "2024-01-15");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at "2024-01-11" set gamma = 2                       | start "2024-01-01"
            start "2024-02-30"                                  | there is no date
            start "2024-01-01" at 1 set gamma = 2 for "2024-01-11" | a number is needed
            start "2024-01-01" fit gamma to "t.csv" from "2024-01-02" { n ~ poisson(mean = [I]) } | one calendar
            """)
    void aDateThatCannotBePlacedIsRefused(String statements, String words) {
        epigraph.write("t.csv", "date,n\n2024-01-05,1\n");
        Epigraph.Output output = epigraph.command(
                "check", "model M = SIR(beta = 1, gamma = 1) { closure wellMixed " + statements + " }");
        assertEquals(1, output.status());
        assertMentions(output.err(), words);
    }

    @Test
    void startIsStillAName() {
        Epigraph.Results results = epigraph.run("""
                parameter start = 1
                model M = SIR(beta = 0, gamma = 0) { closure wellMixed initial I = start
                    at start set gamma = start  simulate until 2 every 2 }
                """);
        assertEquals(Math.exp(-1), results.number("M", "simulate", "fractions.I.1"), SHARE);
    }

    /** The infected recover at 0.1, and twice as fast from day 10, where a series that began long before changes. */
    private static double recovered(int day) {
        return 1e9 * (1 - Math.exp(-0.1 * day - 0.1 * Math.max(0, day - 10)));
    }

    /** Reports from day 8 on, without the weekends, in each of the ways that publishers have. */
    private void writeReports(String layout) {
        StringBuilder text = new StringBuilder("date,n\n");
        int last = 7;
        for (int day = 8; day < 30; day++) {
            boolean weekend = day % 7 >= 5;
            double value = recovered(day)
                    - (layout.equals("totals") ? 0 : recovered(layout.equals("skipped") ? day - 1 : last));
            if (!weekend || layout.equals("empty")) {
                text.append(NEW_YEAR.plusDays(day) + "," + (weekend ? "" : Math.round(value)) + "\n");
            }
            last = weekend ? last : day;
        }
        epigraph.write("t.csv", text.toString());
        epigraph.write("level.csv", "date,level\n2023-11-01,1\n2024-01-11,2\n");
    }

    private static String fit(String options) {
        return """
                parameter g = 0.15
                model M = SIR(beta = 0, gamma = g * series("level.csv")) { closure wellMixed  initial I = 1
                    fit g to table("t.csv"%s) from "2024-01-01" { n ~ poisson(mean = 1e9 * [I -> R]) } }
                """.formatted(options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            skipped | , every = 1                   | `every = 1`
            empty   | , every = 1, gaps = "carried" | `gaps = "carried"`
            totals  | , cumulative = true           | `cumulative = true`
            """)
    void eachRowIsHeldAgainstItsOwnInterval(String layout, String options, String hint) {
        writeReports(layout);
        assertEquals(0.1, epigraph.run(fit(options)).number("M", "fit", "estimates.g"), 1e-6);
        assertEquals("", epigraph.command("check", fit(options)).err());
        assertMentions(epigraph.command("check", fit("")).err(), hint);
    }

    /** The table may number its days as well. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutAStartASeriesFollowsTheFit(boolean numbered) {
        epigraph.write("level.csv", "date,level\n2023-11-01,1\n2024-01-11,2\n");
        epigraph.write(
                "t.csv",
                IntStream.range(1, 20)
                        .mapToObj(day -> (numbered ? day + "," : "") + NEW_YEAR.plusDays(day) + ","
                                + Math.round(recovered(day) - recovered(day - 1)) + "\n")
                        .collect(Collectors.joining("", numbered ? "day,date,n\n" : "date,n\n", "")));
        Epigraph.Results results = epigraph.run(fit("").replace("from \"2024-01-01\"", ""));
        assertEquals(0.1, results.number("M", "fit", "estimates.g"), 1e-6);
        assertEquals("2024-01-02", results.text("M", "fit", "date.0"));
    }

    /** The infected one passes it on at the rate 1 while they meet, so the other's risk gives the time that they have had. */
    @RepeatedTest(12)
    void aLogIsLaidOnTheCalendar(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition() * 104729L);
        boolean repeats = repetition.getCurrentRepetition() % 2 == 0;
        int first = random.nextInt(120) - 60;
        BitSet hours = new BitSet();
        StringBuilder log = new StringBuilder("from,to,on,off\n");
        for (int row = 0; row < 4; row++) {
            int on = row == 0 ? 0 : random.nextInt(60);
            int off = on + 1 + random.nextInt(12);
            hours.set(on, off);
            log.append("a,b," + NEW_YEAR.atStartOfDay().plusHours(first + on) + ","
                    + NEW_YEAR.atStartOfDay().plusHours(first + off) + "\n");
        }
        epigraph.write("log.csv", log.toString());
        Epigraph.Results results = epigraph.run("""
                model M = SI(beta = 1) on file("log.csv", time = "on", end = "off"%s) {
                    closure %s  start "2024-01-01"  initial I = nodes("a")  simulate until 5 every 0.5 }
                """.formatted(
                repeats ? ", period = 72 * 3600" : ", unit = 86400", random.nextBoolean() ? "exact" : "individual"));
        for (int k = 0; k <= 10; k++) {
            long met = IntStream.range(0, 12 * k)
                    .map(hour -> repeats ? Math.floorMod(hour - first, 72) : hour - first)
                    .filter(hour -> hour >= 0 && hours.get(hour))
                    .count();
            assertEquals(1 - Math.exp(-met / 24.0) / 2, results.number("M", "simulate", "fractions.I." + k), SHARE);
        }
    }

    @ParameterizedTest
    @CsvSource({"2024-03-04 18:00, 2024-03-04 09:00", "64800, 32400"})
    void layeredLogsShareTheirEarliestRow(String evening, String morning) {
        epigraph.write("home.csv", "t,i,j\n" + evening + ",a,b\n");
        epigraph.write("work.csv", "t,i,j\n" + morning + ",b,c\n");
        Epigraph.Results results = epigraph.run("""
                network day = layers(home: file("home.csv", time = "t", duration = 3600, unit = 3600),
                    work: file("work.csv", time = "t", duration = 3600, unit = 3600))
                model M = SI(beta = 1) on day { closure exact initial I = nodes("a") simulate until 24 every 8 }
                """);
        assertEquals(1.0 / 3, results.number("M", "simulate", "fractions.I.1"), SHARE);
        assertEquals((2 - Math.exp(-1)) / 3, results.number("M", "simulate", "fractions.I.3"), SHARE);
    }
}
