package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;

/**
 * The later stages of a wait are compartments after all the others, named as in {@code I.2}, which no user's name can be.
 * The methods see them all, and results show them as one.
 */
public final class Stages {
    private static final char MARK = '.';

    private Stages() {}

    /** Stages count from 1. */
    public static String name(String compartment, int stage) {
        return stage == 1 ? compartment : compartment + MARK + stage;
    }

    /** The compartments that results have. */
    public static List<String> shown(List<String> compartments) {
        return compartments.stream().filter(name -> name.indexOf(MARK) < 0).toList();
    }

    /** The compartment that this one is a stage of. */
    public static int first(List<String> compartments, int compartment) {
        String name = compartments.get(compartment);
        return name.indexOf(MARK) < 0 ? compartment : compartments.indexOf(name.substring(0, name.indexOf(MARK)));
    }

    /** The stages of a compartment, in their order. */
    public static int[] of(List<String> compartments, int compartment) {
        return IntStream.range(0, compartments.size())
                .filter(c -> first(compartments, c) == compartment)
                .toArray();
    }

    /** The values with those of each compartment's stages added up in its first. There may be a set of them for each subset. */
    public static double[] merged(Scheme scheme, double[] values) {
        int size = scheme.size();
        double[] merged = new double[values.length];
        for (int c = 0; c < size; c++) {
            int first = first(scheme.compartments(), c);
            for (int start = 0; start < merged.length; start += size) {
                merged[start + first] += values[start + c];
            }
        }
        return merged;
    }

    /** The transitions from any stage of one compartment into another compartment. */
    public static int[] between(Scheme scheme, int from, int to) {
        return IntStream.range(0, scheme.transitions().size())
                .filter(t -> from != to
                        && first(
                                        scheme.compartments(),
                                        scheme.transitions().get(t).from())
                                == from
                        && scheme.transitions().get(t).to() == to)
                .toArray();
    }

    /** The transitions as they were stated, each under a name of its own, with the numbers of those that make it up. */
    public static Map<String, List<Integer>> transitions(Scheme scheme) {
        IntFunction<String> shown = c -> scheme.compartments().get(first(scheme.compartments(), c));
        Map<String, Integer> seen = new HashMap<>();
        Map<String, List<Integer>> stated = new LinkedHashMap<>();
        for (int number = 0; number < scheme.transitions().size(); number++) {
            Transition t = scheme.transitions().get(number);

            int count = seen.merge(scheme.describe(t), 1, Integer::sum);
            if (!shown.apply(t.from()).equals(shown.apply(t.to()))) {
                stated.computeIfAbsent(
                                t.describe(shown) + (count > 1 ? " (" + count + ")" : ""), key -> new ArrayList<>())
                        .add(number);
            }
        }
        return stated;
    }
}
