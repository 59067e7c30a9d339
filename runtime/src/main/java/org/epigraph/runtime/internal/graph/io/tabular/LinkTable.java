package org.epigraph.runtime.internal.graph.io.tabular;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.table.Contents;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Sample;
import org.epigraph.runtime.internal.table.Sample.Row;
import org.epigraph.runtime.internal.table.Source;

/** What tells the header of a table of links, which often has none. */
public final class LinkTable implements Contents {
    /** Names of the two ends, once case and punctuation are removed. */
    private static final List<Pattern> ENDS = Stream.of(
                    "(source|src)(node|id|name|label|nodeid)?=(target|dst|dest|destination|trg|tgt)(node|id|name|label|nodeid)?",
                    "from(node|id|name|nodeid)?=to(node|id|name|nodeid)?",
                    "(node|id|vertex|person|actor|user|name|individual|participant)(id)?[1a]=(node|id|vertex|person|actor|user|name|individual|participant)(id)?[2b]",
                    "ego(id)?=alter(id)?",
                    "sender=(receiver|recipient)",
                    "infector=infectee",
                    "(index)?case(id)?=contact(id)?",
                    "origin=destination",
                    "tail=head",
                    "i=j",
                    "u=v",
                    "[vx]1=[vx]2")
            .map(Pattern::compile)
            .toList();

    /** So short that they may as well be the names of nodes. */
    private static final int SHORT_NAME = 2;

    public static Source open(Path directory, Network network) throws IOException {
        return new Source(directory, (String) network.arguments().get("path"), network.arguments(), new LinkTable());
    }

    @Override
    public Heading heading(Source source, Sample sample) {
        List<Row> rows = sample.rows();
        Optional<Boolean> declared = source.flag("header");
        for (int i = 0; declared.orElse(true) && i < Math.min(Heading.MAX_TITLES, rows.size()); i++) {
            List<Row> below = rows.subList(i + 1, rows.size());
            if (namesColumns(source, rows.get(i).cells(), below, i == 0 || Heading.isTitle(rows, i - 1))) {
                return new Heading(rows.get(i).cells(), rows.subList(0, i), below);
            }
        }
        Heading bare = Heading.bare(rows, Heading::isTitle);
        List<Row> table = bare.body();
        if (!table.isEmpty() && declared.orElseGet(() -> differsInKind(table) || isFrameHeader(table))) {
            return bare.withFirstRow();
        }
        return declared.isPresent()
                ? bare
                : bare.withComment(sample, cells -> namesColumns(source, cells, table, true));
    }

    @Override
    public boolean recognises(List<String> cells) {
        return ends(cells).isPresent();
    }

    @Override
    public OptionalInt declaredWidth(List<String> comments) {
        return Konect.of(comments).isPresent() ? OptionalInt.of(4) : OptionalInt.empty();
    }

    @Override
    public String noun() {
        return "link";
    }

    @Override
    public String unevenRows() {
        return "; if each row lists a node's neighbours, add format = \"adjlist\"";
    }

    private static boolean namesColumns(Source source, List<String> cells, List<Row> below, boolean atTop) {
        List<String> asked = Stream.of("source", "target", "weight", "layer", "time", "duration", "end")
                .flatMap(option -> source.column(option).stream())
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
        if (cells.size() > 1 && !asked.isEmpty() && asked.stream().allMatch(name -> Heading.find(cells, name) >= 0)) {
            return true;
        }
        return ends(cells)
                .map(ends -> List.of(cells.get(ends[0]), cells.get(ends[1])))
                .filter(names -> atTop || Stream.of("source", "from").anyMatch(Heading.key(names.get(0))::startsWith))
                .filter(names -> (names.get(0).length() > SHORT_NAME
                                && !Heading.key(names.get(0)).matches(".*[1a]"))
                        || below.stream().allMatch(row -> Collections.disjoint(row.cells(), names)))
                .isPresent();
    }

    /** Words above a column of numbers are its name. */
    private static boolean differsInKind(List<Row> table) {
        Row first = table.get(0);
        List<Row> below = table.subList(1, table.size());
        return first.cells().stream().noneMatch(Decimals::isNumber)
                && IntStream.range(0, first.cells().size())
                        .anyMatch(c -> !first.cell(c).isEmpty() && Heading.isNumeric(below, c))
                && below.stream()
                        .noneMatch(
                                row -> !first.cell(0).isEmpty() && row.cells().contains(first.cell(0)));
    }

    /** The heading of an index above numbered rows; or pandas's numbers for columns that have no names, above text. */
    private static boolean isFrameHeader(List<Row> table) {
        Row first = table.get(0);
        List<Row> below = table.subList(1, table.size());
        return !below.isEmpty()
                && ((Heading.namesIndex(first.cell(0))
                                && (first.cell(0).isEmpty()
                                        || (first.cells().size() > 2 && Heading.isNumeric(below, 0))))
                        || (first.cell(0).equals("0")
                                && Heading.isCounter(first.cells())
                                && below.stream()
                                        .noneMatch(row ->
                                                Decimals.isNumber(row.cell(0)) || Decimals.isNumber(row.cell(1)))));
    }

    /** The columns of the two ends, if the names say which they are. */
    public static Optional<int[]> ends(List<String> names) {
        List<String> keys = names.stream().limit(50).map(Heading::key).toList();
        for (Pattern pair : ENDS) {
            for (int from = 0; from < keys.size(); from++) {
                for (int to = 0; to < keys.size(); to++) {
                    if (pair.matcher(keys.get(from) + "=" + keys.get(to)).matches()) {
                        return Optional.of(new int[] {from, to});
                    }
                }
            }
        }
        return Optional.empty();
    }
}
