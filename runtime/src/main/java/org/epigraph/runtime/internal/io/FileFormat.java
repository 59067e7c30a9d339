package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats of network files. */
public enum FileFormat {
    EDGES("an edge list", "", "edges", "edgelist", "csv", "tsv"),
    MATRIX("an adjacency matrix", "", "matrix", "adjacency"),
    GRAPHML("GraphML", "(?s)<(\\?xml|graphml|!--|!doctype).*", "graphml"),
    GML("GML", "(?s)(?:(?:#|creator\\s|version\\s)[^\\n]*+\\s*+){0,200}+graph\\s*\\[.*", "gml"),
    PAJEK("Pajek", "(?s)(?:%[^\\n]*+\\s*+){0,200}+\\*(vertices|network)\\b.*", "pajek", "net", "paj"),
    MATRIX_MARKET("Matrix Market", "(?s)%+matrixmarket.*", "mtx", "matrixmarket"),
    MULTINET(
            "multinet",
            "(?s)(?:--[^\\n]*+\\s*+){0,200}+#(type|version|layers|actors|actor attributes|edge attributes|edges)(\\s+multi\\w+)?[ \\t]*\\n.*",
            "mpx",
            "multinet");

    private static final int SNIFFED = 1 << 15;

    private final String title;
    private final Pattern opening;
    private final String words;

    FileFormat(String title, String opening, String... words) {
        this.title = title;
        this.opening = Pattern.compile(opening.isEmpty() ? "(?!)" : opening, Pattern.CASE_INSENSITIVE);
        this.words = String.join(" ", words);
    }

    public String title() {
        return title;
    }

    private List<String> words() {
        return List.of(words.split(" ", -1));
    }

    /** The values of the option {@code format}. */
    public static String[] names() {
        return Stream.of(values()).flatMap(format -> format.words().stream()).toArray(String[]::new);
    }

    private static Optional<FileFormat> named(String word) {
        return Stream.of(values())
                .filter(format -> format.words().contains(word))
                .findFirst();
    }

    /** From the option, else the content, else the extension. */
    static FileFormat of(Source source) throws IOException {
        Optional<FileFormat> stated = source.text("format").flatMap(FileFormat::named);
        if (stated.isPresent()) {
            return stated.get();
        }
        String start;
        try (InputStream in = TextFiles.openAsBytes(source.path())) {
            start = new String(in.readNBytes(SNIFFED), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .replace('\r', '\n')
                    .stripLeading();
        }
        if (start.startsWith("PK\u0003\u0004")
                || start.matches("(?s)(\\{\\s*\"|\\[\\s*[\\[{]|(strict\\s+)?(di)?graph\\s[^\\n\\[]*\\{).*")) {
            throw source.fault(
                    0,
                    "this is a spreadsheet, archive, JSON or DOT file, which cannot be read",
                    "export the links as CSV or GraphML");
        }
        // Edge lists are often named .net or .mtx, so only these extensions are trusted.
        Matcher extension = Pattern.compile("(?s).*\\.(graphml|gml|paj|mpx)(\\.gz)?")
                .matcher(source.name().toLowerCase(Locale.ROOT));
        Optional<FileFormat> marked = Stream.of(values())
                .filter(format -> format.opening.matcher(start).matches()
                        && (format != MULTINET
                                || start.matches("(?is).*#edges\\s+[^\\n,]+,[^\\n,]+,.*|.*#(actors|layers).*")))
                .findFirst()
                .or(() -> extension.matches() ? named(extension.group(1)) : Optional.empty());
        return marked.isPresent() ? marked.get() : MatrixReader.recognises(source, Sample.of(source)) ? MATRIX : EDGES;
    }
}
