package org.epigraph.runtime;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.spi.Backend;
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
    private static final Backend RUNTIME = ServiceLoader.load(Backend.class, Model.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                    () -> new IllegalStateException("the runtime's META-INF/services is missing from the class path"));

    private final Supplier<M> blank;
    private Backend backend = RUNTIME.blank();

    /** A model as its file declares it; {@code blank} is the generated class's constructor. */
    protected Model(Supplier<M> blank) {
        this.blank = blank;
    }

    private M copy(Backend changed) {
        M copy = blank.get();
        ((Model<M>) copy).backend = changed;
        return copy;
    }

    /** Returns a copy with another value of a parameter. Parameters that are defined by it follow. */
    public final M with(String parameter, double value) {
        return copy(backend.with(parameter, value));
    }

    /** Returns a copy on another network, which must have the same layers. */
    public final M withNetwork(Network network) {
        return copy(backend.with(network));
    }

    /** Returns a copy that reads relative paths from this folder, not from the working directory. */
    public final M withDirectory(Path directory) {
        return copy(backend.in(directory));
    }

    /** Returns a copy that starts with this share of every node in a compartment. */
    public final M withInitial(String compartment, double share) {
        return copy(backend.with(new Placement.Share(compartment, share)));
    }

    /** Returns a copy that starts with these nodes in a compartment. */
    public final M withInitialNodes(String compartment, String... nodes) {
        return copy(backend.with(new Placement.Nodes(compartment, List.of(nodes))));
    }

    /** Returns the value of a parameter. */
    public final double parameter(String name) {
        return backend.parameter(this, name);
    }

    /** Returns the course at the times 0, every, 2 every and so on, and at {@code until}. */
    public final Course simulate(double until, double every) {
        return (Course) analyse("simulate", "until", until, "every", every);
    }

    /** Returns R0, the growth rate and the critical value of a parameter. */
    public final Threshold threshold(String parameter) {
        return (Threshold) analyse("threshold", "parameter", parameter);
    }

    /** Returns the same for rates or links that change with time, and are taken to repeat with this period. */
    public final Threshold threshold(String parameter, double period) {
        return (Threshold) analyse("threshold", "parameter", parameter, "over", period);
    }

    /** Returns the state reached from the initial one. */
    public final Equilibrium equilibrium() {
        return (Equilibrium) analyse("equilibrium");
    }

    /** Returns the share ever infected, for a scheme in which the infection burns out. */
    public final FinalSize finalSize() {
        return (FinalSize) analyse("finalSize");
    }

    /** Returns what happens at the threshold in a parameter. */
    public final Bifurcation bifurcation(String parameter) {
        return (Bifurcation) analyse("bifurcation", "parameter", parameter);
    }

    /** Returns the long-run shares at evenly spaced values of a parameter. */
    public final Sweep sweep(String parameter, double from, double to, double step) {
        return (Sweep) analyse("sweep", "parameter", parameter, "from", from, "to", to, "step", step);
    }

    /** Returns the same for every pair of values of two parameters. */
    public final SweepMap sweep(
            String parameter,
            double from,
            double to,
            double step,
            String second,
            double secondFrom,
            double secondTo,
            double secondStep) {
        return (SweepMap) analyse(
                "sweep",
                "parameter",
                parameter,
                "from",
                from,
                "to",
                to,
                "step",
                step,
                "second",
                second,
                "secondFrom",
                secondFrom,
                "secondTo",
                secondTo,
                "secondStep",
                secondStep);
    }

    /** Returns what the first {@code fit} of the model's file finds, starting from this copy's values. */
    public final Fit fit() {
        return (Fit) analyse("fit");
    }

    /** Returns the same for another table with those columns. */
    public final Fit fit(Path table) {
        return (Fit) analyse("fit", "path", table.toAbsolutePath().toString());
    }

    /** Returns a copy with a fit's estimates. */
    public final M with(Fit fit) {
        Backend changed = backend;
        for (Map.Entry<String, Double> estimate : fit.estimates().entrySet()) {
            changed = changed.with(estimate.getKey(), estimate.getValue());
        }
        return copy(changed);
    }

    /** Returns so many draws from the model's priors, times the likelihood of its first {@code fit} if it has one. */
    public final Posterior sample(int draws, long seed) {
        return (Posterior) analyse("sample", "draws", draws, "seed", seed);
    }

    /** Returns the spread of the course over these draws, at the times that {@link #simulate} has. */
    public final Forecast forecast(Posterior draws, double until, double every) {
        return (Forecast) analyse("forecast", "until", until, "every", every, "posterior", draws);
    }

    /** Returns what the first {@code minimise} of the model's file finds. */
    public final Optimum minimise() {
        return (Optimum) analyse("minimise");
    }

    /** Returns what its first {@code maximise} finds. */
    public final Optimum maximise() {
        return (Optimum) analyse("maximise");
    }

    /** Returns the derivatives of R0, the growth rate and the level in these parameters. */
    public final Sensitivity sensitivity(String... parameters) {
        return (Sensitivity) analyse("sensitivity", "parameters", parameters);
    }

    /** Returns so many nodes, whose immunity lowers a goal most. */
    public final Containment immunise(int nodes, Containment.Goal goal) {
        return (Containment) analyse("immunise", "count", nodes, "level", goal == Containment.Goal.LEVEL);
    }

    /** Returns so many links, whose loss lowers a goal most. */
    public final Containment cut(int links, Containment.Goal goal) {
        return (Containment) analyse("cut", "count", links, "level", goal == Containment.Goal.LEVEL);
    }

    /** Returns the results of the analyses that the model's file asks for, in their order. */
    public final List<Result> run() {
        return backend.run(this);
    }

    /** Runs the file's analyses as a command, and ends the process if one fails. {@code --help} lists the options. */
    protected final void runAsCommand(String... arguments) {
        int status = backend.runAsCommand(this, List.of(arguments));
        if (status != 0) {
            System.exit(status);
        }
    }

    private Result analyse(String keyword, Object... arguments) {
        return backend.analyse(this, Request.of(keyword, arguments));
    }
}
