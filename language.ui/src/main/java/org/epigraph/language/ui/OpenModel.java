package org.epigraph.language.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IEditorPart;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.ide.Navigation;
import org.epigraph.language.validation.Program;

/** A model file in an editor. It checks the text off the UI thread after each pause in typing, and shows the outcome. */
public final class OpenModel implements IReconciler, IDocumentListener {
    static final Editing EDITING = new Editing(OpenModel::recheckAll);
    static final Navigation NAVIGATION = new Navigation(EDITING);

    private static final int PAUSE_MILLISECONDS = 100;
    private static final List<OpenModel> ALL = new CopyOnWriteArrayList<>();
    private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();

    private static final List<Consumer<OpenModel>> FOLLOWERS = new CopyOnWriteArrayList<>();

    private final Job check = Job.createSystem("Checking an Epigraph model", (ICoreRunnable) monitor -> check());
    private ITextViewer viewer;
    private volatile IDocument document;
    private volatile Program checked;
    private volatile Path path;
    private volatile Optional<IFile> file = Optional.empty();

    static Optional<OpenModel> of(IDocument document) {
        return ALL.stream()
                .filter(model -> document != null && document.equals(model.document))
                .findFirst();
    }

    static Optional<OpenModel> of(IEditorPart editor) {
        return Optional.ofNullable(editor == null ? null : editor.getAdapter(ITextViewer.class))
                .flatMap(viewer -> of(viewer.getDocument()));
    }

    /** Listeners run on the UI thread after every check. */
    static List<Runnable> listeners() {
        return LISTENERS;
    }

    /** They are told, on the UI thread, of a model whose text or cursor has changed, or which has been closed. */
    static List<Consumer<OpenModel>> followers() {
        return FOLLOWERS;
    }

    static List<OpenModel> all() {
        return ALL;
    }

    private void tellFollowers() {
        Resources.onUi(() -> {
            if (path != null) {
                FOLLOWERS.forEach(follower -> follower.accept(this));
            }
        });
    }

    static void recheckAll() {
        ALL.forEach(model -> model.check.schedule(PAUSE_MILLISECONDS));
    }

    @Override
    public void install(ITextViewer textViewer) {
        viewer = textViewer;
        viewer.addTextInputListener(new ITextInputListener() {
            @Override
            public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
                uninstall();
            }

            @Override
            public void inputDocumentChanged(IDocument before, IDocument after) {
                attach(after);
            }
        });
        attach(viewer.getDocument());
        KeyScope.follow(viewer.getTextWidget());
        viewer.getTextWidget().addCaretListener(event -> tellFollowers());
        viewer.getTextWidget().addListener(SWT.FocusIn, event -> tellFollowers());
        Assist.onlyOnRequest(viewer);
    }

    private void attach(IDocument shown) {
        ITextFileBuffer buffer =
                shown == null ? null : FileBuffers.getTextFileBufferManager().getTextFileBuffer(shown);
        if (buffer == null
                || buffer.getFileStore() == null
                || !"file".equals(buffer.getFileStore().toURI().getScheme())) {
            return;
        }
        path = Path.of(buffer.getFileStore().toURI());
        file = Resources.fileAt(path);
        document = shown;
        shown.addDocumentListener(this);
        ALL.add(this);
        documentChanged(null);
        file.ifPresent(inWorkspace -> Builder.enableOn(inWorkspace.getProject()));
    }

    @Override
    public void uninstall() {
        if (ALL.remove(this)) {
            document.removeDocumentListener(this);
            if (of(document).isEmpty()) {
                EDITING.forget(path);
                tellFollowers();
                // The markers may describe edits that were never saved.
                check.schedule();
            }
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
        EDITING.update(path, document.get());
        tellFollowers();
        recheckAll();
    }

    private void check() throws CoreException {
        file.map(inWorkspace -> inWorkspace.getProject().getLocation())
                .ifPresent(root -> EDITING.addRoot(root.toPath()));
        checked = EDITING.program(path);
        if (file.isPresent()) {
            Markers.show(file.get(), EDITING.diagnostics(path));
        }
        Resources.onUi(() -> {
            if (ALL.contains(this)) {
                viewer.invalidateTextPresentation();
                LISTENERS.forEach(Runnable::run);
            }
        });
    }

    @Override
    public IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }

    Path path() {
        return path;
    }

    ITextViewer viewer() {
        return viewer;
    }

    /** The latest check, which may lag behind the text; asking for it costs nothing. */
    Optional<Program> checked() {
        return Optional.ofNullable(checked);
    }
}
