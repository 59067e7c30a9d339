package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.sites.IndexSets;
import org.epigraph.runtime.internal.sites.Layers;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.Zeros;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;
import org.epigraph.runtime.spi.Layer;
import org.epigraph.runtime.spi.NodeFormula;
import org.epigraph.runtime.spi.Population;

/** Where each unknown lies in the state vector, and how shares are read from it. */
public final class Layout implements Population {
    private static final long MAX_SIZE = 2_000_000_000;

    final Zeros zeros = new Zeros();

    private final ModelInstance instance;
    private final Scheme scheme;
    private final SiteMap sites;
    private final IndexSets sets;
    private final List<Variable> unknowns;
    private final int[] offsets;
    private final int[] infected;
    private int[] exposed;
    final Layers layers;

    /** For each compartment, the unknown that holds it; -1 for a first compartment that holds the rest. */
    private final int[] holder;

    Layout(ModelInstance instance, IndexSets sets, List<Variable> unknowns) {
        this.instance = instance;
        this.scheme = instance.scheme();
        this.sites = sets.sites();
        this.sets = sets;
        this.layers = new Layers(sets, zeros, instance.clock().discrete());
        this.unknowns = unknowns;
        this.offsets = new int[unknowns.size() + 1];
        this.holder = new int[scheme.size()];
        Arrays.fill(holder, -1);
        for (int u = 0; u < unknowns.size(); u++) {
            Variable unknown = unknowns.get(u);
            double end = offsets[u] + sets.size(unknown.over());
            if (end > MAX_SIZE) {
                throw Faults.limit(
                        "the closure has more than " + MAX_SIZE + " equations", "choose a closure with fewer unknowns");
            }
            offsets[u + 1] = (int) end;
            if (unknown.isObserved()) {
                holder[unknown.compartment()] = u;
            }
        }
        this.infected = IntStream.range(0, unknowns.size())
                .filter(u -> scheme.isInfected(unknowns.get(u).compartment())
                        || scheme.isInfected(unknowns.get(u).partner()))
                .toArray();
        Limits.requireHeap(10 * 8.0 * dimension(), "a system of " + dimension() + " equations");
    }

    /** Equations that were generated for fewer layers, or for no network, would ignore the others in silence. */
    void requireLayersUsed() {
        if (sites.contacts() == null) {
            return;
        }
        for (String name : sites.contacts().layerNames()) {
            if (!layers.isUsed(name) && scheme.active().transitions().stream().anyMatch(t -> t.actsOn(name))) {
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

    public List<Variable> unknowns() {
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

    /** The places of the uninfected who have an infected neighbour, where the unknowns count neighbours. */
    public int[] exposed() {
        if (exposed == null) {
            exposed = Arrays.stream(all())
                    .filter(u -> unknowns.get(u).over() == IndexSet.NEIGHBOURHOOD
                            && !scheme.isInfected(unknowns.get(u).compartment()))
                    .flatMap(u -> entries(u)
                            .filter(i -> scheme.infected().stream()
                                    .anyMatch(c -> neighbourhoods().count(i - offsets[u], c) > 0)))
                    .toArray();
        }
        return exposed;
    }

    /** All the places that are 0 in a disease-free state. */
    public IntStream infectedEntries() {
        return IntStream.concat(entries(infected), Arrays.stream(exposed()));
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

    public IndexSets indexSets() {
        return sets;
    }

    public boolean has(Predicate<Variable> kind) {
        return unknowns.stream().anyMatch(kind);
    }

    public boolean has(IndexSet set) {
        return has(unknown -> unknown.over() == set);
    }

    /** Whether the unknowns are just the shares of each site, with the first compartment as the rest. */
    public boolean hasOnlyShares() {
        return unknowns.size() == scheme.size() - 1
                && scheme.conservesPopulation()
                && IntStream.range(0, unknowns.size())
                        .allMatch(u -> holder[u + 1] == u && !unknowns.get(u).isWeighted() && length(u) == length(0));
    }

    /** Whether each node or degree class has shares of its own. */
    public boolean resolvesSites() {
        return scheme.size() > 1 && unknowns.get(holder[1]).over() == IndexSet.SITE;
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
        boolean summed = unknowns.get(u).isWeighted() || unknowns.get(u).over() == IndexSet.WHOLE;
        return summed ? Vectors.sum(x, offsets[u], length(u)) : sites.mean(x, offsets[u]);
    }

    public double infectedShare(double[] x) {
        double sum = 0;
        for (int compartment : scheme.infected()) {
            sum += share(x, compartment);
        }
        return sum;
    }

    public double[] shares(double[] x) {
        return Shares.completed(scheme, c -> share(x, c));
    }

    /** The shares that formulas read, as {@link Subsets} lists them. */
    public double[] allShares(double[] x) {
        double[] held = heldShares(x);
        return instance.subsets().completed(scheme, index -> held[index]);
    }

    /** The same with 0 for the first compartment, which makes them linear in x. */
    public double[] heldShares(double[] x) {
        double[] ofEveryone = new double[scheme.size()];
        Arrays.setAll(ofEveryone, c -> c == 0 ? 0 : share(x, c));
        return instance.subsets().shares(ofEveryone, (node, c) -> c == 0 ? 0 : siteShare(x, c, sites.site(node)));
    }

    /** The shares within one site. */
    public double[] shares(double[] x, int site) {
        return Shares.completed(scheme, c -> siteShare(x, c, site));
    }

    /** The shares within each group. */
    public double[][] shares(double[] x, Grouping groups) {
        return groups.shares(scheme, (node, c) -> siteShare(x, c, sites.site(node)));
    }

    /** Like {@link #share}, within one site. */
    public double siteShare(double[] x, int compartment, int site) {
        double value = x[offsets[holder[compartment]] + site];
        return unknowns.get(holder[compartment]).isWeighted() ? value / sites.weight(site) : value;
    }

    /** How large an entry can be, so that a rare degree class is solved as accurately as a common one. */
    public double[] capacities() {
        double[] capacities = Vectors.filled(dimension(), 1);
        Map<IndexSet, double[]> weights = new EnumMap<>(IndexSet.class);
        for (int u = 0; u < unknowns.size(); u++) {
            if (unknowns.get(u).isWeighted()) {
                System.arraycopy(
                        weights.computeIfAbsent(unknowns.get(u).over(), sets::weights),
                        0,
                        capacities,
                        offsets[u],
                        length(u));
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
        return layers.plain(name);
    }

    @Override
    public Layer layer(String name, NodeFormula.Value factor) {
        return layers.weighted(name, factor);
    }

    @Override
    public Layer changingLayer(String name, NodeFormula.Value factor) {
        return layers.changing(name, factor);
    }

    @Override
    public DoubleUnaryOperator series(int number) {
        return instance.changing().series().get(number)::at;
    }

    @Override
    public NodeFormula.People people() {
        return instance.people().through(sites::placed);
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

    @Override
    public int entries(IndexSet set) {
        return (int) sets.size(set);
    }

    @Override
    public Equations.Pairs pairs(IndexSet set) {
        return sets.pairs(set);
    }

    @Override
    public Equations.Neighbourhoods neighbourhoods() {
        return sets.neighbourhoods();
    }

    @Override
    public double[] linkWeights(String layer) {
        return layers.onLinks(layer);
    }

    @Override
    public double[] tabulate(IndexSet set, Equations.Term term) {
        return sets.tabulate(set, term);
    }
}
