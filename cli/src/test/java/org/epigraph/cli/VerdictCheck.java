package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.reference.DenseChain;
import org.epigraph.cli.reference.DenseModel;
import org.epigraph.cli.reference.DenseMotion;
import org.epigraph.cli.reference.DenseVerdicts;
import org.epigraph.cli.reference.MeanField;
import org.epigraph.cli.reference.RandomCase;
import org.epigraph.cli.reference.RandomPeople;
import org.epigraph.cli.reference.RandomScheme;
import org.epigraph.runtime.Course;
import org.epigraph.runtime.Equilibrium;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.Sweep;
import org.epigraph.runtime.Threshold;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.Reported;

/** Holds each analysis of one random model to the dense reference. Where that cannot tell, nothing is counted. */
final class VerdictCheck {
    private static final double SHARE = WithEpigraph.SHARE;

    private final RandomCase drawn;
    private final DenseVerdicts reference;
    private final DenseModel model;
    private final RandomScheme scheme;
    private final ModelInstance setting;

    VerdictCheck(Epigraph epigraph, RandomCase drawn) {
        drawn.files().forEach(epigraph::write);
        this.drawn = drawn;
        this.reference = drawn.reference();
        this.model = reference.model();
        this.scheme = model.scheme();
        this.setting = epigraph.compile(drawn.text()).get(0);
    }

    /** The checks that apply, by name. */
    Map<String, Runnable> checks() {
        Map<String, Runnable> checks = new LinkedHashMap<>();
        if (drawn.closure().equals("exact") || drawn.closure().equals("stochastic")) {
            checks.put("simulate", this::trueCourse);
            checks.put("equilibrium", this::trueLimit);
            return checks;
        }
        boolean percolation = drawn.closure().equals("percolation");
        if (!percolation) {
            checks.put("simulate", this::course);
        }
        if (!scheme.imports()) {
            if (!percolation) {
                checks.put("growthRate", this::growth);
            }
            if (model instanceof MeanField) {
                checks.put("R0", this::reproductionNumber);
            }
            checks.put("critical", this::critical);
            if (drawn.whole().isPresent()) {
                checks.put("bifurcation", this::bifurcation);
            }
        }
        checks.put("equilibrium", this::equilibrium);
        if (drawn.whole().isPresent()) {
            checks.put("stable", this::stability);
        }
        checks.put("sweep", this::sweep);
        if (setting.outlook().hasFinalSize() && setting.outlook().burnOut().showsInFinalShares()) {
            checks.put("finalSize", this::finalSize);
        }
        return checks;
    }

    private Reported run(String keyword, Object... arguments) {
        return Analyses.run(setting, Request.of(keyword, arguments), Execution.current());
    }

    private void assertShares(double[] expected, ToDoubleFunction<String> actual, double tolerance) {
        for (int c = 0; c < expected.length; c++) {
            assertEquals(expected[c], actual.applyAsDouble("C" + c), tolerance, "C" + c);
        }
    }

    private static DenseMotion motion(DenseVerdicts verdicts) {
        return new DenseMotion(verdicts.model(), verdicts.model().start(verdicts.seeds()));
    }

    private void course() {
        double[] state = motion(reference).until(6);
        Course course = (Course) run("simulate", "until", 6, "every", 2);
        assertShares(model.shares(state), name -> course.fractions(name)[3], SHARE);
        if (!course.groups().isEmpty()) {
            assertShares(oddShares(state), name -> course.fractions(name, "odd")[3], SHARE);
        }
    }

    private double[] oddShares(double[] state) {
        double[] odd = model.shares(IntStream.range(0, state.length)
                .mapToDouble(e -> RandomPeople.isOdd(e / scheme.size()) ? state[e] : 0)
                .toArray());
        return Arrays.stream(odd).map(share -> share / Arrays.stream(odd).sum()).toArray();
    }

    private Threshold threshold() {
        return (Threshold) run("threshold", "parameter", "p");
    }

    private void growth() {
        double growth = reference.growth();
        if (model.discrete() && growth < -0.999) {
            throw new DenseMotion.Undecided("the radius may be 0");
        }
        double expected = model.discrete() ? Math.log1p(growth) : growth;
        assertEquals(expected, threshold().growthRate().orElseThrow(), 1e-6 * Math.max(1, Math.abs(expected)));
    }

    private void reproductionNumber() {
        double expected = reference.reproductionNumber();
        assertEquals(expected, threshold().reproductionNumber().orElseThrow(), 1e-6 * Math.max(1, expected));
    }

    private void critical() {
        boolean grows = reference.grows();
        OptionalDouble critical = threshold().critical();
        if (critical.isEmpty()) {
            for (double p : model.discrete() ? new double[] {0.01, 0.3} : new double[] {0.01, 0.3, 3, 100}) {
                assertEquals(grows, reference.at(p).grows(), "a threshold was missed, between 1 and " + p);
            }
        } else if (critical.getAsDouble() == 0) {
            assertTrue(reference.at(1e-3).grows());
        } else {
            double gap = model.hasQuotients() ? 1e-4 : 1e-6;
            assertNotEquals(
                    reference.at(critical.getAsDouble() * (1 - gap)).grows(),
                    reference.at(critical.getAsDouble() * (1 + gap)).grows(),
                    "at " + critical);
        }
    }

    private void equilibrium() {
        double[] state = motion(reference).limit();
        Equilibrium found = (Equilibrium) run("equilibrium");
        assertShares(model.shares(state), found::fraction, SHARE);
        if (!found.groups().isEmpty()) {
            assertShares(oddShares(state), name -> found.fraction(name, "odd"), SHARE);
        }
    }

    private boolean isStable(DenseVerdicts verdicts, double p, double[] state) {
        DenseModel whole = drawn.whole().orElseThrow().at(p);
        int copies = whole.sites() / verdicts.model().sites();
        return new DenseVerdicts(whole, null)
                .isStable(IntStream.range(0, copies * state.length)
                        .mapToDouble(i -> state[i % state.length])
                        .toArray());
    }

    private void stability() {
        boolean expected = isStable(reference, 1, motion(reference).limit());
        assertEquals(Optional.of(expected), ((Equilibrium) run("equilibrium")).stable());
    }

    private void sweep() {
        double[] first = model.shares(motion(reference.at(0)).limit());
        double[] second = model.shares(motion(reference.at(0.5)).limit());
        Sweep sweep = (Sweep) run("sweep", "parameter", "p", "from", 0, "to", 0.5, "step", 0.5);
        assertShares(first, name -> sweep.fractions(name)[0], SHARE);
        assertShares(second, name -> sweep.fractions(name)[1], SHARE);
    }

    /** Nothing but infection leads to the compartments that follow it. */
    private double everInfected(DenseVerdicts verdicts) {
        double[] start = model.shares(model.start(verdicts.seeds()));
        double[] end = model.shares(motion(verdicts).limit());
        return scheme.closure(scheme.infected(), (move, reached) -> move.rate() > 0).stream()
                .mapToDouble(c -> end[c] - (scheme.infected().contains(c) ? 0 : start[c]))
                .sum();
    }

    private void finalSize() {
        double expected = everInfected(reference);
        assertEquals(expected, ((FinalSize) run("finalSize")).size(), SHARE);
    }

    /** Just past a forward threshold, a tiny seed ends on the branch, which leaves with the stated slope. */
    private void bifurcation() {
        reference.growth();
        BifurcationResult result = (BifurcationResult) run("bifurcation", "parameter", "p");
        if (!result.direction().equals(Optional.of("forward"))
                || result.branches().get(1).points().size() < 3) {
            throw new DenseMotion.Undecided("no forward branch");
        }
        double critical = result.critical().orElseThrow();
        boolean endemic = result.levelName().equals("infected");
        DoubleUnaryOperator level = p -> {
            DenseVerdicts there = reference.at(p);
            double[] healthy = there.diseaseFree();
            double[] seeded = there.model()
                    .start(Stream.generate(() -> IntStream.range(0, scheme.size())
                                    .mapToDouble(c -> scheme.infected().contains(c) ? 1 : model.shares(healthy)[c])
                                    .toArray())
                            .limit(model.sites())
                            .toArray(double[][]::new));
            Arrays.setAll(seeded, i -> healthy[i] + 1e-14 * seeded[i]);
            double[] end = new DenseMotion(there.model(), seeded).limit();
            return endemic ? model.infectedShare(end) : spent(healthy, end);
        };
        BifurcationResult.Point point = result.branches().get(1).points().get(2);
        if (Boolean.TRUE.equals(point.stable())) {
            assertEquals(level.applyAsDouble(point.value()), point.level(), SHARE, "at " + point.value());
        }
        double slope = result.slope().orElseThrow();
        double near = Math.copySign(1e-3 * Math.min(critical, 1 / Math.abs(slope)), slope);
        assertEquals(1, level.applyAsDouble(critical + near) / near / slope, 0.05);
    }

    private double spent(double[] before, double[] after) {
        if (!setting.outlook().hasFinalSize() || !setting.outlook().burnOut().showsInFinalShares()) {
            throw new DenseMotion.Undecided("the shares do not show the size");
        }
        return scheme.closure(scheme.infected(), (move, reached) -> move.rate() > 0).stream()
                .mapToDouble(c -> model.shares(after)[c] - model.shares(before)[c])
                .sum();
    }

    private void trueCourse() {
        double[] expected = new DenseChain((MeanField) model, reference.seeds()).sharesAt(2);
        Course course = (Course) run("simulate", "until", 2, "every", 2);
        assertShares(expected, name -> course.fractions(name)[1], tolerance());
    }

    /** A share varies by at most a half, so this is five standard errors of 2,000 runs. */
    private double tolerance() {
        return drawn.closure().equals("exact") ? SHARE : 5 * 0.5 / Math.sqrt(2000);
    }

    private void trueLimit() {
        Set<Integer> present = reference.attainable();
        Predicate<RandomScheme.Move> happens = move ->
                move.rate() > 0 && present.contains(move.from()) && (move.by() < 0 || present.contains(move.by()));
        boolean recurs = scheme.recurs(happens);
        if (recurs && drawn.closure().equals("stochastic")) {
            throw new DenseMotion.Undecided("a time average on three nodes has no error bound");
        }
        boolean imports = scheme.moves().stream()
                .anyMatch(move -> happens.test(move)
                        && scheme.infects(move)
                        && !scheme.infected().contains(move.by()));
        double[] expected = new DenseChain((MeanField) model, reference.seeds()).limit(recurs && !imports);
        assertShares(expected, ((Equilibrium) run("equilibrium"))::fraction, tolerance());
    }
}
