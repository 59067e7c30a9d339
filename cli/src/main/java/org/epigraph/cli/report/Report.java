package org.epigraph.cli.report;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Numbers;

/** The one self-contained page of a run. It has no script and loads nothing. */
public final class Report {
    private final Html html;
    private int diagrams;

    public Report(String title) {
        html = Page.opened(title, "").element("h1", title);
    }

    public void network(String name, Contacts contacts) {
        html.element("p", "Network " + name + ": " + contacts.brief() + ".");
        contacts.notes().forEach(note -> html.element("aside", "Note: " + note));
    }

    /** Returns the diagram of its compartments. */
    public String model(CheckedModel model) {
        String diagram = Page.diagram(model, "arrow" + diagrams++);
        ToDoubleFunction<Expr> values = model.bindings().values(Map.of());
        html.markup("<hr>" + Page.model(model, diagram))
                .element(
                        "p",
                        model.bindings().settable().stream()
                                .map(parameter -> model.bindings().key(parameter) + " = "
                                        + Numbers.brief(values.applyAsDouble(parameter)))
                                .collect(Collectors.joining(", ")));
        return diagram;
    }

    public void result(Reported result, List<Figures.Figure> figures) {
        html.markup(Page.result(result, figures));
    }

    public void failure(String analysis, String message) {
        html.markup(Page.notice(analysis, message));
    }

    /** {@code provenance} has rows of a label and a value. */
    public String finish(List<SourceText> sources, List<List<String>> provenance) {
        html.element("h2", "How this was made").table(provenance);
        sources.forEach(source ->
                html.element("h3", String.valueOf(source.path().getFileName())).element("pre", source.text()));
        return html.markup("</body></html>\n").toString();
    }
}
