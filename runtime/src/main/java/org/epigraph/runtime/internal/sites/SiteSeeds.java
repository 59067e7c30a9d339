package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The initial state, as a closure's sites see it. */
public final class SiteSeeds implements Equations.Seeds {
    private final IndexSets sets;
    private final SiteMap sites;
    private final Seeding seeding;

    /** For each compartment, its share at each site; null where all sites are alike. */
    private final double[][] shares;

    private final Map<List<Integer>, double[]> classLinks = new HashMap<>();
    private final Map<Integer, double[]> neighbourhoods = new HashMap<>();

    public SiteSeeds(IndexSets sets, Seeding seeding) {
        this.sets = sets;
        this.sites = sets.sites();
        this.seeding = sites.placed(seeding);
        this.shares = seeding.isUniform() || sites.kind() == Closure.Sites.WHOLE
                ? null
                : eachCompartment(c ->
                        sites.kind() == Closure.Sites.NODES ? this.seeding.atNodes(sites.graph(), c) : atClasses(c));
    }

    private double[][] eachCompartment(IntFunction<double[]> values) {
        return IntStream.range(0, seeding.uniform().length).mapToObj(values).toArray(double[][]::new);
    }

    @Override
    public double share(int compartment) {
        return seeding.overall(sites.contacts(), compartment);
    }

    @Override
    public double share(int compartment, int site) {
        return shares == null ? share(compartment) : shares[compartment][site];
    }

    @Override
    public double links(int compartment, int partner) {
        return pairs(compartment, partner, false)[0];
    }

    @Override
    public double links(int compartment, int partner, int pair) {
        return classLinks
                .computeIfAbsent(List.of(compartment, partner), key -> pairs(compartment, partner, true))[pair];
    }

    @Override
    public double neighbourhood(int compartment, int entry) {
        return neighbourhoods
                .computeIfAbsent(compartment, c -> seeding.named().isEmpty() ? multinomial(c) : counted(c))[entry];
    }

    /** Each neighbour is in a compartment as a link's end at random would be. */
    private double[] multinomial(int compartment) {
        double[] ends = IntStream.range(0, seeding.uniform().length)
                .mapToDouble(c -> stubs(c, false)[0] / sites.contacts().meanDegree(0))
                .toArray();
        return sets.tabulate(IndexSet.NEIGHBOURHOOD, (site, entry) -> {
            double logChance = CombinatoricsUtils.factorialLog(sites.classes().totalDegree(site));
            for (int c = 0; c < ends.length; c++) {
                int count = sets.neighbourhoods().count(entry, c);
                logChance += count == 0 ? 0 : count * StrictMath.log(ends[c]) - CombinatoricsUtils.factorialLog(count);
            }
            return sites.weight(site) * share(compartment, site) * StrictMath.exp(logChance);
        });
    }

    /** Each node's own neighbours, one after another. */
    private double[] counted(int compartment) {
        Links links = sites.graph().layers().get(0);
        double[][] chances = eachCompartment(c -> seeding.atNodes(sites.graph(), c));
        NeighbourhoodIndex index = sets.neighbourhoods();
        double[] all = new double[index.first(sites.count())];
        for (int i = 0; i < links.nodes(); i++) {
            int[] allInFirst = new int[chances.length];
            allInFirst[0] = links.degree(i);
            Map<Integer, Double> ways = Map.of(
                    index.entry(sites.classes().classOfNode()[i], allInFirst), chances[compartment][i] / links.nodes());
            for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                int neighbour = links.source()[e];
                Map<Integer, Double> next = new TreeMap<>();
                ways.forEach((entry, chance) -> IntStream.range(0, chances.length)
                        .filter(c -> chances[c][neighbour] > 0)
                        .forEach(c ->
                                next.merge(index.moved(entry, 0, c), chance * chances[c][neighbour], Double::sum)));
                ways = next;
            }
            ways.forEach((entry, chance) -> all[entry] += chance);
        }
        return all;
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
