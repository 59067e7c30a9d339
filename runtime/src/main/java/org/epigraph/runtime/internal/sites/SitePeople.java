package org.epigraph.runtime.internal.sites;

import org.epigraph.runtime.spi.NodeFormula;

/** The attributes of the nodes, in the order of their sites. */
public record SitePeople(NodeFormula.People nodes, SiteMap sites) implements NodeFormula.People {
    @Override
    public double[] numbers(String attribute) {
        return sites.placed(nodes.numbers(attribute));
    }

    @Override
    public double[] texts(String attribute) {
        return sites.placed(nodes.texts(attribute));
    }

    @Override
    public double[] values(String attribute) {
        return sites.placed(nodes.values(attribute));
    }

    @Override
    public double text(String text) {
        return nodes.text(text);
    }
}
