package org.epigraph.runtime.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;

/** A format that is known but not read. Taken for an edge list, it could give some other graph with no error. */
public record ForeignFormat(String name, Pattern opening, String extensions, String wayOut) {
    private static final String EXPORT = "export the links as CSV or GraphML";
    private static final String UNPACK = "unpack it, or pack it with gzip";

    /** Each pattern is matched at the start of the file, with a character for each byte. */
    private static final List<ForeignFormat> ALL = List.of(
            of(
                    "an Excel 97 workbook, or one with a password",
                    "\\xD0\\xCF\\x11\\xE0",
                    "",
                    "save it as .xlsx without a password, or as CSV"),
            of("a bzip2 archive", "BZh\\d1AY", "", UNPACK),
            of("an xz archive", "\\xFD7zXZ", "", UNPACK),
            of("a 7-Zip, RAR or Zstandard archive", "7z\\xBC\\xAF|Rar!\\x1A|\\(\\xB5/\\xFD", "", UNPACK),
            of("a tar archive", "(?s).{257}ustar", "", UNPACK),
            of("a Parquet or Arrow file", "PAR1\\x15|ARROW1\\x00|FEA1", "", EXPORT),
            of("an R data file", "RD[XA][23]\\n|X\\n\\x00", "", EXPORT),
            of("a Python pickle", "\\x80[\\x02-\\x05]", "", EXPORT),
            of("a NumPy array", "\\x93NUMPY", "", "save it with numpy.savetxt"),
            of("a MATLAB or HDF5 file", "MATLAB \\d\\.\\d MAT|\\x89HDF", "", EXPORT),
            of("a Stata or SPSS file", "<stata_dta>|[q-s][\\x01\\x02]\\x01\\x00|\\$FL[23]", "", EXPORT),
            of("an SQLite database", "SQLite format 3", "", EXPORT),
            of("a PDF or an image", "%PDF-\\d|\\x89PNG|\\xFF\\xD8\\xFF", "", EXPORT),
            of(
                    "an HTML page",
                    "(?i)\\s*<(!doctype html|html|table)\\b",
                    "",
                    "download the file itself, not the page that shows it"),
            of("a Git LFS pointer", "version \\S+git-lfs", "", "fetch the file itself with `git lfs pull`"),
            of(
                    "Graphviz DOT",
                    "(?is)\\s*+(/\\*.*?\\*/\\s*+|//[^\\n]*+\\s*+){0,50}+(strict\\s+)?(di)?graph(\\s[^\\n\\[{]*)?\\s*\\{",
                    "",
                    EXPORT),
            of("GDF", "(?i)\\s*(node|edge)def>", "", "export it from Gephi as GEXF or CSV"),
            of("UCINET DL", "(?i)\\s*dl[\\s,]+(n|nr|nc|nm|format)\\s*=", "", EXPORT),
            of("NetDraw VNA", "(?i)\\s*\\*(node|tie) (data|properties)", "", EXPORT),
            of("LEDA", "(#[^\\n]*+\\s*+){0,50}+LEDA\\.GRAPH", "", EXPORT),
            of("Tulip TLP", "\\s*\\(tlp\\b", "", EXPORT),
            of("DIMACS", "(c\\b[^\\n]*+\\s*+){0,200}+p\\s+(edge|edges|col|max|min|sp|tw)\\s+\\d+\\s+\\d+", "", EXPORT),
            of(
                    "LGL",
                    "(# \\S+\\r?\\n([^#\\s]\\S*( [\\d.]+)?\\r?\\n){1,200}+){3}",
                    "lgl",
                    "write it as NCOL or GraphML"),
            of("graph6 or sparse6", ">>(di)?(graph|sparse)6<<", "g6|s6|d6", EXPORT),
            of("Trivial Graph Format", "(\\d+( [^\\d\\n][^\\n]*+)?\\r?\\n){1,500}+#\\r?\\n\\d+ \\d+", "tgf", EXPORT),
            of("METIS", "(?!)", "metis", EXPORT),
            of(
                    "Cytoscape SIF",
                    "(?!)",
                    "sif",
                    "say which columns are the ends: format = \"edges\", source = 1, target = 3"),
            of("YAML", "%YAML|---\\r?\\n\\S+:|!!python", "ya?ml", EXPORT));

    private static ForeignFormat of(String name, String opening, String extensions, String wayOut) {
        return new ForeignFormat(name, Pattern.compile(opening), extensions, wayOut);
    }

    public static void refuse(Source source, byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1).replaceFirst("^\\xEF\\xBB\\xBF", "");
        for (ForeignFormat format : ALL) {
            if (format.opening.matcher(text).lookingAt() || source.hasExtension(format.extensions)) {
                throw format.refusal(source);
            }
        }
    }

    /** For a zip that is neither a workbook nor one file. */
    static EpigraphException ofZip(Source source, List<String> entries) {
        String name = entries.contains("content.xml")
                ? "an OpenDocument file"
                : entries.contains("xl/workbook.bin")
                        ? "a binary Excel workbook"
                        : entries.contains("word/document.xml")
                                ? "a Word document"
                                : entries.stream().anyMatch(entry -> entry.endsWith(".npy"))
                                        ? "a NumPy archive"
                                        : source.hasExtension("gephi") ? "a Gephi project" : "";
        return name.isEmpty()
                ? source.fault(
                        0,
                        "this zip archive holds " + Numbers.count(entries.size(), "file"),
                        "unpack it, and name the one with the data")
                : new ForeignFormat(name, null, "", "save the data as .xlsx, CSV or GraphML").refusal(source);
    }

    private EpigraphException refusal(Source source) {
        return source.fault(0, "this is " + name + ", which cannot be read", wayOut);
    }
}
