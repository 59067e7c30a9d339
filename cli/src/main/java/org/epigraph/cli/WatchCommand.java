package org.epigraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.epigraph.cli.live.LoopbackPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph watch}. */
@Command(name = "watch", description = "Keep a page up to date with a model file, for a browser on this machine.")
final class WatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model file.")
    private Path file;

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1 (default: any free one).")
    private int port;

    @Override
    public Integer call() throws InterruptedException {
        ModelFiles.read(file, spec.commandLine().getErr());
        try (LoopbackPage page = new LoopbackPage(file, port)) {
            spec.commandLine().getOut().println("Open " + page.address() + " in a browser. Ctrl-C stops.");
            spec.commandLine().getOut().flush();
            new CountDownLatch(1).await();
            return Status.DONE;
        } catch (IOException | IllegalArgumentException e) {
            throw new ParameterException(
                    spec.commandLine(), "cannot listen on port " + port + "; name another, or leave out --port");
        }
    }
}
