package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits of parameters that move a jump. The data are made without noise, by equations written here. */
class JumpFitsTest extends WithEpigraph {
    private static final long SEED = Long.getLong("epigraph.seed", 1);
    private static final int ROWS = 8;
    private static final int EVERY = 5;

    /** An epidemic whose transmission falls to the part {@code left} on a day. */
    private record Truth(double b, double day, double left) {
        static Truth drawn(String model) {
            Random random = new Random(SEED * 7919 + model.hashCode());
            return new Truth(
                    0.42 + 0.1 * random.nextDouble(), 8 + 10 * random.nextDouble(), 0.5 + 0.3 * random.nextDouble());
        }

        private static double[] flow(double[] start, double beta, double span) {
            return span <= 0
                    ? start
                    : ReferenceOde.solve(start, span, (x, out) -> {
                        out[0] = -beta * x[0] * x[1];
                        out[1] = beta * x[0] * x[1] - 0.25 * x[1];
                    });
        }

        double infected(double time, boolean byMove) {
            double[] then = flow(new double[] {0.999, 0.001}, b, Math.min(time, day));
            then[0] *= byMove ? left : 1;
            return flow(then, byMove ? b : b * left, time - day)[1];
        }

        double infectedInSteps(int time) {
            double s = 0.999;
            double i = 0.001;
            for (int step = 0; step < time; step++) {
                double cases = s * (step < day ? b : b * left) * i;
                s -= cases;
                i += cases - 0.25 * i;
            }
            return i;
        }
    }

    private void table(IntToDoubleFunction value) {
        epigraph.write(
                "y.csv",
                IntStream.rangeClosed(1, ROWS)
                        .mapToObj(row -> EVERY * row + "," + value.applyAsDouble(EVERY * row) + "\n")
                        .collect(Collectors.joining("", "day,y\n", "")));
    }

    private Epigraph.Results fit(String closure, String beta, String statements, String jump) {
        Epigraph.Results results =
                epigraph.run("parameter b = 0.4 parameter left = 1 parameter day = 30 parameter level = 0.2"
                        + " model M = SIR(beta = " + beta + ", gamma = 0.25) " + closure + " initial I = 0.001 "
                        + statements
                        + " fit b, left between 0 and 1, " + jump
                        + " to \"y.csv\" { y ~ normal(mean = [I], sd = 1e-5) } }");
        assertTrue(results.get("M", "fit", "converged").getAsBoolean());
        return results;
    }

    private static void assertRates(Truth truth, Epigraph.Results results) {
        assertEquals(truth.b(), results.number("M", "fit", "estimates.b"), 1e-5);
        assertEquals(truth.left(), results.number("M", "fit", "estimates.left"), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "b * if(time < day, 1, left) | ''                                 | day",
                "b                           | at day set beta = b * left         | day between 1 and 39",
                "b                           | at day move 1 - left of S to R     | day",
                "b                           | when [I] > level set beta = b * left | level"
            })
    void aChangeIsFoundFromAStartWithoutOne(String beta, String statements, String jump) {
        Truth truth = Truth.drawn(beta + statements);
        table(time -> truth.infected(time, statements.contains("move")));
        Epigraph.Results results = fit("{ closure wellMixed", beta, statements, jump);
        assertRates(truth, results);
        String name = jump.split(" ", -1)[0];
        double right = name.equals("day") ? truth.day() : truth.infected(truth.day(), false);
        assertEquals(right, results.number("M", "fit", "estimates." + name), 1e-4 * right);
        double[] interval = results.numbers("M", "fit", "intervals." + name);
        assertTrue(
                0.9 * right < interval[0] && interval[0] < right && right < interval[1] && interval[1] < 1.1 * right);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "b * if(time < day, 1, left) | ''                                 | day",
                "b                           | at day set beta = b * left         | day",
                "b                           | when [I] > level set beta = b * left | level"
            })
    void inDiscreteTimeTheIntervalIsTheStepOfTheStaircase(String beta, String statements, String jump) {
        Truth truth = Truth.drawn(beta + statements);
        table(time -> truth.infectedInSteps((int) time));
        Epigraph.Results results = fit("on complete(nodes = 2) { closure mmca time discrete", beta, statements, jump);
        assertRates(truth, results);
        int day = (int) Math.ceil(truth.day());
        double low = jump.equals("level") ? truth.infectedInSteps(day - 1) : statements.isEmpty() ? day - 1 : day;
        double high = jump.equals("level") ? truth.infectedInSteps(day) : day;
        assertEquals(low, results.number("M", "fit", "intervals." + jump + ".0"), 5e-3 * low);
        assertEquals(high, results.number("M", "fit", "intervals." + jump + ".1"), 5e-3 * high);
        assertEquals((low + high) / 2, results.number("M", "fit", "estimates." + jump), (high - low) / 2);
    }

    /** The mean is m before the day and 2m from then on, and the fourth row could belong to either side. */
    @Test
    void anIntervalHoldsWhatEveryPlausibleStepAllows() {
        double[] y = {1, 1, 1, 1.49, 2, 2, 2, 2};
        table(time -> y[time / EVERY - 1]);
        Epigraph.Results results = epigraph.run("""
                parameter m = 3 parameter day = 33
                model M = SI(beta = 1) { closure wellMixed initial I = 0.1
                    fit m, day to "y.csv" { y ~ normal(mean = m * if(time < day, 1, 2), sd = 0.1) } }""");
        DoubleUnaryOperator squares = m -> IntStream.of(3, 4)
                .mapToDouble(before -> IntStream.range(0, ROWS)
                        .mapToDouble(row -> Math.pow((y[row] - (row < before ? m : 2 * m)) / 0.1, 2))
                        .sum())
                .min()
                .orElseThrow();
        double best = 21.98 / 23;
        DoubleUnaryOperator excess = m -> squares.applyAsDouble(m) - squares.applyAsDouble(best) - 3.841458820694124;
        assertEquals(best, results.number("M", "fit", "estimates.m"), 1e-6);
        assertEquals(
                new BrentSolver().solve(99, excess::applyAsDouble, 0.5, best),
                results.number("M", "fit", "intervals.m.0"),
                1e-4);
        assertEquals(
                new BrentSolver().solve(99, excess::applyAsDouble, best, 2),
                results.number("M", "fit", "intervals.m.1"),
                1e-4);
        assertEquals(15, results.number("M", "fit", "intervals.day.0"), 1e-3);
        assertEquals(25, results.number("M", "fit", "intervals.day.1"), 1e-3);
    }

    /** The infected start to recover on the day. The row of day 20 is too high for any day, and the later ones ask for an earlier one. */
    @Test
    void aTopOnACornerCountsAsConverged() {
        table(time -> time < 20 ? 0.1 : time == 20 ? 0.11 : 0.1 * Math.exp(-0.1 * (time - 19.9)));
        Epigraph.Results results = epigraph.run("""
                parameter day = 12
                model M = SIR(beta = 0, gamma = if(time < day, 0, 0.1)) { closure wellMixed initial I = 0.1
                    fit day to "y.csv" { y ~ normal(mean = [I], sd = 0.001) } }""");
        assertTrue(results.get("M", "fit", "converged").getAsBoolean());
        assertEquals(20, results.number("M", "fit", "estimates.day"), 1e-4);
    }

    @Test
    void aRateThatALogLeavesUnboundedHasAnOpenInterval() {
        epigraph.write("log.csv", "t,source,target\n0,a,b\n1,b,c\n");
        epigraph.write("y.csv", "t,y\n2,0.95\n3,0.98\n4,1\n");
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 1, gamma = 0.25) on file("log.csv", time = "t", duration = 1, period = 2) {
                    closure individual initial I = nodes("a")
                    fit beta to "y.csv" { y ~ normal(mean = 1 - [S], sd = 0.1) } }""");
        assertTrue(results.get("M", "fit", "intervals.beta.1").isJsonNull());
    }

    @Test
    void anObservationCannotReadWhatATriggerSets() {
        table(time -> 1);
        Epigraph.Output output = epigraph.command("run", """
                parameter seen = 0.5
                model M = SIR(beta = seen, gamma = 0.25) { closure wellMixed initial I = 0.01
                    when [I] > 0.05 set seen = 0.9
                    fit gamma to "y.csv" { y ~ poisson(mean = 100 * seen * [I]) } }""");
        assertNotEquals(0, output.status());
        assertMentions(output.err(), "m.epi:4", "`when` on line 3");
    }

    /** With no transmission after the day, and none who recover before it, the final size is the logistic curve there. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if(time < day, 1, 0), gamma = if(time < day, 0, 1) | ''",
                "1, gamma = 0 | at day set beta = 0 at day set gamma = 1"
            })
    void theFinalSizeHasItsDerivativeInTheDayOfAChange(String rates, String statements) {
        Epigraph.Results results = epigraph.run("parameter day = 2 model M = SIR(beta = " + rates
                + ") { closure wellMixed initial I = 0.1 " + statements + " sensitivity day }");
        double size = 1 / (1 + 9 * Math.exp(-2));
        assertEquals(size * (1 - size), results.number("M", "sensitivity", "derivatives.level.day"), 1e-5);
    }
}
