package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Residents of towns who meet where they spend their time (Gomez-Gardenes, Soriano-Panos and Arenas 2018). Infection takes two
 * hops: from the residents of k to the place l, and from there to the residents of i. Their product is dense beside a hub, and
 * is never formed.
 *
 * @param stay row i has P_il, the part of their time that residents of i spend at l
 * @param meet row l has m_kl, the residents of k whom one meets at l
 * @param scale for each place, m_kl over N_k P_kl; 0 where nobody goes
 */
public record Commute(Links stay, Links meet, double[] scale) implements Serializable {
    /** The names by which equations ask for the two hops. */
    public static final String STAY = "stay";

    public static final String MEET = "meet";

    /**
     * Works out both hops.
     *
     * @param trips row i lists where the residents of i go, with weights in any unit
     * @param contacts how many people one meets at a place; empty for all who are there
     */
    public static Commute of(Links trips, double[] residents, double mobility, OptionalDouble contacts) {
        int towns = trips.nodes();
        LinkList list = new LinkList((long) trips.source().length + towns);
        double[] ones = new double[towns];
        Arrays.fill(ones, 1);
        for (int i = 0; i < towns; i++) {
            double all = trips.sum(i, ones, 0);
            list.add(i, i, all > 0 ? 1 - mobility : 1, 0);
            for (int e = trips.first()[i]; e < trips.first()[i + 1]; e++) {
                list.add(trips.source()[e], i, mobility * (trips.weightAt(e) / all), 0);
            }
        }
        Links stay = list.build(towns, true, LinkList.Repeats.SUM, null);
        Links visitors = stay.reversed();
        double[] scale = new double[towns];
        Arrays.setAll(scale, place -> {
            double present = visitors.sum(place, residents, 0);
            return present > 0 ? contacts.orElse(present) / present : 0;
        });
        return new Commute(stay, visitors.reweighted((place, town) -> scale[place] * residents[town]), scale);
    }

    /** For each town, how many people one of its residents meets. */
    double[] contacts() {
        double[] each = new double[stay.nodes()];
        double[] atPlaces = new double[each.length];
        Arrays.fill(each, 1);
        meet.multiply(each, atPlaces);
        stay.multiply(atPlaces, each);
        return each;
    }
}
