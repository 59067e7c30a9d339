package org.epigraph.runtime.internal.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Node a is susceptible. It has the infected b and c at home, and c and the susceptible d at work. */
class HazardsTest {
    private static final Hazards.Presence STATE = Hazards.Presence.in(new byte[] {0, 1, 1, 0});

    private Hazards hazards;

    @BeforeEach
    void makeModel(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("home.csv"), "source,target,weight\na,b,2\na,c,1\n");
        Files.writeString(folder.resolve("work.csv"), "source,target,weight\na,c,0.5\na,d,3\n");
        Network network =
                Network.of("layers").with("home", Network.file("home.csv")).with("work", Network.file("work.csv"));
        List<Transition> transitions = List.of(
                Transition.contact(0, 1, 0.1, 1, ""),
                Transition.contact(0, 1, 0.4, 1, "work"),
                Transition.spontaneous(0, 1, 0.7));
        hazards = new Hazards(
                new Scheme(List.of("S", "I"), Set.of(1), transitions),
                (t, node, source) -> transitions.get(t).rate(),
                (Contacts.Graph) new Networks(folder).load(network));
    }

    @Test
    void ratesAddOverTheLinksOfTheirLayers() {
        assertEquals(0.1 * (2 + 1 + 0.5), hazards.rate(0, 0, STATE), 1e-15);
        assertEquals(0.4 * 0.5, hazards.rate(1, 0, STATE), 1e-15);
        assertEquals(0.7, hazards.rate(2, 0, STATE));
    }

    @Test
    void inAStepEachLinkHitsOnItsOwn() {
        assertArrayEquals(new double[] {1 - 0.8 * 0.9 * 0.95, 0.2, 0}, hazards.hits(0, 0, STATE), 1e-15);
    }
}
