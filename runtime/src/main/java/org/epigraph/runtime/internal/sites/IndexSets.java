package org.epigraph.runtime.internal.sites;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The index sets over one map of sites. Each is listed when it is first needed. */
public final class IndexSets {
    private final SiteMap sites;
    private final int compartments;
    private final Map<IndexSet, PairIndex> pairs = new EnumMap<>(IndexSet.class);
    private NeighbourhoodIndex neighbourhoods;

    public IndexSets(SiteMap sites, int compartments) {
        this.sites = sites;
        this.compartments = compartments;
    }

    public SiteMap sites() {
        return sites;
    }

    /** It may be far too large to list. */
    public double size(IndexSet set) {
        return switch (set) {
            case WHOLE -> 1;
            case SITE -> sites.count();
            case SITE_PAIR -> (double) sites.count() * sites.count();
            case LINK -> pairs(set).others().length;
            case NEIGHBOURHOOD -> neighbourhoods().first(sites.count());
        };
    }

    public PairIndex pairs(IndexSet set) {
        return pairs.computeIfAbsent(
                set, key -> set == IndexSet.LINK ? PairIndex.ofLinks(sites.graph()) : PairIndex.ofAll(sites.count()));
    }

    public NeighbourhoodIndex neighbourhoods() {
        if (neighbourhoods == null) {
            Rules.neighbourhoods(sites.contacts(), compartments);
            neighbourhoods = new NeighbourhoodIndex(sites.classes(), compartments);
        }
        return neighbourhoods;
    }

    public double[] tabulate(IndexSet set, Equations.Term term) {
        IntUnaryOperator first =
                switch (set) {
                    case WHOLE -> site -> Math.min(site, 1);
                    case SITE -> site -> site;
                    case SITE_PAIR, LINK -> pairs(set)::first;
                    case NEIGHBOURHOOD -> neighbourhoods()::first;
                };
        double[] values = new double[first.applyAsInt(sites.count())];
        for (int site = 0, entry = 0; entry < values.length; site++) {
            for (int end = first.applyAsInt(site + 1); entry < end; entry++) {
                double value = term.at(site, entry);
                values[entry] = Double.isFinite(value) ? value : 0;
            }
        }
        return values;
    }

    /** The share of all nodes that an entry's sites have; for a pair of sites, the product. */
    public double[] weights(IndexSet set) {
        return tabulate(
                set,
                (site, entry) -> set == IndexSet.WHOLE
                        ? 1
                        : sites.weight(site) * (set == IndexSet.SITE_PAIR ? sites.weight(entry % sites.count()) : 1));
    }
}
