package org.epigraph.runtime.internal.graph.io;

import static org.epigraph.runtime.internal.graph.io.Samples.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.epigraph.runtime.EpigraphException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
    private static final String GML = """
            Creator "someone" # a remark
            graph [ directed 1
              edge [ source 7 target 8 weight 2 graphics [ width 1 ] ]
              node [ id 7 label "A &amp; B" ] node [ id 8 label "C" ] node [ id 9 label "alone" ]
              edge [ source 8 target 7 weight 0.5 ] ]
            """;
    private static final String GRAPHML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="w" for="edge" attr.name="weight"><default>3</default></key>
              <graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/><node id="d"/>
                <edge source="a" target="b"><data key="w">2</data></edge>
                <edge source="b" target="c" directed="true"/>
              </graph></graphml>
            """;
    private static final String PAJEK = """
            % a remark
            *Network it's mine
            *vertices 4
            1 "a b" 0.1 0.2 ic Red
            2 0
            3 c
            4 d
            *Arcs
            1 2 2 c black
            *Edges
            1 2 2
            *arcslist
            3 1 2
            *Partition groups
            *Vertices 4
            1
            """;
    private static final String MARKET =
            "%%MatrixMarket matrix coordinate real symmetric\n% remark\n4 4 2\n2 1 0.5\n3 2 2\n";
    private static final String MULTINET =
            "#TYPE\nmultiplex\n#LAYERS\nwork,UNDIRECTED\n#ACTORS\nz,NA\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#EDGES\na,b,work,2\nb,a,work,2\nb,c,home,4\n";
    private static final String MATRIX = ",a,b,c\na,0,2,\nb,2,0,1\nc,0,1,0\n";
    private static final String KONECT = "% asym posweighted\n% 2 4 4\n1 2  1.5\n2 3  2\n";
    private static final String TABLE = "A title\nsource;target;weight\n\"a\";b;0,5\nb;c;2\n";

    private Samples samples;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    static Stream<List<String>> formats() {
        return Stream.of(
                List.of(GML, "A & B>C:2 C>A & B:0.5 alone"),
                List.of(GRAPHML, "a>b:2 b>a:2 b>c:3 d"),
                List.of(PAJEK, "0>a b:2 a b>0:2 c>0:1 c>a b:1 d"),
                List.of(MARKET, "1-2:0.5 2-3:2 4"),
                List.of("%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n0\n", "2>1:3"),
                List.of(MULTINET, "a-b:2@work b-c:4@home z"),
                List.of(MATRIX, "a-b:2 b-c:1"),
                List.of("\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 0\n\"c\" 0 0 0\n", "a-b c"),
                List.of("a,b,c\n0,1,0\n1,0,0\n0,0,0\n", "a-b c"),
                List.of("0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"),
                List.of(KONECT, "1>2:1.5 2>3:2 4"),
                List.of(
                        "<gexf version=\"1.3\">\n<graph defaultedgetype=\"directed\">\n<nodes><node id=\"0\" label=\"a\"/><node id=\"1\" label=\"b\"/><node id=\"2\" label=\"c\"/></nodes>\n<edges><edge source=\"0\" target=\"1\" weight=\"2\"/></edges></graph></gexf>\n",
                        "a>b:2 c"),
                List.of(
                        "{\"directed\": false,\n\"links\": [{\"source\": \"a\", \"target\": \"b\", \"weight\": 2}],\n\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"c\"}]}\n",
                        "a-b:2 c"),
                List.of("a b {'weight': 2, 'kind': 'at home'}\nb c {'weight': 0.5}\n", "a-b:2 b-c:0.5"),
                List.of(",source,target\n0,a,b\n1,b,c\n2,c,d\n", "a-b b-c c-d"),
                List.of("source,target\n1,2.0\n2,3.0\n3,1.0\n", "1-2 1-3 2-3"),
                List.of(TABLE, "a-b:0.5 b-c:2"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void eachIsKnownByItsContentHoweverItIsSaved(List<String> sample) throws IOException {
        String text = sample.get(0);
        assertEquals(sample.get(1), samples.links(text));
        assertEquals(sample.get(1), samples.links("\uFEFF" + text.replace("\n", "\r\n")));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(text.replace('\n', '\r').getBytes(StandardCharsets.UTF_16));
        }
        assertEquals(sample.get(1), Samples.show(samples.read("net.gz", zipped.toByteArray())));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyMutationGivesANetworkOrADiagnostic(List<String> sample) throws IOException {
        Random random = new Random(sample.get(0).hashCode());
        byte[] clean = sample.get(0).getBytes(StandardCharsets.UTF_8);
        List<String> pieces = List.of(
                "",
                "",
                "\n",
                "\"",
                ",",
                "[",
                "]",
                "<",
                "*",
                "#",
                "-1",
                "0",
                "99999999999",
                "1e999",
                " ",
                "\0",
                "\u00E9",
                ":",
                "&",
                "\t");
        int refused = 0;
        for (int round = 0; round < 600; round++) {
            StringBuilder text = new StringBuilder(new String(clean, StandardCharsets.ISO_8859_1));
            for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + (random.nextInt(8) == 0 ? random.nextInt(60) : random.nextInt(2)),
                        pieces.get(random.nextInt(pieces.size())));
            }
            try {
                assertTrue(samples.read("net.txt", text.toString().getBytes(StandardCharsets.ISO_8859_1))
                                .nodes()
                                .size()
                        > 0);
            } catch (EpigraphException e) {
                assertFalse(e.hint().isEmpty());
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertTrue(refused > 0);
    }

    @Test
    void optionsApplyToEveryFormat() throws IOException {
        assertEquals("A & B-C alone", samples.links(GML, "directed", false, "weight", false));
        assertEquals("1>2 2>1 2>3 3>2 4", samples.links(MARKET, "directed", true, "weight", false));
        assertEquals("a b-c:4 z", samples.links(MULTINET, "only", "home"));
        assertEquals("a-b:2 b-c:1", samples.links(MATRIX, "directed", false, "repeats", "sum"));
        String relations = "*Vertices 2\n*Matrix :1 advice\n0 1\n0 0\n*Arcs :2 \"is friend\"\n2 1\n";
        assertEquals("1>2@advice 2>1@is friend", samples.links(relations));
        assertEquals("2>1", samples.links(relations, "only", "2"));
        assertMentions(samples.read(GML.replace("weight", "value")).notes().toString(), "value", "`weight`");
    }

    @Test
    void whatIsBrokenOrAmbiguousIsRefusedAtItsLine() {
        assertMentions(samples.fault(GML.replace("target 8", "target 80")), "net.txt:3", "\"80\"");
        assertMentions(samples.fault(GML.substring(0, GML.length() - 3)), "cut short");
        assertMentions(samples.fault(PAJEK.replace("3 1 2", "3 1 5")), "net.txt:13");
        assertMentions(samples.fault(MARKET.replace("4 4 2", "4 4 3")), "2 of its 3");
        assertMentions(samples.fault(MATRIX.replace("c,0,1", "c,1,1")), "directed = true");
        assertMentions(samples.fault(MATRIX.replace("b,2", "b,n/a")), "net.txt:3", "n/a");
        assertMentions(samples.fault(",a,b\na,0,2\nb,2,0\nc,0,1\n"), "net.txt:4");
        assertMentions(samples.fault("*Vertices 2000000000\n"), "nodes");
    }

    @Test
    void xmlEntitiesAreNeverResolved() throws IOException {
        Path secret = Files.writeString(samples.folder().resolve("secret.txt"), "12345");
        String fault = samples.fault(GRAPHML.replace(
                        "<graphml ", "<!DOCTYPE graphml [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><graphml ")
                .replace(">2<", ">&x;<"));
        assertFalse(fault.contains("12345"));
        assertMentions(fault, "net.txt:5");
    }
}
