package org.epigraph.cli.extension;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epigraph.language.ast.Argument;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.Table;

/** An analysis with a bug: at stage 1 in its run, at 2 in its fields, and at 3 in its table. */
public final class Faulty implements Analysis {
    private record Found(double stage, Details details) implements Reported {
        private double pass(int reached) {
            if (reached == stage) {
                throw new StackOverflowError();
            }
            return 0;
        }

        @Override
        public String analysis() {
            return "faulty";
        }

        @Override
        public Map<String, Object> ownFields() {
            return Details.object("value", pass(2));
        }

        @Override
        public List<String> ownLines() {
            return List.of("done");
        }

        @Override
        public List<Table> ownTables() {
            return List.of(new Table("", List.of("value"), () -> Stream.of(List.of(pass(3)))));
        }
    }

    @Override
    public String keyword() {
        return "faulty";
    }

    @Override
    public String meaning() {
        return "Fails.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("stage", Type.NUMBER));
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of();
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        if (request.number("stage") == 1) {
            throw new IllegalStateException();
        }
        return new Found(request.number("stage"), new Details());
    }
}
