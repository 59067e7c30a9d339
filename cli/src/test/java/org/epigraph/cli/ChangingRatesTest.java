package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates that follow the clock, a table or the shares, against closed forms and equations written by hand. */
class ChangingRatesTest extends WithEpigraph {
    private static final String REGULAR = " on ring(nodes = 30) { initial I = 0.01 closure ";

    /** With no recovery, the odds of being infected grow by the exponential of the integral of the rate. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(time > 7 && time < 7.000001, 1e6, 0); 1",
                "1e3 * exp(-((time - 6.3) * 1e3) ^ 2); 1.7724538509055159",
                "100 * (mod(time, 1) < 0.001); 1",
                "max(0, 1e4 - 1e8 * abs(time - 3)); 1",
                "0.1 * floor(time / 4); 0.8",
                "0.2 * (1 + sin(2 * pi * time)); 2",
                "1e-4 / (1e-8 + (time - 5) ^ 2); 3.14155265358979",
                "series(\"pulse.csv\"); 2",
                "series(\"pulse.csv\", linear = true) / 1000; 2.501"
            })
    void noPulseIsSteppedOver(String rate, double integral) {
        epigraph.write("pulse.csv", "t,v\n5.002,0\n0,0\n5,1000\n");
        Epigraph.Results results = epigraph.run(
                "model M = SI(beta = " + rate + ") { closure wellMixed initial I = 0.1 simulate until 10 every 10 }"
                        + " model E = SI(beta = " + rate
                        + ") on star(nodes = 2) { closure exact initial I = nodes(\"0\") simulate until 10 every 10 }"
                        + " model R = SI(beta = " + rate
                        + ") on star(nodes = 2) { closure stochastic(runs = 10000) initial I = nodes(\"0\") simulate until 10 every 10 }");
        assertEquals(1 / (1 + 9 * Math.exp(-integral)), results.number("M", "simulate", "fractions.I.1"), SHARE);
        assertEquals(Math.exp(-integral) / 2, results.number("E", "simulate", "fractions.S.1"), SHARE);
        assertEquals(Math.exp(-integral) / 2, results.number("R", "simulate", "fractions.S.1"), 5 * 0.25 / 100);
    }

    /** The hub infects at sin(t)^2, and the leaves at 0 times a negative number. */
    @Test
    void aFactorMayBeNegativeWhereAnotherIsZero() {
        String model =
                "model M = SI(beta = (source.degree - 1) * (source.degree - 2 + sin(time) ^ 2)) on star(nodes = 3)"
                        + " { initial I = nodes(\"0\") simulate until 2 every 2 closure ";
        for (String closure : List.of("exact", "individual")) {
            assertEquals(
                    2 * Math.exp(Math.sin(4) / 4 - 1) / 3,
                    epigraph.run(model + closure + " }").number("M", "simulate", "fractions.S.1"),
                    SHARE);
        }
        assertEquals(
                2 * Math.exp(Math.sin(4) / 4 - 1) / 3,
                epigraph.run(model + "stochastic(runs = 10000) }").number("M", "simulate", "fractions.S.1"),
                5 * 0.25 / 100);
    }

    /** The ring has more unknowns than are taken densely, and the others fewer. */
    @ParameterizedTest
    @ValueSource(strings = {"wellMixed", "individual", "degreeBased"})
    void periodicSisHasTheMeanOfBetaOverGamma(String closure) {
        Epigraph.Results results = epigraph.run(
                "parameter b = 0.3 model M = SIS(beta = b * if(mod(time, 400) < 100, 2.5, 0.5), gamma = 0.4 + 0.3 * cos(pi * time / 200))"
                        + REGULAR + closure + " threshold b over 400 }");
        assertEquals(1.5, results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(0.2, results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(0.2, results.number("M", "threshold", "growthRate"), THRESHOLD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"closure individual", "closure pairwise", "closure compactPairwise", "time discrete closure mmca"
            })
    void constantRatesHaveTheirThresholdOverAnyPeriod(String closure) {
        String model = " = SEIR(beta = 0.1, sigma = 0.5, gamma = 0.3) on karateClub() { " + closure + " threshold beta";
        Epigraph.Results results = epigraph.run("model A" + model + " } model B" + model + " over 3 }");
        for (String field : closure.contains("airwise")
                ? List.of("critical", "growthRate")
                : List.of("critical", "growthRate", "R0")) {
            assertEquals(
                    results.number("A", "threshold", field), results.number("B", "threshold", field), THRESHOLD, field);
        }
    }

    /** Without the infection S' = w (1 - S) - v(t) S, and R0 is beta over gamma times the mean of its periodic solution. */
    @Test
    void theHealthyFollowTheirOwnCycle() {
        double[] end = ReferenceOde.solve(new double[] {1, 0, 0}, 200, (x, out) -> vaccination(x, out));
        end[2] = 0;
        double mean = ReferenceOde.solve(end, 4, (x, out) -> vaccination(x, out))[2] / 4;
        assertEquals(6 * mean, epigraph.run("""
            scheme V(beta) { compartments S, I, V infected I
                S -> I at beta by I   I -> S at 0.5   V -> S at 0.3   S -> V at 1 + sin(pi * time / 2) }
            model M = V(beta = 3) { closure wellMixed threshold beta over 4 }
            """).number("M", "threshold", "R0"), THRESHOLD);
    }

    private static void vaccination(double[] x, double[] out) {
        out[0] = 0.3 * (1 - x[0]) - (1 + Math.sin(Math.PI * x[1] / 2)) * x[0];
        out[1] = 1;
        out[2] = x[0];
    }

    @Test
    void termsSetByAtCountInThePeriod() {
        assertEquals(
                1.25,
                epigraph.run(
                                "parameter b = 1 model M = SIS(beta = b, gamma = 1) { closure wellMixed at 0 set b = 2 * b at 1 set b = b / 2 threshold b over 4 }")
                        .number("M", "threshold", "R0"),
                THRESHOLD);
    }

    /** With beta (1 + 3 I), the endemic share solves beta (1 + 3 I)(1 - I) = 1, which turns at I = 1/3. */
    @ParameterizedTest
    @ValueSource(strings = {"wellMixed", "individual", "degreeBased"})
    void feedbackMakesTheBifurcationBackward(String closure) {
        Epigraph.Results results =
                epigraph.run("parameter b = 1.25 model M = SIS(beta = b / 2 * (1 + 3 * [I]), gamma = 1)" + REGULAR
                        + closure + " threshold b equilibrium bifurcation b }");
        assertEquals(1, results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals((2 + Math.sqrt(4 + 12 * 0.2)) / 6, results.number("M", "equilibrium", "fractions.I"), SHARE);
        assertEquals("backward", results.text("M", "bifurcation", "direction"));
        assertEquals(0.75, results.number("M", "bifurcation", "folds.0.value"), SHARE);
    }

    @Test
    void aShareCanStandForAContact() {
        Epigraph.Results results = epigraph.run(
                "parameter force = [I] scheme Own(beta) { compartments S, I infected I S -> I at beta * force I -> S at 1 }"
                        + " model M = Own(beta = 4) { closure wellMixed threshold beta equilibrium }");
        assertEquals(4, results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(0.75, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 + 0.9 * cos(time / 10)", "if(time < 12, 1.5, 0.7)", "exp(-9 * [I])"})
    void theFinalSizeIsWhereTheCourseEnds(String factor) {
        double[] end = ReferenceOde.solve(new double[] {0.99, 0.01, 0}, 1500, (x, out) -> {
            double beta = 0.4
                    * (factor.startsWith("1")
                            ? 1 + 0.9 * Math.cos(x[2] / 10)
                            : factor.startsWith("if") ? (x[2] < 12 ? 1.5 : 0.7) : Math.exp(-9 * x[1]));
            out[0] = -beta * x[0] * x[1];
            out[1] = -out[0] - 0.2 * x[1];
            out[2] = 1;
        });
        assertEquals(
                1 - end[0],
                epigraph.run("model M = SIR(beta = 0.2 * (" + factor + "), gamma = 0.2)" + REGULAR
                                + "individual finalSize }")
                        .number("M", "finalSize", "size"),
                SHARE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time discrete", "time discrete with reinfection"})
    void samplesFollowTheMasterEquation(String time) {
        epigraph.write("log.csv", "t,a,b,w\n0,x,y,1\n0.5,y,z,0.5\n1,z,x,0.8\n1.5,z,u,1\n2.2,u,x,1\n");
        for (String network : List.of(
                "star(nodes = 4)",
                "file(\"log.csv\", time = 1, source = 2, target = 3, weight = 4, duration = 1.3, period = 3)")) {
            String head =
                    "(beta = (0.5 + 0.4 * sin(2 * time + source.degree)) * (1 - [R] / node.degree), sigma = 0.9 * [S], gamma = 0.2 + 0.2 * (mod(time, 2) < 1)) on "
                            + network;
            String rest = " " + time
                    + " initial I = if(node.degree > 2, 1, 0.3) at 2 move 0.5 / node.degree of S to R at 3 move 0.5 of E to I simulate until 6 every 1 finalSize }";
            Epigraph.Results results = epigraph.run(("model A = SEIR" + head + " { closure exact" + rest
                            + " model B = SEIR" + head + " { closure stochastic(runs = 20000)" + rest)
                    .replace("0.9 * [S]", "0.1 + 0.8 * [S]"));
            double noise = 5 * 0.5 / Math.sqrt(20000);
            for (String field : List.of("fractions.E", "fractions.I", "fractions.R", "incidence.S -> E by I")) {
                assertArrayEquals(
                        results.numbers("A", "simulate", field), results.numbers("B", "simulate", field), noise, field);
            }
            assertEquals(results.number("A", "finalSize", "size"), results.number("B", "finalSize", "size"), noise);
        }
    }

    @Test
    void countsFollowTheirEquations() {
        String model =
                " = SIR(beta = (1 + 0.5 * cos(time)) * exp(-5 * [I]), gamma = 0.3) on population(size = 400000) { initial I = 0.05 at 3 move 0.2 of S to R simulate until 12 every 3 finalSize closure ";
        Epigraph.Results results =
                epigraph.run("model A" + model + "individual } model B" + model + "stochastic(runs = 4) }");
        assertArrayEquals(
                results.numbers("A", "simulate", "fractions.I"), results.numbers("B", "simulate", "fractions.I"), 3e-3);
        assertEquals(results.number("A", "finalSize", "size"), results.number("B", "finalSize", "size"), 3e-3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1 - time / 4; closure individual simulate until 9 every 9; at time 4, the rate of `S -> I by I` turns negative",
                "1 - time / 4; closure exact simulate until 9 every 9; at time 4,",
                "9 - 9 * time / 0.04; closure stochastic simulate until 9 every 9; at time 0.04,",
                "if(time > 2 && time < 2.001, -1, 1); closure wellMixed simulate until 9 every 9; at time 2,",
                "[I] - 0.1; closure wellMixed simulate until 9 every 9; turns negative",
                "time / 4; time discrete closure mmca simulate until 9 every 9; at time 5, the probability",
                "2 + cos(time); closure individual equilibrium; never stop changing",
                "2 + cos(time); closure individual bifurcation gamma; over",
                "2 + cos(time); closure percolation finalSize; does not fit",
                "2 + cos(time); closure individual sweep beta from 1 to 2 step 1; depends on `time`",
                "1; closure individual initial S = time; depends on `time`",
                "[Q]; closure individual; `Q`",
                "series(\"twice.csv\"); closure individual; the same as on line 2",
                "series(\"dates.csv\"); closure individual; dayFirst",
                "series(\"words.csv\"); closure individual; soon"
            })
    void faultsAreRefusedWithTheirTimeOrPlace(String rate, String statements, String words) {
        epigraph.write("twice.csv", "t,v\n1,1\n2,1\n1,3\n");
        epigraph.write("dates.csv", "t,v\n01/02/2024,1\n02/03/2024,1\n");
        epigraph.write("words.csv", "t,v\n1,1\nsoon,1\n");
        Epigraph.Output output = epigraph.command(
                "run",
                "model M = SIS(beta = " + rate + ", gamma = 0.5) on ring(nodes = 4) { initial I = 0.5 " + statements
                        + " }");
        assertEquals(1, output.status(), output::err);
        assertMentions(output.err(), words, "hint");
    }

    @Test
    void aFilesOwnNamesWin() {
        assertEquals(
                6,
                epigraph.run(
                                "parameter time = 2 parameter over = 3 parameter when = 1 parameter move = 1 parameter of = 1"
                                        + " model M = SIS(beta = time * over * move * of, gamma = when) { closure wellMixed threshold over }")
                        .number("M", "threshold", "R0"),
                THRESHOLD);
    }
}
