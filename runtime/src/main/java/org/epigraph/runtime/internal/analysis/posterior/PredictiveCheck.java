package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.internal.analysis.fit.Likelihood;
import org.epigraph.runtime.internal.analysis.fit.ObservedColumn;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.support.SplitMix;

/** Sets the data beside new data that the model gives at the posterior's draws, noise included. */
final class PredictiveCheck {
    static final int DRAWS = 400;

    private static final int PIECE = 100;

    /** A model that is right is doubted at most this often. */
    private static final double LEVEL = 0.01;

    /** Its outcome is by draw, column and row. */
    private record Replicates(Subject subject, List<Map<String, Double>> draws, long seed)
            implements Task<double[][][]> {
        @Override
        public double[][][] run(ModelInstance instance) {
            Likelihood likelihood = new Density(instance, subject).likelihood;
            SplitMix random = new SplitMix(seed, 0);
            return draws.stream()
                    .map(draw -> likelihood.replicate(draw, random))
                    .toArray(double[][][]::new);
        }
    }

    private PredictiveCheck() {}

    static List<PosteriorResult.Column> of(
            ModelInstance instance, Subject subject, List<Map<String, Double>> draws, SplitMix random) {
        List<Replicates> pieces = IntStream.range(0, DRAWS / PIECE)
                .mapToObj(k -> new Replicates(
                        subject, List.copyOf(draws.subList(k * PIECE, (k + 1) * PIECE)), random.nextLong()))
                .toList();
        List<double[][]> replicates = instance.executor().run(instance, pieces).stream()
                .flatMap(Stream::of)
                .toList();
        List<ObservedColumn> columns = subject.columns(instance);
        return IntStream.range(0, columns.size())
                .mapToObj(c -> column(
                        columns.get(c),
                        replicates.stream().map(replicate -> replicate[c]).toList()))
                .toList();
    }

    private static PosteriorResult.Column column(ObservedColumn column, List<double[]> replicates) {
        double[] observed = column.observed();
        List<Band> bands = IntStream.range(0, observed.length)
                .mapToObj(row -> Quantiles.exact(replicates.stream()
                                .mapToDouble(replicate -> replicate[row])
                                .sorted()
                                .toArray())
                        .band())
                .toList();
        int rows = (int) Arrays.stream(observed).filter(Double::isFinite).count();
        int outside = (int) IntStream.range(0, observed.length)
                .filter(row -> observed[row] < bands.get(row).low()
                        || observed[row] > bands.get(row).high())
                .count();
        // The ends of a band are themselves drawn, which lets a little more than 5% fall outside.
        double chance = 1 - 0.95 * (DRAWS - 1) / (DRAWS + 1);
        boolean tooOften = 1 - new BinomialDistribution(null, rows, chance).cumulativeProbability(outside - 1) < LEVEL;
        return new PosteriorResult.Column(
                column.name(),
                column.cases().times(),
                observed,
                bands,
                tooOften
                        ? Optional.of(
                                outside + " of the " + rows + " values of " + column.name()
                                        + " lie outside their predicted 95% band, which is too many: the model or its noise does not describe the data, so the intervals are not to be trusted")
                        : Optional.empty());
    }
}
