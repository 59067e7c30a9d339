package org.epigraph.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.scheme.Stages;

/** A scheme as boxes in a row, with an arrow for each pair that transitions join: forward ones above, back ones below. */
final class SchemeDiagram {
    private static final int BOX_HEIGHT = 40;
    private static final int CHARACTER = 8;
    private static final int LINE = 15;
    private static final int RISE = 34;

    private final CheckedScheme scheme;
    private final Map<List<Integer>, List<String>> arrows = new LinkedHashMap<>();
    private final List<String> titles;
    private final int box;
    private final int pitch;

    private SchemeDiagram(CheckedModel model) {
        this.scheme = model.stated();
        this.titles = IntStream.range(0, scheme.size())
                .mapToObj(c -> {
                    int stages = Stages.of(model.scheme().compartments(), c).length;
                    return scheme.compartments().get(c) + (stages > 1 ? " \u00D7" + stages : "");
                })
                .toList();
        for (CheckedScheme.Move move : scheme.moves()) {
            arrows.computeIfAbsent(List.of(move.from(), move.to()), key -> new ArrayList<>())
                    .add(EquationPrinter.text(move.rate()) + move.hazard().describe(scheme.compartments()::get));
        }
        this.box =
                32 + CHARACTER * titles.stream().mapToInt(String::length).max().orElse(1);
        this.pitch = box
                + 24
                + 7
                        * Math.max(
                                8,
                                arrows.values().stream()
                                        .flatMap(List::stream)
                                        .mapToInt(String::length)
                                        .max()
                                        .orElse(0));
    }

    static String svg(CheckedModel model, String id) {
        return new SchemeDiagram(model).draw(id);
    }

    /** How far an arrow bows out from the boxes; 0 for the straight one to the next box. */
    private int bow(List<Integer> ends) {
        int reach = ends.get(1) - ends.get(0);
        return reach == 1 ? 0 : reach > 0 ? -RISE * (reach - 1) : -RISE * reach;
    }

    private String draw(String id) {
        int lines = LINE * arrows.values().stream().mapToInt(List::size).max().orElse(0);
        int top =
                Math.min(0, arrows.keySet().stream().mapToInt(this::bow).min().orElse(0)) - BOX_HEIGHT / 2 - lines - 4;
        int bottom =
                Math.max(0, arrows.keySet().stream().mapToInt(this::bow).max().orElse(0)) + BOX_HEIGHT / 2 + lines + 4;
        int width = pitch * (scheme.size() - 1) + box + 4;
        StringBuilder svg = new StringBuilder(String.format(
                        Locale.ROOT,
                        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%3$d\" viewBox=\"-2 %2$d %1$d %3$d\" font-family=\"sans-serif\" text-anchor=\"middle\">"
                                + "<marker id=\"%4$s\" markerWidth=\"9\" markerHeight=\"8\" refX=\"9\" refY=\"4\" orient=\"auto\"><path d=\"M0 0L9 4L0 8z\"/></marker>%n",
                        width,
                        top,
                        bottom - top,
                        id)
                .strip());
        for (int c = 0; c < scheme.size(); c++) {
            svg.append(String.format(
                    Locale.ROOT,
                    "<g data-part=\"c%d\"><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"6\" fill=\"%s\" stroke=\"#333\"/><text x=\"%d\" y=\"5\" font-size=\"15\">%s</text></g>",
                    c,
                    c * pitch,
                    -BOX_HEIGHT / 2,
                    box,
                    BOX_HEIGHT,
                    scheme.infected().contains(c) ? "#F6CFAE" : "#E3EEF6",
                    c * pitch + box / 2,
                    Html.text(titles.get(c))));
        }
        arrows.forEach((ends, labels) -> arrow(svg, ends, labels, id));
        return svg.append("</svg>\n").toString();
    }

    private void arrow(StringBuilder svg, List<Integer> ends, List<String> labels, String id) {
        int bow = bow(ends);
        int side = Integer.signum(bow) * BOX_HEIGHT / 2;
        int from = ends.get(0) * pitch + (bow == 0 ? box : box / 2);
        int to = ends.get(1) * pitch + (bow == 0 ? 0 : box / 2);
        int[] moves = IntStream.range(0, scheme.moves().size())
                .filter(m -> ends.equals(List.of(
                        scheme.moves().get(m).from(), scheme.moves().get(m).to())))
                .toArray();
        // The second, wide path is only there to be clicked.
        svg.append(String.format(
                Locale.ROOT,
                "<g data-part=\"m%1$d\" fill=\"none\"><path d=\"%2$s\" stroke=\"#333\" marker-end=\"url(#%3$s)\"/><path d=\"%2$s\" stroke=\"#fff\" stroke-opacity=\"0\" stroke-width=\"12\"/></g>",
                moves[0],
                "M" + from + " " + side + "Q" + (from + to) / 2 + " " + (side + 2 * bow) + " " + to + " " + side,
                id));
        for (int k = 0; k < labels.size(); k++) {
            int y = bow > 0 ? side + bow + LINE * (k + 1) : side + bow - 6 - LINE * (labels.size() - 1 - k);
            svg.append(String.format(
                    Locale.ROOT,
                    "<text data-part=\"m%d\" x=\"%d\" y=\"%d\" font-size=\"12\">%s</text>",
                    moves[k],
                    (from + to) / 2,
                    y,
                    Html.text(labels.get(k))));
        }
    }
}
