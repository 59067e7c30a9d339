package org.epigraph.runtime.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A workbook's dates and durations, in files written here as ECMA-376 describes them. */
class WorkbookTest {
    @TempDir
    Path folder;

    /** The text that is read from one cell with this number format, which is a built-in one's number or a pattern. */
    private String read(String format, String cell, boolean from1904) throws IOException {
        boolean builtIn = format.matches("\\d\\d");
        String main = " xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + type + "sheet.main+xml\"/>"
                        + "<Override PartName=\"/xl/styles.xml\" ContentType=\"" + type + "styles+xml\"/></Types>",
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r=\"" + relations + "\"><workbookPr date1904=\"" + from1904
                        + "\"/><sheets><sheet name=\"s\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id=\"r1\" Type=\"" + relations
                        + "/worksheet\" Target=\"worksheets/sheet1.xml\"/></Relationships>",
                "xl/styles.xml",
                "<styleSheet" + main + "><numFmts><numFmt numFmtId=\"164\" formatCode=\""
                        + format.replace("\"", "&quot;") + "\"/></numFmts><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\""
                        + (builtIn ? format : "164") + "\"/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet" + main + "><sheetData><row r=\"1\"><c r=\"A1\" s=\"1\">" + cell
                        + "</c></row></sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("t.xlsx")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        Source source = new Source(folder, "t.xlsx", Map.of(), new ValueTable(List.of(), Optional.empty()));
        return new String(TextFiles.start(source), StandardCharsets.UTF_8).strip();
    }

    /** Day 45292 is the first of 2024. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14               | <v>45292</v>                    | 2024-01-01
            d mmm            | <f>A0+7</f><v>45299</v>         | 2024-01-08
            [$-409]mmm\\-yy  | <v>45292</v>                    | 2024-01-01
            22               | <v>45292.604166666664</v>       | 2024-01-01T14:30
            h:mm             | <v>45292.5</v>                  | 2024-01-01T12:00
            [h]:mm:ss        | <v>1.5</v>                      | 36:00:00
            46               | <v>1.3888888888888888E-2</v>    | 0:20:00
            [mm]:ss          | <v>1.3888888888888888E-2</v>    | 0:20:00
            0.0 "days"       | <v>45292</v>                    | 45292
            [Red]0.00E+00    | <f>1+1</f><v>2</v>              | 2
            14               | <f>A0+7</f><v></v>              | #UNCALCULATED!
            """)
    void theFormatSaysWhatANumberIs(String format, String cell, String text) throws IOException {
        assertEquals(text, read(format, cell, false));
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        assertEquals("2024-01-01", read("14", "<v>" + (45292 - 1462) + "</v>", true));
    }
}
