package org.epigraph.runtime.spi;

/** A formula in the attributes of a node, and perhaps of a neighbour that acts on it. */
@FunctionalInterface
public interface NodeFormula {
    /** Looks up the attributes that the formula needs. */
    Value on(People people);

    /** The formula, ready for use. */
    @FunctionalInterface
    interface Value {
        /** Returns its value at node i, where j is the neighbour. */
        double at(int i, int j);
    }

    /** The attributes of all nodes. A text is stood for by a number that only the same text equals. */
    interface People {
        /** Returns an attribute that must be numbers. */
        double[] numbers(String attribute);

        /** Returns an attribute that must be text. */
        double[] texts(String attribute);

        /** Returns an attribute of either kind. */
        double[] values(String attribute);

        /** Returns what stands for a text. */
        double text(String text);
    }
}
