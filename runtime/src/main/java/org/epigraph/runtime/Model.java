package org.epigraph.runtime;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.host.Standalone;
import org.epigraph.runtime.internal.model.Analysis;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.spi.Definer;

/**
 * A generated model. It is immutable: each {@code with} method returns a changed copy, and copies share the networks
 * that they have loaded. Every analysis throws {@link EpigraphException} rather than return a doubtful number.
 * Any number of threads may use a model at once. An analysis whose thread is interrupted stops with a
 * {@link java.util.concurrent.CancellationException}, and the thread stays marked as interrupted.
 *
 * @param <M> the generated class
 */
public abstract class Model<M extends Model<M>> implements Definer {
    private final Supplier<M> blank;
    private Inputs inputs = Inputs.NONE;
    private Environment environment = Environment.local(new Networks(Path.of("")));

    /** A model as its file declares it; {@code blank} is the generated class's constructor. */
    protected Model(Supplier<M> blank) {
        this.blank = blank;
    }

    private M copy(Inputs changed) {
        M copy = blank.get();
        ((Model<M>) copy).inputs = changed;
        ((Model<M>) copy).environment = environment;
        return copy;
    }

    /** Returns a copy with another value of a parameter. Parameters that are defined by it follow. */
    public final M with(String parameter, double value) {
        return copy(inputs.with(parameter, value));
    }

    /** Returns a copy on another network, which must have the same layers. */
    public final M withNetwork(Network network) {
        return copy(inputs.with(network));
    }

    /** Returns a copy that reads relative paths from this folder, not from the working directory. */
    public final M withDirectory(Path directory) {
        M copy = copy(inputs);
        ((Model<M>) copy).environment = Environment.local(new Networks(directory));
        return copy;
    }

    /** Returns a copy that starts with this share of every node in a compartment. */
    public final M withInitial(String compartment, double share) {
        return copy(inputs.with(new Placement.Share(compartment, share)));
    }

    /** Returns a copy that starts with these nodes in a compartment. */
    public final M withInitialNodes(String compartment, String... nodes) {
        return copy(inputs.with(new Placement.Nodes(compartment, List.of(nodes))));
    }

    /** Returns the value of a parameter. */
    public final double parameter(String name) {
        return instance().get(name);
    }

    /** Returns the course at the times 0, every, 2 every and so on, and at {@code until}. */
    public final Course simulate(double until, double every) {
        return (Course) analyse(new Analysis.Simulate(until, every, false));
    }

    /** Returns R0, the growth rate and the critical value of a parameter. */
    public final Threshold threshold(String parameter) {
        return (Threshold) analyse(new Analysis.FindThreshold(parameter));
    }

    /** Returns the state reached from the initial one. */
    public final Equilibrium equilibrium() {
        return (Equilibrium) analyse(new Analysis.FindEquilibrium());
    }

    /** Returns the share ever infected, for a scheme in which the infection burns out. */
    public final FinalSize finalSize() {
        return (FinalSize) analyse(new Analysis.FindFinalSize());
    }

    /** Returns what happens at the threshold in a parameter. */
    public final Bifurcation bifurcation(String parameter) {
        return (Bifurcation) analyse(new Analysis.FindBifurcation(parameter));
    }

    /** Returns the long-run shares at evenly spaced values of a parameter. */
    public final Sweep sweep(String parameter, double from, double to, double step) {
        return (Sweep) analyse(new Analysis.SweepOver(parameter, from, to, step));
    }

    /** Returns the results of the analyses that the model's file asks for, in their order. */
    public final List<Result> run() {
        ModelInstance instance = instance();
        return instance.blueprint().analyses().stream()
                .<Result>map(analysis -> Analyses.run(instance, analysis, Execution.current()))
                .toList();
    }

    /** Runs the file's analyses as a command, and ends the process if one fails. {@code --help} lists the options. */
    protected final void runAsCommand(String... arguments) {
        int status = Standalone.onConsole().run(this, List.of(arguments), networks -> new TaskExecutor.Local());
        if (status != 0) {
            System.exit(status);
        }
    }

    private Result analyse(Analysis analysis) {
        return Analyses.run(instance(), analysis, Execution.current());
    }

    private ModelInstance instance() {
        try {
            return new ModelInstance(this, inputs, environment);
        } catch (EpigraphException fault) {
            // An interrupted read fails as a damaged file would.
            Execution.stopIfCancelled();
            throw fault;
        }
    }
}
