package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Source;

/** Looks at the graph that an edge list gave, for the signs of a file that meant something else. */
final class Misreadings {
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{1,5}E\\+[1-9]\\d");
    private static final int NAMES = 20_000;

    private final Source source;
    private final Sample sample;
    private final Heading heading;
    private final Columns columns;
    private final Contacts.Graph graph;
    private final List<String> notes;

    Misreadings(Source source, Sample sample, Heading heading, Columns columns, Contacts.Graph graph) {
        this.source = source;
        this.sample = sample;
        this.heading = heading;
        this.columns = columns;
        this.graph = graph;
        this.notes = new ArrayList<>(graph.notes());
    }

    Contacts.Graph checked(long rows) {
        if (!source.has("header") && heading.names().isEmpty()) {
            checkFirstRow(rows);
        }
        checkNames();
        checkNegativeNames();
        if (columns.guessed() && rows > 1 && graph.size() == 2.0 * rows) {
            notes.add(
                    "the links are all separate pairs, as they would be if this were a table of nodes or had been cut in the wrong places");
        }
        return new Contacts.Graph(graph.nodes(), graph.layerNames(), graph.layers(), notes);
    }

    private void checkNames() {
        List<String> texts = StreamSupport.stream(graph.nodes().texts().spliterator(), false)
                .limit(NAMES)
                .toList();
        if (columns.guessed() && !source.has("format")) {
            texts.stream()
                    .filter(name ->
                            name.contains("{") != name.contains("}") || name.startsWith("{'") || name.equals("{}"))
                    .findFirst()
                    .ifPresent(name -> {
                        throw source.fault(
                                0,
                                "a node would be called " + Source.quote(name)
                                        + ", so this is probably not a plain list of links",
                                "name its format, as in format = \"networkx\"; or add format = \"edges\" if the names are meant");
                    });
        }
        boolean quoted = heading.body().stream()
                .anyMatch(row ->
                        row.quoted().get(columns.source()) || row.quoted().get(columns.target()));
        texts.stream()
                .filter(name -> name.contains("\n")
                        || (!quoted && !source.isWorkbook() && name.matches("(?s).*([;|\\t{}]|,\\S).*")))
                .findFirst()
                .ifPresent(name -> notes.add("the name " + Source.quote(name)
                        + " holds a delimiter or a brace; if the cells were cut in the wrong places, set `delimiter`"));
        texts.stream()
                .filter(ROUNDED.asMatchPredicate())
                .findFirst()
                .ifPresent(
                        name -> notes.add(
                                "the name " + Source.quote(name)
                                        + " looks like a long id that a spreadsheet has rounded, so different nodes may have become one"));
    }

    /** Scanners and surveys write -1 for a contact who is not in the study. As a node, it would link all who met one. */
    private void checkNegativeNames() {
        List<String> texts = StreamSupport.stream(graph.nodes().texts().spliterator(), false)
                .limit(NAMES)
                .toList();
        List<String> negative =
                texts.stream().filter(name -> name.matches("-\\d+")).toList();
        if (!source.has("missing")
                && !negative.isEmpty()
                && negative.size() <= 3
                && 2 * negative.size() <= graph.size()) {
            notes.add(String.join(" and ", negative)
                    + (negative.size() == 1 ? " is read as a node; if it stands" : " are read as nodes; if they stand")
                    + " for nobody, add missing = \"" + String.join(", ", negative) + "\"");
        }
    }

    private int degree(String name) {
        int node = graph.nodes().find(name);
        return node < 0 ? 0 : graph.totalDegree(node);
    }

    /** With no header recognised, the first row may still be one, or may give the sizes. */
    private void checkFirstRow(long rows) {
        Sample.Row first = heading.body().get(0);
        String from = first.cell(columns.source());
        String to = first.cell(columns.target());
        boolean sizes = to.equals(Long.toString(rows - 1))
                && from.matches("\\d{1,9}")
                && graph.size() - Integer.parseInt(from) >= 0
                && graph.size() - Integer.parseInt(from) <= 2
                && rows - 1 > Integer.parseInt(from)
                && degree(to) <= 1;
        if (sizes) {
            throw source.fault(
                    first.line(),
                    "`" + from + " " + to + "` could be a link, or the numbers of nodes and links",
                    "add header = true to skip the line, or header = false to read it as a link");
        }
        List<Sample.Row> others = heading.body().subList(1, heading.body().size());
        Predicate<String> alone = name -> degree(name) <= 1
                && others.stream().noneMatch(row -> row.cells().contains(name));
        if (rows > 1 && !Heading.isNumeric(heading.body(), columns.source()) && alone.test(from) && alone.test(to)) {
            notes.add("line " + first.line() + " is read as a link from " + Source.quote(from) + " to "
                    + Source.quote(to) + ", who have no other; if it is a header, add header = true");
        } else if (rows > 1
                && first.cells().equals(List.of("0", "1"))
                && (sample.delimiter() == ',' || source.isWorkbook())
                && alone.test(from)) {
            notes.add(
                    "line " + first.line()
                            + " is read as a link, though pandas heads unnamed columns with 0,1; if it is a header, add header = true");
        }
    }
}
