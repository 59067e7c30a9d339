package org.epigraph.runtime.internal.analysis.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Beta;
import org.epigraph.runtime.internal.support.Binomial;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.SplitMix;

/** The distribution of an observation. Its arguments are orthogonal: Fisher's information on them is diagonal. */
public enum Distribution {
    POISSON("poisson", "counts whose variance is their mean", "mean") {
        @Override
        double logChance(double y, double[] a) {
            return new PoissonDistribution(null, a[0], 0, 0).logProbability((int) y);
        }

        @Override
        double variance(double[] a) {
            return a[0];
        }

        @Override
        double draw(double[] a, SplitMix random) {
            return random.nextPoisson(a[0]);
        }
    },
    NEGATIVE_BINOMIAL("negativeBinomial", "counts with the variance mean + mean^2 / dispersion", "mean", "dispersion") {
        @Override
        double logChance(double y, double[] a) {
            return -Beta.logBeta(a[1], y + 1)
                    - StrictMath.log(a[1] + y)
                    - a[1] * StrictMath.log1p(a[0] / a[1])
                    + y * StrictMath.log(a[0] / (a[0] + a[1]));
        }

        @Override
        double variance(double[] a) {
            return a[0] + a[0] * a[0] / a[1];
        }

        @Override
        double draw(double[] a, SplitMix random) {
            return random.nextPoisson(a[0] * random.nextGamma(a[1]) / a[1]);
        }

        @Override
        double[] spread(double y, double[] a) {
            double k = a[1];
            // Near the Poisson limit the exact form is a difference of nearly equal terms.
            double score = k > 1e5 * (1 + y + a[0])
                    ? (y - (y - a[0]) * (y - a[0])) / (2 * k * k)
                    : harmonic(k, y) - StrictMath.log1p(a[0] / k) + (a[0] - y) / (k + a[0]);
            // The information is a sum over all counts; this has its limits, and only steers the search.
            return new double[] {score, (k + 2) / (2 * k * k * (k + 1)) * StrictMath.pow(a[0] / (k + a[0]), 2)};
        }
    },
    NORMAL("normal", "measurements with a standard deviation", "mean", "sd") {
        @Override
        double logChance(double y, double[] a) {
            return new NormalDistribution(null, a[0], a[1]).logDensity(y);
        }

        @Override
        double variance(double[] a) {
            return a[1] * a[1];
        }

        @Override
        double draw(double[] a, SplitMix random) {
            return a[0] + a[1] * random.nextNormal();
        }

        @Override
        double[] spread(double y, double[] a) {
            return new double[] {(StrictMath.pow((y - a[0]) / a[1], 2) - 1) / a[1], 2 / (a[1] * a[1])};
        }
    },
    BINOMIAL("binomial", "successes among so many trials", "trials", "chance") {
        @Override
        double logChance(double y, double[] a) {
            return new BinomialDistribution(null, (int) a[0], a[1]).logProbability((int) y);
        }

        @Override
        double mean(double[] a) {
            return a[0] * a[1];
        }

        @Override
        double variance(double[] a) {
            return a[0] * a[1] * (1 - a[1]);
        }

        @Override
        double draw(double[] a, SplitMix random) {
            return Binomial.draw((int) a[0], a[1], random);
        }

        @Override
        double[] score(int argument, double y, double[] a) {
            return argument == 0
                    ? new double[2]
                    : new double[] {(y - mean(a)) / (a[1] * (1 - a[1])), a[0] / (a[1] * (1 - a[1]))};
        }
    };

    /** A mean or a chance of 0 is taken as this, so that the search can still compare two such places. */
    static final double LEAST = 1e-30;

    private static final double ROUNDING = 1e-4;

    private final String word;
    private final String meaning;
    private final String arguments;

    Distribution(String word, String meaning, String... arguments) {
        this.word = word;
        this.meaning = meaning;
        this.arguments = String.join(" ", arguments);
    }

    public static Distribution named(String word) {
        return Stream.of(values())
                .filter(known -> known.word.equals(word))
                .findFirst()
                .orElseThrow();
    }

    public String word() {
        return word;
    }

    public String meaning() {
        return meaning;
    }

    public List<String> arguments() {
        return List.of(arguments.split(" ", -1));
    }

    abstract double logChance(double y, double[] a);

    abstract double variance(double[] a);

    abstract double draw(double[] a, SplitMix random);

    double mean(double[] a) {
        return a[0];
    }

    /** The derivative of {@link #logChance} in an argument, and Fisher's information on it. */
    double[] score(int argument, double y, double[] a) {
        return argument == 0 ? new double[] {(y - a[0]) / variance(a), 1 / variance(a)} : spread(y, a);
    }

    double[] spread(double y, double[] a) {
        return new double[2];
    }

    /** The sum of 1 / (k + j) for j below y. */
    private static double harmonic(double k, double y) {
        double sum = 0;
        double j = 0;
        for (; j < y && k + j < 200; j++) {
            sum += 1 / (k + j);
        }
        DoubleUnaryOperator tail = x -> -0.5 / x - 1 / (12 * x * x) + 1 / (120 * x * x * x * x);
        return j == y
                ? sum
                : sum + StrictMath.log1p((y - j) / (k + j)) + tail.applyAsDouble(k + y) - tail.applyAsDouble(k + j);
    }

    /** Clamps arguments that rounding has taken just out of range, and describes any that is still invalid. */
    Optional<String> validate(double y, double[] a) {
        for (int k = 0; k < a.length; k++) {
            String name = arguments().get(k);
            boolean allowed = Double.isFinite(a[k])
                    && switch (name) {
                        case "mean" -> this == NORMAL || a[k] > -ROUNDING;
                        case "chance" -> a[k] > -1e-8 && a[k] < 1 + 1e-8;
                        case "trials" -> a[k] == Math.rint(a[k]) && a[k] >= y && a[k] <= Integer.MAX_VALUE;
                        default -> a[k] > 0;
                    };
            if (!allowed) {
                return Optional.of("`" + name + "` is " + Numbers.text(a[k])
                        + (name.equals("trials")
                                ? ", and must be whole and no less than the count"
                                : ", which " + word + " does not allow"));
            }
            a[k] = name.equals("chance")
                    ? Math.max(LEAST, Math.min(1 - 1e-15, a[k]))
                    : name.equals("mean") && this != NORMAL ? Math.max(LEAST, a[k]) : a[k];
        }
        return Optional.empty();
    }
}
