package org.epigraph.language.ui.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.texteditor.ITextEditor;

/** The part of a {@link Session} that goes through the keyboard, key by key. */
final class Keyboard {
    private final Hands hands;
    private final IProject project;
    private final List<String> steps;
    private ITextEditor editor;
    private ITextViewer viewer;

    Keyboard(Hands hands, IProject project, List<String> steps) {
        this.hands = hands;
        this.project = project;
        this.steps = steps;
    }

    void use() throws CoreException, InterruptedException {
        typeWhole("outbreak");
        typeWhole("lookalikes");
        complete();
        comment();
        findReferences();
        runFromView();
    }

    private void done(String step, Callable<Boolean> condition) throws InterruptedException {
        hands.await(step, condition);
        steps.add(step);
    }

    private String text() {
        return viewer.getDocument().get();
    }

    /** The indenting is left to the editor. */
    private void typeWhole(String name) throws CoreException, InterruptedException {
        List<String> arguments = List.of(Platform.getApplicationArgs());
        String model;
        try {
            model = Files.readString(Path.of(arguments.get(arguments.indexOf("-typed") + 1), name + ".epi"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        IFile file = project.getFile("typed-" + name + ".epi");
        file.create(InputStream.nullInputStream(), true, null);
        editor = hands.ui(() -> (ITextEditor) IDE.openEditor(hands.page(), file));
        viewer = hands.ui(() -> editor.getAdapter(ITextViewer.class));
        hands.await("the focus", () -> {
            hands.page().getWorkbenchWindow().getShell().forceActive();
            return viewer.getTextWidget().forceFocus() && viewer.getTextWidget().isFocusControl();
        });
        hands.type(model.replaceAll("(?m)^ +", ""));
        done("typed " + name, () -> text().equals(model));
    }

    private void moveTo(String before, int further) {
        hands.act(() -> editor.selectAndReveal(text().indexOf(before) + further, 0));
    }

    private void choose(String label) throws InterruptedException {
        hands.key("ctrl+space");
        hands.await(
                "the proposal " + label,
                () -> hands.visible(Table.class).stream()
                        .anyMatch(table -> table.getSelectionCount() == 1
                                && table.getSelection()[0].getText().equals(label)));
        hands.key("Return");
    }

    private void complete() throws InterruptedException {
        moveTo("wellMixed", 4);
        choose("wellMixed");
        done(
                "inside a word",
                () -> text().contains("closure wellMixed\n")
                        && viewer.getSelectedRange().x == text().indexOf("wellMixed") + 9);
        hands.type("\nsim");
        choose("simulate");
        hands.type("7\t2");
        done("fields", () -> text().contains("    simulate until 7 every 2\n"));
        hands.key("Escape");
    }

    private void comment() throws InterruptedException {
        moveTo("simulate", 2);
        hands.key("ctrl+slash");
        done("comment", () -> text().contains("    // simulate until"));
    }

    private void findReferences() throws InterruptedException {
        moveTo("rho)", 1);
        hands.key("ctrl+shift+g");
        hands.await(
                "the list",
                () -> hands.visible(Table.class).stream()
                        .anyMatch(table -> table.getItemCount() == 2
                                && table.getItem(0).getText().contains("parameter rho")));
        hands.press("OK");
        done("references", () -> viewer.getSelectedRange().x == text().indexOf("rho"));
    }

    /** The editor still shows another model. */
    private void runFromView() throws InterruptedException {
        hands.ui(() -> {
            IViewPart explorer = hands.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
            ((ISetSelectionTarget) explorer)
                    .selectReveal(new StructuredSelection(project.getFile("typed-outbreak.epi")));
            return null;
        });
        hands.await(
                "the selection",
                () -> hands.page().getSelection() instanceof StructuredSelection selection && !selection.isEmpty());
        hands.ui(() -> hands.page()
                .getActivePart()
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand("org.epigraph.run", null));
        done(
                "run from a view",
                () -> Session.console().contains("0.683277 ever infected")
                        && !Session.console().contains("Twice"));
    }
}
