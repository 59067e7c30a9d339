package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.epigraph.runtime.Course;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A scenario gives what the same model gives with the scenario's statements written into it. */
class ScenariosTest extends WithEpigraph {
    private static final String MODEL =
            "model %s = SIR(beta = %s, gamma = 0.25) on star(nodes = 6) { %s initial R = %s output cases = people * [S -> I] %s simulate until 8 every 2 finalSize }\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure wellMixed",
                "closure individual",
                "time discrete closure mmca",
                "closure pairBased",
                "closure degreeBased",
                "closure pairwise",
                "closure compactPairwise",
                "closure heterogeneousPairwise",
                "closure effectiveDegree",
                "closure edgeBased",
                "closure exact",
                "closure stochastic(runs = 50)"
            })
    void underEveryClosure(String closure) {
        String changes = " initial I = degrees(5: 0.8) at 2 set beta = beta / 2 at 3 move 0.5 of S to R ";
        Epigraph.Results results = epigraph.run("parameter cover = 0\n"
                + MODEL.formatted(
                        "M",
                        0.4,
                        closure,
                        "cover",
                        "initial I = 1 people scenario All { set beta = beta / 2 set cover = 0.2" + changes + "}")
                + MODEL.formatted(
                        "Plain", 0.4, closure, 0, "initial I = 1 / 6 at 2 set beta = beta at 3 set beta = beta")
                + MODEL.formatted("Written", 0.2, closure, 0.2, changes));
        assertArrayEquals(
                results.numbers("Plain", "simulate", "fractions.I"),
                results.numbers("M", "simulate", "fractions.I"),
                SHARE);
        assertArrayEquals(
                results.numbers("Written", "simulate", "fractions.I"),
                results.numbers("M", "simulate", "scenarios.All.fractions.I"),
                SHARE);
        assertEquals(
                results.number("Plain", "simulate", "outputs.cases.total")
                        - results.number("Written", "simulate", "outputs.cases.total"),
                results.number("M", "simulate", "scenarios.All.averted.cases"),
                10 * SHARE);
        assertEquals(
                results.number("Plain", "finalSize", "size") - results.number("Written", "finalSize", "size"),
                results.number("M", "finalSize", "scenarios.All.averted.size"),
                SHARE);
    }

    @Test
    void thresholdsAndEquilibriaFollowTheValues() {
        Epigraph.Results results = epigraph.run("""
                model M = SIS(beta = 2, gamma = 0.5) { closure wellMixed initial I = 0.1
                    scenario Treated { set gamma = 2 * gamma }
                    threshold beta equilibrium }
                """);
        assertEquals(1, results.number("M", "threshold", "scenarios.Treated.critical"), THRESHOLD);
        assertEquals(0.5, results.number("M", "equilibrium", "scenarios.Treated.fractions.I"), SHARE);
        assertEquals(0.75, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    /**
     * A single case recovers in the same run whatever happens later. Stopping recovery at time 1 so averts a recovery with the
     * chance p = exp(-1) - exp(-2), and the paired error is that of this chance alone.
     */
    @Test
    void runsShareTheirRandomNumbers() {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 0, gamma = 1) on complete(nodes = 5) { closure stochastic(runs = 4000) initial I = 1 people
                    output recovered = people * [I -> R]
                    scenario Never { when [I] > 0.9 set gamma = 5 }
                    scenario Stopped { at 1 set gamma = 0 }
                    simulate until 2 every 1 }
                """);
        double chance = Math.exp(-1) - Math.exp(-2);
        double error = Math.sqrt(chance * (1 - chance) / 4000);
        assertEquals(0, results.number("M", "simulate", "scenarios.Never.averted.recovered"));
        assertEquals(chance, results.number("M", "simulate", "scenarios.Stopped.averted.recovered"), 4 * error);
        assertEquals(
                error,
                results.number("M", "simulate", "scenarios.Stopped.avertedStandardError.recovered"),
                0.05 * error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"population(size = 200)", "erdosRenyi(nodes = 200, mean = 3)"})
    void aMeasureThatChangesNothingAvertsNothingInAnyRun(String network) {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 0.5, gamma = 0.25) on %s { closure stochastic(runs = 20) initial I = 3 people
                    output cases = people * [S -> I]
                    scenario Idle { at 4.5 set beta = beta for 3 }
                    scenario Late { at 5000 set beta = 0.1 }
                    simulate until 30 every 10 finalSize }
                """.formatted(network));
        for (String scenario : List.of("Idle", "Late")) {
            assertEquals(0, results.number("M", "simulate", "scenarios." + scenario + ".avertedStandardError.cases"));
            assertEquals(0, results.number("M", "finalSize", "scenarios." + scenario + ".avertedStandardError.size"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            individual            | at 2 set k = 0 simulate until 2 every 1 | weighs the flow of a whole step
            stochastic(runs = 20) | at 2 set k = 0 simulate until 2 every 1 | weighs the flow of a whole step
            individual            | simulate until 5 every 2                | covers a time of only 1, not 2
            stochastic(runs = 20) | simulate until 5 every 2                | covers a time of only 1, not 2
            individual            | at 2 set k = 0 prior beta ~ uniform(min = 0, max = 1) sample 100 forecast until 2 every 1 | weighs the flow
            exact                 | simulate until 2 every 1                | applied to the mean shares
            stochastic(runs = 20 * k) | scenario A { set k = 2 } simulate until 2 every 1 | changes the number of runs
            """)
    void whatCouldBeMisreadIsSaid(String closure, String statements, String words) {
        Epigraph.Output output = epigraph.command("run", """
                parameter k = 1
                model M = SIR(beta = 0.5, gamma = 0.25) on ring(nodes = 5) { closure %s initial I = 1 people
                    output seen = k * people * [S -> I] %s }
                """.formatted(closure, statements));
        Epigraph.assertMentions(output.out() + output.err(), words);
    }

    @Test
    void aScenarioKeepsItsOwnSeedsWhereJavaChangesTheModels() {
        Course course =
                epigraph.instance("""
                model M = SIR(beta = 0, gamma = 1) { closure wellMixed initial I = 0.1 output ill = [I]
                    scenario More { initial I = 0.5 } scenario Slower { set gamma = gamma / 2 } }
                """).withInitial("I", 0.2).with("gamma", 2).simulate(1, 1);
        assertEquals(List.of("More", "Slower"), course.scenarios());
        assertEquals(0.5 * Math.exp(-2), course.scenario("More").output("ill")[1], SHARE);
        assertEquals(
                0.2 * (Math.exp(-2) - Math.exp(-1)), course.scenario("Slower").averted("ill"), SHARE);
    }

    @Test
    void aRivalInAComparisonNeedNotTakeTheScenarios() {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 0, gamma = 1) on star(nodes = 4) { closure individual initial I = 0.25
                    scenario Reactive { when [I] < 0.1 set gamma = 2 }
                    compare exact until 2 every 1 }
                """);
        assertEquals(0, results.number("M", "compare", "errors.exact"), SHARE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scenario A { } scenario A { }                     | appears twice
            scenario A { set beta = -1 }                      | in the scenario A
            scenario A { set beta = 1 set beta = 2 }          | stated twice
            scenario A { initial R = 0.95 }                   | sum to 1.05
            scenario A { when [I] > 0.2 set beta = 0 }        | in the scenario A, the closure exact
            at 1 set beta = 0 scenario A { at 1 set beta = 1 } | set twice
            """)
    void aMistakeIsRefusedAtItsLine(String statements, String words) {
        Epigraph.Output output = epigraph.command(
                "check",
                "model M = SIR(beta = 0.1, gamma = 1) on star(nodes = 4) { closure exact initial I = 0.1\n" + statements
                        + "\n}");
        assertEquals(1, output.status(), output::err);
        Epigraph.assertMentions(output.err() + output.out(), "m.epi:2:", words);
    }
}
