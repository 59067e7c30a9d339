package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paths that only large graphs take, on graphs where every node is alike and a closed form is known. */
class LargeGraphsTest extends WithEpigraph {
    @Test
    void aLongRingBehavesLikeOneNode() {
        Epigraph.Results results = epigraph.run("""
                network ring = ring(nodes = 30000)
                model A = SIS(beta = 1.5, gamma = 1) on ring { closure individual initial I = 0.01
                    simulate until 3 every 3 equilibrium sweep beta from 0.25 to 2 step 0.25 }
                model B = SIS(beta = 0.5, gamma = 0.5) on ring { time discrete closure mmca initial I = 0.01 simulate until 400 every 400 }
                """);
        assertEquals(
                2.0 / 3 / (1 + (200.0 / 3 - 1) * Math.exp(-6)),
                results.number("A", "simulate", "fractions.I.1"),
                SHARE);
        assertEquals(2.0 / 3, results.number("A", "equilibrium", "fractions.I"), SHARE);
        double[] swept = results.numbers("A", "sweep", "fractions.I");
        for (int k = 0; k < swept.length; k++) {
            assertEquals(Math.max(0, 1 - 2.0 / (k + 1)), swept[k], SHARE);
        }
        // The root of (1 - p)(p - p^2 / 4) = p / 2.
        assertEquals((5 - Math.sqrt(17)) / 2, results.number("B", "simulate", "fractions.I.1"), SHARE);
    }

    @Test
    void nodesKeepTheirNamesAndOrderWhenTheyAreSortedByDegree() throws IOException {
        epigraph.write(
                "star.txt",
                "source target weight\nseed near 2\n"
                        + IntStream.range(0, 25_000)
                                .mapToObj(k -> "n" + k + " hub 1\n")
                                .collect(Collectors.joining()));
        epigraph.run("""
                model M = SI(beta = 1) on file("star.txt") { closure individual initial I = nodes("seed") simulate until 1 every 1 }
                """, "--out", epigraph.folder().toString());
        List<String> infected = Files.readAllLines(epigraph.folder().resolve("M-simulate-nodes.csv")).stream()
                .filter(row -> row.startsWith("1,") && row.contains("\"I\""))
                .toList();
        assertEquals("1,\"seed\",\"I\",1", infected.get(0));
        assertEquals(1 - Math.exp(-2), Double.parseDouble(infected.get(1).replace("1,\"near\",\"I\",", "")), SHARE);
        assertEquals("1,\"hub\",\"I\",0", infected.get(3));
    }

    @Test
    void manySeparatePairsFollowThePairsOwnLaw() {
        epigraph.write(
                "pairs.txt",
                IntStream.range(0, 50_000)
                        .mapToObj(k -> 2 * k + " " + (2 * k + 1) + (k % 7 == 0 ? "\r\n" : "\n"))
                        .collect(Collectors.joining()));
        String model = """
                model M = SIR(beta = 2, gamma = 1) on file("pairs.txt") { closure stochastic(runs = 20) initial I = 0.3 simulate until 0.5 every 0.5 }
                """;
        // A node stays susceptible unless its partner is a seed and transmits in time.
        double susceptible = 0.7 * (1 - 0.3 * 2 / 3 * (1 - Math.exp(-1.5)));
        Epigraph.Results results = epigraph.run(model, "--threads", "1");
        assertEquals(susceptible, results.number("M", "simulate", "fractions.S.1"), 1e-3);
        assertEquals(results, epigraph.run(model, "--threads", "3"));
    }

    /** Numbers are read in batches, and quoted ones line by line. */
    @ParameterizedTest
    @ValueSource(ints = {100, 20_000, 300_000})
    void plainLinesGiveTheGraphThatQuotedOnesDo(int gap) {
        Random random = new Random(gap);
        String rows = IntStream.range(0, 200_000)
                .mapToObj(k -> (random.nextInt(gap) == 0 ? "# remark\n" : "")
                        + (k % gap == gap - 1
                                ? "7,7"
                                : random.nextInt(30_000) + "," + random.nextInt(k % 1000 == 0 ? 2_000_000_000 : 30_000))
                        + (random.nextBoolean() ? "\r\n" : "\n"))
                .collect(Collectors.joining("", "source,target\n", ""));
        assertEquals(
                Epigraph.call("network", epigraph.write("g.csv", rows.replaceAll("\\d+", "\"$0\"")), "--json"),
                Epigraph.call("network", epigraph.write("g.csv", rows), "--json"));
    }

    /** From 1,000 nodes the endemic state is found row by row; its bound must hold for the plain iteration's limit. */
    @ParameterizedTest
    @ValueSource(ints = {999, 1_000, 1_001, 1_002, 1_003, 19_999, 40_002})
    void endemicStatesAreThoseOfThePlainIteration(int nodes) {
        Random random = new Random(nodes);
        boolean directed = nodes % 2 == 1;
        Map<List<Integer>, Double> arcs = new LinkedHashMap<>();
        StringBuilder rows = new StringBuilder("source,target,weight\n");
        IntStream.range(0, nodes).forEach(i -> rows.append(i + "," + i + ",1\n"));
        while (arcs.size() < 3 * nodes) {
            int from = (int) (nodes * Math.pow(random.nextDouble(), 3));
            int to = (int) (nodes * Math.pow(random.nextDouble(), 2));
            double weight = nodes % 3 == 0 ? 1 : 0.2 + random.nextDouble();
            if (from != to && arcs.putIfAbsent(List.of(from, to), weight) == null) {
                rows.append(from + "," + to + "," + weight + "\n");
                arcs.put(directed ? List.of(from, to) : List.of(to, from), weight);
            }
        }
        epigraph.write("g.csv", rows.toString());
        String model = "model M = SIS(beta = 1, gamma = 2) on file(\"g.csv\", directed = " + directed
                + ") { closure individual  initial I = 0.01  sweep beta from 0.01 to 2.01 step 0.5 }";
        Epigraph.Results results = epigraph.run(model, "--threads", "1");
        assertEquals(results, epigraph.run(model, "--threads", "3"));
        for (int k = 0; k < 5; k++) {
            assertEquals(
                    plainLevel(nodes, arcs, (0.01 + 0.5 * k) / 2),
                    results.number("M", "sweep", "fractions.I." + k),
                    1e-11 + Math.min(SHARE, results.number("M", "sweep", "errorBound." + k)));
        }
    }

    private static double plainLevel(int nodes, Map<List<Integer>, Double> arcs, double ratio) {
        double[] x = new double[nodes];
        Arrays.fill(x, 1);
        for (double change = 1; change > 1e-13; ) {
            double[] pressure = new double[nodes];
            arcs.forEach((ends, weight) -> pressure[ends.get(1)] += ratio * weight * x[ends.get(0)]);
            change = 0;
            for (int i = 0; i < nodes; i++) {
                change = Math.max(change, x[i] - pressure[i] / (1 + pressure[i]));
                x[i] = pressure[i] / (1 + pressure[i]);
            }
        }
        return Arrays.stream(x).average().orElseThrow();
    }

    @Test
    void aMapThatSkipsItsLastStepsEndsWhereThePlainOneDoes() {
        epigraph.write("g.csv", "source,target\na,b\nb,c\nc,a\nd,e\n");
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 0.3, gamma = 0.5) on file("g.csv") {
                    time discrete with reinfection
                    closure mmca
                    initial I = 0.01
                    simulate until 600 every 600
                }
                """);
        double[] p = {0.01, 0.01};
        double recovered = 0;
        for (int step = 0; step < 600; step++) {
            recovered += 0.5 * (0.6 * p[0] + 0.4 * p[1]);
            Arrays.setAll(p, k -> 1 - (1 - 0.5 * p[k]) * Math.pow(1 - 0.3 * p[k], 2 - k));
        }
        assertEquals(0.6 * p[0] + 0.4 * p[1], results.number("M", "simulate", "fractions.I.1"), 1e-9);
        assertEquals(recovered, results.number("M", "simulate", "incidence.I -> S.1"), SHARE / 10);
    }
}
