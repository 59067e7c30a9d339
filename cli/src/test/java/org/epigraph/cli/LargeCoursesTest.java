package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.junit.jupiter.api.Test;

/** Courses on a large star, whose hub is stiff. All leaves are alike, so a few equations written by hand hold it all. */
class LargeCoursesTest extends WithEpigraph {
    private static final int LEAVES = 20_000;

    /** SIRS: the hub's I and R, a leaf's I and R, and the time. */
    private static double[] follow(double[] start, double span, DoubleUnaryOperator beta) {
        // The reference takes steps of up to 1, and would overflow in trying one that is long for the hub.
        double unit = 1e-5;
        return ReferenceOde.solve(start, span / unit, (x, out) -> {
            for (int at = 0; at <= 2; at += 2) {
                double exposure = at == 0 ? LEAVES * x[2] : x[0];
                out[at] = beta.applyAsDouble(x[4]) * (1 - x[at] - x[at + 1]) * exposure - x[at];
                out[at + 1] = x[at] - 2 * x[at + 1];
            }
            out[4] = 1;
            Arrays.setAll(out, k -> unit * out[k]);
        });
    }

    private static double[] start() {
        return new double[] {0.001, 0, 0.001, 0, 0};
    }

    private static double infected(double[] x) {
        return (x[0] + LEAVES * x[2]) / (LEAVES + 1);
    }

    private Epigraph.Results run(String beta, String statements, String... options) {
        return epigraph.run("""
                parameter b = 2
                model M = SIRS(beta = %s, gamma = 1, omega = 2) on star(nodes = %d) {
                    closure individual
                    initial I = 0.001
                    %s
                }
                """.formatted(beta, LEAVES + 1, statements), options);
    }

    @Test
    void holdsBetweenItsStepsAndOnAnyNumberOfThreads() {
        Epigraph.Results results = run("b", "simulate until 4 every 0.25", "--threads", "1");
        double[] x = start();
        for (double share : results.numbers("M", "simulate", "fractions.I")) {
            assertEquals(infected(x), share, SHARE / 10);
            x = follow(x, 0.25, time -> 2);
        }
        assertEquals(results, run("b", "simulate until 4 every 0.25", "--threads", "3"));
    }

    @Test
    void followsASeasonAndAShortPulse() {
        DoubleUnaryOperator season = time -> 1 + 0.5 * Math.sin(3 * time);
        double[] x =
                follow(follow(follow(start(), 2, season), 0.01, time -> 30 * season.applyAsDouble(time)), 1.99, season);
        Epigraph.Results results =
                run("(1 + 0.5 * sin(3 * time)) * if(time >= 2 && time < 2.01, 30, 1)", "simulate until 4 every 4");
        assertEquals(infected(x), results.number("M", "simulate", "fractions.I.1"), SHARE / 10);
    }

    @Test
    void locatesACrossingAndGoesOnFromIt() {
        double crossing =
                new BrentSolver(1e-11).solve(100, time -> infected(follow(start(), time, any -> 2)) - 0.2, 0.01, 0.5);
        double[] x = follow(follow(start(), crossing, time -> 2), 1.5 - crossing, time -> 3);
        Epigraph.Results results = run("b", "when [I] > 0.2 set b = 3  simulate until 1.5 every 1.5");
        assertEquals(crossing, results.number("M", "simulate", "events.0.time"), SHARE);
        assertEquals(infected(x), results.number("M", "simulate", "fractions.I.1"), SHARE / 10);
    }

    @Test
    void findsThePeakInsideAStep() {
        UnivariatePointValuePair peak = new BrentOptimizer(1e-9, 1e-9)
                .optimize(
                        new MaxEval(100),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0.5, 2),
                        new UnivariateObjectiveFunction(time -> infected(follow(start(), time, any -> 2))));
        Epigraph.Results results = run("b", "simulate until 4 every 4");
        assertEquals(peak.getValue(), results.number("M", "simulate", "peak.value"), SHARE / 10);
        assertEquals(peak.getPoint(), results.number("M", "simulate", "peak.time"), 1e-4);
    }

    @Test
    void restsOverAVeryLongTime() {
        assertEquals(
                infected(follow(start(), 12, time -> 2)),
                run("b", "simulate until 1e6 every 1e6").number("M", "simulate", "fractions.I.1"),
                SHARE / 10);
    }
}
