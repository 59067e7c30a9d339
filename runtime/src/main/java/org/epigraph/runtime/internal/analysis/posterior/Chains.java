package org.epigraph.runtime.internal.analysis.posterior;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.fit.ParameterScale;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Progress;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Four Markov chains, run in rounds until they agree and have enough independent draws. What a round does follows from
 * the rounds before it and the seed alone, so the draws are the same wherever the chains run.
 */
final class Chains {
    static final int COUNT = 4;

    private static final double AGREED = 1.01;

    /** With fewer effective draws, R-hat itself is too noisy to judge by. */
    private static final int LEAST_ESS = 400;

    /** A mode with a log mass so far below the best holds a few ten-thousandths of the posterior. */
    private static final double NEGLIGIBLE = 8;

    private static final int FIRST_ROUND = 100;
    private static final int LONGEST_WARM_UP_ROUND = 25_600;
    private static final int WARM_UP_DRAWS = 400;
    private static final int MOST_STEPS = 250_000;

    /** Chains that have not met in a round of so many steps, though each moves freely, are not waited for. */
    private static final int PATIENCE = 1600;

    private final ModelInstance instance;
    private final Subject subject;
    private final List<Marginal> marginals;
    private final SplitMix random;
    private final List<Leg.State> states = new ArrayList<>();
    private final BitSet restarted = new BitSet();
    private Straightening map;
    private int langevin = Leg.CYCLE;

    /** Of the proposals after the warm-up. */
    Failures failures = Failures.NONE;

    /** Each chain's, after the warm-up. */
    long steps;

    int thinning;

    Chains(ModelInstance instance, Subject subject, List<Marginal> marginals, SplitMix random) {
        this.instance = instance;
        this.subject = subject;
        this.marginals = marginals;
        this.random = random;
    }

    int restarts() {
        return restarted.cardinality();
    }

    /** Returns the places by chain and draw. {@code length} is even. Throws if the chains do not come to agree. */
    List<double[][]> run(Map<String, Double> estimates, int length, double wantedEss) {
        start(estimates);
        double wanted = Math.max(LEAST_ESS, wantedEss);
        long most = Math.max(MOST_STEPS, 50L * length);
        thinning = (int)
                Math.max(1, Math.min((double) most / length, Math.ceil(warmUp() * 1.5 * wanted / (COUNT * length))));
        List<double[][]> kept = keep(length, 0.8);
        while (true) {
            List<Convergence> found = convergence(kept);
            boolean agreed = found.stream().allMatch(each -> each.rhat() <= AGREED);
            boolean spent = 2 * steps > most;
            if (agreed && (spent || found.stream().allMatch(each -> each.ess() >= wanted))) {
                return kept;
            }
            if (spent || (steps >= PATIENCE && areApart(kept))) {
                throw disagreement(kept);
            }
            thinning *= 2;
            List<double[][]> earlier = kept;
            List<double[][]> later = keep(length / 2, 0.5);
            kept = IntStream.range(0, COUNT)
                    .mapToObj(c -> IntStream.range(0, length)
                            .mapToObj(k -> 2 * k < length ? earlier.get(c)[2 * k + 1] : later.get(c)[k - length / 2])
                            .toArray(double[][]::new))
                    .toList();
        }
    }

    /** The first chain starts at the estimates. The others share out the thirds of each prior among them. */
    private void start(Map<String, Double> estimates) {
        double[][] places = new double[COUNT][marginals.size()];
        for (int k = 0; k < marginals.size(); k++) {
            Marginal marginal = marginals.get(k);
            double own = marginal.scale.place(estimates.getOrDefault(marginal.name(), instance.get(marginal.name())));
            places[0][k] = Double.isFinite(marginal.logDensity(own)) ? own : marginal.placeAt(0.5);
            int[] parts = IntStream.range(0, COUNT - 1).toArray();
            random.shuffle(parts);
            for (int c = 1; c < COUNT; c++) {
                places[c][k] = marginal.placeAt((parts[c - 1] + random.nextDouble()) / parts.length);
            }
        }
        List<Start.Found> starts = instance.executor()
                .run(
                        instance,
                        Stream.of(places)
                                .map(place -> new Start(subject, place, random.nextLong()))
                                .toList());
        Start.Found first = starts.stream()
                .filter(start -> start.place() != null)
                .findFirst()
                .orElseThrow(() -> Faults.model(
                        "the chains found no values to start from"
                                + (starts.get(0).failures().count() > 0
                                        ? ": " + starts.get(0).failures().first()
                                        : ""),
                        "give priors under which the model can run"));
        for (Start.Found start : starts) {
            restarted.set(states.size(), start.place() == null);
            states.add(new Leg.State(start.place() == null ? first.place() : start.place(), 0, 0));
        }
    }

    /** Tunes the proposals in ever longer rounds. Returns the steps that a chain takes for one independent draw. */
    private double warmUp() {
        int length = FIRST_ROUND;
        for (int round = 0; ; round++) {
            int stride = Math.max(1, length / WARM_UP_DRAWS);
            List<Leg.Path> paths = round(new Leg.Plan(length / stride, stride, map, langevin, true), 0.04);
            boolean last = length >= LONGEST_WARM_UP_ROUND;
            boolean moved = round > 0 && !last && restartStragglers(paths);
            List<double[][]> places = paths.stream().map(Leg.Path::places).toList();
            if (!moved) {
                tune(paths, places);
                List<Convergence> found = convergence(places);
                double ess = found.stream().mapToDouble(Convergence::ess).min().orElseThrow();
                if (length >= PATIENCE && areApart(places)) {
                    throw disagreement(places);
                }
                if (last || (round > 1 && ess > 100 && found.stream().allMatch(each -> each.rhat() < 1.1))) {
                    return COUNT * length / ess;
                }
            }
            length *= round == 0 ? 1 : 2;
        }
    }

    private List<double[][]> keep(int draws, double part) {
        List<Leg.Path> paths = round(new Leg.Plan(draws, thinning, map, langevin, false), part);
        steps += (long) draws * thinning;
        failures = paths.stream().map(Leg.Path::failures).reduce(failures, Failures::plus);
        return paths.stream().map(Leg.Path::places).toList();
    }

    /** Nobody knows how many rounds there will be, so each counts as a part of the progress that is left. */
    private List<Leg.Path> round(Leg.Plan plan, double part) {
        Progress progress = Execution.current().progress();
        double share = part * (1 - progress.done());
        double after = progress.done() + share;
        List<Leg.Path> paths = instance.executor()
                .run(
                        instance,
                        states.stream()
                                .map(state -> new Leg(subject, state, plan, random.nextLong(), share / COUNT))
                                .toList());
        // Tasks on a cluster cannot tell of their own.
        progress.add(after - progress.done());
        IntStream.range(0, COUNT).forEach(c -> states.set(c, paths.get(c).end()));
        return paths;
    }

    /** The one at the mode of most mass. An unknown mass is NaN, and so is neither ahead of another nor behind it. */
    static Leg.Path best(List<Leg.Path> paths) {
        return paths.stream()
                .filter(path -> !Double.isNaN(path.logMass()))
                .max(Comparator.comparingDouble(Leg.Path::logMass))
                .orElse(paths.get(0));
    }

    /** Moves each chain that is at a mode of negligible mass to a place that the best chain has passed. */
    private boolean restartStragglers(List<Leg.Path> paths) {
        Leg.Path best = best(paths);
        int[] stragglers = IntStream.range(0, COUNT)
                .filter(c -> paths.get(c).logMass() < best.logMass() - NEGLIGIBLE)
                .toArray();
        for (int c : stragglers) {
            double[] place = best.places()[best.places().length * (COUNT + c) / (2 * COUNT)];
            states.set(c, new Leg.State(place, best.end().logTime(), best.end().logScale()));
            restarted.set(c);
        }
        return stragglers.length > 0;
    }

    /** Learns the coordinates anew, and gives most steps to the kind that moves the slowest parameter furthest for its cost. */
    private void tune(List<Leg.Path> paths, List<double[][]> places) {
        Optional<Straightening> learned = Straightening.of(places);
        if (learned.isEmpty()) {
            return;
        }
        int size = marginals.size();
        double[][] all = places.stream().flatMap(Stream::of).toArray(double[][]::new);
        IntToDoubleFunction slowest = kind -> IntStream.range(0, size)
                .mapToDouble(k -> paths.stream()
                                .mapToDouble(path -> path.jumps()[kind][k])
                                .sum()
                        / StatUtils.variance(Compartments.column(all, k)))
                .min()
                .orElseThrow();
        double cost = 1 + size / 2.0;
        boolean pays = map != null
                && slowest.applyAsDouble(0) / (langevin * cost) > slowest.applyAsDouble(1) / (Leg.CYCLE - langevin);
        langevin = pays ? Leg.CYCLE - 4 : 4;
        map = learned.get();
    }

    /** One parameter's values, by chain and draw. */
    double[][] values(List<double[][]> places, int parameter) {
        ParameterScale scale = marginals.get(parameter).scale;
        return places.stream()
                .map(chain -> Stream.of(chain)
                        .mapToDouble(place -> scale.value(place[parameter]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private List<Convergence> convergence(List<double[][]> places) {
        return IntStream.range(0, marginals.size())
                .mapToObj(k -> Convergence.ofParameter(marginals.get(k).scale.isWhole(), values(places, k)))
                .toList();
    }

    /** Whether each chain has explored where it is, and these are different places. More steps would not help. */
    private boolean areApart(List<double[][]> places) {
        return convergence(places).stream().anyMatch(each -> each.rhat() > 1.2)
                && places.stream()
                        .allMatch(chain ->
                                convergence(List.<double[][]>of(chain)).stream().allMatch(each -> each.bulk() > 50));
    }

    private EpigraphException disagreement(List<double[][]> places) {
        List<Convergence> found = convergence(places);
        Convergence worst = Collections.max(found, Comparator.comparingDouble(Convergence::rhat));
        int parameter = found.indexOf(worst);
        String medians = Stream.of(values(places, parameter))
                .map(chain -> Numbers.rounded(StatUtils.percentile(chain, 50), 4))
                .collect(Collectors.joining(", "));
        return new EpigraphException(
                EpigraphException.Kind.NUMERICAL,
                "the chains disagree, so no draws are reported: rhat of `"
                        + marginals.get(parameter).name() + "` is " + Numbers.rounded(worst.rhat(), 4) + ", above "
                        + AGREED + ", and its medians in the chains are " + medians,
                areApart(places)
                        ? "the posterior has several modes; keep to one with a narrower prior or with `between`, or add data that tell them apart"
                        : "the chains move too slowly; give narrower priors, or fix a parameter that the data cannot tell from another");
    }
}
