package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Repeats, measures, triggers, groups and the stages of one exit, in random combinations. */
class EventCombinationsTest extends WithEpigraph {
    private static final String SCHEME = "parameter cover = 0 scheme Care(b, g, q) { compartments S, I, Q, R infected I"
            + " S -> I at b by I  I -> R at g  I -> Q at q } ";

    /** A model on a ring, where all nodes are alike, with its course worked out in small fixed steps. */
    private static final class Drawn {
        private static final double SEED = 0.02;

        final boolean discrete;
        final int stages;
        final double b;
        final double q;
        final double cover;
        final int first;
        final int period;
        final int holiday;
        final int measure;
        final boolean triggered;

        /** S, the stages of I, and the share ever infected. */
        double[] state;

        private double measureEnds = Double.NEGATIVE_INFINITY;

        Drawn(int seed) {
            Random random = new Random(1000L * seed * seed + 7);
            discrete = seed % 2 == 0;
            triggered = seed % 3 != 0;
            stages = 1 + random.nextInt(3);
            b = 0.2 + 0.2 * random.nextDouble();
            q = 0.1 * random.nextDouble();
            cover = 0.2 * random.nextDouble();
            first = random.nextInt(6);
            period = 5 + random.nextInt(6);
            holiday = 1 + random.nextInt(period);
            measure = 2 + random.nextInt(8);
            state = new double[stages + 2];
            state[0] = 1 - SEED;
            state[1] = SEED;
            state[stages + 1] = SEED;
        }

        String statements() {
            return (discrete ? " time discrete" : "") + " initial I = " + SEED + " stages I -> R = " + stages
                    + " at 2 set cover = " + cover + " at " + first + " every " + period + " move cover of S to R"
                    + " at 3 every " + period + " set q = q + 0.1 for " + holiday
                    + (triggered ? " when [I] > 0.05 set b = b / 4 for " + measure : "");
        }

        String head() {
            return " = Care(b = " + b + ", g = 0.2, q = " + q + ") on ring(nodes = 4) { ";
        }

        double infected(double[] x) {
            return Arrays.stream(x, 1, stages + 1).sum();
        }

        /** From a whole time to the next, with the events of that one. */
        void day(int day) {
            double isolation = q + (day >= 3 && (day - 3) % period < holiday ? 0.1 : 0);
            for (double time = day; time < day + 1; ) {
                if (triggered && time >= measureEnds && infected(state) > 0.05) {
                    measureEnds = time + measure;
                }
                boolean resting = time < measureEnds;
                double rate = resting ? b / 4 : b;
                double end = Math.min(Math.min(day + 1, time + (discrete ? 1 : 0.02)), resting ? measureEnds : day + 1);
                for (double low = time;
                        !discrete
                                && triggered
                                && !resting
                                && end - low > 1e-11
                                && infected(step(rate, isolation, end - time)) > 0.05; ) {
                    double middle = (low + end) / 2;
                    if (infected(step(rate, isolation, middle - time)) > 0.05) {
                        end = middle;
                    } else {
                        low = middle;
                    }
                }
                state = step(rate, isolation, end - time);
                time = end;
            }
            if (day + 1 > 2 && day + 1 >= first && (day + 1 - first) % period == 0) {
                state[0] *= 1 - cover;
            }
        }

        /** One step of the chain, or of the classical Runge-Kutta method. */
        private double[] step(double rate, double isolation, double length) {
            double[] slope = change(state, rate, isolation);
            double[] next = plus(state, discrete ? 1 : length / 6, slope);
            for (int k = 0; k < 3 && !discrete; k++) {
                slope = change(plus(state, k < 2 ? length / 2 : length, slope), rate, isolation);
                next = plus(next, k < 2 ? length / 3 : length / 6, slope);
            }
            return next;
        }

        private double[] change(double[] x, double rate, double isolation) {
            // Under mmca each stage infects by a transition of its own, and each is escaped independently.
            double escape = 1;
            for (int k = 1; k <= stages; k++) {
                escape *= Math.pow(1 - rate * x[k], 2);
            }
            double force = discrete ? 1 - escape : 2 * rate * infected(x);
            double[] change = new double[x.length];
            change[0] = -force * x[0];
            change[stages + 1] = force * x[0];
            for (int k = 1; k <= stages; k++) {
                change[k] = (k == 1 ? force * x[0] : 0.2 * stages * x[k - 1]) - (0.2 * stages + isolation) * x[k];
            }
            return change;
        }

        private static double[] plus(double[] x, double factor, double[] y) {
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> x[i] + factor * y[i])
                    .toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void equationsFollowTheReference(int seed) {
        Drawn drawn = new Drawn(seed);
        Epigraph.Results results =
                epigraph.run(SCHEME + "model M" + drawn.head() + "closure " + (drawn.discrete ? "mmca" : "individual")
                        + drawn.statements() + " group by node.name == \"0\" simulate until 40 every 1 finalSize }");
        for (int day = 1; day <= 600; day++) {
            drawn.day(day - 1);
            if (day <= 40) {
                assertEquals(
                        drawn.state[0],
                        results.number("M", "simulate", "fractions.S." + day),
                        SHARE,
                        "S on day " + day);
                assertEquals(
                        drawn.infected(drawn.state),
                        results.number("M", "simulate", "fractions.I." + day),
                        SHARE,
                        "I on day " + day);
            }
        }
        assertEquals(drawn.state[drawn.stages + 1], results.number("M", "finalSize", "size"), SHARE);
        assertEquals(drawn.state[drawn.stages + 1], results.number("M", "finalSize", "groups.1.size"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void runsAgreeWithTheMasterEquation(int seed) {
        Drawn drawn = new Drawn(seed);
        String rest =
                drawn.statements().replace("I = 0.02", "I = nodes(\"0\")") + " simulate until 12 every 12 finalSize }";
        Epigraph.Results results = epigraph.run(SCHEME + "model E" + drawn.head() + "closure exact" + rest + " model R"
                + drawn.head() + "closure stochastic(runs = 10000)" + rest);
        assertEquals(
                results.number("E", "finalSize", "size"),
                results.number("R", "finalSize", "size"),
                4 * results.number("R", "finalSize", "sizeStandardError"));
        assertEquals(
                results.number("E", "simulate", "fractions.Q.1"),
                results.number("R", "simulate", "fractions.Q.1"),
                4 * results.number("R", "simulate", "standardError.Q.1"));
    }

    /** Nobody recovers during the measure, which comes again at once: at 0, 2 and 4. */
    @ParameterizedTest
    @ValueSource(strings = {"", "time discrete"})
    void aRunRenewsItsMeasureWhileTheConditionHolds(String clock) {
        Epigraph.Results results =
                epigraph.run("model M = SIR(beta = 0, gamma = 0.5) on ring(nodes = 100) { closure stochastic " + clock
                        + " initial I = 1 when time < 5 set gamma = 0 for 2 simulate until 7 every 1 finalSize }");
        assertEquals(1, results.number("M", "simulate", "fractions.I.6"), SHARE);
        assertEquals(
                clock.isEmpty() ? Math.exp(-0.5) : 0.5, results.number("M", "simulate", "fractions.I.7"), 4 * 0.005);
    }

    @Test
    void timesMeetWhereTheyDoOnPaper() {
        Epigraph.Results results = epigraph.run(
                "model M = SIR(beta = 0, gamma = 1) { closure wellMixed at 0.1 every 0.1 move 0.5 of S to R simulate until 0.9 every 0.3 }");
        assertEquals(0.125, results.number("M", "simulate", "fractions.S.1"), SHARE);
        assertEquals(Math.pow(0.5, 9), results.number("M", "simulate", "fractions.S.3"), SHARE);
    }

    /** Recovery is at 0.1, 0.2, 0.4, 0.4 and 0.1 on the five days. */
    @Test
    void overlappingMeasuresBringBackTheValueFromBeforeThem() {
        Epigraph.Results results = epigraph.run(
                "model M = SIR(beta = 0, gamma = 0.1) { closure wellMixed initial I = 1 at 1 set gamma = 0.2 for 2 at 2 set gamma = 0.4 for 2 simulate until 5 every 5 }");
        assertEquals(Math.exp(-1.2), results.number("M", "simulate", "fractions.I.1"), SHARE);
    }

    @Test
    void aMeasureThatIsAlwaysRenewedHasAnEquilibrium() {
        Epigraph.Results results = epigraph.run(
                "model M = SIS(beta = 0.5, gamma = 0.25) { closure wellMixed initial I = 0.001 when [I] > 0.05 set beta = 0.4 for 30 equilibrium }");
        assertEquals(0.375, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    /** The share is no number until two triggers have fired, and the move is written before both. */
    @Test
    void aSeedCanDependOnTriggersInAnyOrder() {
        Epigraph.Results results = epigraph.run(
                "parameter a = 0 parameter c = 0 model M = SIR(beta = 0, gamma = 1) { closure wellMixed"
                        + " when time > 3 move a / c of S to I when time > 2 set a = c / 4 when time > 1 set c = 2 finalSize }");
        assertEquals(0.25, results.number("M", "finalSize", "size"), SHARE);
    }

    /** Each round infects a fifth of those who are left, and then vaccinates half of the rest. */
    @ParameterizedTest
    @ValueSource(strings = {"individual", "exact"})
    void repeatedSeedsCountUntilNobodyIsLeft(String closure) {
        Epigraph.Results results = epigraph.run("model M = SIR(beta = 0, gamma = 5) on ring(nodes = 3) { closure "
                + closure + " at 1 every 20 move 0.2 of S to I at 2 every 20 move 0.5 of S to R finalSize }");
        assertEquals(0.2 / (1 - 0.4), results.number("M", "finalSize", "size"), SHARE);
    }
}
