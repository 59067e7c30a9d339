package org.epigraph.runtime.internal.engine.equations;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Equations;

/**
 * The exact derivatives of the equations in the parameters, with the state and the network held as they are. A product is
 * empty where there is none: in a class of the first release, after a timed change, or where a formula has no finite slope.
 */
public record ParameterJacobian(EquationSystem system, double[] state) {
    /** Along one parameter, with those that it defines following. */
    public Optional<double[]> along(String parameter) {
        ModelInstance instance = system.instance();
        List<String> names = instance.parameterNames();
        double[] slopes = new double[names.size()];
        slopes[names.indexOf(parameter)] = 1;
        boolean[] overridden = new boolean[names.size()];
        instance.inputs().parameters().keySet().forEach(name -> overridden[names.indexOf(name)] = true);
        double[] out = new double[system.size()];
        Optional<Equations> equations = system.equations();
        boolean known = equations.isPresent()
                && instance.events().isEmpty()
                && equations.get().parameterProduct(state, slopes, overridden, out)
                && Double.isFinite(Vectors.norm(out));
        return known ? Optional.of(out) : Optional.empty();
    }
}
