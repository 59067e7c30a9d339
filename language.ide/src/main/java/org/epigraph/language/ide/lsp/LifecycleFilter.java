package org.epigraph.language.ide.lsp;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;

/** Rejects the messages that the protocol's life cycle does not allow at this point, with the prescribed error code. */
final class LifecycleFilter implements UnaryOperator<MessageConsumer> {
    private static final Set<String> OFFERED = Set.of(
            "shutdown",
            "workspace/executeCommand",
            "textDocument/completion",
            "textDocument/hover",
            "textDocument/definition",
            "textDocument/references",
            "textDocument/prepareRename",
            "textDocument/rename",
            "textDocument/codeAction",
            "textDocument/documentSymbol",
            "textDocument/foldingRange",
            "textDocument/formatting",
            "textDocument/semanticTokens/full");

    private MessageConsumer toClient;
    private boolean initialised;
    private boolean shutDown;

    /** LSP4J calls this for both directions, and only incoming messages are filtered. */
    @Override
    public MessageConsumer apply(MessageConsumer next) {
        if (!(next instanceof RemoteEndpoint)) {
            toClient = next;
            return next;
        }
        return message -> {
            if (admits(message)) {
                next.consume(message);
            }
        };
    }

    private boolean admits(Message message) {
        if (message instanceof NotificationMessage notification) {
            return (initialised && !shutDown) || notification.getMethod().equals("exit");
        }
        if (!(message instanceof RequestMessage request)) {
            return true;
        }
        String method = request.getMethod();
        if (shutDown || (initialised && method.equals("initialize"))) {
            return refuse(
                    request,
                    ResponseErrorCode.InvalidRequest,
                    shutDown ? "the server has been shut down" : "the server has been initialised");
        }
        if (!initialised) {
            initialised = method.equals("initialize");
            return initialised
                    || refuse(request, ResponseErrorCode.ServerNotInitialized, "the first request must be initialize");
        }
        shutDown = method.equals("shutdown");
        return OFFERED.contains(method)
                || refuse(request, ResponseErrorCode.MethodNotFound, method + " is not offered");
    }

    private boolean refuse(RequestMessage request, ResponseErrorCode code, String why) {
        ResponseMessage response = new ResponseMessage();
        response.setRawId(request.getRawId());
        response.setError(new ResponseError(code, why, null));
        toClient.consume(response);
        return false;
    }
}
