package org.epigraph.runtime.internal.declaration;

import java.util.Optional;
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

    /** Whether any factor reads an attribute. */
    public boolean readsNodes() {
        return byNode.isPresent()
                || changing.filter(
                                factor -> factor.reads(Definition.Reads.NODE) || factor.reads(Definition.Reads.SOURCE))
                        .isPresent();
    }
}
