package org.epigraph.runtime.internal.io;

import java.io.IOException;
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
            return new EdgeListReader(source, Sample.of(source), new GraphBuilder(source)).read();
        } catch (IOException e) {
            throw Faults.data(
                    "cannot read " + name + ": " + TextFiles.reason(e), "check that the file is whole and readable");
        } catch (InvalidPathException e) {
            throw Faults.data(Source.quote(name) + " is not a path that this system allows", "rename the file");
        }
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
