package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.Bifurcation;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The bifurcation at the threshold, and the branches around it.
 *
 * @param onset empty if there is no threshold
 */
public record BifurcationResult(
        Scheme scheme,
        String parameter,
        Critical outcome,
        Optional<Expansion> onset,
        List<Branch> branches,
        List<Mark> marks,
        Details details)
        implements Bifurcation, Reported {
    /**
     * The leading terms at the threshold. The branch leaves as -2 (d / b) (p - critical).
     *
     * @param ofFinalSize whether the branch is one of final sizes rather than endemic states
     * @param degeneracy why the terms do not settle the matter, if they do not
     */
    public record Expansion(boolean ofFinalSize, double b, double d, Optional<String> degeneracy) {
        public static Expansion degenerate(boolean ofFinalSize, String why) {
            return new Expansion(ofFinalSize, Double.NaN, Double.NaN, Optional.of(why));
        }

        /** {@code scale} is the size of the parameter. */
        public static Expansion of(boolean ofFinalSize, double b, double d, double scale, double rate) {
            Optional<String> degeneracy = Optional.empty();
            if (Math.abs(d * scale) < 1e-8 * rate) {
                degeneracy = Optional.of("d = 0, so growth does not cross 0 with the parameter");
            } else if (Math.abs(b) < 1e-7 * Math.abs(d * scale)) {
                degeneracy = Optional.of("b = 0, so higher terms decide the direction");
            }
            return new Expansion(ofFinalSize, b, d, degeneracy);
        }

        public double slope() {
            return -2 * d / b;
        }
    }

    /** A state on a branch. Its level is the infected total or the final size; {@code stable} is null if not known. */
    public record Point(double value, double level, double[] shares, Boolean stable) {}

    /** The points of a branch, in their order along it. */
    public record Branch(String name, List<Point> points) {}

    /** A special point: a fold, hopf, flip or branching. */
    public record Mark(String kind, double value, double level) {}

    private Optional<Expansion> regular() {
        return onset.filter(terms -> terms.degeneracy().isEmpty());
    }

    public String levelName() {
        return onset.filter(Expansion::ofFinalSize).isPresent() ? "size" : "infected";
    }

    @Override
    public String analysis() {
        return "bifurcation";
    }

    @Override
    public OptionalDouble critical() {
        return outcome.value();
    }

    @Override
    public Optional<String> direction() {
        return regular().map(terms -> terms.b() < 0 ? "forward" : "backward");
    }

    @Override
    public OptionalDouble slope() {
        return regular().stream().mapToDouble(Expansion::slope).findAny();
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = outcome.fields(parameter);
        fields.put(
                "kind",
                onset.map(terms -> terms.degeneracy().isPresent() ? "degenerate" : "transcritical")
                        .orElse(null));
        fields.put("direction", direction().orElse(null));
        fields.put("slope", slope());
        onset.ifPresent(terms -> {
            terms.degeneracy().ifPresent(why -> fields.put("reason", why));
            fields.putAll(Details.object(
                    "level", levelName(),
                    "b", terms.b(),
                    "d", terms.d(),
                    "normalisation",
                            "v.w = 1, and w adds 1 to the " + (terms.ofFinalSize() ? "final size" : "infected total")));
        });
        fields.put("branches", branches.stream().map(this::fields).toList());
        Function<Mark, Object> mark =
                found -> Details.object("kind", found.kind(), "value", found.value(), levelName(), found.level());
        fields.put(
                "folds",
                marks.stream()
                        .filter(found -> found.kind().equals("fold"))
                        .map(mark)
                        .toList());
        fields.put(
                "crossings",
                marks.stream()
                        .filter(found -> !found.kind().equals("fold"))
                        .map(mark)
                        .toList());
        bistable().ifPresent(range -> fields.put("bistable", range));
        return fields;
    }

    private Map<String, Object> fields(Branch branch) {
        List<Point> points = branch.points();
        return Details.object(
                "name",
                branch.name(),
                "values",
                points.stream().map(Point::value).toList(),
                levelName(),
                points.stream().map(Point::level).toList(),
                "fractions",
                Compartments.curves(scheme, points.stream().map(Point::shares).toArray(double[][]::new)),
                "stable",
                points.stream().map(Point::stable).toList());
    }

    /** Where a stable endemic state stands beside the stable disease-free one. */
    private Optional<double[]> bistable() {
        return regular().flatMap(terms -> {
            double critical = critical().orElseThrow();
            Predicate<Point> both = point -> point.level() > 0
                    && Boolean.TRUE.equals(point.stable())
                    && (point.value() - critical) * terms.d() < 0;
            List<Point> points = branches.stream()
                    .flatMap(branch -> branch.points().stream())
                    .filter(both)
                    .toList();
            return points.stream()
                    .max(Comparator.comparingDouble(point -> Math.abs(point.value() - critical)))
                    .map(far -> DoubleStream.of(far.value(), critical).sorted().toArray());
        });
    }

    @Override
    public List<String> ownLines() {
        List<String> lines = new ArrayList<>(List.of(outcome.text(parameter)
                + onset.map(terms -> terms.degeneracy()
                                .map(why -> ": degenerate, as " + why)
                                .orElseGet(
                                        () -> ": transcritical, " + direction().orElseThrow() + "; the "
                                                + (terms.ofFinalSize() ? "final size" : "infected share")
                                                + " leaves with slope " + Numbers.rounded(terms.slope(), 6)))
                        .orElse("")));
        marks.forEach(mark -> lines.add(mark.kind() + " at " + parameter + " = " + Numbers.rounded(mark.value(), 6)
                + ", with " + Compartments.share(mark.level()) + " infected"));
        bistable()
                .ifPresent(range -> lines.add(
                        "bistable from " + Numbers.rounded(range[0], 6) + " to " + Numbers.rounded(range[1], 6)));
        return lines;
    }

    @Override
    public List<Table> ownTables() {
        return List.of(new Table(
                "",
                List.of("branch", "value", levelName(), "stable"),
                () -> branches.stream()
                        .flatMap(branch -> branch.points().stream()
                                .map(point -> List.of(
                                        branch.name(),
                                        point.value(),
                                        point.level(),
                                        point.stable() == null ? Double.NaN : point.stable())))));
    }
}
