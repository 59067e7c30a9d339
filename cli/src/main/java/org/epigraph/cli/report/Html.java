package org.epigraph.cli.report;

import java.util.List;

/** Builds HTML, escaping everything that is given as text. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    static String text(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    Html element(String tag, String content) {
        return markup("<" + tag + ">" + text(content) + "</" + tag + ">\n");
    }

    Html markup(String markup) {
        page.append(markup);
        return this;
    }

    Html figure(Figures.Figure figure) {
        return markup("<figure" + (figure.name().isEmpty() ? " class=\"main\"" : "")
                        + (figure.values().isEmpty() ? "" : " data-values=\"" + text(figure.values()) + "\"") + ">"
                        + figure.svg())
                .element("figcaption", figure.caption())
                .markup("</figure>\n");
    }

    Html table(List<List<String>> rows) {
        markup("<table>\n");
        for (List<String> row : rows) {
            markup("<tr>").element("th", row.get(0)).element("td", row.get(1)).markup("</tr>\n");
        }
        return markup("</table>\n");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
