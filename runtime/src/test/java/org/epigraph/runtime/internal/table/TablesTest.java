package org.epigraph.runtime.internal.table;

import static java.time.format.DateTimeFormatter.ofPattern;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented tables in the shapes of published ones. In their text, a semicolon and a space end a line. */
class TablesTest {
    private static final Calendar NEW_YEAR = Calendar.stated("2024-01-01");

    @TempDir
    Path folder;

    /** Options are written as in {@code every=7/weeks=mmwr}. */
    private Map<String, Object> file(String text, String options) throws IOException {
        Files.writeString(folder.resolve("t.csv"), text.replace("; ", "\n"));
        Map<String, Object> all = new HashMap<>(Map.of("path", "t.csv"));
        for (String option : options == null ? new String[0] : options.split("/")) {
            String[] parts = option.split("=", 2);
            all.put(
                    parts[0],
                    parts.length == 1
                            ? (Object) true
                            : parts[0].matches("every|column") ? (Object) Double.valueOf(parts[1]) : parts[1]);
        }
        return all;
    }

    private TimedTable read(String text, String options, String column) throws IOException {
        return new Tables(folder).counts(file(text, options), List.of(column), NEW_YEAR);
    }

    /** Each row as start>time:value. */
    private static String shown(TimedTable table) {
        return IntStream.range(0, table.times().length)
                .filter(row -> !Double.isNaN(table.column(0)[row]))
                .mapToObj(row -> Numbers.text(table.starts(0)[row]) + ">" + Numbers.text(table.times()[row]) + ":"
                        + Numbers.text(table.column(0)[row]))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            land,date,n; A,2024-01-03,5; A,2024-01-04,6                   |                          | n     | 0>2:5 2>3:6
            id,date,n; 7,20240104,6; 9,20240103,5                         |                          | n     | 0>2:5 2>3:6
            "",date,n; "3",2024-01-03,5; "4",2024-01-04,6                 | every=1                  | n     | 1>2:5 2>3:6
            day,date,n; 30,2024-01-03,5; 31,2024-01-04,6                  |                          | n     | 0>2:5 2>3:6
            Date,n; "Jan 3, 2024",5; "Jan 4th, 2024",6                    |                          | n     | 0>2:5 2>3:6
            date,n; 03JAN2024,5; 04JAN2024,6                              |                          | n     | 0>2:5 2>3:6
            date,n; 45294,5; 45295,6                                      |                          | n     | 0>2:5 2>3:6
            x,n; 1704240000,5; 1704326400,6                               | dates=unix               | n     | 0>2:5 2>3:6
            date,n; 2024-01-03T00:00:00+01:00,5; 2024-01-04T00:00:00+02:00,6 |                       | n     | 0>2:5 2>3:6
            year,month,day,n; 2024,1,3,5; 2024,Jan,4,6                    |                          | n     | 0>2:5 2>3:6
            l,date,n; A,01/03/2024,5; A,01/04/2024,6; B,01/13/2024,7      | where=row.l == "A"       | n     | 0>2:5 2>3:6
            2024-01-03,5; 2024-01-04,6                                    |                          | 2     | 0>2:5 2>3:6
            '# date, n; 2024-01-03,5; 2024-01-04,6'                       |                          | n     | 0>2:5 2>3:6
            date,n; 2024-01-03,5; 2024-01-04,6; Total,11; Source: nobody  |                          | n     | 0>2:5 2>3:6
            patient_id,day,n; 11,2,5; 12,3,6                              |                          | n     | 0>2:5 2>3:6
            k,day,n; 1,2,5; 2,3,6                                         |                          | n     | 0>2:5 2>3:6
            day,n,doses_to_date; 7,5,31000; 49,6,32000                    |                          | n     | 0>7:5 7>49:6
            day,year,week,n; 0,2024,1,5; 7,2024,2,6                       |                          | n     | 0>0:5 0>7:6
            t,n; 0,5; 1,0; 2,NA; 3,6                                      | missing=0                | n     | 0>0:5 2>3:6
            t,g,n; 1,a,1; 1,b,5; 2,a,2; 2,b,; 3,a,3; 3,b,9                | repeats=sum/cumulative   | n     | 1>3:6
            date,n; 2024-01-08,5; 2024-01-17,6                            | weeks=iso                | n     | 6>13:5 13>20:6
            date,n; 2024-02-01,5; 2024-03-01,6                            | dates=months             | n     | 30>59:5 59>90:6
            date,n; 2024-01-03T18:00,1 500; 2024-01-04T17:00,n/a          | dates=days               | n     | 0>2:1500
            Source,none; Made,today; a,b,c,date,n; x,y,z,2024-01-03,5; x,y,z,2024-01-04,6 |          | n     | 0>2:5 2>3:6
            week_start,n; 2024-01-08,5; 2024-01-15,6                      |                          | n     | 6>13:5 13>20:6
            week,n; 2024-W02,5; 2024-W04,6                                |                          | n     | 6>13:5 20>27:6
            epiweek,n; 202402,5                                           | weeks=mmwr               | n     | 5>12:5
            y,w,n; 2024,52,5; 2025,1,6                                    | year=y/week=w            | n     | 356>363:5 363>370:6
            y,w,n; 2025,53,5; 2026,1,6                                    | year=y/week=w/weeks=mmwr | n     | 726>733:5 733>740:6
            y,w,n; 2024,1,4; 2024,2,5                   | year=y/week=w/where=row.date > "2024-01-07"| n     | 6>13:5
            month,n; 2024-02,5; 2024-03,6                                 |                          | n     | 30>59:5 59>90:6
            t,n; 1,10; 2,; 3,15; 5,14                                     | cumulative               | n     | 1>3:5 3>5:-1
            t,n; 1,1; 2,; 3,; 4,7; 5,2                                    | gaps=carried             | n     | 0>1:1 1>4:7 4>5:2
            t,n; 5,1; 7,0; 8,7                                 | gaps=carried/every=1/missing=X, 0   | n     | 4>5:1 6>8:7
            t,g,n; 1,a,1; 1,b,3; 2,a,5; 2,b,9                             | repeats=mean             | n     | 0>1:2 1>2:7
            onset; 2024-01-08; 2024-01-02; NA; 2024-01-16 14:00           | count/every=7            | count | 0>7:2 7>14:0 14>21:1
            ,2024-01-03,2024-01-04; a,1,2; b,4,4; c,9,9   | where=!(row.label == "c")/repeats=sum    | value | 0>2:5 2>3:6
            Land,Lat,X1.12.24,X1.13.24; a,1.5,5,6                         |                          | value | 0>11:5 11>12:6
            t;n; 1;1.110; 2;2.000.300,5                                   | decimal=,                | n     | 0>1:1110 1>2:2000300.5
            t,n; 1,"1,110"; 2,0.5                                         | decimal=.                | n     | 0>1:1110 1>2:0.5
            t,g,n; 1,,5; 1,x,9; 2,,6                          | where=row.g == "" && 3 > row.t       | n     | 0>1:5 1>2:6
            """)
    void readsALayout(String text, String options, String column, String rows) throws IOException {
        assertEquals(rows, shown(read(text, options, column)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            land,date,n; Aa,2024-01-03,5; Bb,2024-01-03,6    |                       | where = row.land == "Aa"
            land,date,n; Ohio,2024-01-03,5                   | where=row.land=="Ohoi"| did you mean "Ohio"
            land,date,n; Ohio,2024-01-03,5                   | where=row.land > "A"  | holds no dates
            land,date,n; Ohio,2024-01-03,5                   | where=row.n + 1 > 2   | cannot have `+`
            g,date,n; a,2024-01-03,5; Total,2024-01-03,5     | repeats=sum           | count everything twice
            week,n; 51,1; 52,2; 1,3; 2,4                     |                       | new year
            week,n; 2,1; 1,2; 52,3; 51,4                     |                       | new year
            week,n; 51,1; 52,2; 0,3; 1,4                     |                       | new year
            y,w,n; 2023,51,1; 2023,52,2; 2023,1,3            | year=y/week=w         | column of seasons
            t,n,n; 1,2,3                                     |                       | several columns are called
            t,n                                              |                       | no rows
            month,n; 11,1; 12,2; 1,3                         |                       | new year
            day,n; 364,1; 365,2; 1,3                         |                       | new year
            year,week,n; 2023,52,1; 2024,1,2                 |                       | year = "year", week = "week"
            y,w,n; 2025,53,1                                 | year=y/week=w         | weeks = "mmwr"
            x,n; 202349,1; 202350,2                          |                       | weeks = "iso"
            x,n; 45294,1; 45295,2                            |                       | dates = "serial"
            x,n; 2024-01,1; 2024-02,2                        |                       | dates = "months"
            id,n; 4,1; 9,2                                   |                       | only counts the rows
            g,a,b,n; x,2024-01-03,2024-01-05,1               |                       | several columns hold dates
            date,n; 01/02/2024,1                             |                       | dayFirst
            t;n; 1;50; 2;1.110                               |                       | decimal = ","
            t,n; 1,50; 2,1.110                               |                       | decimal = ","
            t;n; 1;0.5                                       | decimal=,             | with the decimal mark
            t,n; 1,X                                         |                       | `missing`
            """)
    void refusesWhatItCannotBeSureOf(String text, String options, String words) {
        EpigraphException fault = assertThrows(EpigraphException.class, () -> read(text, options, "n"));
        assertTrue((fault.getMessage() + fault.hint()).contains(words), () -> fault.getMessage() + "; " + fault.hint());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            g,t,n; a,1,1; b,1,2                     | where=row.g == "a" && row.g != "B"/repeats=sum | no row in question has "B"
            onset; 2024-01-02; 2024-01-10           | count/every=7 | that count is too low
            t,n; 1,5; 2,-999                        |             | missing = "-999"
            t,g,n; 1,a,1; 1,b,2; 2,a,1              | repeats=sum | from 1 to 2 rows
            week,n; 2024-W02,5                      |             | ISO's
            """)
    void saysWhatItAssumes(String text, String options, String words) throws IOException {
        String notes = String.join(
                "\n",
                read(text, options, text.startsWith("onset") ? "count" : "n").notes());
        assertTrue(notes.contains(words), notes);
    }

    @Test
    void aSeriesHoldsFromTheFirstDayOfItsWeek() throws IOException {
        Series series = new Tables(folder).series(file("land,week,x; A,2024-W02,5; A,2024-W03,6", null), NEW_YEAR);
        assertArrayEquals(new double[] {7, 14}, series.times());
    }

    @Test
    void aModelWithoutACalendarKeepsTheTablesOwnUnit() throws IOException {
        Map<String, Object> options = file("week,date,n; 1,2024-01-08,5; 2,2024-01-15,6", null);
        assertEquals("0>1:5 1>2:6", shown(new Tables(folder).counts(options, List.of("n"), Calendar.NONE)));
    }

    /** The same counts, hidden among other regions in any order, with any way of writing dates, as totals or not. */
    @RepeatedTest(40)
    void everyLayoutGivesTheSameCounts(RepetitionInfo repetition) throws IOException {
        Random random = new Random(repetition.getCurrentRepetition() * 7919L);
        double[] counts =
                random.ints(20 + random.nextInt(500), 0, 3000).asDoubleStream().toArray();
        DateTimeFormatter format = ofPattern(
                List.of(
                                "uuuu-MM-dd",
                                "uuuuMMdd",
                                "dd.MM.uuuu",
                                "M/d/uu",
                                "dd/MM/uuuu",
                                "d MMM uuuu",
                                "uuuu-MM-dd'T00:00:00Z'")
                        .get(random.nextInt(7)),
                Locale.ENGLISH);
        boolean cumulative = random.nextBoolean();
        String mark = List.of(",", ";", "\t").get(random.nextInt(3));
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
        Collections.shuffle(order, random);
        Function<List<String>, String> line =
                cells -> order.stream().map(cells::get).collect(Collectors.joining(mark));
        List<String> lines = new ArrayList<>();
        long total = 17;
        for (int day = cumulative ? 0 : 1; day <= counts.length; day++) {
            long count = day == 0 ? 0 : (long) counts[day - 1];
            total += count;
            String date = LocalDate.of(2024, 1, 1).plusDays(day).format(format);
            long part = random.nextInt(10);
            lines.add(line.apply(List.of(date, "North", "" + ((cumulative ? total : count) - part))));
            lines.add(line.apply(List.of(date, "Hills", "" + part)));
            lines.add(line.apply(List.of(date, "South", "" + random.nextInt(99))));
        }
        Collections.shuffle(lines, random);
        TimedTable table = read(
                line.apply(List.of("date", "region", "n")) + "\n" + String.join("\n", lines),
                "where=row.region != \"South\"/repeats=sum" + (cumulative ? "/cumulative" : ""),
                "n");
        assertArrayEquals(counts, table.column(0));
        assertArrayEquals(
                IntStream.rangeClosed(1, counts.length).asDoubleStream().toArray(), table.times());
    }
}
