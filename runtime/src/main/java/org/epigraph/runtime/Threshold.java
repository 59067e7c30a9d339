package org.epigraph.runtime;

import java.util.OptionalDouble;

/** Whether, and from what value of a parameter on, a small infection grows. */
public interface Threshold extends Result {
    /** Returns the value at which growth is 0; empty if there is none, and the summary then says why. */
    OptionalDouble critical();

    /** Returns the early rate of growth at the model's own parameters, where the closure has one. */
    OptionalDouble growthRate();

    /** Returns R0, where the closure defines it and it is finite. */
    OptionalDouble reproductionNumber();

    /** Returns the same in a scenario. */
    Threshold scenario(String name);
}
