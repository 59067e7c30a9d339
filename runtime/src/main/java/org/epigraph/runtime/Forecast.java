package org.epigraph.runtime;

import java.util.List;

/** The course over the draws of a {@link Posterior}. Each list has a band for each output time. */
public interface Forecast extends Result {
    /** Returns the output times. */
    double[] times();

    /** Returns the share in a compartment. */
    List<Band> fractions(String compartment);

    /** Returns the values of an output. */
    List<Band> values(String output);

    /** Returns the sum of an output's values, taken in each draw. */
    Band total(String output);

    /** Returns the greatest of an output's values, taken in each draw. */
    Band peak(String output);

    /** Returns a new observation of a column of the fit, noise included. */
    List<Band> predicted(String column);

    /** Returns, in a scenario's forecast, the model's total of an output less the scenario's, taken in each draw. */
    Band averted(String output);

    /** Returns the forecast of a scenario, from the same draws. */
    Forecast scenario(String name);
}
