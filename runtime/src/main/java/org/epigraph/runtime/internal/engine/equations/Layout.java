package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.Zeros;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Layer;
import org.epigraph.runtime.spi.Population;
import org.epigraph.runtime.spi.Unknown;
import org.epigraph.runtime.spi.Unknown.Domain;
import org.epigraph.runtime.spi.Unknown.Role;

/** Where each unknown lies in the state vector, and how shares are read from it. */
public final class Layout implements Population {
    private static final long MAX_SIZE = 2_000_000_000;

    final Zeros zeros = new Zeros();

    private final Scheme scheme;
    private final SiteMap sites;
    private final List<Unknown> unknowns;
    private final int[] offsets;
    private final int[] infected;
    private final Set<String> usedLayers = new HashSet<>();

    /** For each compartment, the unknown that holds it; -1 for a first compartment that holds the rest. */
    private final int[] holder;

    Layout(Scheme scheme, SiteMap sites, List<Unknown> unknowns) {
        this.scheme = scheme;
        this.sites = sites;
        this.unknowns = unknowns;
        this.offsets = new int[unknowns.size() + 1];
        this.holder = new int[scheme.size()];
        Arrays.fill(holder, -1);
        for (int u = 0; u < unknowns.size(); u++) {
            Unknown unknown = unknowns.get(u);
            long end = offsets[u] + length(unknown.domain());
            if (end > MAX_SIZE) {
                throw Faults.limit(
                        "the closure has more than " + MAX_SIZE + " equations", "choose a closure with fewer unknowns");
            }
            offsets[u + 1] = (int) end;
            if (unknown.role() == Role.SHARE || unknown.role() == Role.COUNT) {
                holder[unknown.compartment()] = u;
            }
        }
        this.infected = IntStream.range(0, unknowns.size())
                .filter(u -> scheme.isInfected(unknowns.get(u).compartment())
                        || scheme.isInfected(unknowns.get(u).partner()))
                .toArray();
        Limits.requireHeap(10 * 8.0 * dimension(), "a system of " + dimension() + " equations");
    }

    private long length(Domain domain) {
        return switch (domain) {
            case WHOLE -> 1;
            case SITE -> sites.count();
            case SITE_PAIR -> (long) sites.count() * sites.count();
        };
    }

    /** Equations that were generated for fewer layers, or for no network, would ignore the others in silence. */
    void requireLayersUsed() {
        if (sites.contacts() == null || has(Role.PAIR)) {
            return;
        }
        for (String name : sites.contacts().layerNames()) {
            if (!usedLayers.contains(name)
                    && scheme.active().transitions().stream().anyMatch(t -> t.actsOn(name))) {
                throw Faults.model(
                        "the model was generated "
                                + (name.isEmpty() ? "without a network" : "for a network without the layer " + name),
                        "generate it with this network");
            }
        }
    }

    public int dimension() {
        return offsets[unknowns.size()];
    }

    public int length(int unknown) {
        return offsets[unknown + 1] - offsets[unknown];
    }

    public List<Unknown> unknowns() {
        return unknowns;
    }

    /** The unknowns that are 0 in a disease-free state. */
    public int[] infected() {
        return infected;
    }

    public int[] all() {
        return IntStream.range(0, unknowns.size()).toArray();
    }

    /** The places in the state of these unknowns. */
    public IntStream entries(int... some) {
        return Arrays.stream(some).flatMap(u -> IntStream.range(offsets[u], offsets[u + 1]));
    }

    /** The places that hold a compartment's nodes; none for a first compartment that holds the rest. */
    public IntStream singles(int compartment) {
        return holder[compartment] < 0 ? IntStream.empty() : entries(holder[compartment]);
    }

    public boolean hasUnknown(int compartment) {
        return holder[compartment] >= 0;
    }

    public SiteMap siteMap() {
        return sites;
    }

    public boolean has(Role role) {
        return unknowns.stream().anyMatch(unknown -> unknown.role() == role);
    }

    /** Whether the unknowns are just the shares of each site, with the first compartment as the rest. */
    public boolean hasOnlyShares() {
        return unknowns.stream().allMatch(unknown -> unknown.role() == Role.SHARE);
    }

    /** Whether each node or degree class has shares of its own. */
    public boolean resolvesSites() {
        return scheme.size() > 1 && unknowns.get(holder[1]).domain() == Domain.SITE;
    }

    /** Puts the values of some unknowns, packed one after another, in their places in a state, and returns that. */
    public double[] scatter(int[] some, double[] packed, double[] state) {
        int at = 0;
        for (int u : some) {
            Vectors.copy(packed, at, state, offset(u), length(u));
            at += length(u);
        }
        return state;
    }

    /** The reverse of {@link #scatter}. */
    public void gather(int[] some, double[] state, double[] packed) {
        int at = 0;
        for (int u : some) {
            Vectors.copy(state, offset(u), packed, at, length(u));
            at += length(u);
        }
    }

    public double largestInfected(double[] x) {
        double largest = 0;
        for (int u : infected) {
            largest = Math.max(largest, Vectors.maxAbs(x, offsets[u], length(u)));
        }
        return largest;
    }

    /** The share in a compartment that has an unknown. It is linear in x. */
    public double share(double[] x, int compartment) {
        int u = holder[compartment];
        boolean summed = unknowns.get(u).role() == Role.COUNT || unknowns.get(u).domain() == Domain.WHOLE;
        return summed ? Vectors.sum(x, offsets[u], length(u)) : sites.mean(x, offsets[u]);
    }

    public double infectedShare(double[] x) {
        return scheme.infected().stream().mapToDouble(c -> share(x, c)).sum();
    }

    public double[] shares(double[] x) {
        return Shares.completed(scheme, c -> share(x, c));
    }

    /** The shares within one site. */
    public double[] shares(double[] x, int site) {
        return Shares.completed(scheme, c -> siteShare(x, c, site));
    }

    /** Like {@link #share}, within one site. */
    public double siteShare(double[] x, int compartment, int site) {
        double value = x[offsets[holder[compartment]] + site];
        return unknowns.get(holder[compartment]).role() == Role.COUNT ? value / sites.weight(site) : value;
    }

    /** How large an entry can be, so that a rare degree class is solved as accurately as a common one. */
    public double[] capacities() {
        double[] capacities = Vectors.filled(dimension(), 1);
        int count = sites.count();
        for (int u = 0; u < unknowns.size(); u++) {
            Unknown unknown = unknowns.get(u);
            for (int i = 0; unknown.domain() != Domain.WHOLE && unknown.role() != Role.SHARE && i < length(u); i++) {
                capacities[offsets[u] + i] = unknown.domain() == Domain.SITE
                        ? sites.weight(i)
                        : sites.weight(i / count) * sites.weight(i % count);
            }
        }
        return capacities;
    }

    @Override
    public int sites() {
        return sites.count();
    }

    @Override
    public double weight(int site) {
        return sites.weight(site);
    }

    @Override
    public double size() {
        return sites.contacts() == null ? 1 : sites.contacts().size();
    }

    @Override
    public Layer layer(String name) {
        usedLayers.add(name);
        return sites.layer(name, zeros);
    }

    @Override
    public int offset(int unknown) {
        return offsets[unknown];
    }

    @Override
    public int sitesPerPiece() {
        return sites.kind() == Closure.Sites.NODES
                ? sites.graph().layers().stream()
                        .mapToInt(Links::rowsPerPiece)
                        .min()
                        .orElseThrow()
                : sites.count();
    }
}
