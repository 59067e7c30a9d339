package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Spelling;
import org.epigraph.runtime.internal.network.Contacts;

/** Reads the graph in a file. */
public final class NetworkFile {
    private NetworkFile() {}

    public static Contacts.Graph read(Path directory, Network network) {
        String name = (String) network.arguments().get("path");
        try {
            Path path = directory.resolve(name);
            if (!Files.isRegularFile(path)) {
                throw missing(path, name);
            }
            Source source = new Source(path, name, network.arguments());
            FileFormat format = FileFormat.of(source);
            GraphBuilder graph = new GraphBuilder(source);
            noteIdleOptions(source, format, graph);
            return switch (format) {
                case EDGES -> new EdgeListReader(source, Sample.of(source), graph).read();
                case MATRIX -> MatrixReader.read(source, graph);
                case GRAPHML -> new GraphMlReader(source, graph).read();
                case GML -> new GmlReader(source, graph).read();
                case PAJEK -> new PajekReader(source, graph).read();
                case MATRIX_MARKET -> MatrixMarketReader.read(source, graph);
                case MULTINET -> new MultinetReader(source, graph).read();
            };
        } catch (IOException e) {
            throw Faults.data(
                    "cannot read " + name + ": " + TextFiles.reason(e), "check that the file is whole and readable");
        } catch (InvalidPathException e) {
            throw Faults.data(Source.quote(name) + " is not a path that this system allows", "rename the file");
        }
    }

    /** The format of a file that has been read from the working directory. */
    public static FileFormat format(Network network) {
        String name = (String) network.arguments().get("path");
        try {
            return FileFormat.of(new Source(Path.of(name), name, network.arguments()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void noteIdleOptions(Source source, FileFormat format, GraphBuilder graph) {
        List<String> idle =
                switch (format) {
                    case EDGES -> List.of();
                    case GRAPHML, GML -> List.of("source", "target", "header");
                    case MULTINET -> List.of("source", "target", "header", "layer");
                    case MATRIX -> List.of("source", "target", "layer", "weight");
                    case PAJEK, MATRIX_MARKET -> List.of("source", "target", "header", "layer", "weight");
                };
        idle.stream()
                .filter(option -> source.has(option) && !(option.equals("weight") && source.ignoresWeights()))
                .forEach(option -> graph.note("the option `" + option + "` has no effect on " + format.title()));
    }

    private static EpigraphException missing(Path path, String name) {
        String[] beside = path.toAbsolutePath().resolveSibling(".").toFile().list();
        Optional<String> nearest = Spelling.nearest(
                String.valueOf(path.getFileName()), beside == null ? List.of() : new TreeSet<>(List.of(beside)));
        return Files.exists(path)
                ? Faults.data(Source.quote(name) + " is not a file", "name the file that holds the links")
                : Faults.data(
                        "the file \"" + name + "\" does not exist",
                        nearest.map(other -> "did you mean \"" + other + "\"? ").orElse("")
                                + "a path is relative to the model file that names it");
    }
}
