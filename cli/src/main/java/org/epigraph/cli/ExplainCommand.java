package org.epigraph.cli;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.diagnostics.Code;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph explain}. */
@Command(name = "explain", description = "Explain the code of a diagnostic.")
final class ExplainCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CODE", description = "A code such as E101.")
    private String id;

    @Override
    public void run() {
        Code code = Stream.of(Code.values())
                .filter(known -> known.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(),
                        "there is no code " + id + "; the codes are "
                                + Stream.of(Code.values()).map(Code::id).collect(Collectors.joining(" "))));
        spec.commandLine().getOut().println(code.explanation());
    }
}
