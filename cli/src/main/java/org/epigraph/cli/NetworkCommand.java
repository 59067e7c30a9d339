package org.epigraph.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.runtime.EpigraphException;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epigraph network}. */
@Command(
        name = "network",
        description = "Show what is read from a network file. The options are those of file(...).",
        sortOptions = false)
final class NetworkCommand implements Callable<Integer> {
    private static final int SHOWN_NAMES = 5;

    private final Map<String, Object> options = new LinkedHashMap<>();

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A network file.")
    private Path file;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(
            names = "--directed",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Whether a,b means only that a can infect b.")
    void directed(Boolean value) {
        options.put("directed", value);
    }

    @Option(names = "--source", paramLabel = "COLUMN", description = "By name, or by number from 1.")
    void source(String value) {
        column("source", value);
    }

    @Option(names = "--target", paramLabel = "COLUMN", description = "Likewise.")
    void target(String value) {
        column("target", value);
    }

    @Option(names = "--weight", paramLabel = "COLUMN", description = "A column or attribute, or none.")
    void weight(String value) {
        column("weight", value);
    }

    @Option(names = "--layer", paramLabel = "COLUMN", description = "The column that names a link's layer.")
    void layer(String value) {
        column("layer", value);
    }

    @Option(names = "--only", paramLabel = "LAYER", description = "The one layer to keep.")
    void only(String value) {
        options.put("only", value);
    }

    @Option(names = "--repeats", paramLabel = "RULE", description = "once, sum, max or count.")
    void repeats(String value) {
        options.put("repeats", value);
    }

    @Option(
            names = {"--selfLoops", "--self-loops"},
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Keep self-loops.")
    void selfLoops(Boolean value) {
        options.put("selfLoops", value);
    }

    @Option(
            names = "--header",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Whether the first row names the columns.")
    void header(Boolean value) {
        options.put("header", value);
    }

    @Option(
            names = "--sheet",
            paramLabel = "SHEET",
            description = "The sheet of a workbook, by name or by number from 1.")
    void sheet(String value) {
        column("sheet", value);
    }

    @Option(names = "--delimiter", paramLabel = "MARK", description = "One of , ; | tab space.")
    void delimiter(String value) {
        options.put("delimiter", value);
    }

    @Option(names = "--missing", paramLabel = "WORD", description = "The word that stands for nobody.")
    void missing(String value) {
        options.put("missing", value);
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "edges, matrix, networkx, adjlist, multiline_adjlist, json, gexf, graphml, gml, pajek, mtx or mpx.")
    void format(String value) {
        options.put("format", value);
    }

    @Option(names = "--nodes", paramLabel = "TABLE", description = "A table with a row of attributes for each node.")
    void nodes(String value) {
        options.put(Form.NODES, value);
    }

    @Option(names = "--time", paramLabel = "COLUMN", description = "The column of a contact log's times.")
    void time(String value) {
        column("time", value);
    }

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long each contact lasts, or the column that says so.")
    void duration(String value) {
        options.put(
                "duration",
                value != null && value.matches("\\d*\\.?\\d+") ? Algebra.number(Double.parseDouble(value)) : value);
    }

    @Option(names = "--unit", paramLabel = "TIME", description = "The file's time that makes one unit of the model's.")
    void unit(Double value) {
        options.put("unit", value == null ? null : Algebra.number(value));
    }

    @Option(names = "--period", paramLabel = "TIME", description = "The file's time after which the log repeats.")
    void period(Double value) {
        options.put("period", value == null ? null : Algebra.number(value));
    }

    @Option(names = "--dates", paramLabel = "ORDER", description = "dayFirst or monthFirst.")
    void dates(String value) {
        options.put("dates", value);
    }

    private void column(String name, String value) {
        options.put(
                name,
                value == null
                        ? null
                        : value.equals("none")
                                ? (Object) false
                                : value.matches("\\d{1,9}") ? Algebra.number(Integer.parseInt(value)) : value);
    }

    @Override
    public Integer call() {
        options.values().removeIf(Objects::isNull);
        Network network = new NetworkTerm(Form.FILE, options)
                .at(formula -> ((Expr.Constant) formula).value())
                .with("path", file.toString());
        Contacts.Graph graph;
        try {
            graph = (Contacts.Graph) new Networks(Path.of("")).load(network);
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.MODEL) {
                throw new ParameterException(spec.commandLine(), e.getMessage());
            }
            Problem problem = Problem.of(e, Code.BAD_NETWORK);
            // The hints are worded for a model file.
            throw new EpigraphException(
                    e.kind(),
                    problem.message(),
                    problem.hint().replaceAll("(\\w+) = (?:\"(\\w+)\"|(\\w+|\"[^\"]*\")),?", "--$1=$2$3"));
        }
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
