package org.epigraph.language.validation.context;

import java.nio.file.Path;
import java.util.Optional;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;

/**
 * How a file is checked.
 *
 * @param variant if it names a model, only that model's network is loaded
 */
public record CheckOptions(Workspace.Sources sources, Loader loader, Variant variant) {
    /** Gives a network, or nothing if it is not ready yet. It throws the runtime's faults. */
    @FunctionalInterface
    public interface Loader {
        Optional<Contacts> load(Network network);

        /** Called with each table that the check reads directly. */
        default void notice(Path folder, String path) {}
    }

    /** Reads everything from disk, and waits for it. */
    public static CheckOptions loading(Networks networks) {
        return new CheckOptions(SourceText::read, network -> Optional.of(networks.pin(network)), Variant.NONE);
    }

    public CheckOptions reading(Workspace.Sources others) {
        return new CheckOptions(others, loader, variant);
    }

    public CheckOptions with(Variant other) {
        return new CheckOptions(sources, loader, other);
    }
}
