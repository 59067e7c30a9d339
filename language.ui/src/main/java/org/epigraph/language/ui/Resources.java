package org.epigraph.language.ui;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.epigraph.language.ide.Typing;
import org.epigraph.language.text.Span;

/** Maps the language's paths and spans to the workbench's files and editors, and runs code on the UI thread. */
final class Resources {
    private Resources() {}

    static Optional<IFile> fileAt(Path path) {
        return Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(path.toUri()))
                .filter(IFile::exists)
                .findFirst();
    }

    static void onUi(Runnable action) {
        if (PlatformUI.isWorkbenchRunning()
                && !PlatformUI.getWorkbench().getDisplay().isDisposed()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(action);
        }
    }

    static void tell(String message) {
        onUi(() -> MessageDialog.openInformation(null, "Epigraph", message));
    }

    /** On the UI thread. */
    static Optional<ITextEditor> open(Path path) {
        try {
            IWorkbenchPage page =
                    PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
            return Optional.ofNullable(
                    IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(path.toUri()))
                            .getAdapter(ITextEditor.class));
        } catch (PartInitException e) {
            tell(e.getMessage());
            return Optional.empty();
        }
    }

    /** On the UI thread. Each file is edited in its editor, as one step that can be undone, or not at all if it has changed. */
    static void replace(List<Span> places, String text) {
        Map<Path, List<Span>> byFile = places.stream()
                .collect(
                        Collectors.groupingBy(place -> place.source().path(), LinkedHashMap::new, Collectors.toList()));
        IWorkbenchPage page =
                PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
        IEditorPart active = page.getActiveEditor();
        Map<ITextViewer, List<Span>> viewers = new LinkedHashMap<>();
        byFile.forEach((path, spans) -> open(path)
                .map(editor -> editor.getAdapter(ITextViewer.class))
                .filter(viewer ->
                        viewer.getDocument().get().equals(spans.get(0).source().text()))
                .ifPresent(viewer -> viewers.put(viewer, spans)));
        if (viewers.size() < byFile.size()) {
            tell("A file changed in the meantime, so nothing was edited. Try again.");
            return;
        }
        viewers.forEach((viewer, spans) -> replace(viewer, spans, text));
        if (active != null && byFile.size() > 1) {
            page.activate(active);
        }
    }

    private static void replace(ITextViewer viewer, List<Span> spans, String text) {
        IRewriteTarget target = ((ITextViewerExtension) viewer).getRewriteTarget();
        target.beginCompoundChange();
        try {
            for (int i = spans.size() - 1; i >= 0; i--) {
                viewer.getDocument()
                        .replace(
                                spans.get(i).start(),
                                spans.get(i).end() - spans.get(i).start(),
                                text);
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException("the text was checked to be the same", e);
        } finally {
            target.endCompoundChange();
        }
    }

    static void apply(IDocument document, Typing.Edit edit) {
        try {
            document.replace(edit.start(), edit.end() - edit.start(), edit.text());
        } catch (BadLocationException e) {
            throw new IllegalStateException("the edit was made for this text", e);
        }
    }
}
