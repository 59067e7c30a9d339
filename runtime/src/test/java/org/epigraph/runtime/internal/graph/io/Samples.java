package org.epigraph.runtime.internal.graph.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Numbers;

/** Reads text as a network file, and shows a graph as text. */
public record Samples(Path folder) {
    public Contacts.Graph read(String name, byte[] content, Object... options) throws IOException {
        Files.write(folder.resolve(name), content);
        Network network = Network.file(name);
        for (int i = 0; i < options.length; i += 2) {
            String option = (String) options[i];
            Object value = options[i + 1];
            network = value instanceof String text
                    ? network.with(option, text)
                    : value instanceof Boolean flag
                            ? network.with(option, flag)
                            : network.with(option, (Integer) value);
        }
        return NetworkFile.read(folder, network);
    }

    Contacts.Graph read(String text, Object... options) throws IOException {
        return read("net.txt", text.getBytes(StandardCharsets.UTF_8), options);
    }

    String links(String text, Object... options) throws IOException {
        return show(read(text, options));
    }

    /** The message and the hint of the fault that reading gives. */
    String fault(String text, Object... options) {
        EpigraphException fault = assertThrows(EpigraphException.class, () -> read(text, options));
        return fault.getMessage() + " | " + fault.hint();
    }

    /** As in "a-b:2 b>c", sorted, with the isolated nodes on their own. */
    static String show(Contacts.Graph graph) {
        Set<String> parts = new TreeSet<>();
        for (int l = 0; l < graph.layers().size(); l++) {
            Links links = graph.layers().get(l);
            for (int i = 0; i < links.nodes(); i++) {
                for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                    String from = graph.nodes().name(links.source()[e]);
                    String to = graph.nodes().name(i);
                    if (links.directed() || from.compareTo(to) <= 0) {
                        parts.add(from
                                + (links.directed() ? ">" : "-")
                                + to
                                + (links.weighted() ? ":" + Numbers.text(links.weightAt(e)) : "")
                                + (graph.layered() ? "@" + graph.layerNames().get(l) : ""));
                    }
                }
            }
        }
        Contacts.Graph reversed = graph.withLayers(Links::reversed);
        IntStream.range(0, graph.nodes().size())
                .filter(i -> graph.totalDegree(i) + reversed.totalDegree(i) == 0)
                .forEach(i -> parts.add(graph.nodes().name(i)));
        return String.join(" ", parts);
    }

    public static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "`" + part + "` is not in: " + text);
        }
    }
}
