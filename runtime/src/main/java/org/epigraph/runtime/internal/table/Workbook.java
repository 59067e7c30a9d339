package org.epigraph.runtime.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.epigraph.runtime.EpigraphException;

/** One sheet of an .xlsx file as lines of tab-separated text, so that it is read as any other table. Line n is row n. */
final class Workbook {
    private static final int LOOKED_AT = 12;

    private final Path file;
    private final int sheet;

    private Workbook(Path file, int sheet) {
        this.file = file;
        this.sheet = sheet;
    }

    /** The sheet that the option names, or else the only one that can be meant. */
    static Workbook of(Source source, Consumer<String> notes) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(source.path().toFile())) {
            List<Sheet> sheets = book.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            Object choice = source.column("sheet").orElse(null);
            if (choice != null) {
                int index =
                        choice instanceof Double number ? number.intValue() - 1 : Heading.find(names, (String) choice);
                if (index < 0 || index >= names.size()) {
                    throw source.fault(0, "there is no such sheet", "the sheets are " + quoted(names));
                }
                return new Workbook(source.path(), index);
            }
            List<Sheet> filled = new ArrayList<>();
            List<Sheet> linked = new ArrayList<>();
            for (Sheet sheet : sheets) {
                List<List<String>> top = top(sheet);
                if (!top.isEmpty()) {
                    filled.add(sheet);
                }
                if (top.stream().anyMatch(source.contents()::recognises)) {
                    linked.add(sheet);
                }
            }
            if (filled.size() <= 1) {
                return new Workbook(
                        source.path(), filled.isEmpty() ? 0 : filled.get(0).getIndex());
            }
            if (linked.size() != 1) {
                throw source.fault(
                        0,
                        "the workbook has several sheets: "
                                + quoted(filled.stream().map(Sheet::getName).toList()),
                        "choose one, as in sheet = "
                                + Source.quote(filled.get(0).getName()));
            }
            notes.accept("the sheet " + Source.quote(linked.get(0).getName())
                    + " is read, as the only one that names the ends of links; `sheet` chooses another");
            return new Workbook(source.path(), linked.get(0).getIndex());
        } catch (EpigraphException fault) {
            throw fault;
        } catch (RuntimeException damage) {
            throw damaged(damage);
        }
    }

    /** The library reports a damaged part by whatever exception it leads to. */
    private static IOException damaged(RuntimeException cause) {
        return new IOException("the workbook is damaged", cause);
    }

    private static String quoted(List<String> names) {
        return names.stream().limit(20).map(Source::quote).collect(Collectors.joining(", "));
    }

    private static List<List<String>> top(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.map(row -> row.stream().map(cell -> text(cell, false)).toList())
                    .filter(row -> row.stream().anyMatch(cell -> !cell.isEmpty()))
                    .limit(LOOKED_AT)
                    .toList();
        }
    }

    private static String text(Cell cell, boolean countsFrom1904) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return CellFormat.of(cell).text(number, countsFrom1904);
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return Missing.UNCALCULATED;
        }
        String text = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText();
        return text == null ? "" : text.replaceAll("[\\t\\r\\n]+", " ");
    }

    InputStream open() throws IOException {
        try {
            return new SheetText(new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)));
        } catch (RuntimeException damage) {
            throw damaged(damage);
        }
    }

    private final class SheetText extends InputStream {
        private final ReadableWorkbook book;
        private final Iterator<Row> rows;
        private InputStream pending = InputStream.nullInputStream();
        private int written;

        SheetText(ReadableWorkbook book) throws IOException {
            this.book = book;
            this.rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                if (pending.available() == 0 && rows.hasNext()) {
                    var row = rows.next();
                    String line = row.stream()
                            .map(cell -> text(cell, book.isDate1904()))
                            .map(cell -> cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                            .collect(Collectors.joining("\t"));
                    pending = new ByteArrayInputStream(("\n".repeat(Math.min(1 << 20, row.getRowNum() - written - 1))
                                    + line + "\n")
                            .getBytes(StandardCharsets.UTF_8));
                    written = row.getRowNum();
                }
            } catch (RuntimeException damage) {
                throw damaged(damage);
            }
            return length == 0 ? 0 : pending.read(into, offset, length);
        }

        @Override
        public void close() throws IOException {
            book.close();
        }
    }
}
