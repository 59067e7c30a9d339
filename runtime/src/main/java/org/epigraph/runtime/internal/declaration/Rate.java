package org.epigraph.runtime.internal.declaration;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Differences;

/**
 * A whole rate: a constant, times factors that differ between nodes and links, times one that changes during a run.
 *
 * @param size what is known of its values. It is just the constant until the factors have been worked out on a network
 */
public record Rate(
        double constant, Optional<Differences.Factors> byNode, Optional<Definition.Changing> changing, Size size) {
    /** One number for a rate, with bounds from below. */
    public sealed interface Size {
        double value();

        /** No value is less. */
        double least();

        /** About the least of the positive values, which sets the longest wait. */
        double slowest();
    }

    /** The same for everyone and for good. */
    public record Exact(double value) implements Size {
        @Override
        public double least() {
            return value;
        }

        @Override
        public double slowest() {
            return value;
        }
    }

    /** It differs between nodes or links, and {@code value} is an upper bound. */
    public record Bounded(double value, double least, double slowest) implements Size {}

    /** It changes during a run, and {@code value} is only typical. */
    public record Typical(double value, double slowest, Driver driver) implements Size {
        @Override
        public double least() {
            return 0;
        }
    }

    /** What makes a rate change. */
    public enum Driver {
        TIME,
        SHARES,

        /** The shares, and it is 0 while nobody is infected. */
        INFECTION
    }

    public static Rate of(double constant) {
        return new Rate(constant, Optional.empty(), Optional.empty(), new Exact(constant));
    }

    public Rate times(Differences.Factors factors) {
        return new Rate(constant, Optional.of(factors), changing, size);
    }

    public Rate times(Definition.Changing factor) {
        return new Rate(constant, byNode, Optional.of(factor), size);
    }

    Rate sized(Size other) {
        return new Rate(constant, byNode, changing, other);
    }

    /** A factor that changes takes over the constant's sign. */
    public double steadyConstant() {
        return changing.isPresent() ? Math.abs(constant) : constant;
    }

    /** The values of the parameters in the factors that differ between nodes. While they stay the same, so do those. */
    public List<Double> inputsOfFactors() {
        return byNode.stream()
                .flatMap(factors -> Stream.of(factors.node(), factors.source(), factors.link()))
                .filter(Objects::nonNull)
                .flatMap(formula -> Arrays.stream(formula.inputs()).boxed())
                .toList();
    }

    /** Whether any factor reads an attribute. */
    public boolean readsNodes() {
        return byNode.isPresent()
                || changing.filter(factor -> factor.reads(Definition.Reads.NODE)
                                || factor.reads(Definition.Reads.GROUP)
                                || factor.reads(Definition.Reads.SOURCE))
                        .isPresent();
    }
}
