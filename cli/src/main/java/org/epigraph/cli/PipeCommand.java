package org.epigraph.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.epigraph.cli.live.LiveView;
import org.epigraph.cli.python.Calls;
import org.epigraph.cli.report.Page;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph pipe}: lines of JSON over standard input and output, until the input ends. It is for the project's own clients. */
@Command(name = "pipe", hidden = true)
final class PipeCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters
    private String client;

    @Override
    public Integer call() throws IOException {
        // Anything that a library prints would corrupt the lines.
        System.setOut(System.err);
        PrintWriter out = spec.commandLine().getOut();
        Consumer<String> send = line -> {
            out.print(line + "\n");
            out.flush();
        };
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        if (client.equals("python")) {
            in.lines().forEach(new Calls(send)::receive);
            return Status.DONE;
        }
        send.accept(Json.of(Details.object("type", "page", "html", Page.live())));
        try (LiveView view = new LiveView(send)) {
            in.lines().forEach(view::receive);
        }
        return Status.DONE;
    }
}
