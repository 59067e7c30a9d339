package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Unknown;
import org.epigraph.runtime.spi.Unknown.Domain;

/** Turns the initial shares into a closure's unknowns. */
final class StartState {
    private final SiteMap sites;
    private final Seeding seeding;

    private StartState(SiteMap sites, Seeding seeding) {
        this.sites = sites;
        this.seeding = sites.placed(seeding);
    }

    static double[] of(Layout layout, Seeding seeding) {
        StartState start = new StartState(layout.siteMap(), seeding);
        double[] state = new double[layout.dimension()];
        for (int u = 0; u < layout.unknowns().size(); u++) {
            System.arraycopy(start.values(layout.unknowns().get(u)), 0, state, layout.offset(u), layout.length(u));
        }
        return state;
    }

    private double[] values(Unknown unknown) {
        int compartment = unknown.compartment();
        if (unknown.role() == Unknown.Role.PAIR) {
            return pairs(compartment, unknown.partner(), unknown.domain() == Domain.SITE_PAIR);
        }
        if (unknown.role() == Unknown.Role.HELPER && !seeding.isUniform()) {
            throw Faults.model(
                    "this model was generated for the same initial shares on every node",
                    "generate it with the new initial state");
        }
        if (unknown.domain() == Domain.WHOLE) {
            return new double[] {compartment < 0 ? 1 : seeding.overall(sites.contacts(), compartment)};
        }
        double[] shares = sites.kind() == Closure.Sites.NODES
                ? seeding.atNodes(sites.graph(), compartment)
                : atClasses(compartment);
        if (unknown.role() == Unknown.Role.COUNT) {
            Arrays.setAll(shares, k -> shares[k] * sites.weight(k));
        }
        return shares;
    }

    private double[] atClasses(int compartment) {
        return seeding.atClasses(sites.contacts(), sites.classes(), compartment);
    }

    private double[] pairs(int first, int second, boolean byClass) {
        int count = byClass ? sites.count() : 1;
        double[] pairs = new double[count * count];
        if (sites.contacts() instanceof Contacts.Graph graph
                && (byClass || !seeding.named().isEmpty())) {
            Links links = graph.layers().get(0);
            int[] classOf = sites.classes().classOfNode();
            double[] here = seeding.atNodes(graph, first);
            double[] there = seeding.atNodes(graph, second);
            for (int i = 0; i < here.length; i++) {
                for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                    int j = links.source()[e];
                    pairs[byClass ? classOf[i] * count + classOf[j] : 0] += here[i] * there[j];
                }
            }
            Vectors.scale(1.0 / here.length, pairs, pairs);
            return pairs;
        }
        double[] here = stubs(first, byClass);
        double[] there = stubs(second, byClass);
        double all = sites.contacts().meanDegree(0);
        Arrays.setAll(pairs, i -> all == 0 ? 0 : here[i / count] * there[i % count] / all);
        return pairs;
    }

    private double[] stubs(int compartment, boolean byClass) {
        double[] stubs = atClasses(compartment);
        Arrays.setAll(stubs, k -> stubs[k] * sites.weight(k) * sites.classes().totalDegree(k));
        return byClass ? stubs : new double[] {Vectors.sum(stubs, 0, stubs.length)};
    }
}
