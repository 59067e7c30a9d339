package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Layout;
import org.epigraph.runtime.spi.Unknown;

/** {@code threshold} for a closure with equations. */
final class Onset {
    private final Setting setting;
    private final EquationSystem system;
    private final RadiusMemo memo = new RadiusMemo();
    private final double[] state;
    private final NextGeneration generations;

    /** Empty under a pair closure, and where the infectious never recover. */
    private final OptionalDouble reproductionNumber;

    Onset(Setting setting) {
        this.setting = setting;
        this.system = new EquationSystem(setting.atStart());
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
        EquationSystem changed = system.at(other);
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
        Layout layout = system.layout();
        if (layout.resolvesSites() && layout.hasOnlyShares()) {
            double shift = reproductionNumber.isPresent()
                    ? 0
                    : growth + system.scheme().fastestRate();
            details.table(SiteTables.columns(
                    layout.siteMap().plural(),
                    layout.siteMap(),
                    List.of("eigenvector", "influence"),
                    () -> List.of(generations.risk(shift), generations.influence(shift))));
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
}
