package org.epigraph.runtime.internal.graph.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.formats.FileFormat;
import org.epigraph.runtime.internal.graph.io.formats.GexfReader;
import org.epigraph.runtime.internal.graph.io.formats.GmlReader;
import org.epigraph.runtime.internal.graph.io.formats.GraphMlReader;
import org.epigraph.runtime.internal.graph.io.formats.MatrixMarketReader;
import org.epigraph.runtime.internal.graph.io.formats.MultinetReader;
import org.epigraph.runtime.internal.graph.io.formats.NetworkXReader;
import org.epigraph.runtime.internal.graph.io.formats.NodeLinkReader;
import org.epigraph.runtime.internal.graph.io.formats.PajekReader;
import org.epigraph.runtime.internal.graph.io.tabular.EdgeListReader;
import org.epigraph.runtime.internal.graph.io.tabular.LinkTable;
import org.epigraph.runtime.internal.graph.io.tabular.MatrixReader;
import org.epigraph.runtime.internal.graph.io.tabular.MatrixShape;
import org.epigraph.runtime.internal.table.ForeignFormat;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TableReader;
import org.epigraph.runtime.internal.table.TextFiles;

/** Reads the graph in a file. */
public final class NetworkFile {
    private NetworkFile() {}

    public static Contacts.Graph read(Path directory, Network network) {
        String name = (String) network.arguments().get("path");
        return Source.Reading.of(name, () -> {
            Source source = LinkTable.open(directory, network);
            FileFormat format = FileFormat.of(source);
            noteIdleOptions(source, format);
            requireLogOptionsFit(source, format);
            return switch (format) {
                case EDGES -> EdgeListReader.read(source);
                case MATRIX -> MatrixReader.read(source, new GraphBuilder(source));
                case NETWORKX_EDGES -> new NetworkXReader(source, new GraphBuilder(source)).readEdges();
                case ADJACENCY_LIST -> new NetworkXReader(source, new GraphBuilder(source)).readAdjacencyList();
                case MULTILINE_ADJACENCY_LIST -> new NetworkXReader(source, new GraphBuilder(source)).readMultiline();
                case NODE_LINK -> new NodeLinkReader(source, new GraphBuilder(source)).read();
                case GEXF -> new GexfReader(source, new GraphBuilder(source)).read();
                case GRAPHML -> new GraphMlReader(source, new GraphBuilder(source)).read();
                case GML -> new GmlReader(source, new GraphBuilder(source)).read();
                case PAJEK -> new PajekReader(source, new GraphBuilder(source)).read();
                case MATRIX_MARKET -> MatrixMarketReader.read(source, new GraphBuilder(source));
                case MULTINET -> new MultinetReader(source, new GraphBuilder(source)).read();
            };
        });
    }

    /** Reads a survey's matrix, or with {@code directed} an edge list, so that row i lists those whom a member of i meets. */
    public static Contacts.Graph readContactRates(Path directory, Network network) {
        String name = (String) network.arguments().get("path");
        Network file = network.with("directed", true).with("selfLoops", true);
        boolean matrix = !Boolean.TRUE.equals(network.arguments().get("directed"))
                && Source.Reading.of(name, () -> requireMatrix(LinkTable.open(directory, network)));
        return read(directory, matrix ? file.with("format", "matrix") : file).withLayers(Links::reversed);
    }

    private static boolean requireMatrix(Source source) throws IOException {
        ForeignFormat.refuse(source, TextFiles.start(source));
        MatrixShape shape = MatrixShape.of(source, source.sample());
        List<String> top = source.sample().rows().isEmpty()
                ? List.of()
                : source.sample().rows().get(0).cells();
        if (shape.body().size() > shape.size()
                || (LinkTable.ends(top).isPresent() && !top.contains("V2") && !top.contains("X2"))) {
            throw source.fault(
                    0,
                    "this is not a square matrix of the contacts between groups",
                    "for a list of contacts add directed = true; a row i,j,c then means that one member of i has c contacts with members of j");
        }
        return true;
    }

    /** The names of the columns of a list of links. */
    public static List<String> columns(Path directory, Network network) {
        return Source.Reading.of((String) network.arguments().get("path"), () -> {
            try (TableReader table = new TableReader(LinkTable.open(directory, network), note -> {})) {
                return table.names();
            }
        });
    }

    /** The format of a file that has been read from the working directory. */
    public static FileFormat format(Network network) {
        String name = (String) network.arguments().get("path");
        return Source.Reading.of(name, () -> FileFormat.of(LinkTable.open(Path.of(""), network)));
    }

    private static void requireLogOptionsFit(Source source, FileFormat format) {
        if (source.column("time").isPresent() && format != FileFormat.EDGES) {
            throw source.fault(
                    0,
                    "a contact log must be a table, and this is " + format.title(),
                    "save it with a row for each contact");
        }
        if (source.has("where") && format != FileFormat.EDGES) {
            throw source.fault(
                    0,
                    "`where` picks rows of a list, and this is "
                            + (format == FileFormat.MATRIX ? "a matrix" : format.title()),
                    GraphBuilder.isOfGroups(source)
                            ? "name only columns of the table of groups"
                            : "leave it out, or save the links as a table");
        }
        Stream.of("duration", "end", "unit", "period", "dates")
                .filter(option -> source.has(option)
                        && source.column("time").isEmpty()
                        && !(option.equals("dates") && source.has("where")))
                .forEach(option -> {
                    throw source.fault(
                            0,
                            "`" + option + "` is for a contact log",
                            "name the column of the times too, as in time = 1");
                });
    }

    private static void noteIdleOptions(Source source, FileFormat format) {
        String idle =
                switch (format) {
                    case EDGES -> "";
                    case NETWORKX_EDGES, MULTILINE_ADJACENCY_LIST -> "source target header missing";
                    case ADJACENCY_LIST -> "source target header missing layer weight";
                    case GRAPHML, GEXF, GML, NODE_LINK -> "source target header missing delimiter";
                    case MULTINET -> "source target header missing delimiter layer";
                    case MATRIX -> "source target missing layer weight";
                    case PAJEK, MATRIX_MARKET -> "source target header missing delimiter layer weight";
                };
        Stream.of(idle.split(" ", -1))
                .filter(option -> source.has(option) && !(option.equals("weight") && source.isNone("weight")))
                .forEach(
                        option -> source.notes().add("the option `" + option + "` has no effect on " + format.title()));
    }
}
