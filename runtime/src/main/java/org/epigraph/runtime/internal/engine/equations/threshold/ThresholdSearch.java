package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.growth.InfectedBlock;
import org.epigraph.runtime.internal.engine.equations.growth.OutbreakShape;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.engine.equations.steadystate.GlobalExtinction;
import org.epigraph.runtime.internal.engine.search.AllowedValues;
import org.epigraph.runtime.internal.engine.search.CriticalValue;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.RadiusCache;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Closure;

/** {@code threshold} for a closure with equations. */
public final class ThresholdSearch {
    private final ModelInstance instance;
    private final RadiusCache radiusCache = new RadiusCache();
    private final LeadingMode mode = new LeadingMode();
    final boolean reduced;
    private final EquationSystem system;
    final InfectedBlock block;
    final OptionalDouble reproductionNumber;

    public ThresholdSearch(ModelInstance instance) {
        this.instance = instance;
        AllowedValues.requireSoundOnset(instance);
        Optional<EquationSystem> onOneNode = mode.reduce(instance.atStart()).filter(LeadingMode::standsForTheGraph);
        this.reduced = onOneNode.isPresent();
        this.system = onOneNode.orElseGet(() -> new EquationSystem(instance.atStart()));
        this.block = new InfectedBlock(system, DiseaseFree.state(system), radiusCache);
        this.reproductionNumber = block.reproductionNumber();
    }

    public Critical critical(String parameter) {
        double now = reproductionNumber.isPresent()
                ? CriticalValue.excessOf(reproductionNumber.getAsDouble())
                : excess(block);
        CriticalValue search = new CriticalValue(instance, parameter, now, other -> excess(blockAt(other)));
        Critical critical = (block.isLinear() ? search : search.allowingJumps()).find(reproductionNumber);
        // The search went by R0, so the growth rate is a check by another method.
        if (critical.value().isPresent() && reproductionNumber.isPresent()) {
            InfectedBlock there = blockAt(
                    instance.with(parameter, critical.value().getAsDouble()).atStart());
            if (Math.abs(there.growth()) > 1e-6 * there.system().scheme().fastestRate()) {
                return Critical.none("R0 passes 1 at " + parameter + " = "
                        + Numbers.brief(critical.value().getAsDouble()) + ", but the growth rate is not 0 there");
            }
        }
        return critical;
    }

    public boolean growsAt(ModelInstance other) {
        return excess(blockAt(other)) > 1e-12;
    }

    InfectedBlock blockAt(ModelInstance other) {
        EquationSystem changed =
                reduced ? mode.reduce(other).orElseGet(() -> new EquationSystem(other)) : system.at(other);
        return new InfectedBlock(changed, DiseaseFree.state(changed), radiusCache);
    }

    private double excess(InfectedBlock there) {
        return reproductionNumber.isPresent()
                ? CriticalValue.excessOf(there.generations().reproductionNumber())
                : there.roughGrowth()
                        / Math.max(
                                there.system().scheme().fastestRate(),
                                system.scheme().fastestRate());
    }

    public ThresholdResult threshold(String parameter) {
        double growth = block.growth();
        if (reproductionNumber.isPresent()
                && Math.abs(reproductionNumber.getAsDouble() - 1) > 1e-6
                && Math.signum(reproductionNumber.getAsDouble() - 1) * growth < -system.neutralGrowth()) {
            throw Faults.notConverged("R0 and the growth rate disagree on whether the infection grows");
        }
        Details details = new Details();
        describeStart(details);
        if (system.layout().resolvesSites() && system.layout().hasOnlyShares()) {
            details.table(eigenvectors(growth));
        }
        reproductionNumber.ifPresent(radius -> LayerMatrix.of(system, block.state(), radius)
                .ifPresent(matrix -> {
                    details.field("matrix", matrix);
                    if (matrix.length > 1) {
                        details.line("matrix " + Numbers.brief(matrix));
                    }
                }));
        GlobalExtinction.report(system, details);
        return new ThresholdResult(parameter, critical(parameter), reported(growth), reproductionNumber, details);
    }

    OptionalDouble reported(double growth) {
        return DoubleStream.of(system.discrete() ? StrictMath.log1p(growth) : growth)
                .filter(Double::isFinite)
                .findAny();
    }

    /** Where the uninfected move on from the start, the threshold is not that of the first days, and the reader must know. */
    public void describeStart(Details details) {
        double[] start = DiseaseFree.curedStart(system);
        if (Vectors.distance(start, block.state()) < 1e-9) {
            return;
        }
        InfectedBlock atStart = new InfectedBlock(system, start, new RadiusCache());
        OptionalDouble radius = atStart.reproductionNumber();
        OptionalDouble growth;
        try {
            growth = reported(atStart.growth());
        } catch (EpigraphException e) {
            growth = OptionalDouble.empty();
            details.note("at the start, " + e.getMessage());
        }
        radius.ifPresent(value -> details.field("initialR0", value));
        details.field("initialGrowthRate", growth);
        double[] shares = system.layout().shares(block.state());
        details.field("diseaseFree", Compartments.values(system.scheme(), shares));
        String settled = IntStream.range(
                        0, Stages.shown(system.scheme().compartments()).size())
                .filter(c -> !system.scheme().isInfected(c))
                .mapToObj(c -> system.scheme().compartments().get(c) + " "
                        + Compartments.share(Stages.merged(system.scheme(), shares)[c]))
                .collect(Collectors.joining(", "));
        details.note("without the " + (instance.residents().isEmpty() ? "infection" : "invaders")
                + " the model settles at " + settled + ", and these values hold there"
                + (radius.isPresent() ? "; at the start R0 is " + Numbers.brief(radius.getAsDouble()) : "")
                + (growth.isEmpty()
                        ? ""
                        : (radius.isPresent() ? " and" : "; at the start") + " the growth rate is "
                                + Numbers.brief(growth.getAsDouble())));
    }

    private Table eigenvectors(double growth) {
        List<String> names = List.of("eigenvector", "influence");
        if (reduced) {
            SiteMap nodes = SiteMap.inFileOrder(system.instance().graph());
            return SiteTables.columns(
                    nodes.plural(),
                    nodes,
                    names,
                    () -> Collections.nCopies(
                            2, LeadingMode.shape(nodes.graph().layers().get(0))));
        }
        SiteMap sites = system.layout().siteMap();
        Optional<OutbreakShape> shape = block.generations().shape(growth);
        return sites.kind() == Closure.Sites.NODES
                ? SiteTables.columns(
                        sites.plural(),
                        sites,
                        names,
                        () -> List.of(shape.flatMap(OutbreakShape::risk), shape.flatMap(OutbreakShape::influence)))
                : SiteTables.columns(
                        sites.plural(), sites, names.subList(0, 1), () -> List.of(shape.flatMap(OutbreakShape::risk)));
    }
}
