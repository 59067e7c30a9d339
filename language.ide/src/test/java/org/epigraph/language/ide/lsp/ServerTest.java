package org.epigraph.language.ide.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.epigraph.language.ide.Editing;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Speaks the protocol's bytes, so that no client library hides what is sent. */
@Timeout(120)
class ServerTest {
    private static final String MODEL = "import \\\"lib.epi\\\" model M = SI(beta = rate) { closure wellMixed }";

    private Path folder;
    private OutputStream toServer;
    private InputStream fromServer;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.writeString(folder.resolve("lib.epi"), "parameter rate = 1");
        Pipe requests = Pipe.open();
        Pipe answers = Pipe.open();
        toServer = Channels.newOutputStream(requests.sink());
        fromServer = Channels.newInputStream(answers.source());
        Editing.daemon(
                        () -> Server.serve(
                                Channels.newInputStream(requests.source()), Channels.newOutputStream(answers.sink())),
                        "server")
                .start();
    }

    @AfterEach
    void leave() throws IOException {
        toServer.close();
    }

    private void send(String id, String method, String params) throws IOException {
        byte[] body = ("{'jsonrpc':'2.0'," + id + "'method':'" + method + "','params':" + params + "}")
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8);
        toServer.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
        toServer.write(body);
    }

    private JsonObject await(Predicate<JsonObject> wanted) throws IOException {
        while (true) {
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.append((char) fromServer.read());
            }
            byte[] body = fromServer.readNBytes(Integer.parseInt(head.toString().replaceAll("\\D", "")));
            JsonObject message = JsonParser.parseString(new String(body, StandardCharsets.UTF_8))
                    .getAsJsonObject();
            if (wanted.test(message)) {
                return message;
            }
        }
    }

    private JsonObject told(String method) throws IOException {
        return await(message -> new JsonPrimitive(method).equals(message.get("method")))
                .getAsJsonObject("params");
    }

    private JsonObject ask(String method, String params) throws IOException {
        send("'id':1,", method, params);
        return await(message -> !message.has("method"));
    }

    private int errorOf(String method) throws IOException {
        return ask(method, "{}").getAsJsonObject("error").get("code").getAsInt();
    }

    private String uri() {
        return folder.resolve("m.epi").toUri().toString();
    }

    private void open(String uri) throws IOException {
        send(
                "",
                "textDocument/didOpen",
                "{'textDocument':{'uri':'" + uri + "','languageId':'epigraph','version':1,'text':'" + MODEL + "'}}");
    }

    private String atRate() {
        return "{'textDocument':{'uri':'" + uri() + "'},'position':{'line':0,'character':38},'newName':'speed'}";
    }

    @Test
    void requestsOutOfTurnGetTheCodesOfTheProtocol() throws IOException {
        assertEquals(-32002, errorOf("textDocument/hover"));
        ask("initialize", "{'capabilities':{}}");
        assertEquals(-32601, errorOf("textDocument/signatureHelp"));
        ask("shutdown", "null");
        assertEquals(-32600, errorOf("textDocument/hover"));
    }

    @Test
    void aClientThatStatesNothingGetsThePlainForms() throws IOException {
        assertEquals(
                new JsonPrimitive(true),
                ask("initialize", "{'capabilities':{}}")
                        .getAsJsonObject("result")
                        .getAsJsonObject("capabilities")
                        .get("renameProvider"));
        open(uri());
        String hover = ask("textDocument/hover", atRate()).toString();
        assertTrue(hover.contains("plaintext") && !hover.contains("`"), hover);
        assertTrue(ask("textDocument/documentSymbol", atRate())
                .getAsJsonArray("result")
                .get(0)
                .getAsJsonObject()
                .has("location"));
    }

    @Test
    void aClientThatCanWatchFilesIsAskedTo() throws IOException {
        ask("initialize", "{'capabilities':{'workspace':{'didChangeWatchedFiles':{'dynamicRegistration':true}}}}");
        send("", "initialized", "{}");
        assertTrue(told("client/registerCapability").toString().contains("workspace/didChangeWatchedFiles"));
    }

    @Test
    void aChangedImportIsNoticedWithoutAWatcher() throws IOException {
        ask("initialize", "{'capabilities':{}}");
        open(uri());
        assertEquals(
                0,
                told("textDocument/publishDiagnostics")
                        .getAsJsonArray("diagnostics")
                        .size());
        Files.writeString(folder.resolve("lib.epi"), "parameter other = 1");
        assertTrue(
                await(message -> message.toString().contains("E101")).toString().contains("m.epi"));
    }

    @Test
    void aVersionFromGitGetsNeitherErrorsNorEdits() throws IOException {
        ask("initialize", "{'capabilities':{}}");
        open(uri().replace("file://", "git:") + "?HEAD");
        open(uri());
        assertEquals(uri(), told("textDocument/publishDiagnostics").get("uri").getAsString());
        String edits = ask("textDocument/rename", atRate()).toString();
        assertTrue(edits.contains("lib.epi") && !edits.contains("git:"), edits);
    }
}
