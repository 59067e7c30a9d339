package org.epigraph.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.Equilibrium;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.Threshold;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.ComparisonResult;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.FitResult;
import org.epigraph.runtime.internal.result.ForecastResult;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.OptimumResult;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.SensitivityResult;
import org.epigraph.runtime.internal.result.SideBySide;
import org.epigraph.runtime.internal.result.SweepMapResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.table.Calendar;

/** The figures of each kind of result. */
public final class Figures {
    /** More points than a figure can show only make its file large. */
    static final int MAX_POINTS = 2_000;

    private static final int MAX_GROUPS = 24;
    static final String SHARE = "share of nodes";

    /**
     * One figure of a result.
     *
     * @param name "" for the main figure of a result
     * @param values for tooltips, as JSON; empty unless they were asked for
     */
    public record Figure(String name, String caption, String svg, String values) {
        /** The table that it shows. */
        public Table tableOf(Reported result) {
            List<String> names =
                    switch (name.replaceFirst("-\\d+$", "")) {
                        case "network" -> List.of("risk", "nodes", "");
                        case "outputs" -> List.of("scenarios-outputs", "outputs");
                        case "profile" -> List.of("profiles");
                        case "trace", "pair", "density" -> List.of("draws");
                        case "", "data", "residuals" ->
                            List.of("scenarios-main", "fitted", "curves", "branches", "scan", "");
                        default -> List.of(name);
                    };
            return names.stream()
                    .flatMap(each -> table(result, each).stream())
                    .findFirst()
                    .orElse(result.tables().get(0));
        }
    }

    private final String id;
    private final boolean withValues;
    private final Calendar calendar;
    private final List<Figure> figures = new ArrayList<>();

    private Figures(String id, boolean withValues, Calendar calendar) {
        this.calendar = calendar;
        this.id = id;
        this.withValues = withValues;
    }

    /**
     * The figures of a result. {@code id} must be unique on the page. A figure that cannot be drawn is left out and
     * reported.
     */
    public static List<Figure> of(
            Reported result, Optional<Contacts> network, Scheme scheme, String id, Consumer<String> failures) {
        return new Figures(id, false, result.details().calendar()).draw(result, network, scheme, failures);
    }

    /** The same figures, with the data for their tooltips. */
    public static List<Figure> live(
            Reported result, Optional<Contacts> network, Scheme scheme, String id, Consumer<String> failures) {
        return new Figures(id, true, result.details().calendar()).draw(result, network, scheme, failures);
    }

    private List<Figure> draw(Reported result, Optional<Contacts> network, Scheme scheme, Consumer<String> failures) {
        List<Runnable> drawings = List.of(
                () -> overview(result),
                () -> {
                    if (!(result instanceof ComparisonResult)) {
                        result.details().groups().ifPresent(groups -> groups(groups, result));
                    }
                },
                () -> table(result, "reproduction").ifPresent(this::reproduction),
                () -> table(result, "distribution").ifPresent(this::distribution),
                () -> network.filter(Contacts.Graph.class::isInstance)
                        .flatMap(graph -> RiskMap.of(result, (Contacts.Graph) graph, scheme))
                        .ifPresent(map -> add("network", map.caption(), map.plot())));
        for (Runnable drawing : drawings) {
            try {
                drawing.run();
            } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
                failures.accept("a figure of `" + result.analysis() + "` could not be drawn; its tables are whole");
            }
        }
        return figures;
    }

    private void overview(Reported result) {
        if (result instanceof CourseResult course) {
            CourseFigures.draw(course, this::add);
        } else if (result instanceof Threshold || result instanceof Equilibrium || result instanceof FinalSize) {
            scenarios(new SideBySide(result).all());
        } else if (result instanceof SweepResult sweep) {
            sweep(sweep);
        } else if (result instanceof BifurcationResult bifurcation
                && !bifurcation.branches().isEmpty()) {
            bifurcation(bifurcation);
        } else if (result instanceof ComparisonResult comparison) {
            comparison(comparison);
        } else if (result instanceof FitResult fit) {
            DecisionFigures.fit(fit, this::add);
        } else if (result instanceof PosteriorResult posterior) {
            PosteriorFigures.sample(posterior, this::add);
        } else if (result instanceof ForecastResult forecast) {
            PosteriorFigures.forecast(forecast, this::add);
        } else if (result instanceof SensitivityResult sensitivity) {
            DecisionFigures.sensitivity(sensitivity, this::add);
        } else if (result instanceof SweepMapResult map) {
            SearchFigures.sweep(map, this::add);
        } else if (result instanceof OptimumResult optimum) {
            SearchFigures.optimum(optimum, this::add);
        }
    }

    static Optional<Table> table(Reported result, String name) {
        return result.tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst();
    }

    private void add(String name, String caption, Plot plot) {
        plot.on(calendar);
        String values = withValues ? plot.values() : "";
        figures.add(new Figure(name, caption, plot.svg(id + "-" + figures.size()), values));
    }

    static IntStream shown(int count) {
        int stride = Workers.pieces(count, MAX_POINTS);
        return IntStream.range(0, count).filter(k -> k % stride == 0 || k == count - 1);
    }

    static Data curves(Scheme scheme, double[] keys, double[][] rows) {
        Data data = new Data("x", "y", "color");
        for (String name : Compartments.shown(scheme)) {
            double[] curve = Compartments.curve(scheme, rows, name);
            shown(keys.length).forEach(k -> data.add(keys[k], curve[k], name));
        }
        return data;
    }

    private void scenarios(Map<String, Reported> results) {
        Data bars = new Data("x", "y", "fill");
        results.forEach((name, result) -> result.headlines().stream()
                .filter(each -> Double.isFinite(each.value()))
                .forEach(each -> bars.add(each.measure(), each.value(), name)));
        if (results.size() > 1 && !bars.isEmpty()) {
            List<String> names = List.copyOf(results.keySet());
            add(
                    "scenarios",
                    "The result in each scenario.",
                    new Plot("measure", "value")
                            .layer("bar", bars, "stat", "identity", "position", "dodge")
                            .scale(
                                    "fill",
                                    "name",
                                    "scenario",
                                    "limits",
                                    names,
                                    "values",
                                    IntStream.range(0, names.size())
                                            .mapToObj(k -> Plot.COLOURS.get(k % Plot.COLOURS.size()))
                                            .toList()));
        }
    }

    private void sweep(SweepResult sweep) {
        Data data = curves(sweep.scheme(), sweep.values(), sweep.shares());
        double[] values = sweep.values();
        Data bars = new Data("x", "ymin", "ymax", "color");
        sweep.extra("standardError")
                .ifPresent(errors -> IntStream.range(
                                0, Compartments.shown(sweep.scheme()).size())
                        .forEach(c -> shown(errors.length).forEach(k -> {
                            double mean = sweep.points().get(k).shares()[c];
                            bars.add(
                                    values[k],
                                    mean - 2 * errors[k][c],
                                    mean + 2 * errors[k][c],
                                    sweep.scheme().compartments().get(c));
                        })));
        add(
                "",
                "The long-run shares." + (bars.isEmpty() ? "" : " Bars span two standard errors each way."),
                new Plot(sweep.parameter(), SHARE)
                        .layer("line", data, "size", 0.8)
                        .layer("linerange", bars, "show_legend", false)
                        .layer("point", data, "size", sweep.values().length > 100 ? 0.5 : 2.0)
                        .colours("compartment", Compartments.shown(sweep.scheme())));
    }

    private void bifurcation(BifurcationResult result) {
        Data paths = new Data("x", "y", "linetype", "group");
        Set<String> kinds = new TreeSet<>();
        double group = 0;
        for (BifurcationResult.Branch branch : result.branches()) {
            String last = "";
            for (int k = 1; k < branch.points().size(); k++) {
                BifurcationResult.Point from = branch.points().get(k - 1);
                BifurcationResult.Point to = branch.points().get(k);
                // A stretch is stable only if neither end is unstable, since the special points count as stable.
                String kind = Stream.of(from, to).anyMatch(point -> Boolean.FALSE.equals(point.stable()))
                        ? "unstable"
                        : to.stable() == null ? "not known" : "stable";
                if (!kind.equals(last)) {
                    paths.add(from.value(), from.level(), kind, ++group);
                }
                paths.add(to.value(), to.level(), kind, group);
                kinds.add(kind);
                last = kind;
            }
        }
        Data marks = new Data("x", "y", "color");
        marks.add(result.critical().orElseThrow(), 0.0, "threshold");
        result.marks().forEach(mark -> marks.add(mark.value(), mark.level(), mark.kind()));
        Map<String, String> lines = Map.of("stable", "solid", "unstable", "dashed", "not known", "dotted");
        add(
                "",
                "The branches of long-run states.",
                new Plot(
                                result.parameter(),
                                result.levelName().equals("size") ? "share ever infected" : "infected share")
                        .layer("path", paths, "size", 0.9, "color", "#000000")
                        .layer("point", marks, "size", 4.0)
                        .scale(
                                "linetype",
                                "name",
                                "branch",
                                "limits",
                                List.copyOf(kinds),
                                "values",
                                kinds.stream().map(lines::get).toList())
                        .colours(
                                "point",
                                Stream.concat(
                                                Stream.of("threshold"),
                                                result.marks().stream().map(BifurcationResult.Mark::kind))
                                        .distinct()
                                        .toList()));
    }

    private void comparison(ComparisonResult result) {
        CourseResult own = result.own();
        double[] times = own.times();
        Data curves = new Data("x", "y", "color");
        Data reference = new Data("x", "y", "color");
        result.courses()
                .forEach((name, course) -> shown(times.length)
                        .forEach(k -> (course.equals(own) ? reference : curves)
                                .add(times[k], own.scheme().infectedTotal(course.shares()[k]), name)));
        add(
                "",
                "The infected share under each closure. The points are " + result.reference() + ".",
                new Plot("time", "infected share")
                        .layer("line", curves, "size", 0.9)
                        .layer("point", reference, "size", 1.8, "show_legend", curves.isEmpty())
                        .colours("closure", List.copyOf(result.courses().keySet())));
    }

    private void groups(GroupShares shares, Reported result) {
        List<String> names = shares.groups().names().stream().limit(MAX_GROUPS).toList();
        String level = shares.hasSizes() ? "share ever infected" : "infected share";
        String caption = "The " + level + " within each "
                + (names.size() < shares.groups().names().size()
                        ? "of the first " + MAX_GROUPS + " groups."
                        : "group.");
        boolean single = shares.key().isEmpty();
        Data data = single ? new Data("x", "y") : new Data("x", "y", "color");
        for (String name : names) {
            double[] levels = shares.levels(name);
            shown(levels.length)
                    .forEach(k -> data.add(
                            single
                                    ? new Object[] {name, levels[k]}
                                    : new Object[] {shares.keys()[k], levels[k], name}));
        }
        add(
                "groups",
                caption,
                single
                        ? new Plot("group", level).layer("bar", data, "stat", "identity", "fill", Plot.COLOURS.get(0))
                        : new Plot(result instanceof SweepResult sweep ? sweep.parameter() : "time", level)
                                .layer(shares.keys().length > 1 ? "line" : "point", data, "size", 1.0)
                                .colours("group", names));
    }

    private void reproduction(Table table) {
        List<List<?>> rows = table.rows().get().toList();
        Data curve = new Data("x", "y");
        shown(rows.size())
                .forEach(k -> curve.add(rows.get(k).get(0), rows.get(k).get(1)));
        Data one = new Data("yintercept");
        one.add(1.0);
        add(
                "reproduction",
                "The reproduction number over time.",
                new Plot("time", "reproduction number")
                        .layer("hline", one, "linetype", "dashed", "color", "#777777")
                        .layer("line", curve, "size", 1.0, "color", Plot.COLOURS.get(0)));
    }

    private void distribution(Table table) {
        Data bars = new Data("xmin", "xmax", "ymin", "ymax");
        table.rows()
                .get()
                .forEach(row -> bars.add((Integer) row.get(0) - 0.5, (Integer) row.get(1) + 0.5, 0.0, row.get(2)));
        add(
                "distribution",
                "The distribution of final sizes.",
                new Plot("nodes ever infected", "share of runs")
                        .layer("rect", bars, "fill", Plot.COLOURS.get(0), "color", "#FFFFFF"));
    }
}
