package org.epigraph.runtime.internal.graph.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.epigraph.runtime.EpigraphException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by NetworkX, pandas, NumPy, igraph and R, with their defaults, from the links below. */
class ExportsTest {
    private static final String WEIGHTED = "1-2:3 1-3:2 2-3:1 2-6:2 3-4:5 4-5:1.5 5-6:1";
    private static final String NAMED = "ann-bo:3 ann-cy:2 bo-cy:1 bo-flo:2 cy-di:5 di-ed:1.5 ed-flo:1";

    private Samples samples;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    private String links(String name, Object... options) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/exports/" + name)) {
            return Samples.show(samples.read(name, in.readAllBytes(), options));
        }
    }

    private static String unweighted(String links) {
        return links.replaceAll(":\\S+", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "networkx-edgelist.txt",
                "networkx-multiline.txt",
                "networkx.json",
                "networkx.gexf",
                "networkx.graphml",
                "networkx.gml",
                "networkx.net",
                "pandas-indexed.csv",
                "pandas-indexed.xlsx",
                "pandas.zip",
                "pandas-matrix.csv",
                "pandas-matrix.xlsx"
            })
    void pythonExportsGiveTheGraphThatWasSaved(String name) throws IOException {
        assertEquals(WEIGHTED, links(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"networkx-adjlist.txt", "pandas-unnamed.csv"})
    void soDoThoseWithoutWeights(String name) throws IOException {
        assertEquals(unweighted(WEIGHTED), links(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"r-write.csv", "r-write-csv2.csv", "r-write-table.txt", "r-matrix.csv"})
    void soDoThoseOfR(String name) throws IOException {
        assertEquals(NAMED, links(name));
    }

    @Test
    void aMissingEndIsNobody() throws IOException {
        assertEquals(unweighted(NAMED), links("r-missing.csv"));
        String bare = "from,to\nZA,BW\nZA,NA\n";
        Samples.assertMentions(samples.fault(bare), "missing = \"NA\"", "missing = \"\"");
        assertEquals("BW-ZA", samples.links(bare, "missing", "NA"));
        assertEquals("BW-ZA NA-ZA", samples.links(bare, "missing", ""));
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        assertEquals(WEIGHTED, links("pandas-two-sheets.xlsx", "sheet", "links"));
        assertEquals(WEIGHTED, links("pandas-two-sheets.xlsx", "sheet", 2));
        EpigraphException fault =
                assertThrows(EpigraphException.class, () -> links("pandas-two-sheets.xlsx", "sheet", "contacts"));
        Samples.assertMentions(fault.getMessage() + fault.hint(), "people", "links");
    }

    @ParameterizedTest
    @CsvSource({
        "igraph.dot,DOT",
        "igraph.lgl,LGL",
        "igraph.dimacs,DIMACS",
        "numpy.npy,NumPy",
        "pandas.csv.bz2,bzip2",
        "pandas-nodes.csv,nodes"
    })
    void whatIsNotReadIsRefusedByName(String name, String what) {
        Samples.assertMentions(
                assertThrows(EpigraphException.class, () -> links(name)).getMessage(), what);
    }
}
