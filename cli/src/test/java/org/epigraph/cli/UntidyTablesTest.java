package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that can be read, but perhaps not as they were meant. */
class UntidyTablesTest extends WithEpigraph {
    private void assertSays(int status, String words, String table, String network, String statements) {
        epigraph.write("t.csv", table);
        Epigraph.Output output = epigraph.command(
                "run",
                "model M = SIR(beta = 1, gamma = 1) on " + network + " { closure individual initial I = 0.1 "
                        + statements + " }");
        assertEquals(status, output.status(), output.err());
        assertTrue(output.err().contains(words), output.err());
    }

    @Test
    void valuesThatDifferInCaseAreNoted() {
        assertSays(
                0,
                "\"pupil\" and \"Pupil\" are two different values of role",
                "id,role\n0,pupil\n1,Pupil\n2,cook\n",
                "ring(nodes = \"t.csv\")",
                "");
    }

    @Test
    void aGapInAMatrixIsNoted() {
        epigraph.write("sizes.csv", "id,n\na,10\nb,10\n");
        assertSays(
                0,
                "an empty cell counts as 0",
                ",a,b\na,,1\nb,1,2\n",
                "mixing(\"t.csv\", nodes = \"sizes.csv\", size = \"n\")",
                "");
    }

    @Test
    void serialDatesWithDurationsInSecondsAreNoted() {
        assertSays(
                0,
                "serial dates",
                "t,a,b\n45364.3333,p,q\n45364.3335,q,r\n",
                "file(\"t.csv\", time = 1, source = 2, target = 3, duration = 20)",
                "");
    }

    @Test
    void aTotalIsNoGroup() {
        epigraph.write("sizes.csv", "group;n\na;1.000\nb;3.000\nAlle zusammen;4.000\n");
        epigraph.write("t.csv", ",a,b\na,1.5,3\nb,1,2\n");
        String model = """
                model M = SIR(beta = 1, gamma = 1) on mixing("t.csv", nodes = "sizes.csv", size = 2%s) {
                    closure individual initial I = 0.1 group by node.name finalSize }
                """;
        Epigraph.assertMentions(epigraph.command("run", model.formatted("")).err(), "1.000", "decimal =");
        Epigraph.Results results = epigraph.run(model.formatted(", decimal = \",\""));
        assertEquals(
                2, results.get("M", "finalSize", "groups").getAsJsonObject().size());
        assertEquals(3000, results.number("M", "finalSize", "groups.b.people"));
    }

    @Test
    void eachFileOfAMixingTakesItsPartOfTheCondition() {
        epigraph.write(
                "sizes.csv",
                "land,year,age,n\nX,2020,a,10\nX,2020,b,10\nX,2021,a,5\nX,2021,b,5\nY,2021,a,1\nY,2021,b,1\n");
        epigraph.write("t.csv", "land,place,from,to,c\nX,all,a,a,3\nX,all,b,b,1\nX,home,a,a,1\nY,all,a,a,9\n");
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 1, gamma = 1) on mixing("t.csv", nodes = "sizes.csv", size = "n", directed = true, weight = "c",
                    where = row.land == "X" && row.place == "all" && row.year == 2021) {
                    closure individual initial I = 0.1 group by node.name finalSize threshold beta }
                """);
        assertEquals(3, results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(5, results.number("M", "finalSize", "groups.b.people"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0,a;1,a;2,b | \"2\"", "# id, role;0,a;1,a;2,b | role", "id,2019;0,a;1,a;2,b | \"2019\""})
    void everyRowOfNodesIsKept(String table, String column) {
        epigraph.write("t.csv", table.replace(';', '\n'));
        epigraph.write("links.csv", "source,target\n0,1\n1,2\n");
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 1, gamma = 1) on file("links.csv", nodes = "t.csv") {
                    closure individual initial I = 0.1 group by node.%s finalSize }
                """.formatted(column));
        assertEquals(2, results.number("M", "finalSize", "groups.a.people"));
    }

    @Test
    void aCodeForNobodyIsNoted() {
        assertSays(0, "missing = \"-1\"", "i,j\n1,2\n2,-1\n3,-1\n", "file(\"t.csv\")", "");
    }

    @Test
    void aContactMatrixIsSpokenOfAsOne() {
        epigraph.write("sizes.csv", "id,n\na,10\nb,10\n");
        assertSays(
                1,
                "the contact rate \"x\"",
                ",a,b\na,x,1\nb,1,2\n",
                "mixing(\"t.csv\", nodes = \"sizes.csv\", size = \"n\")",
                "");
    }

    @Test
    void countsAreNeverTakenAsTheirOwnTimes() {
        assertSays(
                1,
                "name the column of the times with `time`",
                "cases,lag\n3,1\n8,2\n20,3\n",
                "ring(nodes = 3)",
                "fit beta to \"t.csv\" { cases ~ poisson(mean = 100 * [I]) }");
    }
}
