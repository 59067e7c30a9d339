package org.epigraph.language.validation;

import java.util.List;
import java.util.Map;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scoping.NameIndex;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.runtime.Network;

/**
 * What checking a file gave.
 *
 * @param models those of the file's own models that have no error
 * @param networks the networks that were loaded, by name
 * @param complete false if some check had to wait for a network
 */
public record Program(
        ParsedFile file,
        Workspace workspace,
        List<Diagnostic> diagnostics,
        List<CheckedModel> models,
        Map<String, Network> networks,
        NameIndex names,
        boolean complete) {
    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }
}
