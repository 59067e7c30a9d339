package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read from a table reaches the results. */
class TablesInModelsTest extends WithEpigraph {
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
    void aReadersNoteIsShown() {
        assertSays(0, "missing = \"-1\"", "i,j\n1,2\n2,-1\n3,-1\n", "file(\"t.csv\")", "");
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
