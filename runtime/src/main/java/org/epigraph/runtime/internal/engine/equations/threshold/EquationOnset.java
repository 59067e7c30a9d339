package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.growth.NextGeneration;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.nonlinear.FiniteDifferences;

/** The onset under a closure with equations, with first-order perturbation theory for its derivatives. */
public final class EquationOnset implements Onset {
    private final ModelInstance instance;
    private final ThresholdSearch search;
    private final Map<Double, ToDoubleBiFunction<NextGeneration, Double>> radii = new HashMap<>();
    private Double growth;

    public EquationOnset(ModelInstance instance) {
        this.instance = instance;
        this.search = new ThresholdSearch(instance);
    }

    private double growth() {
        growth = growth == null ? search.block.growth() : growth;
        return growth;
    }

    @Override
    public OptionalDouble growthRate() {
        return search.reported(growth());
    }

    @Override
    public OptionalDouble reproductionNumber() {
        return search.reproductionNumber;
    }

    @Override
    public Optional<Modes> modes() {
        if (search.reduced) {
            return LeadingMode.shape(instance.graph().layers().get(0)).map(shape -> new Modes(shape, shape));
        }
        Layout layout = search.block.system().layout();
        if (!layout.hasOnlyShares()) {
            return Optional.empty();
        }
        UnaryOperator<double[]> byNode = bySite ->
                layout.siteMap().listed().mapToDouble(site -> bySite[site]).toArray();
        return search.block
                .generations()
                .shape(growth())
                .flatMap(shape -> shape.risk()
                        .flatMap(risk -> shape.influence()
                                .map(influence -> new Modes(byNode.apply(risk), byNode.apply(influence)))));
    }

    /** The parameter may act through any formula, and through the disease-free state. */
    private double slope(String parameter, ToDoubleFunction<NextGeneration> value) {
        double own = instance.get(parameter);
        return FiniteDifferences.of(
                other -> new double[] {
                    value.applyAsDouble(
                            search.blockAt(instance.with(parameter, other).atStart())
                                    .generations())
                },
                own,
                own == 0 ? 1 : Math.abs(own),
                other -> instance.allows(parameter, other))[0];
    }

    private ToDoubleBiFunction<NextGeneration, Double> radiusNear(double shift) {
        return radii.computeIfAbsent(shift, search.block.generations()::radiusNear);
    }

    @Override
    public OptionalDouble reproductionSlope(String parameter) {
        return DoubleStream.of(slope(parameter, other -> radiusNear(0).applyAsDouble(other, 0.0)))
                .filter(Double::isFinite)
                .findAny();
    }

    /** The growth rate is the shift at which the radius is 1. */
    @Override
    public OptionalDouble growthSlope(String parameter) {
        if (!search.block.isLinear()) {
            return OptionalDouble.empty();
        }
        NextGeneration own = search.block.generations();
        double lead = growth() - own.localGrowth();
        double slope = lead < 1e-9 * instance.scheme().fastestRate()
                ? slope(parameter, NextGeneration::localGrowth)
                : -slope(parameter, other -> radiusNear(growth()).applyAsDouble(other, growth()))
                        / FiniteDifferences.of(
                                shift -> new double[] {radiusNear(growth()).applyAsDouble(own, shift)},
                                growth(),
                                lead,
                                any -> true)[0];
        return DoubleStream.of(instance.clock().discrete() ? slope / (1 + growth()) : slope)
                .filter(Double::isFinite)
                .findAny();
    }
}
