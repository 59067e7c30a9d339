package org.epigraph.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.table.Calendar;
import org.jetbrains.letsPlot.commons.geometry.DoubleVector;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;

/** One figure, drawn by Lets-Plot, which writes SVG without needing any font or display. */
final class Plot {
    /** The palette of Okabe and Ito, whose colours stay apart for colour-blind readers. */
    static final List<String> COLOURS =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999");

    private static final DoubleVector SIZE = new DoubleVector(720, 420);

    private final TooltipData readings;
    private final List<Object> layers = new ArrayList<>();
    private final List<Map<String, Object>> scales = new ArrayList<>();
    private final Map<String, Object> spec = Details.object("kind", "plot", "layers", layers, "scales", scales);
    private final Map<String, Object> theme = Details.object("name", "classic");

    /** Rows of values under named columns. */
    static final class Data {
        private final Map<String, List<Object>> columns = new LinkedHashMap<>();

        Data(String... names) {
            Stream.of(names).forEach(name -> columns.put(name, new ArrayList<>()));
        }

        /** NaN leaves a gap. */
        void add(Object... row) {
            Iterator<List<Object>> column = columns.values().iterator();
            for (Object value : row) {
                column.next().add(value instanceof Double number && !Double.isFinite(number) ? null : value);
            }
        }

        boolean isEmpty() {
            return columns.values().iterator().next().isEmpty();
        }
    }

    Plot(String x, String y) {
        this.readings = new TooltipData(x, y);
        scale("x", "name", x);
        scale("y", "name", y);
        spec.put("theme", theme);
    }

    /** Each column of the data is named after the aesthetic that it sets; {@code fixed} has pairs of option and value. */
    Plot layer(String geometry, Data data, Object... fixed) {
        if (!data.isEmpty()) {
            Map<String, Object> layer = Details.object(fixed);
            List<String> names = List.copyOf(data.columns.keySet());
            layer.putAll(Details.object(
                    "geom",
                    geometry,
                    "data",
                    data.columns,
                    "mapping",
                    Details.byName(names, names::get),
                    "sampling",
                    "none"));
            layers.add(layer);
            readings.add(geometry, data.columns);
        }
        return this;
    }

    /** A heat map, with a row of values for each x. Cells that hold NaN are grey. */
    Plot cells(double[] xs, double[] ys, double[][] values, String title) {
        Data cells = new Data("xmin", "xmax", "ymin", "ymax", "fill");
        Data blanks = new Data("xmin", "xmax", "ymin", "ymax");
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                Object[] cell = {border(xs, i, -1), border(xs, i, 1), border(ys, j, -1), border(ys, j, 1), values[i][j]
                };
                if (Double.isFinite(values[i][j])) {
                    cells.add(cell);
                } else {
                    blanks.add(Arrays.copyOf(cell, 4));
                }
                readings.addCell(xs[i], ys[j], title, values[i][j]);
            }
        }
        return layer("rect", blanks, "size", 0.0, "fill", "#BBBBBB")
                .layer("rect", cells, "size", 0.0)
                .scale(
                        "fill",
                        "name",
                        title,
                        "scale_mapper_kind",
                        "color_gradient",
                        "low",
                        "#EAF3FC",
                        "high",
                        "#08519C");
    }

    /** Half way to the next greater or smaller value, or as far beyond the last. */
    private static double border(double[] values, int k, int side) {
        int next = k + (values[0] <= values[values.length - 1] ? side : -side);
        int other = next >= 0 && next < values.length ? next : 2 * k - next;
        return values[k] + side * (values.length == 1 ? 0.5 : Math.abs(values[other] - values[k]) / 2);
    }

    Plot scale(String aesthetic, Object... options) {
        Map<String, Object> scale = Details.object(options);
        scale.put("aesthetic", aesthetic);
        scales.add(scale);
        return this;
    }

    /** Gives each name its colour, with a legend under this title. */
    Plot colours(String title, List<String> names) {
        List<String> values = IntStream.range(0, names.size())
                .mapToObj(k -> COLOURS.get(k % COLOURS.size()))
                .toList();
        return scale("color", "name", title, "values", values, "limits", names)
                .scale("fill", "values", values, "limits", names, "guide", "none");
    }

    Plot logarithmic(String axis) {
        readings.isLog = axis.equals("x");
        scales.stream()
                .filter(scale -> scale.get("aesthetic").equals(axis))
                .forEach(scale -> scale.put("trans", "log10"));
        return this;
    }

    /** Marks an axis of time with dates. The values stay the model's times. */
    void on(Calendar calendar) {
        Map<String, Object> axis = scales.get(0);
        if (!calendar.exists() || !"time".equals(axis.get("name"))) {
            return;
        }
        double[] box = readings.box();
        List<Double> ticks = DateTicks.between(calendar, box[0], box[2]);
        if (ticks.size() > 1) {
            axis.putAll(Details.object(
                    "name",
                    "date",
                    "breaks",
                    ticks,
                    "labels",
                    ticks.stream().map(calendar::day).toList()));
        }
    }

    Plot withoutAxes() {
        Stream.of("axis", "axis_line", "axis_title", "axis_text", "axis_ticks")
                .forEach(part -> theme.put(part, "blank"));
        return this;
    }

    /** Adds a tooltip at a point of a plot without axes. */
    Plot named(double x, double y, String text) {
        readings.add(x, y, text);
        return this;
    }

    /**
     * The data for tooltips, as JSON. It adds two invisible points, from which the page works out the scales of the
     * axes.
     */
    String values() {
        String json = readings.json();
        Data corners = new Data("x", "y");
        readings.corners().forEach(corners::add);
        layer("point", corners, "color", "#010203", "alpha", 0.0, "size", 1.0, "show_legend", false);
        return json;
    }

    /** {@code id} sets the figure's elements apart from those of others on a page. */
    String svg(String id) {
        String svg = PlotSvgExportCommon.INSTANCE
                .buildSvgImageFromRawSpecs(spec, SIZE, (width, height, pixels) -> "", false)
                .replaceFirst("<svg ", "<svg viewBox=\"0 0 720 420\" ");
        // The library draws its identifiers at random, and the same input must give the same bytes.
        List<String> drawn = Pattern.compile("<[^<>]* id=\"([^\"]+)\"")
                .matcher(svg)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
        for (int k = 0; k < drawn.size(); k++) {
            svg = svg.replace(drawn.get(k), id + "-" + k);
        }
        return svg;
    }
}
