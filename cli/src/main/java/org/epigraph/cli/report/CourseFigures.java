package org.epigraph.cli.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Firings;
import org.epigraph.runtime.internal.result.SideBySide;
import org.epigraph.runtime.internal.result.SingleRuns;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The figures of a course: its shares, its outputs and its single runs, with its scenarios beside it. */
final class CourseFigures {
    private static final int MAX_OUTPUTS = 24;

    private final CourseResult course;
    private final double[] times;
    private final DecisionFigures.Sink figures;
    /** The model's own first. */
    private final Map<String, CourseResult> scenarios = new LinkedHashMap<>();

    private CourseFigures(CourseResult course, DecisionFigures.Sink figures) {
        this.course = course;
        this.times = course.times();
        this.figures = figures;
        new SideBySide(course).all().forEach((name, result) -> scenarios.put(name, (CourseResult) result));
    }

    static void draw(CourseResult course, DecisionFigures.Sink figures) {
        CourseFigures drawing = new CourseFigures(course, figures);
        drawing.infected();
        drawing.shares();
        List<String> outputs = List.copyOf(course.details().outputs().byName().keySet());
        IntStream.range(0, Math.min(MAX_OUTPUTS, outputs.size())).forEach(k -> drawing.output(outputs.get(k), k));
        course.sampling().filter(noise -> noise.runs() > 1).ifPresent(noise -> drawing.singleRuns(noise.singleRuns()));
    }

    private String geometry() {
        return times.length > 1 ? "line" : "point";
    }

    private void add(Data data, double[] values, Object label) {
        Figures.shown(times.length).forEach(k -> data.add(times[k], values[k], label));
    }

    private double[] infected(double[][] shares) {
        return Stream.of(shares).mapToDouble(course.scheme()::infectedTotal).toArray();
    }

    private void infected() {
        if (scenarios.size() > 1) {
            Data curves = new Data("x", "y", "color");
            scenarios.forEach((name, own) -> add(curves, infected(own.shares()), name));
            figures.add(
                    "",
                    "The infected share in each scenario."
                            + (course.sampling().isPresent() ? " Lines are means of the runs." : ""),
                    new Plot("time", "infected share")
                            .layer(geometry(), curves, "size", 1.0)
                            .colours("scenario", List.copyOf(scenarios.keySet())));
        }
    }

    private void shares() {
        Scheme scheme = course.scheme();
        List<String> names = Compartments.shown(scheme);
        Data band = new Data("x", "ymin", "ymax", "fill");
        course.sampling()
                .ifPresent(noise -> IntStream.range(0, names.size())
                        .forEach(c -> Figures.shown(times.length)
                                .forEach(k ->
                                        band.add(times[k], noise.lower()[k][c], noise.upper()[k][c], names.get(c)))));
        Data events = new Data("xintercept");
        course.details().firings().stream()
                .map(Firings.Firing::time)
                .distinct()
                .limit(Figures.MAX_POINTS)
                .forEach(events::add);
        figures.add(
                scenarios.size() > 1 ? "shares" : "",
                "The shares over time" + (scenarios.size() > 1 ? ", without a scenario." : ".")
                        + (events.isEmpty() ? "" : " Dotted lines mark the events.")
                        + (band.isEmpty() ? "" : " Lines are means, and bands hold 95% of the runs."),
                new Plot("time", Figures.SHARE)
                        .layer("vline", events, "linetype", "dotted", "color", "#777777")
                        .layer("ribbon", band, "alpha", 0.2, "size", 0.0)
                        .layer(geometry(), Figures.curves(scheme, times, course.shares()), "size", 1.0)
                        .colours("compartment", names));
    }

    private void output(String name, int number) {
        Data curves = new Data("x", "y", "color");
        Data band = new Data("x", "ymin", "ymax", "fill");
        scenarios.forEach((scenario, own) -> {
            List<OutputCurve> all = own.details().outputs().byName().get(name);
            add(curves, all.get(0).values(), scenario);
            if (all.size() > 1) {
                Figures.shown(times.length)
                        .forEach(k -> band.add(
                                times[k],
                                all.get(2).values()[k],
                                all.get(all.size() - 1).values()[k],
                                scenario));
            }
        });
        figures.add(
                "outputs-" + (number + 1),
                "The output " + name + (scenarios.size() > 1 ? " in each scenario." : ".")
                        + (band.isEmpty() ? "" : " Lines are means, and bands hold 95% of the runs."),
                new Plot("time", name)
                        .layer("ribbon", band, "alpha", 0.2, "size", 0.0)
                        .layer(geometry(), curves, "size", 1.0, "show_legend", scenarios.size() > 1)
                        .colours("scenario", List.copyOf(scenarios.keySet())));
    }

    private void singleRuns(SingleRuns singles) {
        List<String> names = IntStream.rangeClosed(1, singles.runs().size())
                .mapToObj(Integer::toString)
                .toList();
        Data curves = new Data("x", "y", "color");
        IntStream.range(0, names.size())
                .forEach(run -> add(curves, infected(singles.runs().get(run).shares()), names.get(run)));
        figures.add(
                "runs",
                "The infected share in the first " + names.size() + " runs.",
                new Plot("time", "infected share")
                        .layer(geometry(), curves, "size", 0.7)
                        .colours("run", names));
    }
}
