package org.epigraph.runtime.spi;

/** A formula in the time or the shares, and perhaps in attributes. The runtime takes values, bounds and jumps from it. */
@FunctionalInterface
public interface ChangingFormula {
    /** Looks up the attributes that the formula needs; {@code people} is null without a graph. */
    Value on(NodeFormula.People people);

    /** The formula, ready for use. */
    @FunctionalInterface
    interface Value {
        /** Returns its values at node i, where j is the neighbour. */
        Interval at(Moment now, int i, int j);
    }

    /** A stretch of time and a range of shares. */
    interface Moment {
        /** Returns the time. */
        Interval time();

        /** Returns the share of everyone in a compartment, over all its stages. */
        Interval share(int compartment);

        /** Returns the share of everyone who is in a compartment and in a subset. Subsets count from 1. */
        Interval share(int compartment, int subset);

        /** Returns the share of a group's own people in a compartment. */
        Interval ownShare(int compartment, int group);

        /** Returns the share of everyone who has moved since the last output time, within a subset or for 0 in all. */
        Interval flow(int from, int to, int subset);

        /** Returns a series, by its place among those that the model declares. */
        Interval series(int number);

        /** Returns a value that does not change. */
        default Interval of(double value) {
            return Interval.of(value);
        }
    }
}
