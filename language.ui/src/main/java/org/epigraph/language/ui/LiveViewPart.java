package org.epigraph.language.ui;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.browser.BrowserFunction;
import org.eclipse.swt.browser.ProgressListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.table.TextFiles;

/** The live view. It only passes messages between its page, the editors and a process that does the work. */
public final class LiveViewPart extends ViewPart {
    private final ExecutorService writer =
            Executors.newSingleThreadExecutor(task -> Editing.daemon(task, "epigraph-view-input"));
    private final Consumer<OpenModel> follower = this::follow;
    private Browser browser;
    private Process product;
    private Path folder = Path.of("");

    @Override
    public void createPartControl(Composite parent) {
        try {
            browser = new Browser(parent, SWT.NONE);
            product = Product.command("pipe", "view")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (SWTError | IOException e) {
            new Label(parent, SWT.WRAP)
                    .setText("The view cannot start: " + e.getMessage()
                            + "\nOn Linux it needs WebKitGTK. `epigraph watch` shows the same in a browser.");
            return;
        }
        new BrowserFunction(browser, "epigraphSend") {
            @Override
            public Object function(Object[] arguments) {
                send((String) arguments[0]);
                return null;
            }
        };
        // The browser may add the host's function only after the page's script has run.
        browser.addProgressListener(ProgressListener.completedAdapter(event -> {
            toPage(Json.of(Details.object(
                    "type", "theme", "dark", parent.getBackground().getGreen() < 128)));
            send("{\"type\":\"ready\"}");
        }));
        Editing.daemon(this::read, "epigraph-view-output").start();
        OpenModel.followers().add(follower);
        OpenModel.all().forEach(follower);
        OpenModel.of(getSite().getPage().getActiveEditor()).ifPresent(follower);
    }

    private void follow(OpenModel model) {
        folder = model.path().getParent();
        send(Json.of(
                OpenModel.all().contains(model)
                        ? Details.object(
                                "type",
                                "text",
                                "path",
                                model.path().toString(),
                                "text",
                                model.viewer().getDocument().get(),
                                "cursor",
                                model.viewer().getSelectedRange().x)
                        : Details.object("type", "closed", "path", model.path().toString())));
    }

    private void send(String line) {
        writer.execute(() -> {
            try {
                product.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
                product.getOutputStream().flush();
            } catch (IOException ended) {
                product.destroy();
            }
        });
    }

    private void read() {
        try (BufferedReader lines = product.inputReader(StandardCharsets.UTF_8)) {
            lines.lines().filter(line -> line.startsWith("{")).forEach(line -> onUi(() -> receive(line)));
        } catch (IOException | UncheckedIOException closed) {
            product.destroy();
        }
        onUi(() -> browser.setText("The view's process has ended. Close the view and open it again."));
    }

    private void onUi(Runnable action) {
        Resources.onUi(() -> {
            if (!browser.isDisposed()) {
                action.run();
            }
        });
    }

    private void toPage(String json) {
        browser.execute("window.epigraphReceive?.(" + json + ")");
    }

    private void receive(String line) {
        JsonObject message = JsonParser.parseString(line).getAsJsonObject();
        Function<String, String> text = key -> message.get(key).getAsString();
        switch (text.apply("type")) {
            case "page" -> browser.setText(text.apply("html"));
            case "reveal" ->
                Resources.open(Path.of(text.apply("path")))
                        .ifPresent(editor ->
                                editor.selectAndReveal(message.get("start").getAsInt(), 0));
            case "edit" ->
                Resources.replace(
                        List.of(new SourceText(Path.of(text.apply("path")), text.apply("before"))
                                .span(
                                        message.get("start").getAsInt(),
                                        message.get("end").getAsInt())),
                        text.apply("text"));
            case "file" -> save(text.apply("name"), text.apply("content"));
            default -> toPage(line);
        }
    }

    private void save(String name, String content) {
        FileDialog dialog = new FileDialog(browser.getShell(), SWT.SAVE);
        dialog.setFilterPath(folder.toString());
        dialog.setFileName(name);
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        try {
            if (chosen != null) {
                Files.writeString(Path.of(chosen), content);
            }
        } catch (IOException e) {
            Resources.tell("Cannot write to " + chosen + ": " + TextFiles.reason(e));
        }
    }

    @Override
    public void setFocus() {
        if (browser != null) {
            browser.setFocus();
        }
    }

    @Override
    public void dispose() {
        OpenModel.followers().remove(follower);
        writer.shutdownNow();
        if (product != null) {
            product.toHandle().destroy();
        }
        super.dispose();
    }
}
