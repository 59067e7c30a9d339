package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of the individual closure over random schemes and graphs. */
class IndividualPropertiesTest extends WithEpigraph {
    private static String model(String seed) {
        return "model M = X on net { closure individual initial C1 = nodes(\"" + seed
                + "\") simulate until 6 every 2 }";
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void agreesWithHandWrittenEquationsAndKeepsSharesWhole(int seed) {
        RandomModel random = RandomModel.of(seed, 12, false);
        int n = random.nodes();
        double[] start = new double[n * random.compartments()];
        Arrays.fill(start, 1, n, 1);
        start[n] = 1;
        double[] end = ReferenceOde.solve(start, 6, (x, out) -> {
            for (RandomModel.Move move : random.moves()) {
                for (int i = 0; i < n; i++) {
                    double exposure = move.by() < 0
                            ? 1
                            : Vectors.dot(random.weight()[i], Arrays.copyOfRange(x, move.by() * n, move.by() * n + n));
                    out[move.from() * n + i] -= move.rate() * exposure * x[move.from() * n + i];
                    out[move.to() * n + i] += move.rate() * exposure * x[move.from() * n + i];
                }
            }
        });
        Epigraph.Results results = epigraph.run(random.declarations(epigraph) + model("0"));
        for (int c = 0; c < random.compartments(); c++) {
            assertEquals(
                    Vectors.sum(end, c * n, n) / n,
                    results.number("M", "simulate", "fractions.C" + c + ".3"),
                    SHARE / 10);
        }
        // Reported shares are clamped and completed to 1, so it is the equations that must keep each node's in range.
        EquationSystem system = new EquationSystem(
                epigraph.compile(random.declarations(epigraph) + model("0")).get(0));
        Stepper motion = new ModelOde(system, 1e-12, null)
                .from(0, ModelOde.tallied(system, system.start(system.instance().seeding())));
        while (motion.time() < 6) {
            motion.step(6);
            double[] rest = Vectors.filled(n, 1);
            for (int i = 0; i < system.size(); i++) {
                assertTrue(motion.state()[i] > -1e-9);
                rest[i % n] -= motion.state()[i];
            }
            assertTrue(Arrays.stream(rest).allMatch(share -> share > -1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 12, 13})
    void renamingAndReorderingNodesChangesNothing(int seed) {
        RandomModel random = RandomModel.of(seed, 70, false);
        String threshold =
                "\nmodel T = SEIR(beta = 1, sigma = 2, gamma = 1) on net { closure individual initial I = 0.01 threshold beta finalSize }";
        Epigraph.Results plain = epigraph.run(random.declarations(epigraph) + model("0") + threshold);
        Epigraph.Results renamed = epigraph.run(
                random.scheme() + random.network(epigraph, i -> "n" + (500 - i), seed) + model("n500") + threshold);
        assertArrayEquals(
                plain.numbers("M", "simulate", "fractions.C1"),
                renamed.numbers("M", "simulate", "fractions.C1"),
                1e-10);
        assertEquals(plain.number("T", "threshold", "critical"), renamed.number("T", "threshold", "critical"), 1e-10);
        assertEquals(plain.number("T", "finalSize", "size"), renamed.number("T", "finalSize", "size"), 1e-8);
    }

    /** A directed graph is never reduced to its leading mode, so the two thresholds come by different ways. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SEIRS(beta = p, sigma = 2, gamma = 1, omega = 0.5) on NET { closure individual initial I = 0.1",
                "SEIR(beta = p, sigma = 0.3, gamma = 0.6) on NET { time discrete closure mmca initial R = 0.3",
                "SIS(beta = p, gamma = 0.6) on NET { time discrete with reinfection closure mmca initial I = 0.1",
                "SIR(beta = 0.6, gamma = 1) on NET { closure individual initial R = p initial I = nodes(\"3\")",
                "SIR(beta = p, gamma = 1) on NET { closure individual initial R = nodes(\"3\", \"7\")",
                "Wary(beta = p, word = 0) on NET { closure individual initial A = 0.1",
                "Wary(beta = p, word = 1) on NET { closure individual initial A = 0.1"
            })
    void linksBothWaysHaveTheThresholdOfUndirectedOnes(String model) {
        Epigraph.Results results = epigraph.run(RandomModel.of(5, 70, true).declarations(epigraph)
                + """
                network arcs = file("net.csv", directed = true)
                parameter p = 0.25
                scheme Wary(beta, word) {
                    compartments S, A, I
                    infected I
                    S -> I at beta by I
                    A -> I at beta / 3 by I
                    S -> A at word by A
                    A -> S at 0.5
                    I -> A at 1
                }
                model Links = %s threshold p }
                model Arcs = %s threshold p }
                """.formatted(model.replace("NET", "net"), model.replace("NET", "arcs")));
        for (String field : List.of("critical", "R0", "growthRate")) {
            assertEquals(results.number("Arcs", "threshold", field), results.number("Links", "threshold", field), 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {21, 22, 23})
    void longRunStatesAreWhereTheCourseEnds(int seed) {
        Epigraph.Results results = epigraph.run(RandomModel.of(seed, 60, false).declarations(epigraph) + """
                model A = SIS(beta = 2, gamma = 1) on net { closure individual initial I = nodes("9") simulate until 3000 every 3000 equilibrium }
                model B = SEIR(beta = 2, sigma = 1, gamma = 1) on net { closure individual initial I = nodes("9") simulate until 3000 every 3000 equilibrium }
                model C = SEIRS(beta = 3, sigma = 1, gamma = 1, omega = 1) on net { closure individual initial I = nodes("9") simulate until 3000 every 3000 equilibrium }
                """);
        for (String model : List.of("A", "B", "C")) {
            assertEquals(
                    results.number(model, "simulate", "fractions.S.1"),
                    results.number(model, "equilibrium", "fractions.S"),
                    SHARE / 10);
        }
    }
}
