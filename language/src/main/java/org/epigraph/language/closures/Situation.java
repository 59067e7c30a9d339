package org.epigraph.language.closures;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.support.Lists;

/**
 * The model that a closure is asked to describe.
 *
 * @param uniformStart whether every node starts with the same shares
 * @param events the kinds of its {@code at} and {@code when} statements
 * @param moved what each event moves, as a spontaneous transition
 * @param attribute an attribute in the model that needs a closure which follows each node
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

    public Situation with(CheckedScheme other) {
        return new Situation(other, contacts, clock, uniformStart, events, moved, attribute);
    }

    /** What a closure must take, to describe both. They have the same scheme, network and clock. */
    public Situation and(Situation other) {
        Set<Event> both = EnumSet.noneOf(Event.class);
        both.addAll(events);
        both.addAll(other.events);
        return new Situation(
                scheme,
                contacts,
                clock,
                uniformStart && other.uniformStart,
                both,
                Lists.join(moved, other.moved).stream().distinct().toList(),
                attribute.or(other::attribute));
    }

    /** The layers that a contact transition acts on. */
    public List<String> layersOf(CheckedScheme.Move move) {
        return move.layer().isEmpty() ? layers() : List.of(move.layer());
    }

    public List<String> layers() {
        return contacts.map(Contacts::layerNames).orElse(List.of(""));
    }

    public boolean commutes() {
        return contacts.filter(Contacts::commutes).isPresent();
    }

    public Optional<Contacts.Graph> graph() {
        return contacts.filter(Contacts.Graph.class::isInstance).map(Contacts.Graph.class::cast);
    }
}
