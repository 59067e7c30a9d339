package org.epigraph.runtime.internal.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.SiteMap;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Unknown;

/** {@code threshold} for a closure with equations. */
final class Onset {
    private final Setting setting;
    private final EquationSystem system;
    private final RadiusMemo memo = new RadiusMemo();
    private final LeadingMode mode = new LeadingMode();
    private final boolean reduced;
    private final double[] state;
    private final NextGeneration generations;

    /** Empty under a pair closure, and where the infectious never recover. */
    private final OptionalDouble reproductionNumber;

    Onset(Setting setting) {
        this.setting = setting;
        Optional<EquationSystem> onOneNode = mode.reduce(setting.atStart());
        this.reduced = onOneNode.isPresent();
        this.system = onOneNode.orElseGet(() -> new EquationSystem(setting.atStart()));
        this.state = DiseaseFree.state(system);
        this.generations = DiseaseFree.generations(system, state, memo);
        this.reproductionNumber = system.layout().has(Unknown.Role.PAIR)
                ? OptionalDouble.empty()
                : DoubleStream.of(generations.reproductionNumber())
                        .filter(Double::isFinite)
                        .findAny();
    }

    Critical critical(String parameter) {
        double now = reproductionNumber.isPresent()
                ? CriticalValue.excessOf(reproductionNumber.getAsDouble())
                : excess(generations, system);
        return new CriticalValue(setting, parameter, now, this::excessAt).find(reproductionNumber);
    }

    boolean growsAt(Setting other) {
        return excessAt(other) > 1e-12;
    }

    private double excessAt(Setting other) {
        EquationSystem changed =
                mode.reduce(other).orElseGet(() -> reduced ? new EquationSystem(other) : system.at(other));
        return excess(DiseaseFree.generations(changed, DiseaseFree.state(changed), memo), changed);
    }

    private double excess(NextGeneration there, EquationSystem changed) {
        return reproductionNumber.isPresent()
                ? CriticalValue.excessOf(there.reproductionNumber())
                : there.growth()
                        / Math.max(
                                changed.scheme().fastestRate(), system.scheme().fastestRate());
    }

    ThresholdResult threshold(String parameter) {
        double growth = generations.growth();
        Details details = new Details();
        if (system.layout().resolvesSites() && system.layout().hasOnlyShares()) {
            details.table(eigenvectors(growth));
        }
        reproductionNumber.ifPresent(radius -> LayerMatrix.of(system, state, radius)
                .ifPresent(matrix -> {
                    details.field("matrix", matrix);
                    if (matrix.length > 1) {
                        details.line("matrix " + LayerMatrix.text(matrix));
                    }
                }));
        GlobalExtinction.report(system, details);
        double rate = system.discrete() ? StrictMath.log1p(growth) : growth;
        return new ThresholdResult(
                parameter,
                critical(parameter),
                DoubleStream.of(rate).filter(Double::isFinite).findAny(),
                reproductionNumber,
                details);
    }

    private Table eigenvectors(double growth) {
        List<String> names = List.of("eigenvector", "influence");
        if (reduced) {
            SiteMap nodes = SiteMap.inFileOrder(system.setting().graph());
            return SiteTables.columns(
                    nodes.plural(),
                    nodes,
                    names,
                    () -> Collections.nCopies(
                            2, LeadingMode.shape(nodes.graph().layers().get(0))));
        }
        SiteMap sites = system.layout().siteMap();
        Optional<OutbreakShape> shape = generations.shape(growth);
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
