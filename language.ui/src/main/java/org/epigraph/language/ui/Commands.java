package org.epigraph.language.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epigraph.language.ide.Navigation;
import org.epigraph.language.ide.Typing;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;

/** The handlers of the plug-in's commands. Each starts on the UI thread and leaves the work to a job. */
public final class Commands {
    private Commands() {}

    /** A command on the model in the active editor. */
    public abstract static class OnModel extends AbstractHandler {
        @Override
        public Object execute(ExecutionEvent event) {
            IEditorPart editor = HandlerUtil.getActiveEditor(event);
            OpenModel.of(editor).ifPresent(model -> start(editor, model));
            return null;
        }

        abstract void start(IEditorPart editor, OpenModel model);
    }

    /** Saves the open models, and runs the one that is selected in a view, or else the one in the editor. */
    public static final class RunModel extends AbstractHandler {
        @Override
        public Object execute(ExecutionEvent event) {
            IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindow(event).getActivePage();
            Optional<Path> selected = Optional.ofNullable(Adapters.adapt(
                            HandlerUtil.getCurrentStructuredSelection(event).getFirstElement(), IFile.class))
                    .filter(file ->
                            !(page.getActivePart() instanceof IEditorPart) && "epi".equals(file.getFileExtension()))
                    .map(IFile::getLocation)
                    .map(location -> location.toPath());
            if (Stream.of(page.getDirtyEditors())
                    .filter(dirty -> OpenModel.of(dirty).isPresent())
                    .allMatch(dirty -> page.saveEditor(dirty, false))) {
                selected.or(() -> OpenModel.of(page.getActiveEditor()).map(OpenModel::path))
                        .ifPresent(RunJob::start);
            }
            return null;
        }
    }

    /** Comments out the selected lines, or brings them back. */
    public static final class ToggleComment extends OnModel {
        @Override
        void start(IEditorPart editor, OpenModel model) {
            ITextViewer viewer = model.viewer();
            Point selection = viewer.getSelectedRange();
            Typing.Edit edit = Typing.toggleComment(viewer.getDocument().get(), selection.x, selection.x + selection.y);
            Resources.apply(viewer.getDocument(), edit);
            viewer.setSelectedRange(
                    selection.y > 0 ? edit.start() : edit.caret(),
                    selection.y > 0 ? edit.text().length() : 0);
        }
    }

    /** Lists every mention of the name at the cursor, and goes to the one that is chosen. */
    public static final class FindReferences extends OnModel {
        @Override
        void start(IEditorPart editor, OpenModel model) {
            int offset = model.viewer().getSelectedRange().x;
            Job.create("Finding references", (ICoreRunnable) monitor -> {
                        List<Span> places = OpenModel.NAVIGATION.references(model.path(), offset);
                        if (places.isEmpty()) {
                            Resources.tell("There is no name here.");
                        } else {
                            Resources.onUi(() -> choose(editor, places));
                        }
                    })
                    .schedule();
        }

        private static void choose(IEditorPart editor, List<Span> places) {
            ListDialog dialog = new ListDialog(editor.getSite().getShell());
            dialog.setTitle("References to " + places.get(0).text());
            dialog.setContentProvider(ArrayContentProvider.getInstance());
            dialog.setLabelProvider(LabelProvider.createTextProvider(place -> label((Span) place)));
            dialog.setInput(places);
            dialog.setInitialSelections(places.get(0));
            dialog.setWidthInChars(100);
            if (dialog.open() == Window.OK
                    && dialog.getResult().length > 0
                    && dialog.getResult()[0] instanceof Span place) {
                Resources.open(place.source().path())
                        .ifPresent(shown -> shown.selectAndReveal(place.start(), place.end() - place.start()));
            }
        }

        private static String label(Span place) {
            int line = place.source().line(place.start());
            return place.source().path().getFileName() + ":" + (line + 1) + ":  "
                    + place.source().lineText(line).strip();
        }
    }

    /** Lays out the model. */
    public static final class Format extends OnModel {
        @Override
        void start(IEditorPart editor, OpenModel model) {
            Job.createSystem("Formatting an Epigraph model", (ICoreRunnable) monitor -> {
                        ParsedFile file =
                                OpenModel.EDITING.program(model.path()).file();
                        Span all = file.source().span(0, file.source().text().length());
                        Formatter.format(file)
                                .ifPresentOrElse(
                                        text -> Resources.onUi(() -> replace(model.viewer(), all, text)),
                                        () -> Resources.tell("Mend the syntax errors first."));
                    })
                    .schedule();
        }

        private static void replace(ITextViewer viewer, Span all, String text) {
            if (!text.equals(all.text()) && viewer.getTextWidget() != null) {
                int caret = viewer.getSelectedRange().x;
                int top = viewer.getTopIndex();
                Resources.replace(List.of(all), text);
                viewer.setSelectedRange(Math.min(caret, text.length()), 0);
                viewer.setTopIndex(top);
            }
        }
    }

    /** Renames the name at the cursor in every file that uses it. */
    public static final class Rename extends OnModel {
        @FunctionalInterface
        private interface Step {
            void run() throws Navigation.Refusal;
        }

        @Override
        void start(IEditorPart editor, OpenModel model) {
            int offset = model.viewer().getSelectedRange().x;
            inBackground(() -> {
                String old = OpenModel.NAVIGATION
                        .renameable(model.path(), offset)
                        .span()
                        .text();
                Resources.onUi(() -> {
                    InputDialog dialog = new InputDialog(
                            editor.getSite().getShell(), "Rename", "New name for " + old + ":", old, null);
                    if (dialog.open() == Window.OK) {
                        String name = dialog.getValue().strip();
                        inBackground(() -> {
                            List<Span> places = OpenModel.NAVIGATION.rename(model.path(), offset, name);
                            Resources.onUi(() -> Resources.replace(places, name));
                        });
                    }
                });
            });
        }

        private static void inBackground(Step step) {
            Job.create("Renaming", (ICoreRunnable) monitor -> {
                        try {
                            step.run();
                        } catch (Navigation.Refusal refusal) {
                            Resources.tell(refusal.getMessage());
                        }
                    })
                    .schedule();
        }
    }
}
