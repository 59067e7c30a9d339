package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sweep} over two parameters. */
class SweepMapTest extends WithEpigraph {
    private static final String SIS = "model M = SIS(beta = 2, gamma = 1) { closure wellMixed initial I = 0.1\n";

    @Test
    void theMapOfSisHasItsLevelsAndTheLineOfEqualRates() {
        Epigraph.Results results =
                epigraph.run(SIS + "sweep beta from 1 to 3 step 0.5, gamma from 3.52 to 0.52 step -0.1 }");
        double[] betas = results.numbers("M", "sweep", "values");
        double[] gammas = results.numbers("M", "sweep", "secondValues");
        assertEquals(31, gammas.length);
        for (int i = 0; i < betas.length; i++) {
            double[] row = results.numbers("M", "sweep", "fractions.I." + i);
            for (int j = 0; j < gammas.length; j++) {
                assertEquals(Math.max(0, 1 - gammas[j] / betas[i]), row[j], SHARE);
            }
        }

        assertEquals(1, results.get("M", "sweep", "threshold").getAsJsonArray().size());
        double[] line = results.numbers("M", "sweep", "threshold.0.values");
        assertArrayEquals(line, results.numbers("M", "sweep", "threshold.0.secondValues"), THRESHOLD);
        assertEquals(2, Math.abs(line[0] - line[line.length - 1]), THRESHOLD);
    }

    @Test
    void eachRowIsTheSweepOfOneParameterWithItsGroupsAndErrors() {
        String model = " = SIR(beta = 0.3, gamma = 1) on karateClub() { closure stochastic(runs = 20) initial I = 0.1"
                + " group by node.degree > 4 sweep ";
        String gammas = "gamma from 0.5 to 1.5 step 0.5 }\n";
        Epigraph.Results results = epigraph.run(
                "model Both" + model + "beta from 0.1 to 0.3 step 0.2, " + gammas + "model One" + model + gammas);
        String group = results.get("One", "sweep", "groups")
                .getAsJsonObject()
                .keySet()
                .iterator()
                .next();
        for (String field : new String[] {"size", "standardError.R", "groups." + group + ".fractions.R"}) {
            assertEquals(results.get("One", "sweep", field), results.get("Both", "sweep", field + ".1"));
        }
        assertTrue(results.get("Both", "sweep", "threshold").isJsonNull());
    }

    @Test
    void thereIsNoLineWhereTheSweepMovesAnEvent() {
        String model = "parameter begin = 1 parameter cover = 0 " + SIS + "at begin set beta = beta * (1 - cover) for 3"
                + " sweep begin from 0 to 2 step 2, cover from 0 to 0.8 step 0.8 }";
        assertTrue(epigraph.run(model).get("M", "sweep", "threshold").isJsonNull());
        assertMentions(epigraph.command("run", model).out(), "no threshold line: a swept parameter sets the time");
    }

    @Test
    void theTablesAreTidyAndTheFiguresAreDrawn() throws IOException {
        Path out = epigraph.folder().resolve("out");
        Epigraph.Output output = epigraph.command(
                "run",
                SIS
                        + "sweep beta from 1 to 2 step 1, gamma from 0.5 to 1.5 step 1 minimise R0 over beta between 1 and 2"
                        + " maximise R0 over beta between 1 and 2, gamma between 1 and 2 where gamma > 1.47 }",
                "--out",
                out.toString());
        assertEquals(0, output.status(), output.err());
        List<String> rows = Files.readAllLines(out.resolve("M-sweep.csv"));
        assertEquals("value,secondValue,compartment,fraction", rows.get(0).replace("\"", ""));
        assertEquals(9, rows.size());
        assertEquals(1 - 0.5 / 2, Double.parseDouble(rows.get(6).replace("2,0.5,\"I\",", "")), SHARE);
        assertEquals(
                "parameter,best,from,to,value",
                Files.readAllLines(out.resolve("M-minimise.csv")).get(0).replace("\"", ""));
        assertMentions(Files.readString(out.resolve("M-sweep.svg")), "infected share", "gamma");
        assertMentions(Files.readString(out.resolve("M-minimise.svg")), "goal", "beta");
        assertMentions(Files.readString(out.resolve("M-maximise.svg")), "goal", "gamma");
    }

    @ParameterizedTest
    @CsvSource({
        "beta from 1 to 2 step 1, `beta` twice",
        "gamma from 1 to 2 step -1, does not lead",
        "gamma from 1 to 2 step 0.001, the limit is 100000",
        "gamma from -1 to 2 step 1, in the sweep"
    })
    void mistakesAreFoundAtTheirLine(String second, String words) {
        Epigraph.Output output = epigraph.command("check", SIS + "sweep beta from 1 to 2 step 0.01, " + second + " }");
        assertNotEquals(0, output.status());
        assertMentions(output.err(), "m.epi:2:", words);
    }
}
