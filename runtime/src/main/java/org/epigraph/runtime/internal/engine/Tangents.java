package org.epigraph.runtime.internal.engine;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.model.ModelInstance;

/**
 * A course and its derivatives. A row is laid out as those of {@code Readings} are.
 *
 * @param rows one for each time
 * @param slopes for each direction, the derivatives of those rows
 */
public record Tangents(double[][] rows, List<double[][]> slopes) {
    /** A direction in the parameters, as the model a little way to each side, and the distance between the two. */
    public record Direction(ModelInstance below, ModelInstance above, double width) {
        public double slope(ToDoubleFunction<ModelInstance> value) {
            return (value.applyAsDouble(above) - value.applyAsDouble(below)) / width;
        }
    }
}
