package org.epigraph.language.ui.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.HyperlinkManager;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Runs inside the workbench, and writes each step that worked to steps.txt. */
public final class Session implements IStartup {
    private final List<String> steps = new ArrayList<>();
    private Hands hands;
    private IProject project;
    private ITextEditor editor;
    private ITextViewer viewer;

    @Override
    public void earlyStartup() {
        new Thread(this::run, "user").start();
    }

    private void run() {
        hands = new Hands();
        try {
            try {
                create();
                mend();
                navigate();
                watch();
                generateAndRun();
                new Keyboard(hands, project, steps).use();
            } catch (CoreException | RuntimeException e) {
                e.printStackTrace();
                steps.add(e.toString());
                hands.screenshot("failure.png");
            }
            Files.write(Path.of("steps.txt"), steps);
        } catch (IOException | InterruptedException e) {
            e.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void done(String step, Callable<Boolean> condition) throws InterruptedException {
        hands.await(step, condition);
        steps.add(step);
    }

    private String text() {
        return viewer.getDocument().get();
    }

    /** Types over some text, and leaves the cursor after it. */
    private void type(String over, String typed) {
        hands.ui(() -> {
            int at = text().indexOf(over);
            viewer.getDocument().replace(at, over.length(), typed);
            editor.selectAndReveal(at + typed.length(), 0);
            return null;
        });
    }

    private IMarker[] problems() throws CoreException {
        return project.findMarkers("org.epigraph.language.ui.problem", true, IResource.DEPTH_INFINITE);
    }

    private void create() throws InterruptedException {
        project = ResourcesPlugin.getWorkspace().getRoot().getProject("epidemics");
        INewWizard wizard = hands.ui(() -> (INewWizard) PlatformUI.getWorkbench()
                .getNewWizardRegistry()
                .findWizard("org.epigraph.newModel")
                .createWizard());
        hands.display.asyncExec(() -> {
            hands.page().getWorkbenchWindow().getShell().setBounds(0, 0, 1280, 900);
            wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
            new WizardDialog(null, wizard).open();
        });
        hands.press("Finish");
        done("wizard", () -> hands.page().getActiveEditor() instanceof ITextEditor);
        editor = hands.ui(() -> (ITextEditor) hands.page().getActiveEditor());
        viewer = hands.ui(() -> editor.getAdapter(ITextViewer.class));
        done(
                "colours",
                () -> Optional.ofNullable(viewer.getTextWidget().getStyleRangeAtOffset(text().indexOf("I = ")))
                        .map(style -> style.foreground)
                        .isPresent());
    }

    private void mend() throws CoreException, InterruptedException {
        type("model", "parameter days=4\n\nmodel");
        type("0.25", "1 / dyas");
        hands.ui(() -> hands.page().showView(IPageLayout.ID_PROBLEM_VIEW, null, IWorkbenchPage.VIEW_VISIBLE));
        Callable<Optional<IMarker>> unknown = () -> Stream.of(problems())
                .filter(marker -> marker.getAttribute(IMarker.MESSAGE, "").contains("did you mean `days`"))
                .findFirst();
        done(
                "marker",
                () -> unknown.call().isPresent()
                        && hands.visible(Tree.class).stream()
                                .flatMap(tree -> Stream.of(tree.getItems()))
                                .anyMatch(item -> item.getText().startsWith("Errors")));
        hands.screenshot("marker.png");
        hands.ui(() -> {
            IMarker marker = unknown.call().orElseThrow();
            IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
            return null;
        });
        done("quick fix", () -> text().contains("1 / days") && problems().length == 0);

        type("threshold beta", "threshold ga");
        hands.act(() -> ((ITextOperationTarget) viewer).doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS));
        done("completion", () -> {
            hands.visible(Table.class).stream()
                    .filter(table -> table.getItemCount() == 1
                            && table.getItem(0).getText().equals("gamma"))
                    .forEach(table -> table.notifyListeners(SWT.DefaultSelection, new Event()));
            return text().contains("threshold gamma\n");
        });
    }

    private void navigate() throws CoreException, InterruptedException {
        hands.await("a clean file", () -> problems().length == 0);
        hands.act(() -> editor.selectAndReveal(text().indexOf("Outbreak") + 1, 0));
        hands.command("org.eclipse.ui.edit.text.showInformation");
        done(
                "hover",
                () -> hands.visible(StyledText.class).stream()
                        .anyMatch(shown -> shown.getText().contains("dI_i/dt")));
        hands.screenshot("hover.png");

        hands.act(() -> {
            Stream.of(hands.display.getShells())
                    .filter(shell -> shell.getParent() != null && shell.isVisible())
                    .forEach(shell -> shell.setVisible(false));
            editor.selectAndReveal(text().lastIndexOf("days") + 1, 0);
            ((ITextOperationTarget) viewer).doOperation(HyperlinkManager.OPEN_HYPERLINK);
        });
        done("definition", () -> viewer.getSelectedRange().x == text().indexOf("days"));

        hands.command("org.epigraph.rename");
        hands.await(
                "the dialog",
                () -> hands.visible(Text.class).stream()
                        .filter(field -> field.getText().equals("days"))
                        .peek(field -> field.setText("period"))
                        .findFirst()
                        .isPresent());
        hands.press("OK");
        done("rename", () -> text().contains("parameter period") && text().contains("1 / period"));
        hands.command("org.epigraph.format");
        done("format", () -> text().startsWith("parameter period = 4\n"));
        done(
                "outline",
                () -> hands.visible(Tree.class).stream()
                        .anyMatch(tree -> tree.getItemCount() == 2
                                && tree.getItem(0).getText().equals("parameter period")));
    }

    private Object inPage(String script) {
        return hands.visible(Browser.class).get(0).evaluate(script);
    }

    private boolean shows(String words) {
        return String.valueOf(inPage("return document.body?.innerText")).contains(words);
    }

    private void watch() throws InterruptedException {
        String before = hands.ui(this::text);
        IViewPart view = hands.ui(() -> hands.page().showView("org.epigraph.live"));
        done("live view", () -> shows("R0 2.690279") && shows("ever being infected"));
        hands.screenshot("live.png");
        type("beta = 0.1", "beta = 0.2");
        done("follows the text", () -> shows("R0 5.380558"));
        hands.ui(() -> inPage(
                "const slider = document.querySelector('[aria-label=beta]'); slider.value = 0.1; slider.oninput()"));
        done("follows a slider", () -> shows("R0 2.690279") && text().contains("beta = 0.2"));
        hands.ui(() -> inPage("document.querySelector('[data-name=beta] button').click()"));
        done("writes a value", () -> text().equals(before));
        hands.ui(() -> inPage(
                "document.querySelector('[data-part=c1]').dispatchEvent(new MouseEvent('click', {bubbles: true}))"));
        done("goes to a line", () -> viewer.getSelectedRange().x == text().indexOf("SIR("));
        hands.act(() -> {
            hands.page().hideView(view);
            hands.page().activate(editor);
        });
    }

    private void generateAndRun() throws InterruptedException {
        hands.ui(() -> hands.page().saveEditor(editor, false));
        Path generated = project.getLocation().toPath().resolve("src-gen/models/outbreak/Outbreak.java");
        done(
                "generated",
                () -> Files.exists(generated) && Files.readString(generated).contains("withPeriod"));
        hands.command("org.epigraph.run");
        done("run", () -> console().contains("R0 2.690279") && console().contains("status 0"));
        done(
                "stop goes out",
                () -> hands.visible(ToolBar.class).stream()
                        .flatMap(bar -> Stream.of(bar.getItems()))
                        .filter(item -> "Stop".equals(item.getToolTipText()))
                        .map(item -> !item.isEnabled())
                        .findFirst()
                        .orElse(false));
        hands.screenshot("run.png");

        type("karateClub()", "erdosRenyi(nodes = 1e6, mean = 10)");
        type("until 30", "until 1e5");
        hands.command("org.epigraph.run");
        hands.await("the second run", () -> console().contains("1000000 nodes"));
        hands.act(() -> hands.visible(ToolBar.class).stream()
                .flatMap(bar -> Stream.of(bar.getItems()))
                .filter(item -> "Stop".equals(item.getToolTipText()))
                .forEach(Hands::select));
        done(
                "stop",
                () -> console().contains("Stopped")
                        && ProcessHandle.current()
                                .children()
                                .noneMatch(child ->
                                        child.info().command().orElse("").endsWith("java")));
    }

    static String console() {
        return Stream.of(ConsolePlugin.getDefault().getConsoleManager().getConsoles())
                .map(console -> ((TextConsole) console).getDocument().get())
                .collect(Collectors.joining());
    }
}
