package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.support.Numbers;

/** The rules that a scheme's rates must keep. The checker and the runtime both apply them. */
public final class Rates {
    /** Chances such as share * p and (1 - share) * p may sum to a rounding above 1. */
    private static final double ROUNDING = 1e-12;

    /** A broken rule, at the transition of this number. */
    public record Breach(int transition, boolean aboveOne, String message, String hint) {
        public Breach where(String place) {
            return new Breach(transition, aboveOne, place + ", " + message, hint);
        }
    }

    private Rates() {}

    /**
     * The rules that the constant rates break. {@code largestWeight} gives the largest weight among a contact
     * transition's links.
     */
    public static List<Breach> breaches(Scheme scheme, boolean discrete, ToDoubleFunction<Transition> largestWeight) {
        List<Breach> breaches = new ArrayList<>();
        Set<Integer> summed = scheme.transitions().stream()
                .filter(t -> t.varies() && t.spontaneous())
                .map(Transition::from)
                .collect(Collectors.toCollection(HashSet::new));
        for (int i = 0; i < scheme.transitions().size(); i++) {
            Transition t = scheme.transitions().get(i);
            if (t.varies()) {
                continue;
            }
            if (!isSound(t.rate())) {
                breaches.add(unsound(scheme, i, t.rate(), discrete));
            } else if (discrete && t.spontaneous()) {
                if (isAboveOne(scheme.exitRate(t.from())) && summed.add(t.from())) {
                    breaches.add(overfull(scheme, i, scheme.exitRate(t.from())));
                }
            } else if (discrete && isAboveOne(t.rate() * largestWeight.applyAsDouble(t))) {
                breaches.add(certain(scheme, i, t.rate(), largestWeight.applyAsDouble(t)));
            }
        }
        return breaches;
    }

    public static boolean isSound(double rate) {
        return rate >= 0 && Double.isFinite(rate);
    }

    public static boolean isAboveOne(double chance) {
        return chance > 1 + ROUNDING;
    }

    private static String stated(Scheme scheme, int t, double rate, boolean discrete) {
        return "the " + (discrete ? "probability" : "rate") + " of `"
                + scheme.describe(scheme.transitions().get(t)) + "` is " + Numbers.text(rate);
    }

    public static Breach unsound(Scheme scheme, int t, double rate, boolean discrete) {
        return new Breach(t, false, stated(scheme, t, rate, discrete), "it must be a finite number, 0 or more");
    }

    static Breach overfull(Scheme scheme, int t, double sum) {
        int from =
                Stages.first(scheme.compartments(), scheme.transitions().get(t).from());
        int stages = Stages.of(scheme.compartments(), from).length;
        return new Breach(
                t,
                true,
                "the probabilities of leaving " + (stages > 1 ? "a stage of " : "")
                        + scheme.compartments().get(from) + " sum to " + Numbers.text(sum) + ", which is above 1",
                stages > 1
                        ? "each of " + stages + " stages is left " + stages
                                + " times as fast, and takes a step at least; use fewer stages, or shorter steps"
                        : "in discrete time each `at` is a probability per step; a rate r becomes 1 - exp(-r)");
    }

    static Breach certain(Scheme scheme, int t, double rate, double weight) {
        return new Breach(
                t,
                true,
                stated(scheme, t, rate, true)
                        + (weight == 1
                                ? ""
                                : ", and on a link of weight " + Numbers.text(weight) + " it is "
                                        + Numbers.text(rate * weight))
                        + ", which is above 1",
                "in discrete time each `at` is a probability per step; keep it at or below "
                        + Numbers.rounded(1 / weight, 6));
    }

    public static double largestWeight(Contacts contacts, Transition transition) {
        // Among commuters a weight counts meetings, and does not scale the chance of each.
        if (!(contacts instanceof Contacts.Graph graph) || graph.commutes()) {
            return 1;
        }
        return NodeRates.layersOf(transition, graph).stream()
                .mapToDouble(links -> links.weighted() ? links.maxWeight() : 1)
                .max()
                .orElse(1);
    }
}
