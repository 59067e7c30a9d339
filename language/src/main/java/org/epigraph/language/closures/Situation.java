package org.epigraph.language.closures;

import java.util.List;
import java.util.Optional;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.graph.Contacts;

/**
 * What a closure is asked to describe.
 *
 * @param uniformStart whether every node starts with the same shares
 * @param changes whether a parameter changes during the run
 * @param attribute one that it uses and that only a closure which follows each node can see
 */
public record Situation(
        CheckedScheme scheme,
        Optional<Contacts> contacts,
        Clock clock,
        boolean uniformStart,
        boolean changes,
        Optional<String> attribute) {
    /** The layers that a contact transition acts on. */
    public List<String> layersOf(CheckedScheme.Move move) {
        return move.layer().isEmpty() ? layers() : List.of(move.layer());
    }

    public List<String> layers() {
        return contacts.map(Contacts::layerNames).orElse(List.of(""));
    }

    public Optional<Contacts.Graph> graph() {
        return contacts.filter(Contacts.Graph.class::isInstance).map(Contacts.Graph.class::cast);
    }
}
