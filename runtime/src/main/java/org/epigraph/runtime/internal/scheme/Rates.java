package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.support.Numbers;

/** The rules that a scheme's rates must keep. The checker and the runtime both apply them. */
public final class Rates {
    /** Chances such as share * p and (1 - share) * p may sum to a rounding above 1. */
    private static final double ROUNDING = 1e-12;

    /** A broken rule, at the transition of this number. */
    public record Breach(int transition, boolean aboveOne, String message, String hint) {}

    private Rates() {}

    /** {@code largestWeight} gives, for a contact transition, the largest weight of a link that it acts on. */
    public static List<Breach> breaches(Scheme scheme, boolean discrete, ToDoubleFunction<Transition> largestWeight) {
        List<Breach> breaches = new ArrayList<>();
        Set<Integer> overfull = new HashSet<>();
        for (int i = 0; i < scheme.transitions().size(); i++) {
            Transition t = scheme.transitions().get(i);
            String stated = "the " + (discrete ? "probability" : "rate") + " of `" + scheme.describe(t) + "` is "
                    + Numbers.text(t.rate());
            if (!(t.rate() >= 0 && Double.isFinite(t.rate()))) {
                breaches.add(new Breach(i, false, stated, "it must be a finite number, 0 or more"));
            } else if (discrete && t.spontaneous()) {
                if (scheme.exitRate(t.from()) > 1 + ROUNDING && overfull.add(t.from())) {
                    breaches.add(new Breach(
                            i,
                            true,
                            "the probabilities of leaving "
                                    + scheme.compartments().get(t.from()) + " sum to "
                                    + Numbers.text(scheme.exitRate(t.from())) + ", which is above 1",
                            "in discrete time each `at` is a probability per step; a rate r becomes 1 - exp(-r)"));
                }
            } else if (discrete && t.rate() * largestWeight.applyAsDouble(t) > 1 + ROUNDING) {
                double weight = largestWeight.applyAsDouble(t);
                breaches.add(new Breach(
                        i,
                        true,
                        stated
                                + (weight == 1
                                        ? ""
                                        : ", and on a link of weight " + Numbers.text(weight) + " it is "
                                                + Numbers.text(t.rate() * weight))
                                + ", which is above 1",
                        "in discrete time each `at` is a probability per step; keep it at or below "
                                + Numbers.rounded(1 / weight, 6)));
            }
        }
        return breaches;
    }

    public static double largestWeight(Contacts contacts, Transition transition) {
        if (!(contacts instanceof Contacts.Graph graph)) {
            return 1;
        }
        return IntStream.range(0, graph.layers().size())
                .filter(l -> transition.actsOn(graph.layerNames().get(l)))
                .mapToDouble(l ->
                        graph.layers().get(l).weighted() ? graph.layers().get(l).maxWeight() : 1)
                .max()
                .orElse(1);
    }
}
