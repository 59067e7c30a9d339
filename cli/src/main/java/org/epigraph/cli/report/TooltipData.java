package org.epigraph.cli.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Json;
import org.epigraph.runtime.internal.support.Numbers;

/** The points of a plot that tooltips can show. */
final class TooltipData {
    boolean isLog;

    private record Point(double x, double y, String text) {}

    /** A map's tooltip shows one cell, and any other shows all curves at one x. */
    private boolean isMap;

    private final String across;
    private final String upward;
    private final Set<Point> points = new LinkedHashSet<>();
    /** The names along an axis of bars, which stand at 0, 1 and so on. */
    private final List<Object> categories = new ArrayList<>();

    TooltipData(String across, String upward) {
        this.across = across;
        this.upward = upward;
    }

    void add(double x, double y, String text) {
        points.add(new Point(x, y, text));
    }

    /** The cells of a map come before its layers, which then add nothing. */
    void addCell(double x, double y, String name, double value) {
        isMap = true;
        add(
                x,
                y,
                across + " " + Numbers.rounded(x, 6) + "\n" + upward + " " + Numbers.rounded(y, 6)
                        + (Double.isFinite(value) ? "\n" + name + " " + Numbers.rounded(value, 6) : ""));
    }

    /** A layer, with its columns named after their aesthetics. */
    void add(String geometry, Map<String, List<Object>> columns) {
        boolean bins = geometry.equals("rect");
        List<Object> heights = columns.get(bins ? "ymax" : "y");
        List<Object> series = columns.getOrDefault("color", columns.get("fill"));
        for (int k = 0; !isMap && !across.isEmpty() && heights != null && k < heights.size(); k++) {
            Object place = columns.get(bins ? "xmin" : "x").get(k);
            if (place == null || !(heights.get(k) instanceof Double height)) {
                continue;
            }
            if (place instanceof String && !categories.contains(place)) {
                categories.add(place);
            }
            double x = place instanceof Double number ? number : categories.indexOf(place);
            double end = bins ? (Double) columns.get("xmax").get(k) : x;
            String where = bins
                    ? Numbers.text(x + 0.5) + " to " + Numbers.text(end - 0.5)
                    : place instanceof String name ? name : Numbers.rounded(x, 6);
            add(
                    (x + end) / 2,
                    height,
                    across + " " + where + "\n" + (series == null ? upward : series.get(k)) + " "
                            + Numbers.rounded(height, 6));
        }
    }

    /** The least x and y, and then the greatest. */
    double[] box() {
        DoubleSummaryStatistics x = points.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = points.stream().mapToDouble(Point::y).summaryStatistics();
        return new double[] {x.getMin(), y.getMin(), x.getMax(), y.getMax()};
    }

    /** The lower left and upper right corners of the data, as values on the plot's axes. */
    List<Object[]> corners() {
        if (points.isEmpty()) {
            return List.of();
        }
        double[] box = box();
        return IntStream.of(0, 2)
                .mapToObj(k -> new Object[] {categories.isEmpty() ? box[k] : categories.get((int) box[k]), box[k + 1]})
                .toList();
    }

    String json() {
        return Json.quickly(Details.object(
                "isLog",
                isLog,
                "isMap",
                isMap,
                "corners",
                box(),
                "points",
                points.stream()
                        .map(point -> List.of(point.x(), point.y(), point.text()))
                        .toList()));
    }
}
