package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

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
    void countsAreNeverTakenAsTheirOwnTimes() {
        assertSays(
                1,
                "put the column of the times first",
                "cases,day\n3,1\n8,2\n20,3\n",
                "ring(nodes = 3)",
                "fit beta to \"t.csv\" { cases ~ poisson(mean = 100 * [I]) }");
    }
}
