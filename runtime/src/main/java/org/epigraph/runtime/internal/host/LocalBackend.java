package org.epigraph.runtime.internal.host;

import java.nio.file.Path;
import java.util.List;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.spi.Backend;
import org.epigraph.runtime.spi.Definer;

/** Runs a generated model in this process. */
public record LocalBackend(Inputs inputs, Environment environment) implements Backend {
    public LocalBackend() {
        this(Inputs.NONE, Environment.local(new Networks(Path.of(""))));
    }

    @Override
    public Backend blank() {
        return new LocalBackend();
    }

    @Override
    public Backend with(String parameter, double value) {
        return new LocalBackend(inputs.with(parameter, value), environment);
    }

    @Override
    public Backend with(Network network) {
        return new LocalBackend(inputs.with(network), environment);
    }

    @Override
    public Backend with(Placement placement) {
        return new LocalBackend(inputs.with(placement), environment);
    }

    @Override
    public Backend in(Path directory) {
        return new LocalBackend(inputs, Environment.local(new Networks(directory)));
    }

    @Override
    public double parameter(Definer model, String name) {
        return instance(model).get(name);
    }

    @Override
    public Result analyse(Definer model, Request request) {
        return Analyses.run(instance(model), request, Execution.current());
    }

    @Override
    public List<Result> run(Definer model) {
        ModelInstance instance = instance(model);
        Sequence sequence = new Sequence(instance);
        return instance.stated().requests().stream()
                .<Result>map(request -> sequence.run(request.number(), Execution.current()))
                .toList();
    }

    @Override
    public int runAsCommand(Definer model, List<String> arguments) {
        return Standalone.onConsole().run(model, arguments, networks -> new TaskExecutor.Local());
    }

    private ModelInstance instance(Definer model) {
        try {
            return new ModelInstance(model, inputs, environment);
        } catch (EpigraphException fault) {
            // An interrupted read fails as a damaged file would.
            Execution.stopIfCancelled();
            throw fault;
        }
    }
}
