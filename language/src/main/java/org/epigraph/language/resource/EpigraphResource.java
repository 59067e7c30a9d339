package org.epigraph.language.resource;

import com.google.common.io.CharStreams;
import com.google.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Imports;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.RecoveringParser;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.table.TextFiles;

/** A model file, or the library, as an EMF resource. Loading it loads its imports and resolves its references. */
public final class EpigraphResource extends LazyLinkingResource {
    private final RecoveringParser parser;
    private ParsedFile parsed;
    private boolean changed;
    private boolean linksWait;

    @Inject
    EpigraphResource(RecoveringParser parser) {
        this.parser = parser;
        // The text is made before the file is opened, so that a refusal to save leaves the file as it was.
        defaultSaveOptions = Map.of(OPTION_SAVE_ONLY_IF_CHANGED, OPTION_SAVE_ONLY_IF_CHANGED_MEMORY_BUFFER);
    }

    /** The text that was loaded, with its tree; empty if the contents were built instead. */
    public Optional<ParsedFile> parsed() {
        return Optional.ofNullable(parsed);
    }

    /** Whether the contents are still just what the loaded text says. */
    public boolean isAsLoaded() {
        return parsed != null && !changed && isTrackingModification() && !refersToRenamed();
    }

    /** A declaration in another resource can be renamed without this one hearing of it. */
    private boolean refersToRenamed() {
        return parsed.references().values().stream()
                .flatMap(List::stream)
                .anyMatch(link -> link.target()
                        .filter(target -> !link.text().equals(target.getName()))
                        .isPresent());
    }

    private boolean isLibrary() {
        return BuiltIns.LIBRARY.equals(getURI());
    }

    @Override
    public void load(Map<?, ?> options) throws IOException {
        if (!isLibrary()) {
            super.load(options);
        } else if (!isLoaded()) {
            loadLibrary();
            startTracking();
        }
    }

    void loadLibrary() {
        getContents().add(BuiltIns.library());
        load(parser.parse(BuiltIns.SCHEMES));
    }

    /** A tool may save every resource of its set, and the library has no place to be saved to. */
    @Override
    public void save(Map<?, ?> options) throws IOException {
        if (!isLibrary()) {
            super.save(options);
        }
    }

    @Override
    protected void doLoad(InputStream in, Map<?, ?> options) throws IOException {
        setEncodingFromOptions(options);
        try {
            String text =
                    in instanceof LazyStringInputStream || (options != null && options.containsKey(OPTION_ENCODING))
                            ? CharStreams.toString(createReader(in))
                            : TextFiles.read(in, SourceText.MAX_BYTES);
            loadText(
                    text,
                    options != null && options.get(Imports.LINKING) instanceof Executor later ? later : Runnable::run);
        } catch (EpigraphException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Recovery from a mistake depends on the whole text, so no part of it is parsed alone. */
    @Override
    public void update(int offset, int length, String replacement) {
        loadText(
                new StringBuilder(parsed.source().text())
                        .replace(offset, offset + length, replacement)
                        .toString(),
                Runnable::run);
    }

    private void loadText(String text, Executor linking) {
        if (getResourceSet() == null) {
            // The imports and the library need a set to be in.
            new ResourceSetImpl().getResources().add(this);
        }
        linksWait = true;
        load(parser.parse(new SourceText(Imports.pathOf(this), text)));
        linksWait = false;
        linking.execute(this::link);
    }

    @Override
    protected void doLinking() {
        if (!linksWait) {
            super.doLinking();
        }
    }

    private void link() {
        doLinking();
        // An import is loaded even if nothing in it is used, and what does not resolve is listed among the errors.
        Imports.visibleFrom(parsed.tree());
        resolveLazyCrossReferences(CancelIndicator.NullImpl);
        // An unresolved name may resolve later, once a missing import has been added to the set.
        clearCache();
        startTracking();
    }

    private void startTracking() {
        setTrackingModification(true);
        setModified(false);
        changed = false;
    }

    void load(ParsedFile file) {
        parsed = file;
        updateInternalState(getParseResult(), file.result());
    }

    @Override
    protected void addSyntaxErrors() {
        parsed.diagnostics().forEach(found -> getErrors().add(new SyntaxError(found)));
    }

    @Override
    protected void doUnload() {
        super.doUnload();
        parsed = null;
    }

    /** Saving clears EMF's own flag, but does not bring the loaded text up to date. */
    @Override
    public void setModified(boolean modified) {
        super.setModified(modified);
        changed |= modified;
    }
}
