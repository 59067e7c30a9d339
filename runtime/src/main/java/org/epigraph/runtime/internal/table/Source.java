package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Spelling;

/** A data file, its name as the user wrote it, and the options that it is read with. */
public final class Source {
    private final Path path;
    private final String name;
    private final Map<String, Object> options;
    private final Contents contents;
    private final List<String> notes = new ArrayList<>();
    private Workbook workbook;
    private String zipEntry;
    private Sample sample;

    /** A relative name starts from {@code directory}. */
    public Source(Path directory, String name, Map<String, Object> options, Contents contents) throws IOException {
        this.path = directory.resolve(name);
        this.name = name;
        this.options = options;
        this.contents = contents;
        if (!Files.isRegularFile(path)) {
            throw missing();
        }
        if (Packing.isZip(path)) {
            List<String> entries = Packing.entries(path);
            if (entries.contains("xl/workbook.xml")) {
                workbook = Workbook.of(this, notes::add);
            } else if (entries.size() == 1 && !entries.get(0).endsWith(".npy")) {
                zipEntry = entries.get(0);
            } else {
                throw ForeignFormat.ofZip(this, entries);
            }
        }
        Packing.requireModest(path);
        if (has("sheet") && workbook == null) {
            notes.add("the option `sheet` has no effect, since this is not a workbook");
        }
    }

    /** Reads a file, and words whatever keeps it from being read. */
    @FunctionalInterface
    public interface Reading<T> {
        T run() throws IOException;

        static <T> T of(String name, Reading<T> reading) {
            try {
                return reading.run();
            } catch (IOException e) {
                throw Faults.data(
                        "cannot read " + name + ": " + TextFiles.reason(e),
                        "check that the file is whole and readable");
            } catch (InvalidPathException e) {
                throw Faults.data(quote(name) + " is not a path that this system allows", "rename the file");
            }
        }
    }

    private EpigraphException missing() {
        String[] beside = path.toAbsolutePath().resolveSibling(".").toFile().list();
        Optional<String> nearest = Spelling.nearest(
                String.valueOf(path.getFileName()), beside == null ? List.of() : new TreeSet<>(List.of(beside)));
        return Files.exists(path)
                ? Faults.data(quote(name) + " is not a file", "name the file that holds the data")
                : Faults.data(
                        "the file \"" + name + "\" does not exist",
                        nearest.map(other -> "did you mean \"" + other + "\"? ").orElse("")
                                + "a path is relative to the model file that names it");
    }

    public Path path() {
        return path;
    }

    public String name() {
        return name;
    }

    Contents contents() {
        return contents;
    }

    public boolean isWorkbook() {
        return workbook != null;
    }

    /** What was decided in opening the file. */
    public List<String> notes() {
        return notes;
    }

    public boolean hasExtension(String pattern) {
        return !pattern.isEmpty()
                && (zipEntry == null ? name : zipEntry).matches("(?is).*\\.(" + pattern + ")(\\.gz)?");
    }

    /** The content as it was saved, unpacked. */
    public InputStream unpacked() throws IOException {
        return workbook != null
                ? workbook.open()
                : zipEntry != null ? Packing.openEntry(path, zipEntry) : Packing.open(path);
    }

    public Lines lines() throws IOException {
        return new Lines(TextFiles.narrowed(unpacked()), name);
    }

    public Sample sample() throws IOException {
        sample = sample == null ? Sample.of(this) : sample;
        return sample;
    }

    public Optional<Boolean> flag(String option) {
        return Optional.ofNullable((Boolean) options.get(option));
    }

    public Optional<String> text(String option) {
        return Optional.ofNullable((String) options.get(option));
    }

    public OptionalDouble number(String option) {
        return options.get(option) instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** A name as a String or a number as a Double; empty if the option is left out or {@code none}. */
    public Optional<Object> column(String option) {
        return Optional.ofNullable(options.get(option)).filter(value -> !(value instanceof Boolean));
    }

    public boolean has(String option) {
        return options.containsKey(option);
    }

    /** Whether an option is given as {@code none}. */
    public boolean isNone(String option) {
        return has(option) && column(option).isEmpty();
    }

    /** Line 0 stands for the file as a whole. */
    public EpigraphException fault(int line, String message, String hint) {
        return fault(name, line, message, hint);
    }

    static EpigraphException fault(String name, int line, String message, String hint) {
        return Faults.data(name + (line > 0 ? ":" + line : "") + ": " + message, hint);
    }

    /** Text from the file, short and on one line, for a message. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "\"" + shown.replaceAll("\\p{Cntrl}", " ") + "\"";
    }
}
