package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;

/** A run in which each node is a group, whose people are only counted. */
final class GroupStates extends RunState {
    /** For each group, its people in each compartment. */
    final int[][] members;

    private final int[] everInfected;
    private final boolean[] infectsAnew;

    /** {@code firstInfection} tells the transitions that infect those who never were. */
    GroupStates(Scheme scheme, Subsets subsets, int groups, Predicate<Transition> firstInfection) {
        super(scheme, subsets);
        this.members = new int[groups][scheme.size()];
        this.everInfected = new int[groups];
        this.infectsAnew = new boolean[flows.length];
        IntStream.range(0, flows.length)
                .forEach(t -> infectsAnew[t] =
                        firstInfection.test(scheme.transitions().get(t)));
    }

    @Override
    public void move(int group, int transition, int people) {
        members[group][from[transition]] -= people;
        members[group][to[transition]] += people;
        everInfected[group] += infectsAnew[transition] ? people : 0;
        tally(group, transition, people);
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int group = 0; group < members.length; group++) {
            for (int c = 0; c < counts.length; c++) {
                visitor.visit(group, c, members[group][c]);
            }
        }
    }

    private int[][] copy() {
        return Stream.of(members).map(int[]::clone).toArray(int[][]::new);
    }

    @Override
    public Runnable snapshot() {
        int[][] then = copy();
        return () -> Arrays.setAll(members, group -> then[group].clone());
    }

    @Override
    public int snapshotBytes() {
        return members.length * (16 + 4 * counts.length);
    }

    @Override
    public void watchInfections() {
        Arrays.setAll(
                everInfected,
                group -> scheme.infected().stream()
                        .mapToInt(c -> members[group][c])
                        .sum());
    }

    @Override
    public int everInfected(int group) {
        return everInfected[group];
    }

    @Override
    public int in(int group, int compartment) {
        return members[group][compartment];
    }

    @Override
    public IntBinaryOperator frozen() {
        int[][] then = copy();
        return (group, compartment) -> then[group][compartment];
    }

    @Override
    public void shift(int group, int source, int target, int people, boolean infects) {
        members[group][source] -= people;
        members[group][target] += people;
        everInfected[group] += infects ? people : 0;
    }
}
