package org.epigraph.runtime.internal.graph;

import java.util.Arrays;
import org.epigraph.runtime.internal.support.Faults;

/** Turns weights into the chance that a spreader, making so many contacts in a step, picks each link at least once. */
public final class ContactProcess {
    private ContactProcess() {}

    public static Contacts apply(Contacts contacts, double count) {
        if (!(contacts instanceof Contacts.Graph graph)
                || graph.hasSizes()
                || !graph.logs().isEmpty()
                || !(count > 0)) {
            throw Faults.model(
                    "`contacts` needs a fixed graph of single people and a positive number",
                    "write `time discrete contacts 1` on a graph");
        }
        return graph.withLayers(links -> {
            double[] strength = new double[links.nodes()];
            for (int e = 0; e < links.source().length; e++) {
                strength[links.source()[e]] += links.weightAt(e);
            }
            double[] chance = new double[links.source().length];
            Arrays.setAll(
                    chance,
                    e -> -StrictMath.expm1(count * StrictMath.log1p(-links.weightAt(e) / strength[links.source()[e]])));
            return new Links(links.first(), links.source(), chance, true);
        });
    }
}
