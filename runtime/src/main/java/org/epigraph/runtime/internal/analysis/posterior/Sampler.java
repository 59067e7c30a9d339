package org.epigraph.runtime.internal.analysis.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epigraph.runtime.internal.analysis.fit.ParameterScale;
import org.epigraph.runtime.internal.analysis.fit.StatedFit;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.SplitMix;

/** Draws the parameters from the priors times the likelihood, or from the priors alone, and says where to doubt the draws. */
public final class Sampler {
    /** The diagnostics need so many draws, however few are asked for. */
    private static final int LEAST_DRAWS = 1000;

    private static final int BINS = 40;

    private final ModelInstance instance;
    private final Subject subject;
    private final Optional<StatedFit> fit;
    private final List<Marginal> marginals;
    private final int draws;
    private final long seed;
    private final SplitMix random;
    private final Details details = new Details();

    /** Of each chain; an even number. */
    private final int length;

    public Sampler(ModelInstance instance, Subject subject, int draws, long seed) {
        this.instance = instance;
        this.subject = subject;
        this.fit = subject.read(instance);
        this.marginals = Marginal.all(instance, fit.map(StatedFit::estimates).orElse(List.of()));
        this.draws = draws;
        this.seed = seed;
        this.random = new SplitMix(seed, 0);
        this.length = 2 * Workers.pieces(Math.max(draws, LEAST_DRAWS), 2 * Chains.COUNT);
        Limits.requireHeap((double) draws * (64 + 48.0 * marginals.size()), "the sample");
    }

    /** Independent draws, for which the model is not run. */
    public PosteriorResult fromPriors() {
        List<PosteriorResult.Parameter> parameters = new ArrayList<>();
        for (Marginal marginal : marginals) {
            double[][] chains = new double[Chains.COUNT][length];
            for (double[] chain : chains) {
                Execution.stopIfCancelled();
                Arrays.setAll(chain, k -> marginal.scale.rounded(marginal.quantile(random.nextDouble())));
                Execution.current().progress().add(1.0 / (Chains.COUNT * marginals.size()));
            }
            parameters.add(parameter(marginal, chains, Convergence.of(chains).rhat(), draws));
        }
        details.field("failed", 0).line("independent draws from the priors alone, since no `fit` comes before");
        return result(parameters, List.of());
    }

    /** One of the chains starts at the fit's estimates. */
    public PosteriorResult fromData(Map<String, Double> estimates) {
        Chains chains = new Chains(instance, subject, marginals, random);
        List<double[][]> places = chains.run(estimates, length, Chains.COUNT * length / 4.0);
        details.on(fit.orElseThrow().calendar())
                .field("thinning", chains.thinning)
                .field("failed", chains.failures.count())
                .line(Chains.COUNT + " chains of " + chains.steps + " steps after their warm-up, thinned by "
                        + chains.thinning);
        if (chains.restarts() > 0) {
            details.line(Numbers.count(chains.restarts(), "chain")
                    + " began where the posterior has next to no mass, and started again near the best");
        }
        if (chains.failures.count() > 0) {
            details.note("the model failed at " + chains.failures.count() + " of the " + Chains.COUNT * chains.steps
                    + " proposals, which count as impossible; the first time, " + chains.failures.first());
        }
        List<PosteriorResult.Parameter> parameters = new ArrayList<>();
        for (int k = 0; k < marginals.size(); k++) {
            double[][] values = chains.values(places, k);
            Convergence found = Convergence.of(values);
            // Giving out only some of the kept draws adds the variance of that choice.
            double ess = 1 / (1 / found.ess() + 1.0 / draws - 1.0 / (Chains.COUNT * length));
            parameters.add(parameter(marginals.get(k), values, found.rhat(), Math.min(draws, ess)));
            if (ess < draws / 4.0) {
                details.note("the chains reached their limit on work, and the draws of "
                        + marginals.get(k).name() + " are worth only " + Math.round(ess) + " independent ones");
            }
            marginals.get(k).cut().ifPresent(details::note);
            noteIfPrior(places, k);
        }
        List<Map<String, Double>> some = IntStream.range(0, PredictiveCheck.DRAWS)
                .map(k -> spaced(k, PredictiveCheck.DRAWS))
                .mapToObj(k -> Density.values(marginals, places.get(k / length)[k % length]))
                .toList();
        List<PosteriorResult.Column> columns = PredictiveCheck.of(instance, subject, some, random);
        columns.forEach(column -> column.misfit().ifPresent(details::note));
        return result(parameters, columns);
    }

    /** The place among all kept draws of one of so many that are evenly spaced. */
    private int spaced(int number, int count) {
        return (int) ((long) number * Chains.COUNT * length / count);
    }

    /** Measured against the prior, draws from it would be standard normal. */
    private void noteIfPrior(List<double[][]> places, int parameter) {
        Marginal marginal = marginals.get(parameter);
        double[] scores = places.stream()
                .flatMap(Stream::of)
                .mapToDouble(place -> marginal.level(marginal.scale.unrounded(place[parameter])))
                .map(level -> Convergence.normalScore(Math.max(1e-12, Math.min(1 - 1e-12, level))))
                .toArray();
        if (Math.abs(StatUtils.mean(scores)) < 0.3 && Math.abs(Math.sqrt(StatUtils.variance(scores)) - 1) < 0.15) {
            details.note("the posterior of " + marginal.name()
                    + " is merely its prior: the data say next to nothing of it by itself");
        }
    }

    private PosteriorResult.Parameter parameter(Marginal marginal, double[][] chains, double rhat, double ess) {
        double[] values = IntStream.range(0, draws)
                .map(k -> spaced(k, draws))
                .mapToDouble(k -> chains[k / length][k % length])
                .toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new PosteriorResult.Parameter(
                marginal.name(),
                values,
                Quantiles.exact(sorted).band(),
                draws > 1 ? Math.sqrt(StatUtils.variance(values)) : Double.NaN,
                rhat,
                ess,
                histogram(marginal, sorted));
    }

    /** Over the bulk of the draws and half as much to each side, where the prior may go on. */
    private static List<PosteriorResult.Bin> histogram(Marginal marginal, double[] sorted) {
        double first = Quantiles.of(sorted, 0.002);
        double last = Quantiles.of(sorted, 0.998);
        ParameterScale scale = marginal.scale;
        double from = scale.rounded(Math.max(scale.estimate().low(), first - (last - first) / 2));
        double to = scale.rounded(Math.min(scale.estimate().high(), last + (last - first) / 2));
        boolean whole = scale.isWhole();
        double start = whole ? from - 0.5 : from;
        double width = whole ? Math.ceil((to + 0.5 - start) / BINS) : (to - from) / BINS;
        int bins = whole ? (int) Math.ceil((to - start) / width) : width > 0 ? BINS : 0;
        return IntStream.range(0, bins)
                .mapToObj(bin -> {
                    double low = start + bin * width;
                    double high = low + width;
                    long inside = Arrays.stream(sorted)
                            .filter(value -> value >= low && value < high)
                            .count();
                    return new PosteriorResult.Bin(
                            low,
                            high,
                            (marginal.level(high) - marginal.level(low)) / width,
                            inside / (width * sorted.length));
                })
                .toList();
    }

    private PosteriorResult result(List<PosteriorResult.Parameter> parameters, List<PosteriorResult.Column> columns) {
        int[] chains = IntStream.range(0, draws)
                .map(k -> 1 + spaced(k, draws) / length)
                .toArray();
        return new PosteriorResult(
                parameters,
                chains,
                columns,
                new PosteriorResult.Origin(instance.stated().name(), subject.fit(), subject.table(), seed),
                details);
    }
}
