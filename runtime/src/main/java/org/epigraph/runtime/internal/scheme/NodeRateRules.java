package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Faults;

/** The rules of {@link Rates} at each node and link, for the rates that vary. A breach names its node. */
public final class NodeRateRules {
    private final RateField rates;
    private final Scheme scheme;
    private final NodeValues people;
    private final Contacts contacts;
    private final boolean discrete;

    private NodeRateRules(RateField rates, NodeValues people, boolean discrete, Contacts contacts) {
        this.contacts = contacts;
        this.rates = rates;
        this.scheme = rates.scheme();
        this.people = people;
        this.discrete = discrete;
    }

    /**
     * The broken rules of all rates, constant or not. {@code weights} has the links as they are now, or is null to
     * leave their weights out.
     */
    public static List<Rates.Breach> breaches(RateField rates, NodeValues people, boolean discrete, Contacts weights) {
        NodeRateRules rules = new NodeRateRules(
                rates, people, discrete, weights == null && people != null ? people.graph() : weights);
        List<Rates.Breach> all =
                new ArrayList<>(Rates.breaches(rates.scheme(), discrete, t -> Rates.largestWeight(weights, t)));
        Set<Integer> summed = new HashSet<>();
        for (int t = 0; t < rules.scheme.transitions().size(); t++) {
            Transition move = rules.scheme.transitions().get(t);
            if (move.varies()) {
                int number = t;
                (move.spontaneous()
                                ? rules.atNodes(t)
                                        .or(() -> summed.add(move.from()) ? rules.exits(number) : Optional.empty())
                                : rules.onLinks(t, weights != null))
                        .ifPresent(all::add);
            }
        }
        return all;
    }

    /** Throws at the first breach. */
    public static void require(RateField rates, NodeValues people, boolean discrete, Contacts weights) {
        breaches(rates, people, discrete, weights).stream().findFirst().ifPresent(breach -> {
            throw Faults.model(breach.message(), breach.hint());
        });
    }

    private Optional<Rates.Breach> atNodes(int t) {
        return IntStream.range(0, rates.isSurelySound(t) ? 0 : people.size())
                .filter(i -> !Rates.isSound(rates.at(t, i, i)))
                .mapToObj(i ->
                        Rates.unsound(scheme, t, rates.at(t, i, i), discrete).where("for " + people.describe(i)))
                .findFirst();
    }

    private Optional<Rates.Breach> exits(int t) {
        int from = scheme.transitions().get(t).from();
        int[] ways = IntStream.range(0, scheme.transitions().size())
                .filter(other -> scheme.transitions().get(other).spontaneous()
                        && scheme.transitions().get(other).from() == from)
                .toArray();
        IntToDoubleFunction exit =
                i -> Arrays.stream(ways).mapToDouble(way -> rates.at(way, i, i)).sum();
        return IntStream.range(0, discrete && Rates.isAboveOne(scheme.exitRate(from)) ? people.size() : 0)
                .filter(i -> Rates.isAboveOne(exit.applyAsDouble(i)))
                .mapToObj(i -> Rates.overfull(scheme, t, exit.applyAsDouble(i)).where("for " + people.describe(i)))
                .findFirst();
    }

    /** Checks a rate only on the links that exist, so that it may divide by the degree of a node that has none. */
    private Optional<Rates.Breach> onLinks(int t, boolean weighs) {
        Transition move = scheme.transitions().get(t);
        if (rates.isSurelySound(t)
                && !(discrete && Rates.isAboveOne(move.rate() * (weighs ? Rates.largestWeight(contacts, move) : 1)))) {
            return Optional.empty();
        }
        for (Links links : NodeRates.layersOf(move, (Contacts.Graph) contacts)) {
            for (int i = 0; i < links.nodes(); i++) {
                for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                    double rate = rates.at(t, i, links.source()[e]);
                    double weight = weighs ? links.weightAt(e) : 1;
                    if (!Rates.isSound(rate) || (discrete && Rates.isAboveOne(rate * weight))) {
                        return Optional.of((Rates.isSound(rate)
                                        ? Rates.certain(scheme, t, rate, weight)
                                        : Rates.unsound(scheme, t, rate, discrete))
                                .where("for " + people.describe(i) + " with the source \""
                                        + people.graph().nodes().name(links.source()[e]) + "\""));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
