package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.nonstiff.LutherIntegrator;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.course.Trajectory;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every node of long thin graphs, with weak links and seeds of very different sizes. The reference takes short steps of
 * fixed length, so it follows each entry against its own size without any error control.
 */
class SmallBesideLargeTest extends WithEpigraph {
    private record Link(int one, int other, double weight) {}

    /** SEIRS, in which E is passed over if {@code sigma} is 0. Node i starts with {@code seeds[i]} in I. */
    private record Case(List<Link> links, double[] seeds, double sigma, double omega, double until) {
        int nodes() {
            return seeds.length;
        }

        double fastest() {
            double[] strength = new double[nodes()];
            for (Link link : links) {
                strength[link.one] += link.weight;
                strength[link.other] += link.weight;
            }
            return Arrays.stream(strength).max().orElseThrow() + 1 + Math.sqrt(sigma);
        }

        /** All nodes' E, then I, then R. */
        double[] start() {
            double[] x = new double[3 * nodes()];
            System.arraycopy(seeds, 0, x, nodes(), nodes());
            return x;
        }

        double[] reference(double[] start) {
            int n = nodes();
            double[] x = start.clone();
            ReferenceOde ode = new ReferenceOde(3 * n, (y, out) -> {
                for (Link link : links) {
                    out[link.one] += link.weight * y[n + link.other];
                    out[link.other] += link.weight * y[n + link.one];
                }
                for (int i = 0; i < n; i++) {
                    double infections = (1 - y[i] - y[n + i] - y[2 * n + i]) * out[i];
                    out[i] = sigma == 0 ? 0 : infections - sigma * y[i];
                    out[n + i] = (sigma == 0 ? infections : sigma * y[i]) - y[n + i];
                    out[2 * n + i] = y[n + i] - omega * y[2 * n + i];
                }
            });
            new LutherIntegrator(Math.min(0.15 / fastest(), 1 / (1 + sigma))).integrate(ode, 0, x, until, x);
            return x;
        }
    }

    private Trajectory follow(Case c, String closure) {
        epigraph.write(
                "links.csv",
                c.links.stream()
                        .map(link -> "n" + link.one + ",n" + link.other + "," + link.weight)
                        .collect(Collectors.joining("\n", "source,target,weight\n", "\n")));
        epigraph.write(
                "nodes.csv",
                IntStream.range(0, c.nodes())
                        .mapToObj(i -> "n" + i + "," + c.seeds[i])
                        .collect(Collectors.joining("\n", "id,seed\n", "\n")));
        String scheme = (c.sigma == 0 ? "SIR" : "SEIR") + (c.omega == 0 ? "" : "S") + "(beta = 1, gamma = 1"
                + (c.sigma == 0 ? "" : ", sigma = " + c.sigma) + (c.omega == 0 ? "" : ", omega = " + c.omega) + ")";
        Trajectory course =
                new Trajectory(epigraph.compile("""
                model M = %s on file("links.csv", nodes = "nodes.csv") { closure %s initial I = node.seed }
                """.formatted(scheme, closure)).get(0));
        course.follow(c.until, Trajectory.Observer.NONE);
        return course;
    }

    private static double[] shares(Trajectory course, int node) {
        Layout layout = course.system().layout();
        int number = course.system().instance().graph().nodes().find("n" + node);
        return layout.shares(course.state(), layout.siteMap().site(number));
    }

    private void check(Case c) {
        Trajectory course = follow(c, "individual");
        double[] expected = c.reference(c.start());
        double worst = 0;
        for (int i = 0; i < c.nodes(); i++) {
            double[] found = shares(course, i);
            worst = Math.max(worst, Math.abs(found[found.length - 2] - expected[c.nodes() + i]));
            worst = Math.max(worst, Math.abs(found[found.length - 1] - expected[2 * c.nodes() + i]));
        }

        assertEquals(0, worst, SHARE);
    }

    private static List<Link> strip(int length, int width, double weight) {
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < length * width; i++) {
            if (i + width < length * width) {
                links.add(new Link(i, i + width, weight));
            }
            if ((i + 1) % width != 0) {
                links.add(new Link(i, i + 1, weight));
            }
        }
        return links;
    }

    private static double[] firstOf(int nodes) {
        double[] seeds = new double[nodes];
        seeds[0] = 1;
        return seeds;
    }

    /** Adams's method is open to graphs from 20,000 nodes on. */
    @ParameterizedTest
    @CsvSource({"19999, 1, 2, 15", "20000, 1, 2, 15", "2000, 10, 0.8, 30", "1000, 1, 2, 200"})
    void aFrontCrossesALattice(int length, int width, double weight, double until) {
        check(new Case(strip(length, width, weight), firstOf(length * width), 0, 0, until));
    }

    /** Seeds everywhere let Adams's method begin, and it must give way when one end pulls ahead. */
    @Test
    void aFrontFormsInTheMiddleOfACourse() {
        List<Link> links = strip(20_000, 1, 0.1);
        links.replaceAll(link -> link.one < 100 ? new Link(link.one, link.other, 2) : link);
        check(new Case(links, Vectors.filled(20_000, 1e-9), 0, 0.2, 10));
    }

    /** A chain of small dense towns of unlike speeds, joined by paths and by links of any strength. */
    private static Case randomTowns(Random random) {
        List<Link> links = new ArrayList<>();
        List<Double> seeds = new ArrayList<>(List.of(0.1));
        for (int town = 0, towns = 2 + random.nextInt(3); town < towns; town++) {
            double road = random.nextBoolean() ? 0.3 + random.nextDouble() : Math.pow(10, -8 * random.nextDouble());
            for (int step = town == 0 ? 0 : random.nextInt(road < 0.3 ? 3 : 25); step > 0; step--) {
                links.add(new Link(seeds.size() - 1, seeds.size(), road));
                seeds.add(0.0);
            }
            links.add(new Link(seeds.size() - 1, seeds.size(), town == 0 ? 0.3 : road));
            int first = seeds.size();
            double weight = (town == 0 ? 1.1 : 0.5 + 12 * random.nextDouble()) / 3;
            double seed = random.nextInt(3) == 0 ? Math.pow(10, -60 * random.nextDouble()) : 0;
            for (int i = first; i < first + 4; i++) {
                seeds.add(seed);
                for (int j = first; j < i; j++) {
                    links.add(new Link(j, i, weight));
                }
            }
        }
        double[] sigmas = {0, 0, 3, 400};
        return new Case(
                links,
                seeds.stream().mapToDouble(seed -> seed).toArray(),
                sigmas[random.nextInt(sigmas.length)],
                random.nextBoolean() ? 0 : 0.1,
                0);
    }

    /** An error in timing shows most when the last town is half way up. */
    private static Case atTheLastTakeOff(Case c) {
        Case stretch = new Case(c.links, c.seeds, c.sigma, c.omega, 0.25);
        double until = 0;
        for (double[] x = c.start(); until < 1 || (until < 30 && x[2 * c.nodes() - 1] < 0.01); until += stretch.until) {
            x = stretch.reference(x);
        }
        return new Case(c.links, c.seeds, c.sigma, c.omega, until);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("towns.count", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSmallInfectionBesideALargeOneTakesOffInTime(int seed) {
        check(atTheLastTakeOff(randomTowns(new Random(7919L * seed))));
    }

    /** Parts that no link joins do not feel each other, so a town alone is a check for the closure on links too. */
    @Test
    void underPairsATownBesideAnotherDoesAsItDoesAlone() {
        List<Link> links = new ArrayList<>(List.of(new Link(0, 1, 9), new Link(1, 2, 9), new Link(0, 2, 9)));
        links.addAll(List.of(new Link(0, 3, 9), new Link(1, 3, 9), new Link(2, 3, 9)));
        double[] alone = shares(follow(new Case(links, Vectors.filled(4, 1e-20), 0, 0, 5.7), "pairBased"), 0);
        links.add(new Link(4, 5, 0.1));
        double[] seeds = {1e-20, 1e-20, 1e-20, 1e-20, 0.5, 0};
        assertTrue(alone[1] > 0.05 && alone[0] > 0.05);
        assertArrayEquals(alone, shares(follow(new Case(links, seeds, 0, 0, 5.7), "pairBased"), 0), SHARE);
    }

    /** The second town takes off long after the first is done, and then has the final size of a vanishing seed at R0 = 2. */
    @Test
    void aFinalSizeWaitsForTheLastTown() {
        epigraph.write("links.csv", "source,target,weight\na,b,8\nc,d,2\nb,c,1e-80\n");
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 1 + 1e-9 * sin(time), gamma = 1) on file("links.csv") {
                    closure individual initial I = nodes("a", "b") finalSize }
                """);
        assertEquals((1 + 0.7968121300) / 2, results.number("M", "finalSize", "size"), SHARE);
    }

    /** B infects only those who have had A, so it fades until A's outbreak has made them. */
    @Test
    void aStrainWaitsForAnotherToMakeItsSusceptibles() {
        Epigraph.Results results = epigraph.run("""
                scheme Second() { compartments S, A, R, B, Z  infected A, B
                    S -> A at 0.2 by A  A -> R at 0.1  R -> B at 12 by B  B -> Z at 3 }
                model M = Second() { closure wellMixed initial A = 0.01 initial B = 0.001 simulate until 120 every 120 }
                """);
        double[] x = ReferenceOde.solve(new double[] {0.989, 0.01, 0, Math.log(0.001), 0}, 120, (y, out) -> {
            out[0] = -0.2 * y[0] * y[1];
            out[1] = 0.2 * y[0] * y[1] - 0.1 * y[1];
            out[2] = 0.1 * y[1] - 12 * y[2] * Math.exp(y[3]);
            out[3] = 12 * y[2] - 3;
            out[4] = 3 * Math.exp(y[3]);
        });
        assertEquals(x[4], results.number("M", "simulate", "fractions.Z.1"), SHARE);
    }

    /** One pair has next to no susceptibles until a move brings them back, and is logistic from then on. */
    @Test
    void whatIsLeftAtAnExhaustedSiteSeedsItsNextOutbreak() {
        epigraph.write("links.csv", "source,target\na,b\nc,d\n");
        epigraph.write("nodes.csv", "id,immune\na,0\nb,0\nc,1\nd,1\n");
        Epigraph.Results results = epigraph.run("""
                scheme Held() { compartments S, I, R  infected I  S -> I at 3 by I  I -> S at 1 }
                model M = Held() on file("links.csv", nodes = "nodes.csv") { closure individual
                    initial I = 1e-6  initial R = 0.99999 * node.immune
                    at 60 move 1 of R to S  simulate until 96 every 96 }
                """);
        double left = 1e-6 * Math.exp(60 * (3e-5 - 1) - 3e-6);
        double late = 2.0 / 3 / (1 + (2.0 / 3 / left - 1) * Math.exp(-2 * 36));
        assertEquals((2.0 / 3 + late) / 2, results.number("M", "simulate", "fractions.I.1"), SHARE);
    }

    @Test
    void aStrainCannotReturnFromBelowWhatIsFollowed() {
        Epigraph.Output output = epigraph.command("run", """
                scheme Two(b) { compartments S, A, B infected A, B
                    S -> A at 2 by A  A -> S at 1  S -> B at b by B  B -> S at 5 }
                model M = Two(b = 0) { closure wellMixed initial A = 0.5 initial B = 0.1
                    at 100 set b = 40  simulate until 200 every 200 }
                """);
        assertMentions(output.err(), "the share in B fell below 1e-200", "cannot be timed");
    }

    /** B is held down by e^-50 beside an endemic A, and then grows as fast again. Its own growth is logistic. */
    @Test
    void aStrainReturnsFromADeepTroughBesideAnother() {
        Epigraph.Results results = epigraph.run("""
                scheme Two(b) { compartments S, A, B infected A, B
                    S -> A at 0.002 by A  A -> S at 0.001  S -> B at b by B  B -> S at 5 }
                model M = Two(b = 0) { closure wellMixed initial A = 0.5 initial B = 1e-10
                    at 10 set b = 20  simulate until 24 every 24 }
                """);
        double[] x = {0.5, Math.log(1e-10) - 50};
        x = ReferenceOde.solve(x, 14, (y, out) -> {
            double left = 1 - y[0] - Math.exp(y[1]);
            out[0] = (0.002 * left - 0.001) * y[0];
            out[1] = 20 * left - 5;
        });
        assertEquals(Math.exp(x[1]), results.number("M", "simulate", "fractions.B.1"), SHARE / 10);
    }
}
