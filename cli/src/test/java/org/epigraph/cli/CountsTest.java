package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code people}, seeds as people, {@code where}, {@code node[I]} and outputs. */
class CountsTest extends WithEpigraph {
    private static final String COUNTRY =
            "network country = mixing(\"survey.csv\", nodes = \"ages.csv\", size = \"n\")\n";

    private static final double[][] CONTACTS = {{8, 6, 0.5}, {2, 9, 1}, {0.5, 3, 3}};

    @BeforeEach
    void writeTheGroups() {
        epigraph.write("ages.csv", "group,n,age\nchild,200,10\nadult,600,40\nold,200,75\n");
        epigraph.write("survey.csv", ",child,adult,old\nchild,8,6,0.5\nadult,2,9,1\nold,0.5,3,3\n");
    }

    @Test
    void peopleFollowsTheSizeOfTheNetwork() {
        Epigraph.Results results = epigraph.run("""
                parameter n = 100
                parameter each = 400 / people
                model M = SIS(beta = each, gamma = 1) on population(size = n) {
                    closure individual initial I = 5 people
                    output ill = people * [I]
                    scenario Larger { set n = 200 }
                    simulate until 1 every 1
                    sweep n from 100 to 200 step 100
                    threshold n
                }
                model Unsized = SIS(beta = 2 * people, gamma = 1) { closure wellMixed initial I = 0.1 equilibrium }
                """);
        assertEquals(5, results.number("M", "simulate", "outputs.ill.values.0"), 1e-12);
        assertEquals(0.025, results.number("M", "simulate", "scenarios.Larger.fractions.I.0"), 1e-12);
        assertArrayEquals(new double[] {0.75, 0.5}, results.numbers("M", "sweep", "fractions.I"), SHARE);
        assertEquals(0.5, results.number("Unsized", "equilibrium", "fractions.I"), SHARE);
    }

    @Test
    void aFilesOwnNamesWin() {
        Epigraph.Results results = epigraph.run("""
                parameter people = 3
                model M = SIS(beta = people, gamma = 1) on population(size = 50) {
                    closure individual initial I = people people output beta = beta simulate until 1 every 1 equilibrium
                }
                """);
        assertEquals(0.06, results.number("M", "simulate", "fractions.I.0"), 1e-12);
        assertEquals(6, results.number("M", "simulate", "outputs.beta.total"));
        assertEquals(2.0 / 3, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    @Test
    void seedsInOneGroupCountWhereOnlyTheMeanIsSeen() {
        Epigraph.Results results = epigraph.run(COUNTRY + """
                model M = SIR(beta = 0, gamma = 0) on country { closure wellMixed initial I = 30 people in nodes("old") simulate until 0 every 1 }
                """);
        assertEquals(0.03, results.number("M", "simulate", "fractions.I.0"), 1e-12);
    }

    @Test
    void everyRunHasTheStatedNumberOfSeeds() {
        Epigraph.Results results = epigraph.run(COUNTRY + """
                model M = SIR(beta = 0, gamma = 0) on country {
                    closure stochastic(runs = 4000)
                    initial I = 2 people
                    initial R = 7 people in nodes("child", "old")
                    output ill = people * [I]
                    output illChildren = people * [I where node.age < 18]
                    output immune = people * [R where node.name != "adult"]
                    simulate until 0 every 1
                }
                """);
        assertEquals(2, results.number("M", "simulate", "outputs.ill.total"), 1e-12);
        assertEquals(0, results.number("M", "simulate", "outputs.ill.standardError.total"), 1e-12);
        assertEquals(7, results.number("M", "simulate", "outputs.immune.total"), 1e-12);
        assertEquals(0.4, results.number("M", "simulate", "outputs.illChildren.total"), 4 * Math.sqrt(0.24 / 4000));
    }

    /** The state has I and then the cumulative infections of each group. */
    @Test
    void sharesOfSubsetsAndGroupsFeedBack() {
        double[] end = ReferenceOde.solve(new double[] {0, 0, 0.1, 0, 0, 0}, 5, (x, out) -> {
            double grown = 0.6 * x[1] + 0.2 * x[2];
            for (int i = 0; i < 3; i++) {
                double force = CONTACTS[i][0] * x[0] + CONTACTS[i][1] * x[1] + CONTACTS[i][2] * x[2];
                out[3 + i] = 0.1 * (1 - grown) * (1 - x[i]) * force;
                out[i] = out[3 + i] - 0.5 * (1 + x[i]) * x[i];
            }
        });
        String model = """
                model M = SIS(beta = 0.1 * (1 - [I where node.age >= 18]), gamma = 0.5 * (1 + node[I])) on country {
                    closure %s initial I = people / 50 people in nodes("old")
                    output children = [I where node.age < 18]
                    output oldCases = [S -> I where node.age >= 65]
                    simulate until 5 every 2.5
                }
                """;
        Epigraph.Results results = epigraph.run(COUNTRY + model.formatted("individual"));
        assertEquals(0.2 * end[0], results.number("M", "simulate", "outputs.children.values.2"), SHARE);
        assertEquals(0.2 * end[5], results.number("M", "simulate", "outputs.oldCases.total"), SHARE);
        epigraph.write("ages.csv", "group,n,age\nchild,4000,10\nadult,12000,40\nold,4000,75\n");
        Epigraph.Results runs = epigraph.run(COUNTRY + model.formatted("stochastic(runs = 8)"));
        assertEquals(0.2 * end[0], runs.number("M", "simulate", "outputs.children.values.2"), 0.004);
        assertEquals(0.2 * end[5], runs.number("M", "simulate", "outputs.oldCases.total"), 0.004);
    }

    /** Infection within the own group alone is a separate SIS epidemic in each. */
    @Test
    void aShareOfTheOwnGroupCanInfect() {
        Epigraph.Results results = epigraph.run(COUNTRY + """
                scheme Local(b) { compartments S, I infected I S -> I at b * node.age * node[I] I -> S at 1 }
                model M = Local(b = 0.05) on country { closure individual initial I = 0.01 threshold b equilibrium }
                """);
        assertEquals(3.75, results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(1 / 75.0, results.number("M", "threshold", "critical"), THRESHOLD);
        assertEquals(0.6 * 0.5 + 0.2 * (1 - 1 / 3.75), results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    @Test
    void aTriggerWatchesOneGroup() {
        Epigraph.Results results = epigraph.run(COUNTRY + """
                parameter alarm = 0
                model M = SIR(beta = 0, gamma = node.age / 75) on country {
                    closure individual initial I = 0.5
                    output old = people * [I where node.name == "old"]
                    output alarmed = alarm
                    when old < 50 set alarm = 1
                    simulate until 2 every 0.5
                }
                """);
        assertEquals(Math.log(2), results.number("M", "simulate", "events.0.time"), SHARE);
        assertArrayEquals(new double[] {0, 0, 1, 1, 1}, results.numbers("M", "simulate", "outputs.alarmed.values"));
    }

    /** Each of three cases is still ill with the chance exp(-t). */
    @Test
    void runsGiveTheirOwnPeaksAndTheShareThatDiedOut() {
        Epigraph.Results results = epigraph.run("""
                model M = SIR(beta = 0, gamma = 1) on complete(nodes = 10) {
                    closure stochastic(runs = 4000) initial I = 3 people
                    output ill = people * [I]
                    output gone = people * [I -> R]
                    simulate until 1 every 1
                }
                """);
        double gone = 1 - Math.exp(-1);
        assertEquals(Math.pow(gone, 3), results.number("M", "simulate", "extinct.1"), 0.03);
        assertEquals(3 * gone, results.number("M", "simulate", "outputs.gone.peak"), 0.06);
        assertEquals(1 - Math.pow(1 - gone, 3), results.number("M", "simulate", "outputs.gone.peakTime"), 0.02);
        double[] ill = results.numbers("M", "simulate", "singleRuns.4.outputs.ill");
        assertEquals(3, ill[1] + results.number("M", "simulate", "singleRuns.4.outputs.gone.1"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial I = 2000 people                              | only 1000
            initial I = -1 people                                | 0 or more
            initial I = 300 people in nodes("old")               | that group has only 200
            initial I = 3 people in nodes("olde")                | did you mean "old"
            initial R = 0.9 initial I = 30 people in nodes("old") | "old"
            output a = a + 1                                     | defined by itself: a -> a
            output a = 1 output a = 2                            | appears twice
            output a = node.age                                  | one number for everyone
            output a = node[I]                                   | only a rate
            output a = gamma [I]                                 | needs its *
            output a = [I where node.age > 100]                  | no node meets
            output a = [I where time > 1]                        | must stay the same
            output a = [I where gamma > 1]                       | reads nothing of the nodes
            output a = [R -> S]                                  | no transition
            output a = [S -> I] when a > 0.1 set beta = 0        | needs an interval
            output a = [I where node.age > gamma] at 1 set gamma = 2 | cannot change
            prior I ~ uniform(min = 0, max = 1)                  | no parameter `I`
            prior beta ~ uniform(min = 1, max = 0)               | less than `max`
            prior beta ~ normal(mean = gamma, sd = 1) prior gamma ~ beta(a = 1, b = 1) | drawn itself
            forecast until 3 every 1                             | `sample
            """)
    void aMistakeIsRefusedAtItsLine(String statements, String words) {
        Epigraph.Output output = epigraph.command(
                "check",
                COUNTRY + "model M = SIR(beta = 0.1, gamma = 1) on country { closure individual\n" + statements
                        + "\n}");
        assertEquals(1, output.status(), output::err);
        Epigraph.assertMentions(output.err() + output.out(), "m.epi:3:", words);
    }

    @Test
    void aClosureThatCannotSeeNodesNamesThoseThatCan() {
        Epigraph.Output output = epigraph.command("check", """
                model M = SIR(beta = 0.1, gamma = 1) on karateClub() { closure degreeBased
                output hubs = [I where node.degree > 9] }
                """);
        Epigraph.assertMentions(output.err() + output.out(), "m.epi:2:", "E402", "individual, mmca, pairBased");
    }
}
