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
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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

/**
 * Holds each analysis of one random model to the dense reference. Where that cannot tell, nothing is counted. Only the
 * reference may say so: no answer or error of the product excuses a case.
 */
final class VerdictCheck {
    private static final double SHARE = WithEpigraph.SHARE;

    private final Epigraph epigraph;
    private final RandomCase drawn;
    private final DenseVerdicts reference;
    private final DenseModel model;
    private final RandomScheme scheme;
    private final ModelInstance setting;
    private Threshold threshold;

    VerdictCheck(Epigraph epigraph, RandomCase drawn) {
        drawn.files().forEach(epigraph::write);
        this.epigraph = epigraph;
        this.drawn = drawn;
        this.reference = drawn.reference();
        this.model = reference.model();
        this.scheme = model.scheme();
        this.setting = epigraph.compile(drawn.text()).get(0);
    }

    /** The checks that apply, by name. */
    Map<String, Runnable> checks() {
        Map<String, Runnable> checks = new LinkedHashMap<>();
        if (!drawn.closure().equals("percolation") && drawn.whole().isPresent()) {
            checks.put("study", this::study);
        }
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
        if (showsFinalSize()) {
            checks.put("finalSize", this::finalSize);
        }
        return checks;
    }

    /** The product may claim this of more schemes than the reference does, and is then held to it. */
    private boolean showsFinalSize() {
        return scheme.passesOnce()
                || (setting.reachability().hasFinalSize()
                        && setting.reachability().burnOut().showsInFinalShares());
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
        if (drawn.hasGroups()) {
            assertShares(oddShares(state), name -> course.fractions(name, "odd")[3], SHARE);
        }
    }

    /** A scenario is the model at its values. Within a subset, the flows into a compartment add up to the change in it. */
    private void study() {
        String within = drawn.hasGroups() ? " where node.kind == \"odd\"]" : "]";
        String net = scheme.moves().stream()
                .filter(move -> move.from() == 1 || move.to() == 1)
                .map(move -> (move.to() == 1 ? " + [C" : " - [C") + move.from() + " -> C" + move.to() + within)
                .distinct()
                .collect(Collectors.joining());
        String text = drawn.text().replaceFirst("}\\s*$", "") + "output held = [C1" + within + " output net = 0" + net
                + " scenario Half { set p = p / 2 } }";
        Course whole = (Course) Analyses.run(
                epigraph.compile(text).get(0), Request.of("simulate", "until", 2, "every", 1), Execution.current());
        Course half = whole.scenario("Half");
        DenseVerdicts halved = reference.at(0.5);
        if (drawn.closure().equals("exact") || drawn.closure().equals("stochastic")) {
            assertMeans(
                    new DenseChain((MeanField) halved.model(), reference.seeds()).sharesAt(2),
                    name -> half.fractions(name)[2]);
        } else {
            assertShares(model.shares(motion(halved).until(2)), name -> half.fractions(name)[2], SHARE);
        }
        double[] held = half.output("held");
        double part = drawn.hasGroups()
                ? setting.grouping().orElseThrow().people()[half.groups().indexOf("odd")]
                        / setting.graph().size()
                : 1;
        assertEquals(
                part * (drawn.hasGroups() ? half.fractions("C1", "odd") : half.fractions("C1"))[2], held[2], SHARE);
        assertEquals(held[2] - held[1], half.output("net")[2], SHARE);

        assertEquals(
                Arrays.stream(whole.output("held")).sum() - Arrays.stream(held).sum(), half.averted("held"), 1e-9);
    }

    private double[] oddShares(double[] state) {
        double[] odd = model.shares(IntStream.range(0, state.length)
                .mapToDouble(e -> RandomPeople.isOdd(e / scheme.size()) ? state[e] : 0)
                .toArray());
        return Arrays.stream(odd).map(share -> share / Arrays.stream(odd).sum()).toArray();
    }

    private Threshold threshold() {
        if (threshold == null) {
            threshold = (Threshold) run("threshold", "parameter", "p");
        }
        return threshold;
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
        if (drawn.hasGroups()) {
            assertShares(oddShares(state), name -> found.fraction(name, "odd"), SHARE);
        }
    }

    private double[] onEveryCopy(double[] state) {
        int copies = drawn.whole().orElseThrow().sites() / model.sites();
        return IntStream.range(0, copies * state.length)
                .mapToDouble(i -> state[i % state.length])
                .toArray();
    }

    private void stability() {
        boolean expected = new DenseVerdicts(drawn.whole().orElseThrow(), null)
                .isStable(onEveryCopy(motion(reference).limit()));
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

    /**
     * Just past a forward threshold, a tiny seed ends at a level that doubles with the distance. Past a backward one it
     * jumps to a level that hardly depends on the distance.
     */
    private void bifurcation() {
        reference.growth();
        BifurcationResult result = (BifurcationResult) run("bifurcation", "parameter", "p");
        // The check `critical` holds this value, or its absence, to the reference.
        double critical = threshold().critical().orElse(-1);
        assertEquals(critical, result.critical().orElse(-1), WithEpigraph.THRESHOLD * Math.abs(critical));
        if (critical <= 0) {
            return;
        }
        if (result.direction().isEmpty() && mayBeDegenerate(critical)) {
            throw new DenseMotion.Undecided("the equations may have no regular branch");
        }
        double step = (reference.at(1.001 * critical).grows() ? 1e-3 : -1e-3) * critical;
        double near = level(critical + step);
        double far = level(critical + 2 * step);
        if (near > 1e-9 && Math.abs(far / near - 2) < 0.2) {
            assertEquals(Optional.of("forward"), result.direction());
            assertEquals(1, (4 * near - far) / (2 * step) / result.slope().orElseThrow(), 0.03, "the slope");
            BifurcationResult.Point point = result.branches().get(1).points().get(2);
            assertEquals(level(point.value()), point.level(), SHARE, "at " + point.value());
        } else if (near > 1e-9 && Math.abs(far / near - 1) < 0.1) {
            assertEquals(Optional.of("backward"), result.direction());
        } else {
            throw new DenseMotion.Undecided("the level neither rises evenly nor jumps");
        }
    }

    private boolean mayBeDegenerate(double critical) {
        DenseVerdicts there = reference.at(critical);
        if (there.hasContactsOfSecondOrder()) {
            return true;
        }
        DenseModel whole = drawn.whole().orElseThrow().at(critical);
        return new DenseVerdicts(whole, null).leadingModes(onEveryCopy(there.diseaseFree())) > 1.5;
    }

    /** Where a tiny seed ends: the final size if the shares show one, and else the infected share. */
    private double level(double p) {
        DenseVerdicts there = reference.at(p);
        double[] healthy = there.diseaseFree();
        double[] before = model.shares(healthy);
        double[] seeded = there.model()
                .start(Stream.generate(() -> IntStream.range(0, scheme.size())
                                .mapToDouble(c -> scheme.infected().contains(c) ? 1 : before[c])
                                .toArray())
                        .limit(model.sites())
                        .toArray(double[][]::new));
        Arrays.setAll(seeded, i -> healthy[i] + 1e-14 * seeded[i]);
        double[] end = new DenseMotion(there.model(), seeded).limit();
        if (!showsFinalSize()) {
            return model.infectedShare(end);
        }
        return scheme.closure(scheme.infected(), (move, reached) -> move.rate() > 0).stream()
                .mapToDouble(c -> model.shares(end)[c] - before[c])
                .sum();
    }

    /** Also at early times, since a fast model has forgotten its rates by the end. */
    private void trueCourse() {
        DenseChain chain = new DenseChain((MeanField) model, reference.seeds());
        Course course = (Course) run("simulate", "until", 2, "every", 0.125);
        for (int row : new int[] {1, 4, 16}) {
            assertMeans(chain.sharesAt(0.125 * row), name -> course.fractions(name)[row]);
        }
    }

    /**
     * By Bernstein's inequality, a right mean of the runs fails with a chance below 1e-5. That allows about five of the
     * chain's own standard errors, and holds for rare outcomes too.
     */
    private void assertMeans(DenseChain.Shares expected, ToDoubleFunction<String> actual) {
        double room = drawn.closure().equals("exact") ? 0 : Math.log(2 / 1e-5) / RandomCase.RUNS;
        for (int c = 0; c < scheme.size(); c++) {
            double noise = Math.sqrt(2 * expected.variances()[c] * room) + 2 * room / 3;
            assertEquals(expected.means()[c], actual.applyAsDouble("C" + c), SHARE + noise, "C" + c);
        }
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
        DenseChain.Shares expected = new DenseChain((MeanField) model, reference.seeds()).limit(recurs && !imports);
        assertMeans(expected, ((Equilibrium) run("equilibrium"))::fraction);
    }
}
