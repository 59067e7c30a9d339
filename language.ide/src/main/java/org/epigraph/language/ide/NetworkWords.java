package org.epigraph.language.ide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.ide.Structure.Style;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Lists;

/** The nodes and the attributes of the network at a cursor. */
final class NetworkWords {
    private final Editing editing;
    private final Program program;
    private final Cursor cursor;

    NetworkWords(Editing editing, Program program, Cursor cursor) {
        this.editing = editing;
        this.program = program;
        this.cursor = cursor;
    }

    boolean isGraph() {
        return network().filter(Contacts.Graph.class::isInstance).isPresent();
    }

    /** The model's network, if it has been loaded. */
    private Optional<Contacts> network() {
        int on = cursor.declarationTokens()
                .filter(i -> cursor.outline.at(i).is("on"))
                .findFirst()
                .orElse(-1);
        int block = cursor.declarationTokens()
                .filter(i -> cursor.outline.at(i).is("{"))
                .findFirst()
                .orElse(-1);
        if (on < 0 || block <= on + 1) {
            return Optional.empty();
        }
        String network = program.file()
                .source()
                .text()
                .substring(
                        cursor.outline.at(on + 1).start(),
                        cursor.outline.at(block - 1).end())
                .replaceAll("\\s+", " ");
        return editing.contacts(program, network);
    }

    /** The graph of the model around the cursor; outside a model, or while its head is being typed, all that are loaded. */
    private Stream<NodeValues> people() {
        return network()
                .map(Stream::of)
                .orElseGet(() ->
                        program.networks().keySet().stream().flatMap(name -> editing.contacts(program, name).stream()))
                .filter(Contacts.Graph.class::isInstance)
                .map(graph -> new NodeValues((Contacts.Graph) graph));
    }

    Map<String, Supplier<Attribute>> attributes() {
        Map<String, Supplier<Attribute>> all = new LinkedHashMap<>();
        people().forEach(nodes -> nodes.names().forEach(name -> all.putIfAbsent(name, () -> nodes.attribute(name))));
        return all;
    }

    List<String> valuesOf(String attribute) {
        return Stream.ofNullable(attributes().get(attribute))
                .map(Supplier::get)
                .filter(Attribute::isText)
                .flatMap(known -> Stream.of(known.texts()))
                .filter(Objects::nonNull)
                .distinct()
                .limit(Vocabulary.MAX_LISTED)
                .toList();
    }

    /** The ways to place seeds that this model's network allows. */
    List<Proposal> placements() {
        return Lists.join(
                nodes("").stream()
                        .limit(1)
                        .map(node -> new Proposal(
                                "nodes",
                                "named nodes",
                                Style.FUNCTION,
                                "nodes(\"${1:" + node.snippet().replace("}", "") + "}\")"))
                        .toList(),
                network().stream()
                        .map(contacts -> new Proposal(
                                "degrees",
                                "a share for each degree",
                                Style.FUNCTION,
                                "degrees(${1:" + contacts.totalDegrees().nextSetBit(0) + ": 0.1})"))
                        .toList());
    }

    List<Proposal> nodes(String prefix) {
        if (!(network().orElse(null) instanceof Contacts.Graph graph)) {
            return List.of();
        }
        return IntStream.range(0, graph.nodes().size())
                .mapToObj(graph.nodes()::name)
                .filter(name -> name.regionMatches(true, 0, prefix, 0, prefix.length()))
                .limit(Vocabulary.MAX_LISTED)
                .map(name -> Proposal.word(name.replaceAll("[\"\\\\]", "\\\\$0"), "node", Style.TEXT))
                .toList();
    }
}
