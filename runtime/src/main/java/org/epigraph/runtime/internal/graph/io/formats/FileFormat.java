package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.io.tabular.MatrixShape;
import org.epigraph.runtime.internal.table.ForeignFormat;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** The formats of network files. */
public enum FileFormat {
    EDGES("an edge list", "", "edges", "edgelist", "csv", "tsv", "xlsx"),
    MATRIX("an adjacency matrix", "", "matrix", "adjacency"),
    NETWORKX_EDGES("NetworkX's edge list", "", "networkx"),
    ADJACENCY_LIST("an adjacency list", "", "adjlist"),
    MULTILINE_ADJACENCY_LIST("NetworkX's multi-line adjacency list", "", "multiline_adjlist"),
    NODE_LINK("node-link JSON", "(?s)(\\{\\s*[\"}]|\\[\\s*[\\[{]).*", "json"),
    GEXF("GEXF", "(?s)(?=<).*<gexf\\b.*", "gexf"),
    GRAPHML("GraphML", "(?s)<(\\?xml|graph|!--|!doctype).*", "graphml"),
    GML("GML", "(?s)(?:(?:#|creator\\s|version\\s)[^\\n]*+\\s*+){0,200}+graph\\s*\\[.*", "gml"),
    PAJEK("Pajek", "(?s)(?:[^*\\n][^\\n]*+\\s*+){0,200}+\\*(vertices\\s+\\d|network\\b).*", "pajek", "net", "paj"),
    MATRIX_MARKET("Matrix Market", "(?s)%+matrixmarket.*", "mtx", "matrixmarket"),
    MULTINET(
            "multinet",
            "(?s)(?:--[^\\n]*+\\s*+){0,200}+#(type|version|layers|actors|actor attributes|edge attributes|edges)(\\s+multi\\w+)?[ \\t]*\\n.*",
            "mpx",
            "multinet");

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
    public static FileFormat of(Source source) throws IOException {
        Optional<FileFormat> stated = source.text("format").flatMap(FileFormat::named);
        if (stated.isPresent() && !source.text("format").orElseThrow().equals("xlsx")) {
            return stated.get();
        }
        byte[] bytes = TextFiles.start(source);
        ForeignFormat.refuse(source, bytes);
        String start = new String(bytes, StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .stripLeading();
        // Edge lists are often named .net or .mtx, so only these extensions are trusted.
        Optional<String> extension = Stream.of("graphml", "gexf", "gml", "paj", "mpx")
                .filter(source::hasExtension)
                .findFirst();
        Optional<FileFormat> marked = Stream.of(values())
                .filter(format -> format.opening.matcher(start).matches()
                        && (format != MULTINET
                                || start.matches("(?is).*#edges\\s+[^\\n,]+,[^\\n,]+,.*|.*#(actors|layers).*")))
                .findFirst()
                .or(() -> extension.flatMap(FileFormat::named))
                .or(() -> NetworkXReader.recognise(source, start));
        return marked.isPresent()
                ? marked.get()
                : source.column("time").isEmpty()
                                && MatrixShape.of(source, source.sample()).fits(source, source.sample())
                        ? MATRIX
                        : EDGES;
    }
}
