package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.network.Contacts;

/** Reads a table with one link in each row. Every line is used, noted or refused. */
final class EdgeListReader {
    private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\s+(\\w+).*");

    private final Source source;
    private final Sample sample;
    private final GraphBuilder graph;
    private final Heading heading;
    private final Matcher konect;
    private final Columns columns;
    private final Cells cells;
    private final Weights weights;
    private final byte[] sourceName;
    private final byte[] targetName;
    private final boolean numberedNodes;
    private final boolean bipartite;
    private final int directionColumn;
    private final Set<String> directions = new TreeSet<>();
    private long rows;

    EdgeListReader(Source source, Sample sample, GraphBuilder graph) {
        this.source = source;
        this.sample = sample;
        this.graph = graph;
        this.heading = Heading.of(source, sample);
        this.konect = KONECT.matcher(sample.comments().stream().findFirst().orElse(""));
        if (heading.body().isEmpty()) {
            throw source.fault(0, "the file has no links", "list one link on each line, as in `ann,bo`");
        }
        this.columns = Columns.of(source, heading, konect.matches(), graph::note);
        this.cells = new Cells(sample.delimiter());
        this.weights = new Weights(source, sample.delimiter() == ';');
        this.sourceName = headerCell(columns.source());
        this.targetName = headerCell(columns.target());
        this.numberedNodes = Heading.isNumeric(heading.body(), columns.source());
        this.bipartite = konect.matches() && konect.group(1).equals("bip");
        int type = Heading.find(heading.names(), "type");
        this.directionColumn = type >= 0 && heading.body().get(0).cell(type).matches("(?i)(un)?directed") ? type : -1;
    }

    private byte[] headerCell(int column) {
        return (heading.names().isEmpty() ? "" : heading.names().get(column)).getBytes(StandardCharsets.UTF_8);
    }

    Contacts.Graph read() throws IOException {
        heading.titles().forEach(title -> graph.note("line " + title.line() + " is taken as a title"));
        graph.expect((long)
                (1.03 * Files.size(source.path()) / Math.max(sample.bytesPerLine(), sample.complete() ? 4 : 12)));
        if (columns.layer() < 0) {
            graph.layer("");
        }
        int firstRow = heading.body().get(0).line();
        PlainPairs pairs = new PlainPairs(sample.delimiter());
        boolean plain = isPlain();
        try (Lines lines = source.lines()) {
            while (lines.next()) {
                if (!isComment(lines) && lines.number >= firstRow) {
                    readRow(lines);
                    while (plain && lines.nextPairs(pairs)) {
                        graph.links(pairs.ends, pairs.count, lines.number);
                        rows += pairs.count;
                    }
                }
            }
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        weights.finish();
        applyDeclaredSize();
        boolean directed = konect.matches() && konect.group(1).equals("asym");
        if (!source.has("directed")
                && !directed
                && (directions.contains("directed")
                        || sample.comments().stream().anyMatch(c -> c.contains("Directed graph")))) {
            graph.note(
                    "the file calls its links directed, but they are read as undirected unless you add directed = true");
        }
        Contacts.Graph built = graph.build(directed);
        return source.has("header") || !heading.names().isEmpty() ? built : checkFirstRow(built);
    }

    /** Whether two numbers on a line can be nothing but a link from the first to the second. */
    private boolean isPlain() {
        return columns.width() == 2
                && columns.source() == 0
                && columns.target() == 1
                && columns.layer() < 0
                && columns.weight() < 0
                && !bipartite
                && (sourceName.length == 0 || !Character.isDigit(sourceName[0]));
    }

    /** KONECT and SNAP say how many nodes there are, and only that can tell of nodes without links. */
    private void applyDeclaredSize() {
        Pattern size = Pattern.compile(
                konect.matches() ? "%\\s*\\d+\\s+(\\d{1,9})\\s+\\1" : "#\\s*Nodes:\\s*(\\d{1,9})\\s+Edges:.*");
        sample.comments().stream()
                .map(size::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .filter(any -> !bipartite)
                .ifPresent(found -> {
                    int declared = Integer.parseInt(found.group(1));
                    if (konect.matches() && declared > graph.nodes.size()) {
                        graph.addNumbered(declared);
                    }
                    if (declared != graph.nodes.size()) {
                        graph.note("the file's head speaks of " + declared + " nodes, but its rows name "
                                + graph.nodes.size());
                    }
                });
    }

    /** A name may begin with a comment's mark, as a hashtag does; skipping its row would lose a link unseen. */
    private boolean isComment(Lines lines) {
        int at = lines.start;
        while (at < lines.end && (lines.bytes[at] == ' ' || lines.bytes[at] == '\t')) {
            at++;
        }
        if (at == lines.end
                || lines.bytes[at] > '/'
                || !Sample.isComment(lines.text().strip())) {
            return false;
        }
        String text = lines.text().strip();
        List<String> asRow = Cells.of(text, sample.delimiter());
        if (!numberedNodes
                && text.matches("[#%][\\p{L}\\p{N}_].*")
                && asRow.size() == columns.width()
                && Heading.ends(asRow).isEmpty()) {
            throw lines.fault(
                    Source.quote(text) + " could be a comment or a link",
                    "put a space after the `" + text.charAt(0) + "` of a comment, or quotes around a name");
        }
        return true;
    }

    private void readRow(Lines lines) {
        if (lines.split(cells).count == 0) {
            return;
        }
        if (cells.count > columns.width() || (cells.count < columns.width() && sample.delimiter() == Cells.BLANKS)) {
            throw lines.fault(
                    "the row has " + Numbers.count(cells.count, "cell") + ", where the table has " + columns.width(),
                    "mend the row; put quotes around a cell that holds the delimiter");
        }
        if (cells.isEmpty(columns.source()) || cells.isEmpty(columns.target())) {
            throw lines.fault(
                    "the row " + Source.quote(String.join(" ", cells.texts())) + " names only one end of a link",
                    "mend or remove the row; to list a node that has no links, link it to itself");
        }
        if (sourceName.length > 0 && cells.is(columns.source(), sourceName) && cells.is(columns.target(), targetName)) {
            graph.note("line " + lines.number + " repeats the header, and was skipped");
            return;
        }
        if (columns.layer() >= 0) {
            if (cells.isEmpty(columns.layer())) {
                throw lines.fault("the row names no layer", "fill in the column that `layer` names");
            }
            graph.layer(cells.text(columns.layer()));
        }
        if (directionColumn >= 0) {
            directions.add(cells.text(directionColumn).equalsIgnoreCase("directed") ? "directed" : "undirected");
        }
        rows++;
        graph.link(
                node(columns.source(), "L"),
                node(columns.target(), "R"),
                columns.weight() < 0 ? 1 : weights.read(cells, columns.weight(), lines.number),
                lines.number);
    }

    /** The two sides of a KONECT bipartite file each count from 1. */
    private int node(int column, String side) {
        return bipartite
                ? graph.nodes.add(side + cells.text(column))
                : graph.nodes.add(cells.bytes, cells.start[column], cells.end[column]);
    }

    /** With no header recognised, the first row may still be one, or may give the sizes. */
    private Contacts.Graph checkFirstRow(Contacts.Graph built) {
        Sample.Row first = heading.body().get(0);
        String from = first.cell(columns.source());
        String to = first.cell(columns.target());
        ToDoubleFunction<String> degree = name -> built.layers().stream()
                .mapToInt(links -> links.degree(Math.max(0, built.nodes().find(name))))
                .sum();
        boolean sizes = to.equals(Long.toString(rows - 1))
                && from.matches("\\d{1,9}")
                && built.size() - Integer.parseInt(from) >= 0
                && built.size() - Integer.parseInt(from) <= 2
                && rows - 1 > Integer.parseInt(from)
                && degree.applyAsDouble(to) <= 1;
        if (sizes) {
            throw source.fault(
                    first.line(),
                    "`" + from + " " + to + "` could be a link, or the numbers of nodes and links",
                    "add header = true to skip the line, or header = false to read it as a link");
        }
        if (numberedNodes
                || rows < 2
                || degree.applyAsDouble(from) > 1
                || degree.applyAsDouble(to) > 1
                || heading.body().stream()
                        .skip(1)
                        .anyMatch(
                                row -> row.cells().contains(from) || row.cells().contains(to))) {
            return built;
        }
        List<String> notes = new ArrayList<>(built.notes());
        notes.add("line " + first.line() + " is read as a link from " + Source.quote(from) + " to " + Source.quote(to)
                + ", who have no other; if it is a header, add header = true");
        return new Contacts.Graph(built.nodes(), built.layerNames(), built.layers(), notes);
    }
}
