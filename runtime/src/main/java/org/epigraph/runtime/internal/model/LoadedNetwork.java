package org.epigraph.runtime.internal.model;

import java.util.Optional;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.graph.ContactProcess;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.table.Calendar;

/**
 * A model's network as its runs see it: read or drawn, with its logs on the model's calendar.
 *
 * @param whole before any nodes or links are removed
 * @param contacts after that
 * @param people null unless it is a graph
 */
record LoadedNetwork(
        Optional<Network> stated,
        Clock clock,
        Calendar calendar,
        Optional<Contacts> whole,
        NodeValues people,
        Removal removal,
        Optional<Contacts> contacts) {
    static LoadedNetwork of(Optional<Network> stated, Statements model, Networks networks) {
        Clock clock = model.clock();
        Optional<Contacts> loaded = stated.map(network -> limited(network, clock, networks));
        Calendar calendar = Calendars.of(model.start(), model.fits(), model.series(), loaded, networks.tables());
        Optional<Contacts> whole = loaded.map(
                network -> Calendars.lay(network, calendar, model.start().isPresent(), note -> {}));
        NodeValues people = whole.orElse(null) instanceof Contacts.Graph graph ? new NodeValues(graph) : null;
        return new LoadedNetwork(stated, clock, calendar, whole, people, Removal.NONE, whole);
    }

    private static Contacts limited(Network network, Clock clock, Networks networks) {
        if (!clock.limitsContacts()) {
            return networks.load(network);
        }
        Rules.option(Rules.CONTACTS, clock.contacts());
        return ContactProcess.apply(networks.load(network), clock.contacts());
    }

    /** Whether a model with this network and clock would load the same contacts, and so can share these. */
    boolean serves(Optional<Network> network, Clock other) {
        return stated.equals(network) && clock.equals(other);
    }

    LoadedNetwork without(Removal other) {
        if (other.equals(removal)) {
            return this;
        }
        Optional<Contacts> rest =
                other.equals(Removal.NONE) ? whole : whole.map(graph -> other.from((Contacts.Graph) graph));
        return new LoadedNetwork(stated, clock, calendar, whole, people, other, rest);
    }
}
