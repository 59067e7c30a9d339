package org.epigraph.examples;

import static org.epigraph.examples.ExamplesTest.result;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The numbers that docs/papers.md sets beside the printed ones. */
class PapersTest {
    private static double number(String paper, String model, String analysis, String path) {
        JsonElement value = result("papers/" + paper + ".epi", model, analysis);
        for (String key : path.split("\\.", -1)) {
            value = value.isJsonArray()
                    ? value.getAsJsonArray().get(Integer.parseInt(key))
                    : value.getAsJsonObject().get(key);
        }
        return value.getAsDouble();
    }

    @Test
    void nagyAndSimon() {
        assertEquals(22.0 / 29, number("nagy-simon", "Figure1", "threshold", "critical"), 1e-7);
        assertEquals(0.15, number("nagy-simon", "Figure1", "simulate", "fractions.I.0"), 1e-12);
        assertEquals(0, number("nagy-simon", "Figure1", "equilibrium", "fractions.I"), 1e-6);
        assertEquals(0.3149843007, number("nagy-simon", "Figure2", "equilibrium", "fractions.I"), 1e-6);
    }

    @Test
    void meiEtAl() {
        assertEquals(1 / (1 + 19 * Math.exp(-5)), number("mei", "Figure2", "simulate", "fractions.I.50"), 1e-6);
        assertEquals(0, number("mei", "Figure3Top", "equilibrium", "fractions.I"), 1e-6);
        assertEquals(0.5, number("mei", "Figure3Bottom", "equilibrium", "fractions.I"), 1e-6);
        assertEquals(1 - (1 + Math.log(7.6)) / 8, number("mei", "Figure4Left", "simulate", "peak.value"), 1e-6);
        for (int point : new int[] {0, 15}) {
            double removed = number("mei", "Figure4Right", "sweep", "size." + point);
            assertEquals(1 - removed, 0.95 * Math.exp(-0.25 * (point + 1) * removed), 1e-6);
        }
        assertTrue(number("mei", "Figures6And7", "simulate", "reproduction.0") > 1);
        assertTrue(number("mei", "Figures6And7", "simulate", "reproduction.100") < 1);
    }

    @Test
    void gomezAndOliveira() {
        String paper = "gomez-oliveira";
        assertEquals(0, number(paper, "Example2", "sweep", "size.4"), 1e-6);
        assertEquals(1, number(paper, "Example2", "sweep", "size.5"), 1e-6);
        assertEquals(1 - 1.0 / 27, number(paper, "Example3", "finalSize", "size"), 1e-6);
        assertEquals(0.5 * 2, number(paper, "Example4", "threshold", "matrix.0.1"), 1e-9);
        assertEquals((0.8 + Math.sqrt(0.34 + 14 * 0.15)) / 2, number(paper, "Example5", "threshold", "R0"), 1e-9);
        assertEquals(0.002055458884, number(paper, "Example6Busy", "finalSize", "fractions.S"), 1e-9);
        assertEquals(0.1562614269, number(paper, "Example6Quiet", "finalSize", "fractions.S"), 1e-9);
        assertEquals(2, number(paper, "Example7", "threshold", "R0"), 1e-9);
        double w = number(paper, "Example8", "finalSize", "size");
        assertEquals(w, 1 - 0.99 * Math.exp(-2 * w), 1e-6);
    }

    @Test
    void arenasEtAl() {
        double before = 0;
        for (String exponent : List.of("23", "27", "33", "35")) {
            double critical = number("arenas", "Exponent" + exponent, "threshold", "critical");
            assertTrue(critical > before, "a lighter tail has a higher threshold");
            assertEquals(0, number("arenas", "Exponent" + exponent, "sweep", "fractions.I.0"));
            before = critical;
            // Far above the threshold the Monte Carlo points lie on the curves, as in their figure.
            assertEquals(
                    number("arenas", "Exponent" + exponent, "sweep", "fractions.I.32"),
                    number("arenas", "MonteCarlo" + exponent, "sweep", "fractions.I.3"),
                    0.01);
        }
    }
}
