package org.epigraph.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.graph.io.NetworkFile;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.GraphSummary;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.support.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph network}. */
@Command(
        name = "network",
        description = "Show what is read from a network file. The options are those of file(...).",
        modelTransformer = NetworkCommand.Flags.class,
        sortOptions = false)
final class NetworkCommand implements Callable<Integer> {
    private static final int SHOWN_NAMES = 5;

    private static final FormFlags FLAGS = new FormFlags(
            Form.named(Form.FILE).orElseThrow().options().stream().skip(1).toList());

    /** Gives the command a flag for each option of {@code file(...)}. */
    static final class Flags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return FLAGS.addTo(command);
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A network file.")
    private Path file;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        Network network = Networks.of(Form.FILE, FLAGS.given(spec)).with("path", file.toString());
        Contacts.Graph graph = FormFlags.reading(spec, () -> (Contacts.Graph) new Networks(Path.of("")).load(network));
        Map<String, Object> fields =
                Details.object("format", NetworkFile.format(network).title());
        fields.putAll(graph.fields());
        fields.putAll(GraphSummary.of(graph.nodes().size(), graph.layers()));
        if (!graph.data().attributes().isEmpty()) {
            List<String> names = List.copyOf(graph.data().attributes().keySet());
            fields.put(
                    "attributes",
                    Details.byName(
                            names,
                            k -> graph.data()
                                    .attributes()
                                    .get(names.get(k))
                                    .summary(graph.nodes().size())));
        }
        if (graph.layered()) {
            fields.put(
                    "layers",
                    Details.byName(
                            graph.layerNames(),
                            l -> GraphSummary.of(
                                    graph.nodes().size(), List.of(graph.layers().get(l)))));
        }
        spec.commandLine().getOut().println(json ? Json.of(fields) : String.join("\n", lines(graph, fields)));
        return Status.DONE;
    }

    private List<String> lines(Contacts.Graph graph, Map<String, Object> fields) {
        List<String> lines = new ArrayList<>(List.of(file + ": " + fields.get("format") + " with " + graph.brief()));
        lines.add("  names: "
                + IntStream.range(0, Math.min(SHOWN_NAMES, graph.nodes().size()))
                        .mapToObj(i -> Json.of(graph.nodes().name(i)))
                        .collect(Collectors.joining(", ", "", graph.nodes().size() > SHOWN_NAMES ? ", ..." : "")));
        lines.addAll(figures(fields, graph.directed(), "  "));
        if (graph.layered()) {
            ((Map<?, ?>) fields.get("layers")).forEach((name, layer) -> {
                lines.add("  layer " + name + ": " + Numbers.count((Long) ((Map<?, ?>) layer).get("links"), "link"));
                lines.addAll(figures((Map<?, ?>) layer, graph.directed(), "    "));
            });
        }
        graph.data()
                .attributes()
                .forEach((name, values) -> lines.add("  attribute " + name + ": "
                        + values.summary(graph.nodes().size())));
        graph.notes().forEach(note -> lines.add("  note: " + note));
        return lines;
    }

    private static List<String> figures(Map<?, ?> fields, boolean directed, String indent) {
        Map<?, ?> degree = (Map<?, ?>) fields.get("degree");
        double radius = (Double) fields.get("spectralRadius");
        return List.of(
                indent + (directed ? "in-degrees: " : "degrees: ") + degree.get("min") + " to " + degree.get("max")
                        + ", mean " + Numbers.rounded((Double) degree.get("mean"), 4) + "; " + fields.get("isolated")
                        + " isolated",
                indent + "components: " + fields.get("components") + ", the largest of "
                        + fields.get("largestComponent") + " nodes"
                        + (directed ? "; " + fields.get("strongComponents") + " strong" : ""),
                indent + "spectral radius: "
                        + (Double.isNaN(radius) ? "did not converge" : Numbers.rounded(radius, 8)));
    }
}
