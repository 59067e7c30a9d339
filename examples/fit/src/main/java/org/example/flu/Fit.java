package org.example.flu;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Fits the rate of infection to daily case counts, by Poisson likelihood. */
public final class Fit {
    private static final int PEOPLE = 2000;

    private Fit() {}

    /** Takes the new cases of each day. */
    public static void main(String[] arguments) {
        double[] cases = Stream.of(arguments).mapToDouble(Double::parseDouble).toArray();
        System.out.println(cases.length == 0 ? "give the new cases of each day" : "beta = " + beta(new Flu(), cases));
    }

    static double beta(Flu model, double[] cases) {
        return new BrentOptimizer(1e-8, 1e-12)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(beta -> logLikelihood(model.withBeta(beta), cases)),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0.001, 0.5, model.parameter("beta")))
                .getPoint();
    }

    private static double logLikelihood(Flu model, double[] cases) {
        double[] infections = model.simulate(cases.length, 1).incidence("S", "I");
        return IntStream.range(0, cases.length)
                .mapToDouble(day -> {
                    double expected = Math.max(1e-12, PEOPLE * (infections[day + 1] - infections[day]));
                    return cases[day] * Math.log(expected) - expected;
                })
                .sum();
    }
}
