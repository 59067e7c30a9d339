package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** The entries of a state that can grow from very little: the infected, and whatever else spreads by contact. */
public final class Spreaders implements Ode.SmallEntries {
    /** A difference that is less than this part of its terms is too affected by rounding to follow. */
    private static final double RESOLVED = 1e-4;

    /** At constant rates the bound on growth follows only the susceptibles, and so serves for several steps. */
    private static final int REUSES = 8;

    private final EquationSystem system;
    private final Layout layout;
    private final Set<Integer> spreading;
    private final BitSet entries = new BitSet();

    /** For each compartment that spreads, those outside the process from which its members come. */
    private final int[][] sources;

    /** Where each unknown of the links that can grow begins. */
    private final int[] linkOffsets;

    private final Equations.Pairs pairs;
    private final int sites;
    /** Whether what is left at an exhausted site can seed an outbreak there. Imported cases would swamp it. */
    private final boolean remnantsCount;

    private final List<Links> layers;
    private final double fastestLoss;
    private double growth;
    private int uses;

    public Spreaders(EquationSystem system) {
        this.system = system;
        this.layout = system.layout();
        Scheme scheme = system.scheme();
        this.spreading = spreading(scheme);
        for (int u : layout.all()) {
            Variable unknown = layout.unknowns().get(u);
            if (spreading.contains(unknown.compartment()) || spreading.contains(unknown.partner())) {
                entries.set(layout.offset(u), layout.offset(u) + layout.length(u));
            }
        }
        Arrays.stream(layout.exposed()).forEach(entries::set);
        this.sources = new int[scheme.size()][];
        Arrays.setAll(
                sources,
                c -> scheme.active().transitions().stream()
                        .filter(t -> !spreading.contains(t.from()) && spreading.contains(t.to()))
                        .filter(t -> scheme.reachableFrom(List.of(t.to()), next -> spreading.contains(next.to()))
                                .contains(c))
                        .mapToInt(Transition::from)
                        .distinct()
                        .toArray());
        this.linkOffsets = Arrays.stream(layout.all())
                .filter(u -> layout.unknowns().get(u).over() == IndexSet.LINK && layout.length(u) > 0)
                .map(layout::offset)
                .filter(entries::get)
                .toArray();
        this.pairs = linkOffsets.length == 0 ? null : layout.pairs(IndexSet.LINK);
        this.sites = layout.hasOnlyShares() ? layout.length(0) : 0;
        boolean canGrowBack = canGrowBack();
        this.remnantsCount = canGrowBack && scheme.active().importation().isEmpty();
        this.layers = remnantsCount && sites > 0 ? system.activeLinks() : List.of();
        this.fastestLoss = canGrowBack ? fastestExit() : 0;
    }

    /** The infected, those who cause a transition or drive a rate, and those who become such by themselves. */
    private static Set<Integer> spreading(Scheme scheme) {
        Set<Integer> causes = new TreeSet<>(scheme.infected());
        for (Transition t : scheme.transitions()) {
            if (!t.spontaneous()) {
                causes.addAll(t.causes());
            } else if (t.follows(Rate.Driver.SHARES)) {
                causes.add(t.to());
            }
        }
        causes.remove(0);
        Set<Integer> spreading = new TreeSet<>(causes);
        for (Transition t : scheme.transitions()) {
            Set<Integer> later = scheme.reachableFrom(List.of(t.to()), next -> next.spontaneous() && next.to() != 0);
            if (!t.spontaneous() && t.to() != 0 && !Collections.disjoint(later, causes)) {
                later.stream()
                        .filter(c -> !Collections.disjoint(
                                scheme.reachableFrom(List.of(c), next -> next.spontaneous() && next.to() != 0), causes))
                        .forEach(spreading::add);
            }
        }
        return spreading;
    }

    /** Whether what has fallen can rise again by itself: the rates change, or those whom it can infect are replaced. */
    private boolean canGrowBack() {
        Scheme scheme = system.scheme();
        return !system.instance().events().isEmpty()
                || !system.instance().changing().isEmpty()
                || system.has(Property.VARIES_IN_TIME)
                || scheme.healthyAct()
                || scheme.transitions().stream().anyMatch(t -> !scheme.isInfected(t.from()) && !scheme.infects(t))
                || (scheme.infected().size() > 1 && refillsASource(scheme));
    }

    private static boolean refillsASource(Scheme scheme) {
        return scheme.transitions().stream()
                .filter(scheme::infects)
                .anyMatch(infection -> scheme.transitions().stream().anyMatch(t -> t.to() == infection.from()));
    }

    private double fastestExit() {
        List<Transition> all = system.scheme().transitions();
        boolean unbounded = IntStream.range(0, all.size())
                .filter(t -> spreading.contains(all.get(t).from()))
                .anyMatch(t -> !all.get(t).spontaneous()
                        || system.instance().changing().changes(t));
        return unbounded
                ? Double.POSITIVE_INFINITY
                : spreading.stream()
                        .mapToDouble(system.scheme()::exitRate)
                        .max()
                        .orElse(0);
    }

    @Override
    public boolean canGrow(int entry, double[] state) {
        if (!entries.get(entry) || isOutweighed(entry, state)) {
            return false;
        }
        boolean exhausted = sites > 0 && isExhausted(entry / sites + 1, entry % sites, state);
        return !exhausted || (remnantsCount && state[entry] >= RESOLVED * pressure(entry % sites, state));
    }

    /**
     * Whether an entry of a link is far below that of the reverse link. It is computed as a node's whole pressure less
     * the reverse entry, so it is then only rounding, and it could only reach a node that is already more infected.
     */
    private boolean isOutweighed(int entry, double[] state) {
        for (int offset : linkOffsets) {
            if (entry >= offset && entry - offset < pairs.first(layout.sites())) {
                double back = 0;
                for (int other : linkOffsets) {
                    back += state[other + pairs.reversed(entry - offset)];
                }
                return state[entry] < RESOLVED * back;
            }
        }
        return false;
    }

    /** The spreaders that a site is in contact with. Without a graph, that is all of them. */
    private double pressure(int site, double[] state) {
        double sum = 0;
        for (int compartment : spreading) {
            int offset = (compartment - 1) * sites;
            if (layers.isEmpty()) {
                sum += Vectors.maxAbs(state, offset, sites);
            }
            for (Links links : layers) {
                sum += links.sum(site, state, offset);
            }
        }
        return sum;
    }

    /** Whether a site has next to nobody left who could join this compartment, and the first compartment is a source. */
    private boolean isExhausted(int compartment, int site, double[] state) {
        double left = 0;
        boolean rounded = false;
        for (int source : sources[compartment]) {
            if (source == 0) {
                rounded = true;
                left += 1;
                for (int i = site; i < system.size(); i += sites) {
                    left -= state[i];
                }
            } else {
                left += state[(source - 1) * sites + site];
            }
        }
        return rounded && left < RESOLVED;
    }

    @Override
    public double fastestGrowth(double time, double[] state) {
        if (uses++ % REUSES == 0 || !system.isAutonomous() || !Double.isFinite(growth)) {
            system.moveTo(time);
            double[] shares = Arrays.copyOf(state, system.size());
            growth = GrowthBound.of(system.jacobian(shares), entries::get);
        }
        return growth;
    }

    @Override
    public double fastestLoss() {
        return fastestLoss;
    }
}
