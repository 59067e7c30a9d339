package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Method;

/** Why a closure lacks some capabilities, and the way out. The checker and the runtime both refuse in these words. */
public record Limitation(Set<Capability> lacks, String reason, String wayOut) {
    public static final List<Limitation> OF_PERCOLATION = List.of(new Limitation(
            Set.of(
                    Capability.COURSE,
                    Capability.PERIODIC_THRESHOLD,
                    Capability.REPRODUCTION_NUMBER,
                    Capability.EQUATIONS),
            "percolation has no time course",
            "use `finalSize`, or the closure edgeBased for a course with the same end"));

    public static final List<Limitation> OF_THE_PROCESS = List.of(
            new Limitation(
                    Set.of(Capability.THRESHOLD, Capability.PERIODIC_THRESHOLD, Capability.REPRODUCTION_NUMBER),
                    "a finite random process has no sharp threshold",
                    "use `sweep` to see where outbreaks begin, or a closure such as individual"),
            new Limitation(
                    Set.of(Capability.EQUATIONS),
                    "the random process has no closed equations",
                    "use a closure such as individual"));

    public static final List<Limitation> OF_SAMPLES = Lists.join(
            OF_THE_PROCESS,
            List.of(new Limitation(
                    Set.of(Capability.DETERMINISTIC),
                    "its results have sampling noise",
                    "use a closure with equations, such as pairBased, or exact")));
    public static final Limitation WITHOUT_NODES = new Limitation(
            Set.of(Capability.NODES),
            "the closure cannot see single nodes",
            "use a graph, and a closure such as individual, mmca or pairBased");
    public static final Limitation OF_PAIRS = new Limitation(
            Set.of(Capability.REPRODUCTION_NUMBER),
            "a pair closure has no reproduction number",
            "leave it out, or use `individual` or `degreeBased`");

    private static final Set<Capability> BEYOND_THE_COURSE = Set.of(
            Capability.LONG_RUN,
            Capability.FINAL_SIZE,
            Capability.THRESHOLD,
            Capability.PERIODIC_THRESHOLD,
            Capability.REPRODUCTION_NUMBER);

    public static List<Limitation> ofEquations(Method.Generated equations) {
        if (equations.has(Property.VARIES_IN_TIME)) {
            return List.of(new Limitation(BEYOND_THE_COURSE, "the equations change with time", "use `simulate`"));
        }

        return equations.has(Property.NEXT_GENERATION) ? List.of() : List.of(OF_PAIRS);
    }

    /** The limitations of a model with {@code at ... every}. {@code burnsOut} says whether it has a final size. */
    public static Limitation ofRepeats(boolean burnsOut) {
        return restless("an `at` repeats for ever", burnsOut);
    }

    private static Limitation restless(String cause, boolean burnsOut) {
        return new Limitation(
                burnsOut ? Set.of(Capability.EQUILIBRIUM) : Set.of(Capability.EQUILIBRIUM, Capability.LONG_RUN),
                cause + ", so there is no state of rest",
                burnsOut
                        ? "use `finalSize`"
                        : "use `simulate`, or `threshold ... over` to see whether the infection lasts");
    }

    /** How a model changes by itself, whatever its closure. */
    public record Changes(boolean inTime, boolean settles, boolean reacts, boolean logged, boolean burnsOut) {
        public List<Limitation> limitations() {
            List<Limitation> all = new ArrayList<>();
            if (inTime) {
                all.add(
                        new Limitation(
                                Set.of(Capability.THRESHOLD),
                                "the " + (logged ? "links" : "rates") + " change with time",
                                "use `threshold` with the period in which they repeat, as in `threshold beta over 365`, or ask about the level"));
            }
            if (!settles) {
                all.add(restless("the " + (logged ? "links" : "rates") + " never stop changing", burnsOut));
            }
            if (reacts || logged) {
                all.add(new Limitation(
                        Set.of(Capability.REPRODUCTION_NUMBER),
                        logged
                                ? "the links of one moment say nothing of whom a case will infect"
                                : "the rates follow the shares, which new cases change",
                        "leave it out, and use `threshold`" + (inTime ? " with `over`" : "")));
            }
            return all;
        }
    }

    public static Optional<Limitation> barring(Capability need, List<Limitation> limitations) {
        return limitations.stream()
                .filter(limitation -> limitation.lacks.contains(need))
                .findFirst();
    }
}
