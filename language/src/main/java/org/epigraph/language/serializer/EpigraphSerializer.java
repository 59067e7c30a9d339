package org.epigraph.language.serializer;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.diagnostic.ISerializationDiagnostic;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.epigraph.language.resource.EpigraphResource;
import org.epigraph.language.syntax.DeepStack;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.ParsedFile;

/** Xtext finds the tokens and the brackets, and the formatter lays them out. A file that is unchanged stays as it is. */
public final class EpigraphSerializer extends Serializer {
    @Override
    public String serialize(EObject root, SaveOptions options) {
        if (root.eResource() instanceof EpigraphResource resource) {
            Optional<ParsedFile> loaded = resource.parsed().filter(file -> root.equals(file.tree()));
            if (loaded.isPresent() && resource.isAsLoaded()) {
                String text = loaded.get().source().text();
                return options.isFormatting() ? Formatter.format(loaded.get()).orElse(text) : text;
            }
            if (loaded.isPresent() && !loaded.get().diagnostics().isEmpty()) {
                throw new IllegalArgumentException("the file has syntax errors, and what did not parse would be lost");
            }
        }
        return DeepStack.call(() -> {
            TokenCollector keys = new TokenCollector(root);
            serialize(getIContext(root), root, keys, ISerializationDiagnostic.EXCEPTION_THROWING_ACCEPTOR);
            return TokenLayout.of(root, keys.texts);
        });
    }

    @Override
    public void serialize(EObject root, Writer writer, SaveOptions options) throws IOException {
        writer.write(serialize(root, options));
        writer.flush();
    }
}
