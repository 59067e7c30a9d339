package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The likely slips in a study, each of which gets one message that shows the way out. */
class HintsTest extends WithEpigraph {
    private Epigraph.Output check(String parameters, String statements) {
        return epigraph.command(
                "check",
                parameters
                        + " model M = SEIR(beta = 1, sigma = 1, gamma = 1) on population(size = 100) { closure wellMixed\n"
                        + statements + "\n}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial I = 20                                 | E403 | `20 people`
            initial I = 0.01 people                        | W007 | not a share
            initial I = 1 person                           | E001 | `initial I = 20 people`
            initial I = 20 people in "old"                 | E001 | 20 people in nodes("old")
            initial I = 20 people where node.age > 5       | E001 | 20 people in nodes("old")
            sweep beta from 1 to 2 step 1 and gamma from 1 to 2 step 1 | E001 | use a comma
            output c = people * I                          | E101 | write [I]
            when I > 0.1 set beta = 0                      | E101 | write [I]
            output c = [E + I + R]                         | E001 | `[E] + [I] + [R]`
            set beta = 0.2                                 | E001 | `at 10 set beta = ...`, or write `scenario
            scenario X { set beta = 0.2 for 30 }           | E001 | `at 0 set beta = ... for 30`
            """)
    void aSlipGetsItsOwnHint(String statement, String code, String hint) {
        String said = check("", statement).err();
        assertMentions(said, code, hint);
        assertEquals(1, said.lines().filter(line -> line.contains("m.epi:2:")).count(), said);
    }

    @Test
    void anIdleSetHasOneHintInAScenarioAndAnotherInAnEvent() {
        assertMentions(check("parameter a = 1", "scenario X { set a = 2 }").err(), "a parameter that the model uses");
        assertMentions(check("parameter a = 1", "at 1 set a = 2").err(), "campaign");
    }

    @Test
    void aCountThatIsWholeOrCanBeFittedGetsNoWarning() {
        assertEquals(
                "",
                check("parameter a = 2.5", "initial I = a people initial E = 0.07 * 100 people")
                        .err());
    }
}
