package org.epigraph.cli.live;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.epigraph.cli.report.Page;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.support.OutputFiles;
import org.epigraph.runtime.internal.table.TextFiles;

/**
 * Serves the live view of a file to a browser on this machine. The address has a secret, so that neither another user nor
 * another page can read the model or write to it.
 */
public final class LoopbackPage implements Closeable {
    private static final int MAX_MESSAGE = 1 << 16;
    /** The types of message that a browser may send. None of them can name a file. */
    private static final Set<String> ASKED =
            Set.of("ready", "model", "set", "reset", "run", "cancel", "write", "reveal", "save");

    private final HttpServer server;
    private final String root = "/" + UUID.randomUUID() + "/";
    private final ExecutorService handlers =
            Executors.newCachedThreadPool(task -> Editing.daemon(task, "epigraph-page"));
    private final List<BlockingQueue<String>> browsers = new CopyOnWriteArrayList<>();
    private final LiveView view = new LiveView(this::pass);

    /** The port 0 stands for any free one. */
    public LoopbackPage(Path file, int port) throws IOException {
        // Turns off Nagle's algorithm, which would delay each small message until the last was acknowledged.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        server.createContext(root, this::answer);
        server.setExecutor(handlers);
        server.start();
        view.receive(Json.of(Details.object("type", "text", "path", file.toString())));
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + root;
    }

    private void pass(String line) {
        if (line.startsWith("{\"type\":\"edit\"")) {
            edit(JsonParser.parseString(line).getAsJsonObject());
        } else if (line.startsWith("{\"type\":\"reveal\"")) {
            JsonObject place = JsonParser.parseString(line).getAsJsonObject();
            view.say("Line " + place.get("line") + " of " + place.get("path").getAsString());
        } else {
            // A browser that has fallen this far behind is dropped, and gets the whole page when it connects again.
            browsers.removeIf(queue -> !queue.offer(line));
        }
    }

    private void edit(JsonObject edit) {
        Path file = SourceText.identity(Path.of(edit.get("path").getAsString()));
        String before = edit.get("before").getAsString();
        try (OutputFiles output = new OutputFiles()) {
            if (SourceText.read(file).text().equals(before)) {
                output.add(
                        file,
                        before.substring(0, edit.get("start").getAsInt())
                                + edit.get("text").getAsString()
                                + before.substring(edit.get("end").getAsInt()));
                output.commit();
            }
        } catch (IOException e) {
            view.say("Cannot write to " + file + ": " + TextFiles.reason(e));
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            switch (exchange.getRequestMethod() + " "
                    + exchange.getRequestURI().getPath().substring(root.length())) {
                case "GET " -> {
                    exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody().write(Page.live().getBytes(StandardCharsets.UTF_8));
                }
                case "GET events" -> stream(exchange);
                case "POST send" ->
                    exchange.sendResponseHeaders(
                            take(new String(exchange.getRequestBody().readNBytes(MAX_MESSAGE), StandardCharsets.UTF_8))
                                    ? 204
                                    : 400,
                            -1);
                default -> exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private boolean take(String message) {
        try {
            boolean allowed = JsonParser.parseString(message) instanceof JsonObject fields
                    && fields.get("type") instanceof JsonPrimitive type
                    && ASKED.contains(type.getAsString());
            if (allowed) {
                view.receive(message);
            }
            return allowed;
        } catch (JsonParseException malformed) {
            return false;
        }
    }

    private void stream(HttpExchange exchange) throws IOException {
        BlockingQueue<String> queue = new LinkedBlockingQueue<>(5_000);
        browsers.add(queue);
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream; charset=utf-8");
            exchange.sendResponseHeaders(200, 0);
            for (String line = "{}"; browsers.contains(queue); line = queue.take()) {
                exchange.getResponseBody().write(("data: " + line + "\n\n").getBytes(StandardCharsets.UTF_8));
                exchange.getResponseBody().flush();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            browsers.remove(queue);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        handlers.shutdownNow();
        view.close();
    }
}
