package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.epigraph.runtime.Threshold;
import org.epigraph.runtime.internal.support.Numbers;

/** The threshold in one parameter. */
public record ThresholdResult(
        String parameter,
        Critical outcome,
        OptionalDouble growthRate,
        OptionalDouble reproductionNumber,
        Details details)
        implements Threshold, Reported {
    @Override
    public String analysis() {
        return "threshold";
    }

    @Override
    public OptionalDouble critical() {
        return outcome.value();
    }

    @Override
    public Threshold scenario(String name) {
        return (Threshold) details.requireScenario(name);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("critical " + parameter, critical().orElse(Double.NaN)),
                new Headline("R0", reproductionNumber.orElse(Double.NaN)),
                new Headline("growth rate", growthRate.orElse(Double.NaN)));
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = outcome.fields(parameter);
        reproductionNumber.ifPresent(value -> fields.put("R0", value));
        fields.put("growthRate", growthRate);
        return fields;
    }

    @Override
    public List<String> ownLines() {
        List<String> parts = new ArrayList<>(List.of(outcome.text(parameter)));
        reproductionNumber.ifPresent(value -> parts.add("R0 " + Numbers.brief(value)));
        growthRate.ifPresent(value -> parts.add("growth rate " + Numbers.brief(Math.abs(value) < 1e-12 ? 0 : value)));
        return critical().isPresent() ? List.of(String.join(", ", parts)) : parts;
    }

    @Override
    public List<Table> ownTables() {
        return List.of(new Table(
                "",
                List.of("parameter", "critical", "R0", "growthRate"),
                () -> Stream.of(List.of(
                        parameter,
                        critical().orElse(Double.NaN),
                        reproductionNumber.orElse(Double.NaN),
                        growthRate.orElse(Double.NaN)))));
    }
}
