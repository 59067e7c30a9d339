package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code stochastic(step = ...)}. */
class FixedStepsTest extends WithEpigraph {
    /** With steady rates the chance of leaving is exact at any step, and the two ways out share those who leave. */
    @Test
    void waysOutCompete() {
        Epigraph.Results results = epigraph.run("""
                scheme Fates() { compartments S, I, R, D  infected I
                    S -> I at 0 by I   I -> R at 0.75   I -> D at 0.25 }
                model M = Fates() on population(size = 1000000) { closure stochastic(runs = 400, step = 0.4) initial I = 1
                    simulate until 1 every 1 }
                """);
        double dead = 0.25 * (1 - Math.exp(-1));
        double error = Math.sqrt(dead * (1 - dead) / 1e6 / 400);
        assertEquals(dead, results.numbers("M", "simulate", "fractions.D")[1], 4 * error);
        assertEquals(error, results.numbers("M", "simulate", "standardError.D")[1], 0.15 * error);
    }

    /** Among 10⁹ people a run is the map of its steps. The trigger acts at the end of a step, and the `at` cuts one in two. */
    @Test
    void aCountryFollowsTheMapOfItsSteps() {
        Epigraph.Results results = epigraph.run("""
                parameter b = 1
                model M = SIR(beta = b * (1 + time / 10), gamma = 0.5) on population(size = 1e9) {
                    closure stochastic(runs = 10, step = 0.5) initial I = 0.05
                    at 1.2 set gamma = 0.4
                    when [S] < 0.7 set b = 0.3
                    simulate until 8 every 8 }
                """);
        double[] ends = DoubleStream.concat(DoubleStream.of(1.2), DoubleStream.iterate(0, t -> t <= 8, t -> t + 0.5))
                .sorted()
                .toArray();
        double s = 0.95;
        double i = 0.05;
        for (int k = 1; k < ends.length; k++) {
            double length = ends[k] - ends[k - 1];
            double infected = s * -Math.expm1(-(s < 0.7 ? 0.3 : 1) * (1 + ends[k - 1] / 10) * i * length);
            i += infected - i * -Math.expm1(-(ends[k - 1] < 1.2 ? 0.5 : 0.4) * length);
            s -= infected;
        }
        assertEquals(s, results.numbers("M", "simulate", "fractions.S")[1], 5e-5);
        assertEquals(i, results.numbers("M", "simulate", "fractions.I")[1], 5e-5);
    }

    /** In large groups only the steps err, and that in the first order: half the step gives half the error. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void compareMeasuresTheError(int seed) {
        Random random = new Random(seed);
        StringBuilder towns = new StringBuilder("town,people,frailty\n");
        StringBuilder contacts = new StringBuilder(",a,b,c\n");
        for (String town : List.of("a", "b", "c")) {
            towns.append(town + "," + (100_000_000 + random.nextInt(500_000_000)) + "," + (0.5 + random.nextDouble())
                    + "\n");
            contacts.append(
                    town + "," + random.nextDouble() + "," + random.nextDouble() + "," + random.nextDouble() + "\n");
        }
        epigraph.write("towns.csv", towns.toString());
        epigraph.write("contacts.csv", contacts.toString());
        Epigraph.Results results = epigraph.run("""
                model M = SEIR(beta = node.frailty, sigma = 1, gamma = 0.5) on mixing("contacts.csv", nodes = "towns.csv", size = "people") {
                    closure individual stages I = 2 initial I = 0.02 at 4 move 0.2 of S to R
                    compare stochastic(runs = 4, step = 0.04), stochastic(runs = 4, step = 0.02) until 10 every 1 }
                """);
        Epigraph.assertMentions(results.get("M", "compare", "notes").toString(), "steps of 0.04", "steps of 0.02");
        assertEquals(
                2,
                results.number("M", "compare", "table.0.error") / results.number("M", "compare", "table.1.error"),
                0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ring(nodes = 9)         | closure stochastic(step = 0.1)               | needs a network of groups
            population(size = 1000) | time discrete closure stochastic(step = 0.1) | steps of its own
            population(size = 1000) | closure stochastic(step = 0)                 | step
            """)
    void aMistakeIsRefusedAtItsLine(String network, String closure, String words) {
        Epigraph.Output output = epigraph.command(
                "check", "model M = SIR(beta = 0.1, gamma = 0.5) on " + network + " {\n" + closure + " }");
        assertEquals(1, output.status(), output::err);
        Epigraph.assertMentions(output.err() + output.out(), "m.epi:2:", words);
    }
}
