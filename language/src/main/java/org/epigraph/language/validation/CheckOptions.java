package org.epigraph.language.validation;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;

/**
 * How a file is checked.
 *
 * @param settings values that replace those of the file's parameters, or else of the schemes' parameters
 * @param wanted the models whose networks are loaded; if all are wanted, so are the file's other networks
 */
public record CheckOptions(
        Workspace.Sources sources, Loader loader, Map<String, Double> settings, Optional<String> wanted) {
    /** Gives a network, or nothing if it is not ready yet. It throws the runtime's faults. */
    @FunctionalInterface
    public interface Loader {
        Optional<Contacts> load(Network network);

        /** Is told of a table that the check reads by itself. */
        default void notice(Path folder, String path) {}
    }

    /** Reads everything from disk, and waits for it. */
    public static CheckOptions loading(Networks networks) {
        return new CheckOptions(
                SourceText::read, network -> Optional.of(networks.pin(network)), Map.of(), Optional.empty());
    }

    CheckOptions reading(Workspace.Sources others) {
        return new CheckOptions(others, loader, settings, wanted);
    }

    public CheckOptions with(Map<String, Double> values, Optional<String> model) {
        return new CheckOptions(sources, loader, values, model);
    }
}
