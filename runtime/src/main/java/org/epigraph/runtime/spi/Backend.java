package org.epigraph.runtime.spi;

import java.nio.file.Path;
import java.util.List;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Request;

/**
 * The runtime's side of a {@code Model}: what was changed since it was generated, and the way to its analyses. It is
 * found as a service, so that the public packages depend on nothing beneath them. It is immutable, and may change in any
 * release.
 */
public interface Backend {
    /** Returns one with nothing changed. */
    Backend blank();

    /** Returns one with another value of a parameter. */
    Backend with(String parameter, double value);

    /** Returns one on another network. */
    Backend with(Network network);

    /** Returns one with another initial statement for a compartment. */
    Backend with(Placement placement);

    /** Returns one that reads relative paths from this folder. */
    Backend in(Path directory);

    /** Returns the value of a parameter. */
    double parameter(Definer model, String name);

    /** Runs one analysis. */
    Result analyse(Definer model, Request request);

    /** Runs the model's own analyses. */
    List<Result> run(Definer model);

    /** Runs them as a command, and returns its exit status. */
    int runAsCommand(Definer model, List<String> arguments);
}
