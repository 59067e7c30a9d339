package org.epigraph.language.ui.workbench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;

/** What a user does to a workbench, from a thread beside it. */
final class Hands {
    private static final int PAUSE_MILLISECONDS = 700;

    final Display display = PlatformUI.getWorkbench().getDisplay();

    <T> T ui(Callable<T> action) {
        return display.syncCall(() -> {
            try {
                return action.call();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
    }

    void act(Runnable action) {
        display.syncExec(action);
    }

    void await(String what, Callable<Boolean> condition) throws InterruptedException {
        for (int tries = 0; !ui(condition); tries++) {
            if (tries == 300) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
            Thread.sleep(100);
        }
    }

    IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    void command(String id) {
        ui(() -> page().getActiveEditor()
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand(id, null));
    }

    /** Every visible control of a kind, in all windows. On the UI thread. */
    <T extends Control> List<T> visible(Class<T> kind) {
        return Stream.of(display.getShells())
                .flatMap(Hands::within)
                .filter(kind::isInstance)
                .filter(Control::isVisible)
                .map(kind::cast)
                .toList();
    }

    private static Stream<Control> within(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite parent
                        ? Stream.of(parent.getChildren()).flatMap(Hands::within)
                        : Stream.empty());
    }

    void press(String label) throws InterruptedException {
        Supplier<Optional<Button>> button = () -> visible(Button.class).stream()
                .filter(each -> each.getText().replace("&", "").equals(label) && each.isEnabled())
                .findFirst();
        await("the button " + label, () -> button.get().isPresent());
        act(() -> select(button.get().orElseThrow()));
    }

    /** Real key events, through the X server. A word's end is followed by a pause, in which a list could open. */
    void type(String keys) throws InterruptedException {
        for (int i = 0; i < keys.length(); i++) {
            char key = keys.charAt(i);
            if (key == '\n') {
                Thread.sleep(PAUSE_MILLISECONDS);
            }
            key(key == '\n' ? "Return" : key == '\t' ? "Tab" : String.format("0x%x", (int) key));
        }
    }

    /** One key or chord, as xdotool names it. */
    void key(String name) throws InterruptedException {
        try {
            // With no window manager, keys go to the window under the pointer, so it is kept clear of pop-ups.
            if (new ProcessBuilder("xdotool", "mousemove", "150", "350", "key", name)
                            .inheritIO()
                            .start()
                            .waitFor()
                    != 0) {
                throw new IllegalStateException("xdotool could not press " + name);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        act(() -> {});
    }

    static void select(Widget widget) {
        widget.notifyListeners(SWT.Selection, new Event());
    }

    void screenshot(String name) throws InterruptedException {
        Thread.sleep(1_000);
        act(() -> {
            Image image =
                    new Image(display, page().getWorkbenchWindow().getShell().getBounds());
            GC screen = new GC(display);
            screen.copyArea(image, 0, 0);
            screen.dispose();
            ImageLoader file = new ImageLoader();
            file.data = new ImageData[] {image.getImageData()};
            file.save(name, SWT.IMAGE_PNG);
            image.dispose();
        });
    }
}
