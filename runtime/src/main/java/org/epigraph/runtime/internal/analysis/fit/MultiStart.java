package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.support.Budget;

/**
 * Maximises the likelihood from several starts in a Sobol sequence (Sobol 1967), and then follows the profiles around
 * the maximum.
 */
final class MultiStart {
    private static final int STARTS = 5;

    /** On the search scale, the other starts lie within this of the model's own values. */
    private static final double SPREAD = 2;

    private static final double SAME = 1e-3;
    private static final int ROUNDS = 4;

    /** Where each start ended. */
    List<FisherScoring> ends;

    FisherScoring top;

    /** The lower and the upper side of each parameter; empty if the search did not converge. */
    List<Profile> profiles = List.of();

    /** Whether some part of the search ran into its bound. */
    volatile boolean cutShort;

    private final Likelihood likelihood;
    private final double[] own;

    /** All points of the scans. The likelihood may be high at one that no profile would reach from the top. */
    private final List<Likelihood.Value> scanned = new ArrayList<>();

    /** The parameters that a scan has placed. */
    private final BitSet placed = new BitSet();

    /** {@code own} is the place of the model's own values. Throws if the fit cannot start there. */
    MultiStart(Likelihood likelihood, double[] own) {
        this.likelihood = likelihood;
        this.own = own;
        likelihood.dropsTangentsAt(own);
        likelihood.dropsTangentsAt(start(1));
        search(0.4);
        // A jump may have no height at the start, as where the fit begins from no change.
        if (likelihood.dropsTangentsAt(top.best().place())) {
            search(0);
        }
    }

    private static <T> List<T> inParallel(int count, double progress, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        Workers.forEach(
                count,
                1,
                (from, to) -> IntStream.range(from, to).forEach(k -> {
                    results.set(k, task.apply(k));
                    Execution.current().progress().add(progress / count);
                }));
        return results;
    }

    private <T> T bounded(Supplier<T> search) {
        Budget budget = likelihood.budget();
        T found = budget.spend(search);
        if (budget.isSpent()) {
            cutShort = true;
        }
        return found;
    }

    private double[] start(int number) {
        double[] offsets = new SobolSequenceGenerator(own.length).skipTo(number + 3);
        return IntStream.range(0, own.length)
                .mapToDouble(k -> own[k] + SPREAD * (2 * offsets[k] - 1))
                .toArray();
    }

    private static FisherScoring higher(FisherScoring a, FisherScoring b) {
        return b.best().log() > a.best().log() + (a.hasConverged() ? SAME : b.hasConverged() ? -SAME : 0) ? b : a;
    }

    private FisherScoring topFrom(Likelihood.Value value) {
        return bounded(() -> new FisherScoring(likelihood, value.place(), -1)
                .maximise()
                .maximiseAcrossJumps()
                .polish());
    }

    private void search(double progress) {
        ends = inParallel(
                        STARTS,
                        progress,
                        k -> bounded(() -> (k == 0
                                        ? Optional.of(new FisherScoring(likelihood, own, -1))
                                        : FisherScoring.from(likelihood, start(k), -1))
                                .map(FisherScoring::maximise)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        top = bounded(() -> ends.stream()
                .reduce(MultiStart::higher)
                .orElseThrow()
                .maximiseAcrossJumps()
                .polish());
        List<Integer> unguided = IntStream.range(0, own.length)
                .filter(k -> likelihood.needsScan(top.best(), k))
                .boxed()
                .toList();
        // A gain along one such parameter may open the way for another, so each must have its turn after the last gain.
        for (int turn = 0, calm = 0; turn < ROUNDS * unguided.size() && calm < unguided.size(); turn++) {
            double before = top.best().log();
            scan(unguided.get(turn % unguided.size()));
            calm = top.best().log() > before + SAME ? 1 : calm + 1;
        }
    }

    /**
     * The parameters that the gradient guides start afresh, since the best fit so far may have distorted them to make
     * up for a misplaced jump.
     */
    private void scan(int parameter) {
        double[] start = own.clone();
        placed.stream()
                .filter(k -> k != parameter && Math.abs(top.best().place()[k] - own[k]) < GridSearch.REACH)
                .forEach(k -> start[k] = top.best().place()[k]);
        List<Likelihood.Value> peaks = bounded(() -> {
            GridSearch scan = new GridSearch(likelihood, parameter, start, top.best());
            scanned.addAll(scan.points());
            return scan.showsEffect() ? scan.peaks() : List.of();
        });
        if (peaks.isEmpty()) {
            return;
        }
        placed.set(parameter);
        likelihood.dropsTangentsAt(peaks.get(0).place());
        top = peaks.stream().map(this::topFrom).reduce(MultiStart::higher).orElseThrow();
    }

    /** Follows the profiles, and maximises again if one of them leads higher. */
    void profile() {
        for (int round = 0; round < ROUNDS && top.hasConverged(); round++) {
            List<Integer> confounded = Identifiability.confounded(top.best());
            List<Profile> sides = inParallel(2 * own.length, round == 0 ? 0.6 : 0, k -> {
                int side = 2 * (k % 2) - 1;
                return confounded.contains(k / 2)
                        ? new Profile(likelihood, top.best().log(), top.best(), k / 2, side, own)
                        : widest(k / 2, side);
            });
            Optional<Likelihood.Value> higher = sides.stream()
                    .flatMap(profile -> profile.points.stream())
                    .max(Comparator.comparingDouble(Likelihood.Value::log))
                    .filter(point -> point.log() > top.best().log() + SAME);
            boolean hadWrongTangents = sides.stream()
                    .filter(profile -> !profile.points.isEmpty())
                    .anyMatch(profile -> likelihood.dropsTangentsAt(
                            profile.points.get(profile.points.size() - 1).place()));
            if (higher.isEmpty() && !hadWrongTangents) {
                profiles = sides;
                return;
            }
            top = topFrom(higher.orElse(top.best()));
        }
    }

    /** An interval must hold all that the data allow, also on another step of a staircase or around another peak. */
    private Profile widest(int parameter, int side) {
        double maximum = top.best().log();
        ToDoubleFunction<Likelihood.Value> likelyEnd = point -> side * point.place()[parameter]
                + (point.isFlatIn(parameter) ? 0 : Math.min(1, Identifiability.standardError(point, parameter)))
                        * Math.sqrt(2 * (point.log() - maximum + Profile.DROP));
        Profile widest = new Profile(likelihood, maximum, top.best(), parameter, side, own).follow();
        List<Likelihood.Value> rivals = scanned.stream()
                .filter(point -> point.log() > maximum - Profile.DROP && point.log() < maximum + SAME)
                .sorted(Comparator.comparingDouble(likelyEnd).reversed())
                .limit(2)
                .toList();
        for (Likelihood.Value rival : rivals) {
            double width = widest.reach() - side * top.best().place()[parameter];
            if (likelyEnd.applyAsDouble(rival) > widest.reach() + 0.02 * width) {
                Profile other = new Profile(likelihood, maximum, rival, parameter, side, own).follow();
                widest = other.reach() > widest.reach() ? other : widest;
            }
        }
        return widest;
    }
}
