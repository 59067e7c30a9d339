package org.epigraph.runtime.internal.support;

/**
 * The SplitMix64 generator (Steele, Lea and Flood 2014). The JDK's own does not promise the same bounded draws from one
 * release to the next, and a published seed has to give the same numbers for good.
 */
public final class SplitMix {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private long state;

    /** One of many streams of a seed. */
    public SplitMix(long seed, long stream) {
        state = mix(mix(seed + GOLDEN) + stream * GOLDEN);
    }

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    public long nextLong() {
        state += GOLDEN;
        return mix(state);
    }

    /** Uniform on [0, 1). */
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Uniform on 0 to bound - 1, to within one part in 2³². */
    public int nextInt(int bound) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    public void shuffle(int[] values) {
        for (int i = values.length - 1; i > 0; i--) {
            int j = nextInt(i + 1);
            int value = values[i];
            values[i] = values[j];
            values[j] = value;
        }
    }
}
