package org.epigraph.runtime.internal.engine.equations.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Numbers;

/** Notes a strain that falls too low for floating point, and refuses to time its return from there. */
final class UnderflowCheck {
    private final Layout layout;
    private final List<String> names;
    private final boolean imported;

    /** For each strain, the unknowns that hold its nodes. */
    private final List<int[]> strains = new ArrayList<>();

    private final double[] fadedAt;

    UnderflowCheck(ModelInstance instance, Layout layout) {
        Scheme scheme = instance.reachability().everActive();
        this.layout = layout;
        this.names = scheme.compartments();
        this.imported = scheme.importation().isPresent();
        // A strain is a set of infected compartments that lead to each other, by progression or by infection.
        int[] strainOf = new Scheme(
                        scheme.compartments(),
                        scheme.infected(),
                        scheme.transitions().stream()
                                .flatMap(
                                        t -> t.agents().stream().map(agent -> Transition.spontaneous(agent, t.to(), 1)))
                                .filter(t -> scheme.isInfected(t.from()) && scheme.isInfected(t.to()))
                                .toList())
                .groups();
        for (int strain : scheme.infected()) {
            strains.add(Arrays.stream(layout.infected())
                    .filter(u -> layout.unknowns().get(u).isObserved()
                            && strainOf[layout.unknowns().get(u).compartment()] == strain)
                    .toArray());
        }
        this.fadedAt = Vectors.filled(strains.size(), Double.NaN);
    }

    void see(Stepper step) {
        for (int k = 0; k < fadedAt.length; k++) {
            double largest = 0;
            for (int u : strains.get(k)) {
                largest = Math.max(largest, Vectors.maxAbs(step.state(), layout.offset(u), layout.length(u)));
            }
            if (Double.isNaN(fadedAt[k]) && largest > 0 && largest < 1e-3 * Trajectory.DEEPEST_TROUGH) {
                fadedAt[k] = step.time();
            } else if (!Double.isNaN(fadedAt[k]) && largest > 1e-8 && !imported) {
                throw new EpigraphException(
                        EpigraphException.Kind.NUMERICAL,
                        fall(k) + ", so its return cannot be timed",
                        "no real infection survives such a trough; add a small spontaneous infection to stand for imported cases");
            }
        }
    }

    void report(Details details) {
        for (int k = 0; k < fadedAt.length; k++) {
            if (!Double.isNaN(fadedAt[k])) {
                details.note(fall(k) + ", and counts as gone from then on");
            }
        }
    }

    private String fall(int strain) {
        boolean alone = strains.stream().filter(unknowns -> unknowns.length > 0).count() == 1;
        int first = layout.unknowns().get(strains.get(strain)[0]).compartment();
        return (alone ? "the infected share" : "the share in " + names.get(first)) + " fell below 1e-200 at time "
                + Numbers.rounded(fadedAt[strain], 4);
    }
}
