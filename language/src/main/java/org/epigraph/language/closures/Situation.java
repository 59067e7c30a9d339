package org.epigraph.language.closures;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;

/**
 * What a closure is asked to describe.
 *
 * @param uniformStart whether every node starts with the same shares
 * @param events the kinds that its {@code at} and {@code when} statements are of
 * @param moved each move statements, as a spontaneous transition
 * @param attribute one that it uses and that only a closure which follows each node can see
 */
public record Situation(
        CheckedScheme scheme,
        Optional<Contacts> contacts,
        Clock clock,
        boolean uniformStart,
        Set<Event> events,
        List<Transition> moved,
        Optional<String> attribute) {
    /** What an {@code at} or a {@code when} asks of a closure. */
    public enum Event {
        SET,
        MOVE,
        MOVE_BY_DEGREE,
        TRIGGER
    }

    Situation with(CheckedScheme other) {
        return new Situation(other, contacts, clock, uniformStart, events, moved, attribute);
    }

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
