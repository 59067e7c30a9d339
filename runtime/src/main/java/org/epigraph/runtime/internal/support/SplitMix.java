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

    /** Standard normal, by the method of Box and Muller (1958). */
    public double nextNormal() {
        return Math.sqrt(-2 * StrictMath.log1p(-nextDouble())) * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** Gamma with the rate 1, by the method of Marsaglia and Tsang (2000). */
    public double nextGamma(double shape) {
        if (shape < 1) {
            return nextGamma(shape + 1) * StrictMath.pow(nextDouble(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = nextNormal();
            double root = 1 + z / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && StrictMath.log(nextDouble()) < z * z / 2 + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    /** The arrivals of a Poisson process of rate 1 up to this time. A long time is crossed many arrivals at once (Knuth). */
    public double nextPoisson(double mean) {
        double count = 0;
        double left = mean;
        while (left > 16) {
            double arrivals = Math.floor(0.875 * left);
            double last = nextGamma(arrivals);
            if (last >= left) {
                return count + Binomial.draw((int) arrivals - 1, left / last, this);
            }
            count += arrivals;
            left -= last;
        }
        double none = StrictMath.exp(-left);
        for (double product = nextDouble(); product > none; product *= nextDouble()) {
            count++;
        }
        return count;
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
