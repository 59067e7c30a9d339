package org.epigraph.runtime.internal.graph.forms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.junit.jupiter.api.Test;

class NetworksTest {
    private static Contacts load(Network network) {
        return new Networks(Path.of("")).load(network);
    }

    private static Links links(Network network) {
        return ((Contacts.Graph) load(network)).layers().get(0);
    }

    @Test
    void theKarateClubIsZacharys() {
        Links club = links(Network.of("karateClub"));
        assertEquals(List.of(34, 78L, 16, 17), List.of(club.nodes(), club.count(), club.degree(0), club.degree(33)));
    }

    @Test
    void randomGraphsAreSimpleAndHaveTheLinksAskedFor() {
        Links grown = links(Network.of("barabasiAlbert").with("nodes", 500).with("links", 3));
        assertEquals(3 * 497, grown.count());
        Links rewired = links(
                Network.of("wattsStrogatz").with("nodes", 500).with("degree", 6).with("rewiring", 0.5));
        assertEquals(1500, rewired.count());
        Links uniform = links(Network.of("erdosRenyi").with("nodes", 20_000).with("mean", 8));
        assertEquals(80_000, uniform.count(), 4 * Math.sqrt(80_000));
        assertEquals(0, grown.selfLoops() + rewired.selfLoops() + uniform.selfLoops());
        assertEquals(
                45,
                links(Network.of("erdosRenyi").with("nodes", 10).with("mean", 9))
                        .count());
    }

    @Test
    void aSeedNamesOneGraph() {
        Network network = Network.of("erdosRenyi").with("nodes", 100).with("mean", 4);
        assertArrayEquals(
                links(network).source(), links(network.with("seed", 1)).source());
        assertFalse(Arrays.equals(
                links(network).source(), links(network.with("seed", 2)).source()));
    }

    @Test
    void aConfigurationGraphKeepsTheCountedDegrees() {
        Network counts = Network.of("degrees").with("2", 850).with("3", 100).with("40", 50);
        DegreeDistribution drawn = DegreeDistribution.of(
                links(Network.of("configuration").with("degrees", counts).with("nodes", 1000)));
        assertArrayEquals(new int[] {2, 3, 40}, drawn.degree());
        assertArrayEquals(new double[] {0.85, 0.1, 0.05}, drawn.share(), 1e-15);
    }

    @Test
    void cutTailsKeepTheirMoments() {
        assertEquals(50 * 50 * 50, DegreeDistribution.poisson(50).generating(3, 1), 1e-7);
        DegreeDistribution uneven = DegreeDistribution.negativeBinomial(4, 0.1);
        assertEquals(4, uneven.mean(), 1e-11);
        assertEquals(16 * (1 + 1 / 0.1), uneven.generating(2, 1), 1e-9);
    }

    @Test
    void aGraphPastTheLimitsIsRefusedBeforeItIsBuilt() {
        EpigraphException fault = assertThrows(
                EpigraphException.class, () -> load(Network.of("complete").with("nodes", 1e6)));
        assertEquals(EpigraphException.Kind.LIMIT, fault.kind());
    }
}
