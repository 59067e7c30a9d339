package org.epigraph.runtime.internal.graph.forms;

import static org.epigraph.runtime.internal.graph.io.Samples.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that can be read, but perhaps not as they were meant. */
class UntidyTablesTest {
    private static final Network MIXING = Network.of("mixing")
            .with("path", "t.csv")
            .with("nodes", "sizes.csv")
            .with("size", 2);

    private Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.writeString(folder.resolve("sizes.csv"), "id,n\na,10\nb,10\n");
    }

    private Contacts.Graph load(String table, Network network) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table);
        return (Contacts.Graph) new Networks(folder).load(network);
    }

    private String notes(String table, Network network) throws IOException {
        return String.join("\n", load(table, network).notes());
    }

    private String fault(String table, Network network) {
        EpigraphException fault = assertThrows(EpigraphException.class, () -> load(table, network));
        return fault.getMessage() + " | " + fault.hint();
    }

    @Test
    void valuesThatDifferInCaseAreNoted() throws IOException {
        assertMentions(
                notes("id,role\n0,pupil\n1,Pupil\n2,cook\n", Network.of("ring").with("nodes", "t.csv")),
                "\"pupil\" and \"Pupil\" are two different values of role");
    }

    @Test
    void aGapInAMatrixIsNoted() throws IOException {
        assertMentions(notes(",a,b\na,,1\nb,1,2\n", MIXING), "an empty cell counts as 0");
    }

    @Test
    void serialDatesWithDurationsInSecondsAreNoted() throws IOException {
        Network log = Network.file("t.csv")
                .with("time", 1)
                .with("source", 2)
                .with("target", 3)
                .with("duration", 20);
        assertMentions(notes("t,a,b\n45364.3333,p,q\n45364.3335,q,r\n", log), "serial dates");
    }

    @Test
    void aTotalIsNoGroup() throws IOException {
        Files.writeString(folder.resolve("sizes.csv"), "group;n\na;1.000\nb;3.000\nAlle zusammen;4.000\n");
        String contacts = ",a,b\na,1.5,3\nb,1,2\n";
        assertMentions(fault(contacts, MIXING), "1.000", "decimal =");
        assertArrayEquals(
                new double[] {1000, 3000},
                load(contacts, MIXING.with("decimal", ",")).data().sizes());
    }

    @Test
    void aCodeForNobodyIsNoted() throws IOException {
        assertMentions(notes("i,j\n1,2\n2,-1\n3,-1\n", Network.file("t.csv")), "missing = \"-1\"");
    }

    @Test
    void aContactMatrixIsSpokenOfAsOne() {
        assertMentions(fault(",a,b\na,x,1\nb,1,2\n", MIXING), "the contact rate \"x\"");
    }
}
