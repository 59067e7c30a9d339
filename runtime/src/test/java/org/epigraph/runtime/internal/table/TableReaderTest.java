package org.epigraph.runtime.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.io.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    private List<String> cases(String text) throws IOException {
        Files.writeString(folder.resolve("cases.csv"), text);
        return TableReader.read(
                folder, "cases.csv", Map.of(), new ValueTable(List.of(), Optional.empty()), note -> {}, table -> {
                    int place = table.column("place");
                    int cases = table.column("cases");
                    List<String> rows = new ArrayList<>();
                    while (table.next()) {
                        rows.add(table.line() + " " + table.text(place) + " "
                                + (table.isMissing(cases) ? "?" : table.number(cases)));
                    }
                    return rows;
                });
    }

    @Test
    void aTableOfCountsKeepsItsGapsAndItsLines() throws IOException {
        assertEquals(
                List.of("2 North\nEnd 1.5", "4 South ?", "5 West ?", "6 East 4.0"),
                cases("Place;Cases\n\"North\nEnd\";1,5\nSouth;NA\nWest;\nEast;4\n"));
    }

    @Test
    void aFaultNamesItsCause() {
        Samples.assertMentions(
                assertThrows(EpigraphException.class, () -> cases("place,casse\na,1\n"))
                        .hint(),
                "casse");
        Samples.assertMentions(
                assertThrows(EpigraphException.class, () -> cases("place,cases\na,1\nb,#REF!\n"))
                        .getMessage(),
                "formula");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatUnpacksPastTheLimitIsRefused(boolean zip) throws IOException {
        byte[] megabyte = "a,b\n".repeat(1 << 18).getBytes(StandardCharsets.US_ASCII);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = zip ? new ZipOutputStream(packed) : new GZIPOutputStream(packed)) {
            if (out instanceof ZipOutputStream archive) {
                archive.putNextEntry(new ZipEntry("links.csv"));
            }
            for (int i = 0; i < 257; i++) {
                out.write(megabyte);
            }
        }
        Samples.assertMentions(
                assertThrows(EpigraphException.class, () -> new Samples(folder).read("links", packed.toByteArray()))
                        .getMessage(),
                "256 MB");
    }
}
