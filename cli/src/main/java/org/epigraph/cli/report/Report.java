package org.epigraph.cli.report;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Numbers;

/** The one self-contained page of a run. It has no script and loads nothing. */
public final class Report {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; background: #fff }
            h2 { border-top: 1px solid #ccc; padding-top: 1rem; margin-top: 2.5rem }
            pre { background: #f5f5f5; padding: .7rem; overflow-x: auto; font-size: 14px }
            figure { margin: 1rem 0; overflow-x: auto; break-inside: avoid }
            figcaption, aside { color: #555; font-size: 14px }
            th { text-align: left; padding-right: 1rem; vertical-align: top; font-weight: 600 }
            td { overflow-wrap: anywhere; font-size: 14px }
            </style>
            """;

    private final Html html = new Html();
    private int diagrams;

    public Report(String title) {
        html.markup(HEAD).element("title", title).markup("</head><body>\n").element("h1", title);
    }

    public void network(String name, Contacts contacts) {
        html.element("p", "Network " + name + ": " + contacts.brief() + ".");
        contacts.notes().forEach(note -> html.element("aside", "Note: " + note));
    }

    /** Returns the diagram of its compartments. */
    public String model(CheckedModel model) {
        String diagram = SchemeDiagram.svg(model, "arrow" + diagrams++);
        ToDoubleFunction<Expr> values = model.bindings().values(Map.of());
        html.element("h2", model.name())
                .element("p", model.title() + ". " + model.closure().kind().assumption())
                .element(
                        "p",
                        model.bindings().settable().stream()
                                .map(parameter -> model.bindings().key(parameter) + " = "
                                        + Numbers.brief(values.applyAsDouble(parameter)))
                                .collect(Collectors.joining(", ")))
                .figure(diagram, "The compartments; the infected ones are orange.")
                .element("pre", String.join("\n", EquationPrinter.text(model.derive(), model.bindings())));
        return diagram;
    }

    public void result(Reported result, List<Figures.Figure> figures) {
        html.element("h3", result.analysis()).element("pre", String.join("\n", result.summary()));
        result.notes().forEach(note -> html.element("aside", "Note: " + note));
        figures.forEach(figure -> html.figure(figure.svg(), figure.caption()));
    }

    /** {@code provenance} has rows of a label and a value. */
    public String finish(List<SourceText> sources, List<List<String>> provenance) {
        html.element("h2", "How this was made").table(provenance);
        sources.forEach(source ->
                html.element("h3", String.valueOf(source.path().getFileName())).element("pre", source.text()));
        return html.markup("</body></html>\n").toString();
    }
}
