package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.graph.Commute;
import org.epigraph.runtime.internal.graph.Links;

/**
 * The contact transitions of commuters, by the place where they happen. A place's rate is those who can be moved there times
 * those who move them, so an event changes only the places that one town visits.
 */
final class Meetings {
    /** A weighted sum of people at each place. It is exactly 0 once all have left, whatever rounding it has gathered. */
    private static final class Crowd {
        private final double[] sum;
        private final int[] people;

        Crowd(int places) {
            this.sum = new double[places];
            this.people = new int[places];
        }

        void add(int place, int count, double weight) {
            if (weight > 0) {
                people[place] += count;
                sum[place] = people[place] == 0 ? 0 : Math.max(0, sum[place] + count * weight);
            }
        }
    }

    private final TransmissionTables tables;
    private final RunState states;
    private final Commute commute;
    private final List<Transition> transitions;
    private final Crowd[] exposed;
    private final Crowd[] causing;

    Meetings(TransmissionTables tables, RunState states) {
        this.tables = tables;
        this.states = states;
        this.commute = tables.graph.data().commute();
        this.transitions = tables.scheme.transitions();
        this.exposed = new Crowd[transitions.size()];
        this.causing = new Crowd[transitions.size()];
    }

    void load() {
        Arrays.setAll(exposed, t -> new Crowd(tables.isSpontaneous[t] ? 0 : tables.nodes()));
        Arrays.setAll(causing, t -> new Crowd(tables.isSpontaneous[t] ? 0 : tables.nodes()));
        states.forEach((town, compartment, people) -> add(town, compartment, people, (place, t) -> {}));
    }

    /** The total rate of a contact transition at a place, without any factor that changes. */
    double rate(int transition, int place) {
        return exposed[transition].sum[place] * causing[transition].sum[place];
    }

    /** Takes in that so many more residents of a town are in a compartment. The listener is told of places. */
    void add(int town, int compartment, int people, Pressures.Listener listener) {
        Links stay = commute.stay();
        for (int t = 0; t < exposed.length; t++) {
            boolean moves = states.from[t] == compartment;
            boolean causes = transitions.get(t).causes().contains(compartment);
            if (tables.isSpontaneous[t] || !(moves || causes)) {
                continue;
            }
            double rate = moves ? tables.byNode.at(t, town, town) : 0;
            for (int e = stay.first()[town]; e < stay.first()[town + 1]; e++) {
                int place = stay.source()[e];
                exposed[t].add(place, people, rate * stay.weightAt(e));
                causing[t].add(place, people, causes ? commute.scale()[place] * stay.weightAt(e) : 0);
                listener.changed(place, t);
            }
        }
    }

    /** The town whose resident makes a transition at this place. */
    int drawTown(int transition, int place) {
        Links meet = commute.meet();
        double position = states.random.nextDouble() * exposed[transition].sum[place] * commute.scale()[place];
        int chosen = -1;
        for (int e = meet.first()[place]; e < meet.first()[place + 1] && position >= 0; e++) {
            int town = meet.source()[e];
            double part = states.in(town, states.from[transition])
                    * tables.byNode.at(transition, town, town)
                    * meet.weightAt(e)
                    / tables.graph.size(town);
            chosen = part > 0 ? town : chosen;
            position -= part;
        }
        return chosen;
    }
}
