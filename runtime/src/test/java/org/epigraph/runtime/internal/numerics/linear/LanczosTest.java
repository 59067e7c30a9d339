package org.epigraph.runtime.internal.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Lanczos's method on a path, whose dominant eigenvector is a sine. */
class LanczosTest {
    private static final int SIZE = 101;
    private static final LinearOperator PATH =
            (in, out) -> Arrays.setAll(out, i -> (i > 0 ? in[i - 1] : 0) + (i + 1 < SIZE ? in[i + 1] : 0));

    private static Eigenpair largest(int room) {
        return new Lanczos(PATH, Vectors.filled(SIZE, 1)).largest(1e-10, room).orElseThrow();
    }

    @Test
    void findsTheDominantEigenpair() {
        Eigenpair pair = largest(200);
        assertEquals(2 * Math.cos(Math.PI / (SIZE + 1)), pair.value(), 1e-12);
        for (int i = 0; i < SIZE; i++) {
            assertEquals(Math.sin(Math.PI * (i + 1) / (SIZE + 1)), pair.vector()[i], 1e-7);
        }
    }

    @Test
    void noDigitDependsOnHowMuchOfTheBasisFitsInTheHeap() {
        for (int room : new int[] {0, 1, 10}) {
            assertEquals(largest(200).value(), largest(room).value());
            assertArrayEquals(largest(200).vector(), largest(room).vector());
        }
    }
}
