package org.epigraph.cli.extension;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.ast.Argument;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Numbers;

/** The first output time at which half of the first compartment has left it. */
public final class HalfTime implements Analysis {
    private record Found(double time, Details details) implements Reported {
        @Override
        public String analysis() {
            return "halfTime";
        }

        @Override
        public Map<String, Object> ownFields() {
            return Details.object("time", time);
        }

        @Override
        public List<String> ownLines() {
            return List.of("half have left at time " + Numbers.brief(time));
        }

        @Override
        public List<Table> ownTables() {
            return List.of(new Table("", List.of("time"), () -> Stream.of(List.of(time))));
        }
    }

    @Override
    public String keyword() {
        return "halfTime";
    }

    @Override
    public String meaning() {
        return "When half of the first compartment has left it.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("until", Type.NUMBER), new Argument("every", Type.NUMBER));
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.COURSE);
    }

    @Override
    public void check(Request request, Clock clock) {
        Grid.checkTimes(request.number("until"), request.number("every"), clock.discrete());
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        double[] times = Grid.times(
                request.number("until"),
                request.number("every"),
                instance.clock().discrete());
        double[][] shares =
                Solvers.course(instance).simulate(instance, times, false).shares();
        return new Found(
                IntStream.range(0, times.length)
                        .filter(k -> shares[k][0] <= shares[0][0] / 2)
                        .mapToDouble(k -> times[k])
                        .findFirst()
                        .orElse(Double.NaN),
                new Details());
    }
}
