package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
