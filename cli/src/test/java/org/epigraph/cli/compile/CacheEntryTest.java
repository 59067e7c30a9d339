package org.epigraph.cli.compile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheEntryTest {
    private final AtomicInteger compilations = new AtomicInteger();

    private byte[] get(Path folder, String source) {
        return new CacheEntry(folder, CacheEntry.key(List.of(source)))
                .get(() -> {
                    compilations.incrementAndGet();
                    return Map.of("models.M", source.getBytes(StandardCharsets.UTF_8));
                })
                .get("models.M");
    }

    @Test
    void noDamageGivesOtherClasses(@TempDir Path folder) throws IOException {
        byte[] expected = get(folder, "first");
        assertArrayEquals(expected, get(folder, "first"));
        assertEquals(1, compilations.get());
        Path file = folder.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x11;
            Files.write(file, damaged);
            assertArrayEquals(expected, get(folder, "first"));
            Files.write(file, Arrays.copyOf(whole, at));
            assertArrayEquals(expected, get(folder, "first"));
        }
        assertArrayEquals("second".getBytes(StandardCharsets.UTF_8), get(folder, "second"));
        assertArrayEquals(expected, get(folder.resolve("missing"), "first"));
    }
}
