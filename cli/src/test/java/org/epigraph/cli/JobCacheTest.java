package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run from the cache is the run without it, and no change goes unnoticed. */
class JobCacheTest extends WithEpigraph {
    private static final String MODEL = """
            import "rates.epi"
            parameter unused = 1
            network g = layers(a: file("g.csv", directed = false, nodes = "people.csv"), b: ring(nodes = 3))
            model M = SIS(beta = b, gamma = 1) on g { closure individual  threshold beta  equilibrium }
            model T = SIS(beta = b * series("s.csv"), gamma = 1) on g {
                closure individual  initial I = 0.1  simulate until 1 every 1
            }
            """;

    @BeforeEach
    void writeFiles() throws IOException {
        epigraph.write("rates.epi", "parameter b = 2");
        epigraph.write("g.csv", "source,target\n0,1\n1,2\n1,0\n");
        epigraph.write("people.csv", "id,age\n0,1\n1,2\n2,3\n");
        epigraph.write("s.csv", "time,value\n0,1\n1,2\n");
        Files.createDirectory(epigraph.folder().resolve("cache"));
    }

    @AfterEach
    void forgetTheCache() {
        System.clearProperty("epigraph.cache");
    }

    private boolean isKept() {
        return new JobCache(List.of("run", epigraph.folder().resolve("m.epi").toString()))
                .find()
                .isPresent();
    }

    private int assertSameAsWithout(String model, String... options) {
        forgetTheCache();
        Epigraph.Output plain = epigraph.command("run", model, options);
        System.setProperty("epigraph.cache", epigraph.folder().resolve("cache").toString());
        assertEquals(plain, epigraph.command("run", model, options));
        assertEquals(plain, epigraph.command("run", model, options));
        return plain.status();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rates.epi|2|3", "g.csv|1,0|2,0", "people.csv|2,3|3,3", "s.csv|1,2|1,-2"})
    void noticesAChangedFileOfTheSameAge(String name, String before, String after) throws IOException {
        assertEquals(0, assertSameAsWithout(MODEL));
        assertTrue(isKept());
        Path file = epigraph.folder().resolve(name);
        FileTime age = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, Files.readString(file).replace(before, after)), age);
        assertFalse(isKept());
        assertSameAsWithout(MODEL);
        Files.delete(file);
        assertEquals(1, assertSameAsWithout(MODEL));
    }

    @Test
    void keepsTheClassesOnceAndOutlivesTheirLoss() throws IOException {
        assertSameAsWithout(MODEL);
        assertSameAsWithout(MODEL, "--json");
        List<File> withClasses = new ArrayList<>();
        for (File file : entries()) {
            try (ZipFile zip = new ZipFile(file)) {
                if (zip.getEntry("models.M") != null) {
                    withClasses.add(file);
                }
            }
        }
        assertEquals(1, withClasses.size());
        Files.delete(withClasses.get(0).toPath());
        assertFalse(isKept());
        assertEquals(0, assertSameAsWithout(MODEL));
        assertTrue(isKept());
    }

    @Test
    void keepsOnlyTheClassesOfAJobWithAReport() {
        String report = epigraph.folder().resolve("report").toString();
        assertEquals(0, assertSameAsWithout(MODEL, "--out", report));
        assertEquals(1, entries().length);
    }

    @Test
    void keepsNoJobThatReadsAFileOfOver32Megabytes() throws IOException {
        epigraph.write("g.csv", "source,target\n0,1\n1,2\n" + ("#" + " ".repeat(1022) + "\n").repeat(1 << 15));
        assertEquals(0, assertSameAsWithout(MODEL));
        assertFalse(isKept());
    }

    private File[] entries() {
        return epigraph.folder().resolve("cache").toFile().listFiles();
    }

    @Test
    void noticesOtherTextAndOptions() {
        assertSameAsWithout(MODEL);
        assertSameAsWithout(MODEL, "--json");
        assertSameAsWithout(MODEL, "--set", "b=0.7");
        assertSameAsWithout(MODEL, "--model", "T");
        assertEquals(2, assertSameAsWithout(MODEL, "--set", "c=1"));
        assertSameAsWithout(MODEL.replace("gamma = 1", "gamma = 2"));
    }
}
