package org.epigraph.runtime.internal.host;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definer;

/** The command line of one generated class, on this machine or on a cluster. */
public final class Standalone {
    public static final String OPTIONS = "[--set name=value]... [--json] [--directory DIR] [--threads N]";

    private final PrintStream out;
    private final PrintStream err;
    private Inputs inputs = Inputs.NONE;
    private Path directory = Path.of("");
    private boolean json;
    private int threads = Runtime.getRuntime().availableProcessors();

    public Standalone(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** On the process's own streams, in UTF-8 whatever the locale. */
    public static Standalone onConsole() {
        return new Standalone(
                new PrintStream(System.out, true, StandardCharsets.UTF_8),
                new PrintStream(System.err, true, StandardCharsets.UTF_8));
    }

    /** Runs the model's analyses, and returns the exit status that {@code epigraph run} would give. */
    public int run(Definer model, List<String> arguments, Function<Networks, TaskExecutor> executor) {
        if (arguments.contains("--help")) {
            out.println("Options: " + OPTIONS);
            return 0;
        }
        try {
            parse(arguments.iterator());
        } catch (IllegalArgumentException | NoSuchElementException mistake) {
            err.println("cannot make sense of `" + String.join(" ", arguments) + "`; the options are " + OPTIONS);
            return 2;
        }
        try {
            Networks networks = new Networks(directory);
            Environment environment = new Environment(networks, executor.apply(networks));
            return Execution.on(threads).call(() -> analyse(new ModelInstance(model, inputs, environment)));
        } catch (RuntimeException | Error failure) {
            return report(failure, "");
        }
    }

    private void parse(Iterator<String> words) {
        while (words.hasNext()) {
            switch (words.next()) {
                case "--json" -> json = true;
                case "--directory" -> directory = Path.of(words.next());
                case "--threads" -> threads = Integer.parseUnsignedInt(words.next());
                case "--set" -> {
                    Iterator<String> sides = List.of(words.next().split("=", 2)).iterator();
                    inputs = inputs.with(
                            sides.next().strip(), new BigDecimal(sides.next().strip()).doubleValue());
                }
                default -> throw new IllegalArgumentException();
            }
        }
    }

    private int analyse(ModelInstance instance) {
        int status = 0;
        List<Object> results = new ArrayList<>();
        Sequence sequence = new Sequence(instance);
        for (Request request : instance.stated().requests()) {
            try {
                Reported result =
                        sequence.run(request.number(), Execution.current().job());
                Map<String, Object> fields =
                        Details.object("model", instance.stated().name(), "analysis", result.analysis());
                fields.putAll(result.fields());
                if (json) {
                    // A result that cannot be written must fail here, where it fails alone.
                    Json.quickly(fields);
                    results.add(fields);
                }
                result.notes().forEach(note -> err.println("note: " + note));
                if (!json) {
                    out.println(result.analysis() + "\n  " + String.join("\n  ", result.summary()));
                }
            } catch (RuntimeException | Error failure) {
                String place = "\n  in: `" + request.keyword() + "`, analysis " + (request.number() + 1) + " of "
                        + instance.stated().name();
                status = Math.max(status, report(failure, place));
            }
        }
        if (json) {
            out.print(Json.of(Details.object("format", 1, "results", results)) + "\n");
        }
        return status;
    }

    private int report(Throwable failure, String place) {
        EpigraphException fault = failure instanceof EpigraphException known
                ? known
                : failure instanceof OutOfMemoryError
                        ? Faults.limit("the heap is too small for this job", "give Java a larger -Xmx")
                        : Faults.limit(
                                "Epigraph failed in a way that it should not ("
                                        + failure.getClass().getSimpleName() + ")",
                                "please report it with the model file");
        err.println("error: " + fault.getMessage() + "\n  hint: " + fault.hint() + place);
        return fault.kind() == EpigraphException.Kind.MODEL || fault.kind() == EpigraphException.Kind.DATA ? 1 : 3;
    }
}
