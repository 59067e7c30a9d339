package org.epigraph.runtime.internal.graph.io.tabular;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.building.Weights;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.PlainPairs;
import org.epigraph.runtime.internal.table.RowFilter;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TableReader;

/** Reads a table with one link in each row. */
public final class EdgeListReader {
    private static final Pattern SNAP_SIZE = Pattern.compile("#\\s*Nodes:\\s*(\\d{1,9})\\s+Edges:.*");

    private static final int WORTH_A_THREAD = 8192;

    private final Source source;
    private final Sample sample;
    private final TableReader table;
    private final GraphBuilder graph;
    private final Heading heading;
    private final Optional<Konect> konect;
    private final Columns columns;
    private final Weights weights;
    private final Optional<LogRows> log;
    private final RowFilter filter;
    private final boolean wholeNumbers;
    private final boolean bipartite;
    private final int directionColumn;
    private boolean callsSomeDirected;
    private long rows;
    private boolean notedNobody;

    /** With {@code wholeNumbers}, every spelling of a whole number names the same node. */
    private EdgeListReader(Source source, TableReader table, GraphBuilder graph, boolean wholeNumbers)
            throws IOException {
        this.source = source;
        this.sample = source.sample();
        this.table = table;
        this.graph = graph;
        this.wholeNumbers = wholeNumbers;
        this.heading = table.heading();
        this.konect = Konect.of(sample.comments());
        if (heading.body().isEmpty()) {
            throw source.fault(0, "the file has no links", "list one link on each line, as in `ann,bo`");
        }
        this.columns = Columns.of(source, heading, table.width(), konect.isPresent(), graph::note);
        this.weights = new Weights(source, sample.delimiter() == ';');
        this.log = columns.time() < 0 ? Optional.empty() : Optional.of(new LogRows(table, columns));
        this.filter = RowFilter.of(table);
        log.ifPresent(any -> graph.expectRepeats());
        this.bipartite = konect.filter(Konect::bipartite).isPresent();
        int type = Heading.find(heading.names(), "type");
        this.directionColumn =
                type >= 0 && heading.body().get(0).cell(type).matches("(?i)(un)?directed|mutual") ? type : -1;
    }

    /** Only the whole file can show that a number is spelt in two ways, and it is then read again. */
    public static Contacts.Graph read(Source source) throws IOException {
        GraphBuilder graph = new GraphBuilder(source);
        try (TableReader table = new TableReader(source, graph::note)) {
            EdgeListReader reader = new EdgeListReader(source, table, graph, false);
            reader.readRows();
            Optional<String> twins = NumberNames.twins(graph.nodes);
            return twins.isEmpty() ? reader.finish() : readAsNumbers(source, twins.get());
        }
    }

    private static Contacts.Graph readAsNumbers(Source source, String twins) throws IOException {
        GraphBuilder graph = new GraphBuilder(source);
        graph.note("every name is a number, so " + twins + " are one node, and likewise for the others");
        try (TableReader table = new TableReader(source, graph::note)) {
            EdgeListReader reader = new EdgeListReader(source, table, graph, true);
            reader.readRows();
            return reader.finish();
        }
    }

    private void readRows() throws IOException {
        graph.expect((long)
                (1.03 * Files.size(source.path()) / Math.max(sample.bytesPerLine(), sample.complete() ? 4 : 12)));
        if (columns.layer() < 0) {
            graph.layer("");
        }
        konect.ifPresent(this::follow);
        PlainPairs[] batches = isPlain()
                ? new PlainPairs[] {new PlainPairs(sample.delimiter()), new PlainPairs(sample.delimiter())}
                : null;
        while (table.next()) {
            if (filter.keeps()) {
                readRow();
            }
            for (int turn = 0;
                    batches != null && (turn == 0 ? table.nextPairs(batches[0]) : batches[turn % 2].count > 0);
                    turn++) {
                addWhileReading(batches[turn % 2], batches[1 - turn % 2]);
            }
        }
        weights.finish();
        filter.finish(graph::note);
    }

    /** One thread numbers the nodes of a batch while another parses the next. */
    private void addWhileReading(PlainPairs batch, PlainPairs next) {
        rows += batch.count;
        Workers.forEach(2, batch.count < WORTH_A_THREAD ? 2 : 1, (from, to) -> {
            if (from == 0) {
                graph.links(batch.ends, batch.count, batch.lastLine);
            }
            if (to == 2) {
                Source.Reading.of(source.name(), () -> table.nextPairs(next));
            }
        });
    }

    private void follow(Konect head) {
        table.allowRowsOf(head.counts() || source.isNone("weight") ? 2 : 3);
        if (head.weights().equals("dynamic") && !source.isNone("weight")) {
            throw source.fault(
                    1,
                    "this KONECT file lists links as they come and go",
                    "add weight = none to keep every link that was ever there");
        }
        if (head.addsRepeats() && !source.isNone("weight")) {
            graph.addRepeatsByDefault();
        }
    }

    /** Whether two numbers on a line can be nothing but a link from the first to the second. */
    private boolean isPlain() {
        boolean twoWide = konect.isPresent() ? konect.get().counts() : table.width() == 2 && columns.weight() < 0;
        return twoWide
                && columns.source() == 0
                && columns.target() == 1
                && columns.layer() < 0
                && !bipartite
                && log.isEmpty()
                && !source.has("where");
    }

    private void readRow() {
        boolean lacksSource = table.isMissing(columns.source());
        boolean lacksTarget = table.isMissing(columns.target());
        if (lacksSource || lacksTarget) {
            keepOtherEnd(
                    lacksSource ? columns.source() : columns.target(),
                    lacksSource ? columns.target() : columns.source());
            return;
        }
        if (columns.layer() >= 0) {
            if (table.cells.isEmpty(columns.layer())) {
                throw table.fault("the row names no layer", "fill in the column that `layer` names");
            }
            graph.layer(table.text(columns.layer()));
        }
        boolean arc = directionColumn < 0 || table.text(directionColumn).equalsIgnoreCase("directed");
        callsSomeDirected |= arc && directionColumn >= 0;
        boolean counted = columns.weight() < 0 || (konect.isPresent() && table.cells.isEmpty(columns.weight()));
        rows++;
        int from = node(columns.source(), "L");
        int to = node(columns.target(), "R");
        double weight = counted ? 1 : weights.read(table.cells, columns.weight(), table.line());
        graph.link(from, to, weight, table.line(), !arc);
        if (log.isPresent()) {
            log.get()
                    .add(
                            from,
                            to,
                            source.isNone("weight") ? 1 : weight,
                            columns.layer() < 0 ? "" : table.text(columns.layer()),
                            !arc);
        }
    }

    /** NA means nobody among numbers or quoted names. Among bare names it could be Namibia. */
    private void keepOtherEnd(int lacking, int other) {
        String word = table.text(lacking);
        if (!source.has("missing") && word.isEmpty()) {
            throw table.fault(
                    "the row " + Source.quote(String.join(" ", table.cells.texts())) + " names only one end of a link",
                    "mend or remove the row; if it lists a node that has no links, add missing = \"\"");
        }
        boolean clear = source.has("missing")
                || (!table.isMissing(other) && (table.cells.inQuotes[other] || Decimals.isNumber(table.text(other))));
        if (!clear) {
            throw table.fault(
                    Source.quote(word) + " could be the name of a node, or stand for nobody",
                    "add missing = " + Source.quote(word) + " if it is nobody, or missing = \"\" if it is a name");
        }
        if (!table.isMissing(other)) {
            node(other, other == columns.source() ? "L" : "R");
        }
        if (!notedNobody) {
            notedNobody = true;
            graph.note((word.isEmpty() ? "an empty cell" : word) + " stands for nobody, first on line " + table.line()
                    + "; such a row adds its other node, and no link");
        }
    }

    private int node(int column, String side) {
        Cells cells = table.cells;
        return bipartite
                ? graph.nodes.add(side + cells.text(column))
                : wholeNumbers
                        ? graph.nodes.add(NumberNames.plain(cells.text(column)))
                        : graph.nodes.add(cells.bytes, cells.start[column], cells.end[column]);
    }

    private Contacts.Graph finish() {
        konect.ifPresent(head -> head.addDeclaredNodes(graph));
        sample.comments().stream()
                .map(SNAP_SIZE::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .ifPresent(size -> graph.noteDeclaredSize(Integer.parseInt(size.group(1))));
        boolean directed = konect.filter(Konect::directed).isPresent();
        if (!source.has("directed")
                && !directed
                && (callsSomeDirected || sample.comments().stream().anyMatch(c -> c.contains("Directed graph")))) {
            graph.note(
                    "the file calls its links directed, but they are read as undirected unless you add directed = true");
        }
        Contacts.Graph flat = new Misreadings(source, sample, heading, columns, graph.build(directed)).checked(rows);
        return log.map(all -> all.attachTo(flat)).orElse(flat);
    }
}
