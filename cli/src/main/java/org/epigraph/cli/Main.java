package org.epigraph.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.validation.Checker;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code epigraph} command. */
@Command(
        name = "epigraph",
        description = "Epidemics on networks, from a model file to its results.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Version.class,
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            GenerateCommand.class,
            EquationsCommand.class,
            NetworkCommand.class,
            TableCommand.class,
            FormatCommand.class,
            ExplainCommand.class,
            WatchCommand.class,
            PipeCommand.class,
            LspCommand.class
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:a fault in the model or its data",
            "2:wrong usage",
            "3:a numerical method failed, or a limit was hit"
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(arguments, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    /** Runs one command in this process, and returns its exit status. */
    public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        return CompletableFuture.supplyAsync(
                        () -> guarded(arguments, out, err),
                        task -> new Thread(null, task, "epigraph", Checker.STACK_BYTES).start())
                .join();
    }

    private static int guarded(String[] arguments, PrintWriter out, PrintWriter err) {
        try {
            OptionalInt again = arguments.length > 0 && arguments[0].equals("run")
                    ? new JobCache(List.of(arguments)).runAgain(out, err)
                    : OptionalInt.empty();
            return again.isPresent()
                    ? again.getAsInt()
                    : new CommandLine(new Main())
                            .setOut(out)
                            .setErr(err)
                            .setExpandAtFiles(false)
                            .setParameterExceptionHandler(Main::wrongUsage)
                            .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
                            .execute(arguments);
        } catch (RuntimeException | Error failure) {
            return failed(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wrongUsage(CommandLine.ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("epigraph: " + mistake.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
            command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        }
        return Status.USAGE;
    }

    static void trace(Throwable failure, PrintWriter err) {
        if (System.getenv("EPIGRAPH_DEBUG") != null) {
            failure.printStackTrace(err);
        }
    }

    private static int failed(Throwable failure, PrintWriter err) {
        Throwable cause = failure instanceof CommandLine.ExecutionException && failure.getCause() != null
                ? failure.getCause()
                : failure;
        if (cause instanceof Status.Stop stop) {
            return stop.status;
        }
        trace(cause, err);
        Problem problem = Problem.ofFailure(cause);
        err.println(
                "epigraph: error " + problem.code().id() + ": " + problem.message() + "\n  hint: " + problem.hint());
        return Status.of(Stream.of(problem.code()));
    }
}
