package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.Containment;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code immunise} and {@code cut} on random small graphs, against the model run on each changed file. */
class DecisionPropertiesTest extends WithEpigraph {
    private static final long SEED = Long.getLong("epigraph.seed", 1);
    private static final int NODES = 5;

    private record Link(int from, int to) {}

    /** Every node is listed, so that one without links still counts. Only those that are not immune are seeded. */
    private Network written(String name, List<Link> links, int immune, boolean isLog) {
        epigraph.write(
                name + ".csv",
                links.stream()
                        .map(link -> "n" + link.from() + ",n" + link.to() + "," + (link.from() + link.to()) % 2 + "\n")
                        // A file needs a row, and time 0 is the earliest. Self-loops are dropped.
                        .collect(Collectors.joining("", "source,target,t\nn0,n0,0\n", "")));
        epigraph.write(
                name + "-nodes.csv",
                IntStream.range(0, NODES)
                        .mapToObj(node -> "n" + node + "," + (node == immune ? 0 : 0.05) + "\n")
                        .collect(Collectors.joining("", "name,seed\n", "")));
        Network network = Network.of("file").with("path", name + ".csv").with("nodes", name + "-nodes.csv");
        return isLog ? network.with("time", "t").with("duration", 1.0).with("period", 2.0) : network;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SIR(beta = 0.9, gamma = 0.5) | individual stages I = 2 at 1 move 0.3 of S to R | level",
                "SIR(beta = 0.9, gamma = 0.5) | pairBased when [I] > 0.06 set beta = 0.4 | level",
                "SIR(beta = 0.9 * if(time < 2, 1, 0.3), gamma = 0.5) | individual | log",
                "SIR(beta = 0.2, gamma = 0.3) | mmca time discrete at 2 set gamma = 0.5 | level",
                "SIR(beta = 0.9, gamma = 0.5) | exact at 1 set beta = 0.3 | level",
                "SIS(beta = 0.9, gamma = 0.5) | pairBased | level",
                "SIS(beta = 0.9, gamma = 0.5) | pairBased | growth",
                "SEIR(beta = 0.9, sigma = 1, gamma = 0.5) | pairBased | growth",
                "SIRS(beta = 0.9, gamma = 0.5, omega = 0.1) | individual stages I = 2 | growth",
                "SIS(beta = 0.2, gamma = 0.3) | mmca time discrete | growth"
            })
    void theChoiceIsTheBestOfAllChangedGraphs(String scheme, String statements, String kind) {
        Random random = new Random(SEED * 7919 + (scheme + statements + kind).hashCode());
        List<Link> all = new ArrayList<>();
        IntStream.range(0, NODES).forEach(i -> IntStream.range(0, i).forEach(j -> all.add(new Link(i, j))));
        Collections.shuffle(all, random);
        boolean isLog = kind.equals("log");
        written("first", all, -1, isLog);
        Model<?> model = epigraph.instance("model M = " + scheme + " on file(\"first.csv\", nodes = \"first-nodes.csv\""
                        + (isLog ? ", time = \"t\", duration = 1, period = 2" : "")
                        + ") { closure " + statements + " initial I = node.seed }")
                .withDirectory(epigraph.folder());
        Containment.Goal goal = kind.equals("growth") ? Containment.Goal.GROWTH_RATE : Containment.Goal.LEVEL;
        ToDoubleFunction<Network> value = network -> goal == Containment.Goal.GROWTH_RATE
                ? model.withNetwork(network).threshold("beta").growthRate().orElseThrow()
                : scheme.startsWith("SIS")
                        ? model.withNetwork(network).equilibrium().fraction("I")
                        : model.withNetwork(network).finalSize().size();
        // Either choice leaves the first of these graphs without links.
        for (List<Link> links : List.of(all.subList(0, 1), all.subList(0, 3 + random.nextInt(4)))) {
            Model<?> whole = model.withNetwork(written("whole" + links.size(), links, -1, isLog));
            assertBest(
                    whole.immunise(1, goal),
                    IntStream.range(0, NODES)
                            .mapToDouble(node -> value.applyAsDouble(written(
                                    "immune" + links.size() + node,
                                    links.stream()
                                            .filter(link -> link.from() != node && link.to() != node)
                                            .toList(),
                                    node,
                                    isLog)))
                            .toArray());
            assertBest(
                    whole.cut(1, goal),
                    links.stream()
                            .mapToDouble(cut -> value.applyAsDouble(written(
                                    "cut" + links.size() + links.indexOf(cut),
                                    links.stream()
                                            .filter(link -> !link.equals(cut))
                                            .toList(),
                                    -1,
                                    isLog)))
                            .toArray());
        }
    }

    private static void assertBest(Containment found, double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        assertEquals(least, found.after(), SHARE);
        assertEquals(
                Arrays.stream(values).filter(value -> value < least + THRESHOLD).count() - 1, found.ties());
    }
}
