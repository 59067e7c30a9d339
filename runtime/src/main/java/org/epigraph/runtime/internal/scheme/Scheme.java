package org.epigraph.runtime.internal.scheme;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.support.Faults;

/** Compartments and transitions with their rates. Methods are chosen by asking it about its structure. */
public record Scheme(List<String> compartments, Set<Integer> infected, List<Transition> transitions) {
    public int size() {
        return compartments.size();
    }

    public boolean isInfected(int compartment) {
        return infected.contains(compartment);
    }

    /** The scheme without the transitions that never happen. */
    public Scheme active() {
        return new Scheme(
                compartments,
                infected,
                transitions.stream().filter(t -> t.rate() > 0).toList());
    }

    /** The same compartments, with another transition for each number. */
    public Scheme with(IntFunction<Transition> change) {
        return new Scheme(
                compartments,
                infected,
                IntStream.range(0, transitions.size()).mapToObj(change).toList());
    }

    public String describe(Transition t) {
        return t.describe(compartments::get);
    }

    /** Whether nobody enters or leaves, so that the shares of a site sum to a constant. */
    public boolean conservesPopulation() {
        return transitions.stream().allMatch(Transition::isInternal);
    }

    /** Whether a method that takes these kinds of hazard, among a constant population, can run the scheme. */
    public boolean hasOnly(Set<Class<? extends Hazard>> kinds) {
        return conservesPopulation()
                && transitions.stream().allMatch(t -> kinds.contains(t.hazard().getClass()));
    }

    /** Whether the transition needs an infected neighbour. */
    public boolean isCausedByInfected(Transition t) {
        return t.causes().stream().anyMatch(this::isInfected);
    }

    public boolean infects(Transition t) {
        return !isInfected(t.from()) && isInfected(t.to());
    }

    /** The compartments in which an infection starts; all the infected ones if nothing infects. */
    public Set<Integer> entries() {
        Set<Integer> entries = new TreeSet<>();
        transitions.stream().filter(this::infects).forEach(t -> entries.add(t.to()));
        return entries.isEmpty() ? infected : entries;
    }

    /** The given compartments, and all that a node can move on to from them. */
    public Set<Integer> reachableFrom(Collection<Integer> starts, Predicate<Transition> usable) {
        Set<Integer> reached = new TreeSet<>(starts);
        for (int before = -1; before < reached.size(); ) {
            before = reached.size();
            for (Transition t : transitions) {
                if (reached.contains(t.from()) && usable.test(t)) {
                    reached.add(t.to());
                }
            }
        }
        return reached;
    }

    /** The compartments that can ever be occupied: a transition needs a rate, someone to move and someone to cause it. */
    public Set<Integer> attainableFrom(Collection<Integer> starts) {
        Set<Integer> reached = new TreeSet<>(starts);
        for (int before = -1; before < reached.size(); ) {
            before = reached.size();
            reached.addAll(reachableFrom(reached, t -> t.rate() > 0 && reached.containsAll(t.causes())));
        }
        return reached;
    }

    /** The scheme with only the transitions that can happen among these compartments. */
    public Scheme among(Set<Integer> present) {
        return new Scheme(
                compartments,
                infected,
                active().transitions().stream()
                        .filter(t -> present.contains(t.from()) && present.containsAll(t.causes()))
                        .toList());
    }

    /** Where a node of this compartment goes when it is cured: to the earliest one that its infection can come from. */
    public int origin(int compartment) {
        return !isInfected(compartment)
                ? compartment
                : transitions.stream()
                        .filter(t -> infects(t)
                                && reachableFrom(List.of(t.to()), next -> isInfected(next.to()))
                                        .contains(compartment))
                        .mapToInt(Transition::from)
                        .min()
                        .orElse(0);
    }

    /** Whether something other than the infection can spread, or can bring the infection about. */
    public boolean healthyAct() {
        return active().transitions().stream()
                .anyMatch(
                        t -> t.follows(Rate.Driver.SHARES) || (t.spontaneous() ? infects(t) : !isCausedByInfected(t)));
    }

    public boolean imports(Transition t) {
        return infects(t) && !isCausedByInfected(t) && !t.follows(Rate.Driver.INFECTION);
    }

    /** A transition that infects with no infected node involved, which rules out a disease-free state. */
    public Optional<Transition> importation() {
        return transitions.stream().filter(this::imports).findFirst();
    }

    public void requireDiseaseFree() {
        active().importation().ifPresent(t -> {
            throw Faults.model(
                    "there is no disease-free state, since `" + describe(t) + "` infects without an infected neighbour",
                    "list under `infected` every compartment that carries the infection, latent or relapsing ones too");
        });
    }

    /** An infection that one node can go through again and again, so that the epidemic need not burn out. */
    public Optional<Transition> repeatableInfection() {
        return transitions.stream()
                .filter(t -> infects(t)
                        && reachableFrom(List.of(t.to()), any -> true).contains(t.from()))
                .findFirst();
    }

    /** Two compartments, with infection by contact and spontaneous recovery. */
    public boolean isSusceptibleInfectedCycle() {
        return size() == 2
                && infected.equals(Set.of(1))
                && transitions.stream().allMatch(t -> t.from() == 0 ? t.causes().equals(List.of(1)) : t.spontaneous())
                && transitions.stream().anyMatch(t -> t.from() == 1 && t.size().least() > 0);
    }

    /** What keeps this from being one infection, caught at most once and only by contact; empty if nothing does. */
    public Optional<String> whyNotSinglePassage() {
        Set<Integer> entries = entries();
        for (Transition t : transitions) {
            String name = "`" + describe(t) + "`";
            if (t.to() == 0) {
                return Optional.of(name + " is a way back to " + compartments.get(0));
            }
            if (t.spontaneous() && (t.from() == 0 || infects(t))) {
                return Optional.of(name + " happens without a contact");
            }
            if (!t.spontaneous() && (t.from() != 0 || !isInfected(t.to()) || !isCausedByInfected(t))) {
                return Optional.of(name + " is not an infection of " + compartments.get(0) + " by the infected");
            }
        }
        if (transitions.stream().allMatch(Transition::spontaneous)) {
            return Optional.of("no transition is by contact");
        }
        return entries.size() == 1 ? Optional.empty() : Optional.of("its infections lead to several compartments");
    }

    /** The total rate of the spontaneous transitions out of a compartment. */
    public double exitRate(int compartment) {
        return transitions.stream()
                .filter(t -> t.spontaneous() && t.from() == compartment)
                .mapToDouble(Transition::rate)
                .sum();
    }

    public boolean hasLikeNodes() {
        return transitions.stream().noneMatch(Transition::varies);
    }

    /** Whether the spontaneous transitions take all nodes to the same places with the same chances, if not as fast. */
    public boolean hasLikeFates() {
        List<Transition> alone =
                active().transitions().stream().filter(Transition::spontaneous).toList();
        return alone.stream()
                .filter(Transition::varies)
                .allMatch(t -> t.size().least() > 0
                        && alone.stream()
                                        .filter(other -> other.from() == t.from())
                                        .count()
                                == 1
                        && !reachableFrom(List.of(t.to()), Transition::spontaneous)
                                .contains(t.from()));
    }

    /** Whether no node can ever return to a compartment that it has left. */
    public boolean isAcyclic() {
        return transitions.stream()
                .noneMatch(t -> reachableFrom(List.of(t.to()), any -> true).contains(t.from()));
    }

    public double infectedTotal(double[] shares) {
        return infected.stream().mapToDouble(c -> shares[c]).sum();
    }

    public double fastestRate() {
        return transitions.stream()
                .mapToDouble(Transition::rate)
                .filter(rate -> rate > 0)
                .max()
                .orElse(1);
    }

    public double slowestRate() {
        return transitions.stream()
                .mapToDouble(t -> t.size().slowest())
                .filter(rate -> rate > 0)
                .min()
                .orElse(1);
    }

    /** For each compartment, the first one that transitions connect it with. Each such group keeps its total. */
    public int[] groups() {
        int[] group = IntStream.range(0, size()).toArray();
        for (Transition t : transitions) {
            int low = Math.min(group[t.from()], group[t.to()]);
            int high = Math.max(group[t.from()], group[t.to()]);
            Arrays.setAll(group, c -> group[c] == high ? low : group[c]);
        }
        return group;
    }
}
