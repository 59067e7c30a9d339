package org.epigraph.cli;

import java.io.PrintStream;
import java.util.concurrent.Callable;
import org.epigraph.language.ide.lsp.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code epigraph lsp}. */
@Command(name = "lsp", description = "Serve an editor over standard input and output.")
final class LspCommand implements Callable<Integer> {
    /** Accepted and ignored, since some clients always pass it. */
    @Option(names = "--stdio", hidden = true)
    boolean stdio;

    @Override
    public Integer call() {
        PrintStream protocol = System.out;
        // Anything that a library prints would corrupt the protocol.
        System.setOut(System.err);
        return Server.serve(System.in, protocol);
    }
}
