package org.epigraph.runtime.internal.graph.io;

import static org.epigraph.runtime.internal.graph.io.Samples.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
    private static final String CLEAN = "source,target,weight\nann,bo,0.5\nbo,Zo\u00EB,2\n";
    private static final String LINKS = "Zo\u00EB-bo:2 ann-bo:0.5";

    private Samples samples;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFFsource,target,weight\r\nann,bo,0.5\r\nbo,Zo\u00EB,2",
                "source,target,weight\rann,bo,0.5\rbo,Zoe\u0308,2\r",
                "Source;Target;Weight\nann;bo;0,5\nbo;Zo\u00EB;2\n;;\n",
                " FROM \t To \tweight\n\nann\tbo\t.5\n bo \tZo\u00EB\t2e0\n",
                "Contacts, by ward\n\n\"source\",\"target\",\"weight\"\n\"ann\",\"bo\",\"0.5\"\n\"bo\",\"Zo\u00EB\",\"2\"\n",
                "Survey 3,,\nweight,target,source\n0.5,bo,ann\n2,Zo\u00EB,bo\n",
                ",source,target,weight\n0,ann,bo,0.5\n1,bo,Zo\u00EB,2\n",
                "# source target weight\nann  bo 0.5\n# a remark\nbo Zo\u00EB 2\n",
                "sep=;\nperson;contact;weight\nann;bo;0.5\nbo;Zo\u00EB;2\n"
            })
    void aFileAsPeopleSaveItIsTheSameGraph(String text) throws IOException {
        assertEquals(LINKS, samples.links(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252", "X-UTF-32LE-BOM"})
    void encodingsAndGzipChangeNothing(String encoding) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(encoding));
        }
        assertEquals(LINKS, Samples.show(samples.read("a.csv", CLEAN.getBytes(encoding))));
        assertEquals(LINKS, Samples.show(samples.read("a.csv.gz", zipped.toByteArray())));
    }

    @Test
    void namesAreText() throws IOException {
        assertEquals("0-7 007-7", samples.links("007,7\n\"0\",7\n0,7\n"));
        assertEquals("a \"b\"-c, d", samples.links("source,target\n\"a \"\"b\"\"\",\"c, d\"\n"));
        assertEquals("i-j i-k", samples.links("i,j\ni,k\n"));
    }

    @Test
    void repeatsAndLoopsFollowTheirOptionsAndAreNoted() throws IOException {
        String text = "source,target,weight\na,b,2\nb,a,3\nc,c,1\n";
        assertMentions(samples.fault(text), "net.txt:3", "line 2", "repeats");
        assertEquals("a-b:5 c", samples.links(text, "repeats", "sum"));
        assertEquals("a-b:3 c-c:1", samples.links(text, "repeats", "max", "selfLoops", true));
        assertEquals("a-b:2 c", samples.links(text, "repeats", "count"));
        assertEquals("a>b:2 b>a:3 c", samples.links(text, "directed", true));
        assertMentions(samples.read(text, "weight", false).notes().toString(), "1 repeat", "1 self-loop");
    }

    @Test
    void columnsAreChosenByNameOrNumber() throws IOException {
        assertEquals(
                "a-b:2 b-c:1", samples.links("20 a b\n40 a b\n40 b c\n", "source", 2, "target", 3, "repeats", "count"));
        String layered = "kind,from,to,minutes\nwork,a,b,5\nhome,b,c,7\n";
        assertEquals("a-b@work b-c@home", samples.links(layered, "layer", "kind"));
        assertEquals("a b-c:7", samples.links(layered, "layer", 1, "only", "home", "weight", "minutes"));
        assertMentions(samples.read(layered).notes().toString(), "not used", "minutes");
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        assertMentions(samples.fault("1 2 5\n2 3 7\n"), "source = 2", "weight = 3");
        assertMentions(samples.fault("source\ttarget\tweight\na\tb\t1,234\n"), "net.txt:2", "thousands");
        assertMentions(samples.fault("source,target\na,b\n#flu,b\n"), "net.txt:3", "comment");
        assertMentions(samples.fault("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n"), "header = true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "c,,1", "c,d", "c,d,-1", "c,d,NaN", "c,d,1f", "c,d,0,5", "\"c,d,1"})
    void aBadRowIsReportedWithItsLine(String row) {
        assertMentions(samples.fault("source,target,weight\na,b,1\nb,c,1\n" + row + "\nd,e,1\n"), "net.txt:4");
    }
}
