package org.epigraph.cli.report;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.printing.MathMl;
import org.epigraph.runtime.internal.result.Reported;

/** The markup that the report and the live view share. */
public final class Page {
    private static final String LIVE_BODY = """
        <select id="models" aria-label="model" hidden></select>
        <div id="head"></div>
        <div id="controls"><div id="sliders"></div>
        <button id="reset" hidden>Reset</button> <button id="run" hidden>Run the long analyses</button>
        <span id="running" hidden><progress id="progress"></progress> <button id="cancel">Cancel</button></span>
        <span id="message" role="status"></span></div>
        <div id="results"></div><div id="tip" hidden></div>
        """;

    private Page() {}

    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Html opened(String title, String allowed) {
        return new Html()
                .markup(
                        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .markup(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'"
                                + allowed + "\">\n")
                .markup("<style>\n" + resource("page.css") + "</style>\n")
                .element("title", title)
                .markup("</head><body>\n");
    }

    /**
     * The live view's empty page, whose security policy allows only its own script. Eclipse's browser calls its host
     * through the URL scheme swt.
     */
    public static String live() {
        String script = resource("page.js");
        String hash = Base64.getEncoder()
                .encodeToString(Hashing.sha256()
                        .hashString(script, StandardCharsets.UTF_8)
                        .asBytes());
        return opened("Epigraph", "; connect-src 'self' swt:; script-src 'sha256-" + hash + "'")
                .markup(LIVE_BODY + "<script>" + script + "</script></body></html>\n")
                .toString();
    }

    /** {@code id} must differ between the models on one page. */
    public static String diagram(CheckedModel model, String id) {
        return SchemeDiagram.svg(model, id);
    }

    /** A model's name, diagram and equations. */
    public static String model(CheckedModel model, String diagram) {
        Html html = new Html()
                .element("h2", model.name())
                .element("p", model.title() + ".")
                .markup("<figure>" + diagram + "</figure>\n")
                .markup("<details open>")
                .element("summary", model.closure().kind().assumption());
        for (Derived.Line line : EquationPrinter.lines(model.derive(), model.bindings())) {
            html.markup("<div class=\"equation\" title=\"" + Html.text(line.left() + " = " + line.right()) + "\">"
                    + MathMl.of(line) + "</div>\n");
        }
        return html.markup("</details>\n").toString();
    }

    public static String result(Reported result, List<Figures.Figure> figures) {
        Html html = new Html().element("h3", result.analysis());
        figures.stream().filter(figure -> figure.name().isEmpty()).forEach(html::figure);
        html.element("pre", String.join("\n", result.summary()));
        result.notes().forEach(note -> html.element("aside", "Note: " + note));
        figures.stream().filter(figure -> !figure.name().isEmpty()).forEach(html::figure);
        return html.toString();
    }

    /** A message that is shown in place of a result. */
    public static String notice(String analysis, String text) {
        return new Html()
                .element("h3", analysis)
                .markup("<p class=\"failure\">" + Html.text(text) + "</p>")
                .toString();
    }
}
