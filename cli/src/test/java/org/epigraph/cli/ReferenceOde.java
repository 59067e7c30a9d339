package org.epigraph.cli;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** Equations written by hand and solved by Commons Math, as a check that shares no code with the product. */
record ReferenceOde(int size, BiConsumer<double[], double[]> rates) implements FirstOrderDifferentialEquations {
    static double[] solve(double[] start, double until, BiConsumer<double[], double[]> rates) {
        double[] end = start.clone();
        new DormandPrince853Integrator(1e-12, 1, 1e-13, 1e-11)
                .integrate(new ReferenceOde(start.length, rates), 0, start, until, end);
        return end;
    }

    @Override
    public int getDimension() {
        return size;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] out) {
        Arrays.fill(out, 0);
        rates.accept(state, out);
    }
}
