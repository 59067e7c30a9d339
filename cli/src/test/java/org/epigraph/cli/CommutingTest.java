package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code commuting(...)} against dense matrices. */
class CommutingTest extends WithEpigraph {
    private static final int TOWNS = 7;
    private static final String FILES = "commuting(\"trips.csv\", nodes = \"towns.csv\", size = \"n\", ";
    private static final String DENSE = "mixing(\"dense.csv\", nodes = \"towns.csv\", size = \"n\", directed = true)";

    private final double[] residents = new double[TOWNS];
    private final double[][] trips = new double[TOWNS][TOWNS];

    /** Nobody goes to town 0, town 5 has no trips of its own, and town 6 is only in the table of towns. */
    private void drawTowns(long seed, int least) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder towns = new StringBuilder("town,n,risk\n");
        StringBuilder routes = new StringBuilder("from,to,weight\n");
        for (int i = 0; i < TOWNS; i++) {
            residents[i] = random.nextInt(least, 4 * least);
            towns.append("t" + i + "," + residents[i] + "," + (0.5 + 0.2 * i) + "\n");
            for (int l = 1; i < 5 && l < 6; l++) {
                trips[i][l] = l == i + 1 || random.nextBoolean() ? random.nextInt(1, 9) : 0;
                routes.append(trips[i][l] > 0 ? "t" + i + ",t" + l + "," + trips[i][l] + "\n" : "");
            }
        }
        epigraph.write("towns.csv", towns.toString());
        epigraph.write("trips.csv", routes.toString());
    }

    private double stay(int i, int l, double p) {
        double all = Arrays.stream(trips[i]).sum();
        double home = i == l ? 1 : 0;
        return all == 0 ? home : (1 - p) * home + p * trips[i][l] / all;
    }

    /** With 0 contacts, it is not scaled. */
    private double met(int k, int l, double p, double contacts) {
        double all = IntStream.range(0, TOWNS)
                .mapToDouble(j -> residents[j] * stay(j, l, p))
                .sum();
        return all == 0 ? 0 : residents[k] * stay(k, l, p) * (contacts == 0 ? 1 : contacts / all);
    }

    private void writeDense(double p, double contacts) {
        StringBuilder rows = new StringBuilder("from,to,weight\n");
        for (int i = 0; i < TOWNS; i++) {
            for (int k = 0; k < TOWNS; k++) {
                double sum = 0;
                for (int l = 0; l < TOWNS; l++) {
                    sum += stay(i, l, p) * met(k, l, p, contacts);
                }
                rows.append("t" + i + ",t" + k + "," + sum + "\n");
            }
        }
        epigraph.write("dense.csv", rows.toString());
    }

    private static String network(double p, double contacts) {
        return FILES + "mobility = " + p + (contacts == 0 ? ")" : ", contacts = " + contacts + ")");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4, 0, 0.0003", "2, 1, 6, 0.07", "3, 0, 0, 0.0003"})
    void theEquationsAreThoseOfTheDenseProduct(long seed, double p, double contacts, double beta) {
        drawTowns(seed, 500);
        writeDense(p, contacts);
        String models = """
                model E$ = SIS(beta = RATE * node.risk, gamma = 0.2) on NET {
                    closure individual initial I = 5 people in nodes("t1")
                    simulate until 30 every 10 threshold gamma equilibrium
                }
                model F$ = SEIR(beta = RATE, sigma = 0.5, gamma = 0.2) on NET {
                    closure individual initial I = 5 people in nodes("t1")
                    finalSize sensitivity beta
                }
                """.replace("RATE", "" + beta);
        Epigraph.Results results = epigraph.run(models.replace("$", "1").replace("NET", network(p, contacts))
                + models.replace("$", "2").replace("NET", DENSE));
        assertArrayEquals(
                results.numbers("E2", "simulate", "fractions.I"),
                results.numbers("E1", "simulate", "fractions.I"),
                SHARE);
        assertEquals(results.number("E2", "threshold", "R0"), results.number("E1", "threshold", "R0"), THRESHOLD);
        assertEquals(
                results.number("E2", "equilibrium", "fractions.I"),
                results.number("E1", "equilibrium", "fractions.I"),
                SHARE);
        assertEquals(
                results.number("F2", "finalSize", "fractions.R"),
                results.number("F1", "finalSize", "fractions.R"),
                SHARE);
    }

    /** The mean infected share of SIS after so many steps from 1% everywhere. */
    private double steps(int count, double beta, double p, double contacts) {
        double[] ill = new double[TOWNS];
        Arrays.fill(ill, 0.01);
        for (int step = 0; step < count; step++) {
            double[] before = ill.clone();
            Arrays.setAll(ill, i -> 0.8 * before[i]);
            for (int l = 0; l < TOWNS; l++) {
                double escape = 1;
                for (int k = 0; k < TOWNS; k++) {
                    escape *= Math.pow(1 - beta * before[k], met(k, l, p, contacts));
                }
                for (int i = 0; i < TOWNS; i++) {
                    ill[i] += (1 - before[i]) * stay(i, l, p) * (1 - escape);
                }
            }
        }
        return IntStream.range(0, TOWNS).mapToDouble(i -> ill[i] * residents[i]).sum()
                / Arrays.stream(residents).sum();
    }

    @ParameterizedTest
    @CsvSource({"4, 0.3, 0, 0.0004", "5, 1, 0.6, 0.9"})
    void theStepsAreThoseOfTheFormula(long seed, double p, double contacts, double beta) {
        drawTowns(seed, 500);
        writeDense(p, contacts);
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = %s, gamma = 0.2) on %s {
                    time discrete closure mmca initial I = 0.01 simulate until 10 every 10 equilibrium threshold gamma
                }
                model Dense = SIS(beta = %s, gamma = 0.2) on %s { closure individual threshold gamma }
                """.formatted(beta, network(p, contacts), beta, DENSE));
        assertEquals(steps(10, beta, p, contacts), results.number("M", "simulate", "fractions.I.1"), 1e-10);
        assertEquals(steps(2000, beta, p, contacts), results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertEquals(results.number("Dense", "threshold", "R0"), results.number("M", "threshold", "R0"), THRESHOLD);
    }

    /** Only the residents of one town travel, so R0 is beta / gamma times the radius of a 2 by 2 matrix. */
    @Test
    void theMobilityCanBeSweptAndSolvedFor() {
        epigraph.write("towns.csv", "town,n\na,1000\nb,1000\n");
        epigraph.write("trips.csv", "from,to,weight\na,b,1\n");
        Epigraph.Results results = epigraph.run("""
                parameter p = 0.2
                model M = SIS(beta = 0.0008, gamma = 1) on %s mobility = p) {
                    closure individual initial I = 0.01 threshold p sweep p from 0 to 1 step 1
                }
                """.formatted(FILES));
        // The matrix is 0.8 ((1 - p)^2 + p^2, p; p, 1), and its radius is 1 where this determinant is 0.
        double p = results.number("M", "threshold", "critical");
        assertEquals(p * p, (1.25 - (1 - p) * (1 - p) - p * p) * 0.25, THRESHOLD);
        // At home R0 is 0.8 in each town, and all in one town it is 1.6.
        assertArrayEquals(new double[] {0, 1 - 1 / 1.6}, results.numbers("M", "sweep", "fractions.I"), SHARE);
    }

    @ParameterizedTest
    @CsvSource({"'', individual, 0.07 * node.risk * (1 + 0.5 * sin(time))", "time discrete, mmca, 0.07"})
    void samplesOfLargeTownsFollowTheEquations(String time, String closure, String beta) {
        drawTowns(6, 10_000);
        String model = "model %s = SIR(beta = %s, gamma = 0.2) on %s { %s closure %s "
                + "initial I = 3000 people in nodes(\"t0\") simulate until 15 every 5 }\n";
        Epigraph.Results results = epigraph.run(model.formatted("Mean", beta, network(0.6, 8), time, closure)
                + model.formatted("Runs", beta, network(0.6, 8), time, "stochastic(runs = 20)"));
        assertArrayEquals(
                results.numbers("Mean", "simulate", "fractions.S"),
                results.numbers("Runs", "simulate", "fractions.S"),
                0.004);
    }

    /** The product of the hops would have 9e8 entries. With equal contacts everywhere, all towns follow the logistic curve. */
    @Test
    void aHubCostsNoMoreThanItsRoutes() {
        epigraph.write(
                "towns.csv",
                IntStream.range(0, 30_000)
                        .mapToObj(i -> "t" + i + "," + (50 + i % 7))
                        .collect(Collectors.joining("\n", "town,n\n", "\n")));
        epigraph.write(
                "trips.csv",
                IntStream.range(1, 30_000)
                        .mapToObj(i -> "t" + i + ",t0,2")
                        .collect(Collectors.joining("\n", "from,to,weight\n", "\n")));
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 0.1, gamma = 0.2) on %s { closure individual initial I = 0.1 simulate until 5 every 5 equilibrium }
                """.formatted(network(0.5, 4)));
        assertEquals(0.5 / (1 + 4 * Math.exp(-1)), results.number("M", "simulate", "fractions.I.1"), SHARE);
        assertEquals(0.5, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,-1 | b,5 | 0.5 | the weight -1 is negative
            a,c,1  | b,5 | 0.5 | the town "c" has no `n`
            a,b,1  | b,0 | 0.5 | the town "b" has 0 residents
            x,y,1  | b,5 | 0.5 | no row names a town of the trips
            a,b,1  | b,5 | 1.5 | from 0 to 1
            """)
    void badDataIsRefused(String trip, String town, double p, String message) {
        epigraph.write("trips.csv", "from,to,weight\n" + trip + "\n");
        epigraph.write("towns.csv", "town,n\na,10\n" + town + "\n");
        assertRefused(
                "model M = SIS(beta = 0.1, gamma = 1) on " + network(p, 0) + " { closure individual threshold beta }",
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1               | NET            | closure wellMixed equilibrium           | no equations for commuting
            0.1               | NET            | closure pairBased equilibrium           | no equations for commuting
            0.1 * source.risk | NET            | closure individual equilibrium          | cannot depend on the source
            0.1 * source.risk | NET            | closure stochastic equilibrium          | cannot depend on the source
            0.1 * node.risk   | NET            | time discrete closure mmca equilibrium  | cannot differ between towns
            0.1               | NET            | closure individual immunise 1           | cannot choose among the towns
            0.1               | NET            | closure individual cut 1                | cannot choose among the towns
            0.1               | layers(a: NET) | closure individual equilibrium          | cannot be a layer
            """)
    void whatItCannotDoIsRefused(String beta, String network, String body, String message) {
        drawTowns(7, 50);
        assertRefused(
                "model M = SIS(beta = %s, gamma = 1) on %s { initial I = 0.1 %s }"
                        .formatted(beta, network.replace("NET", network(0.5, 3)), body),
                message);
    }

    @Test
    void aColumnThatMayHoldTheTripsMustBeNamed() {
        drawTowns(9, 50);
        epigraph.write("trips.csv", "from,to,workers\nt0,t1,5\nt0,t2,1\n");
        assertRefused(
                "model M = SIS(beta = 0.1, gamma = 1) on " + network(0.5, 0) + " { closure individual threshold beta }",
                "weight = \"workers\"");
    }

    private void assertRefused(String model, String message) {
        Epigraph.Output output = epigraph.command("run", model);
        assertNotEquals(0, output.status());
        assertMentions(output.err(), message, "hint");
    }

    @Test
    void aClassForOtherLinksRefusesCommuters() {
        drawTowns(8, 50);
        Network commuting = Network.of("commuting")
                .with("path", epigraph.folder().resolve("trips.csv").toString())
                .with("nodes", epigraph.folder().resolve("towns.csv").toString())
                .with("size", "n")
                .with("mobility", 0.5);
        Model<?> model = epigraph.instance(
                "model M = SIS(beta = 1, gamma = 1) on ring(nodes = 5) { closure individual initial I = 0.1 }");
        assertMentions(
                assertThrows(
                                EpigraphException.class,
                                () -> model.withNetwork(commuting).equilibrium())
                        .getMessage(),
                "without commuting");
    }
}
