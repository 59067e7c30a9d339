package org.epigraph.runtime.internal.scheme;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.support.Faults;

/** Separates first infections from later ones, to count the final size of an epidemic that comes to an end. */
public final class BurnOut {
    private final Scheme scheme;

    /** The infected compartments, and all that a node can be in afterwards. */
    private final Set<Integer> after;

    /** Refuses a scheme whose final size has no meaning. {@code occupied} says where someone starts. */
    public BurnOut(Scheme scheme, IntPredicate occupied) {
        this.scheme = scheme;
        this.after = after(scheme);
        fault(scheme, occupied).ifPresent(fault -> {
            throw fault;
        });
    }

    public static Set<Integer> after(Scheme scheme) {
        return scheme.reachableFrom(scheme.infected(), any -> true);
    }

    public static Optional<EpigraphException> fault(Scheme scheme, IntPredicate occupied) {
        Set<Integer> after = after(scheme);
        Set<Integer> neverInfected = scheme.reachableFrom(
                IntStream.range(0, scheme.size())
                        .filter(c -> occupied.test(c) && !scheme.isInfected(c))
                        .boxed()
                        .toList(),
                t -> !scheme.isInfected(t.to()));
        return scheme.repeatableInfection()
                .map(t -> Faults.model(
                        "the infection need not burn out, since a node can go through `" + scheme.describe(t)
                                + "` again and again",
                        "use `equilibrium` for the long run"))
                .or(
                        () -> scheme.transitions().stream()
                                .filter(t -> scheme.infects(t)
                                        && after.contains(t.from())
                                        && neverInfected.contains(t.from()))
                                .findFirst()
                                .map(
                                        t -> Faults.model(
                                                "`" + scheme.describe(t)
                                                        + "` infects both nodes that were infected before and nodes that were not",
                                                "give those who were never infected a compartment of their own, or use `equilibrium`")));
    }

    public boolean isFirstInfection(Transition t) {
        return scheme.infects(t) && !after.contains(t.from());
    }

    /** Whether infection is the only way into the compartments that follow it, as it is without vaccination. */
    public boolean showsInFinalShares() {
        return scheme.transitions().stream()
                .noneMatch(t -> !after.contains(t.from()) && after.contains(t.to()) && !scheme.infects(t));
    }

    /** The share ever infected, where {@link #showsInFinalShares} holds. */
    public double everInfected(double[] start, double[] end) {
        return Shares.clamped(after.stream()
                .mapToDouble(c -> end[c] - (scheme.isInfected(c) ? 0 : start[c]))
                .sum());
    }
}
