package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The corrector of {@link Adams}. It works on tiles of consecutive sites, with the sums over neighbours held fixed.
 * Most tiles take the Adams-Moulton formula. One with a stiff site, such as a hub, takes the backward differentiation
 * formula, solved at each site separately.
 */
final class SiteCorrector {
    /**
     * A correction, against the entries' scales.
     *
     * @param mean weighted by how fast each entry moves, so that a few which carry the outbreak are not lost among
     *     many at rest
     * @param speed of the entries, as a mean with the same weights
     */
    record Sizes(double mean, double worst, double speed) {}

    private static final int TILE = 512;
    private static final int TILES_PER_PIECE = 16;

    /** A site's fastest rate times the step, past which Adams's formula nears the end of its stability. */
    private static final double STIFF = 0.6;

    /** A correction below this is too near rounding to tell a rate. */
    private static final double NOISE = 1e-12;

    /** The orders are compared on so many tiles, and on the worst one. */
    private static final int SAMPLED = 48;

    final double[] predicted;
    final double[] expectedSlope;
    final double[] scales;

    private final Ode.Split split;
    private final SlopeHistory history;
    private final int sites;
    private final int coupled;
    private final boolean[] stiff;
    private final double[] fastest;
    private final double[] worst;
    private final double[] total;
    private final double[] motion;
    private final double[] motionSquared;
    private final double[][] tallies;

    private double[] next;
    private double length;
    private double gain;
    private double shift;

    SiteCorrector(Ode ode, Ode.Split split, SlopeHistory history) {
        this.split = split;
        this.history = history;
        this.sites = split.sites();
        this.coupled = ode.coupledSize();
        this.predicted = new double[ode.size()];
        this.expectedSlope = new double[ode.size()];
        this.scales = new double[ode.size()];
        int tiles = Workers.pieces(sites, TILE);
        this.stiff = new boolean[tiles];
        this.fastest = new double[tiles];
        this.worst = new double[tiles];
        this.total = new double[tiles];
        this.motion = new double[tiles];
        this.motionSquared = new double[tiles];
        this.tallies = new double[tiles][ode.size() - coupled];
    }

    /** Writes the corrected state, and its slope as the newest of the history. */
    Sizes correct(int order, double[] corrected) {
        next = corrected;
        length = -history.lag(1);
        gain = history.gain(order);
        shift = history.basisSlope(order, 0);
        forTiles(tile -> {
            stiff[tile] &= fastest[tile] * length > STIFF / 2;
            if (stiff[tile] || !correctsExplicitly(tile)) {
                correctImplicitly(tile);
            }
        });
        double[] slope = history.slope(0);
        Arrays.fill(slope, coupled, slope.length, 0);
        for (double[] tally : tallies) {
            for (int t = 0; t < tally.length; t++) {
                slope[coupled + t] += tally[t] / sites;
            }
        }
        for (int i = coupled; i < slope.length; i++) {
            next[i] = predicted[i] + gain * (slope[i] - expectedSlope[i]);
        }
        double moved = Vectors.sum(motion, 0, motion.length) + Double.MIN_NORMAL;
        return new Sizes(
                Vectors.sum(total, 0, total.length) / moved,
                Vectors.maxAbs(worst),
                Vectors.sum(motionSquared, 0, total.length) / moved);
    }

    /** Returns false if the correction changed the slope too much for this formula. */
    private boolean correctsExplicitly(int tile) {
        rates(predicted, tile);
        forRuns(tile, this::addCorrection);
        rates(next, tile);
        double drift = measure(tile);
        return drift < NOISE || drift * length < STIFF * gain * (worst[tile] + drift);
    }

    /** Notes the sizes of a tile's correction, and returns how far one more round of Adams's formula would move it. */
    private double measure(int tile) {
        double[] slope = history.slope(0);
        double largest = 0;
        double sum = 0;
        double speeds = 0;
        double squares = 0;
        double drift = 0;
        for (int row = 0; row < coupled; row += sites) {
            for (int i = row + first(tile), end = row + first(tile + 1); i < end; i++) {
                double inverse = 1 / scales[i];
                double correction = gain * (slope[i] - expectedSlope[i]) * inverse;
                double speed = Math.abs(slope[i]) * inverse;
                largest = Vectors.larger(largest, Math.abs(correction));
                sum += Math.abs(correction) * speed;
                speeds += speed;
                squares += speed * speed;
                drift = Vectors.larger(drift, Math.abs((next[i] - predicted[i]) * inverse - correction));
            }
        }
        worst[tile] = largest;
        total[tile] = sum;
        motion[tile] = speeds;
        motionSquared[tile] = squares;
        return drift;
    }

    private void addCorrection(int from, int to) {
        double[] slope = history.slope(0);
        for (int i = from; i < to; i++) {
            next[i] = predicted[i] + gain * (slope[i] - expectedSlope[i]);
        }
    }

    /** The rates are affine in a site's own entries, so one round of Newton's method is exact, as is any difference. */
    private void correctImplicitly(int tile) {
        double[] slope = history.slope(0);
        int width = coupled / sites;
        int first = first(tile);
        int count = first(tile + 1) - first;
        forRuns(tile, (from, to) -> System.arraycopy(predicted, from, next, from, to - from));
        rates(next, tile);
        double[][] right = new double[width][];
        Arrays.setAll(right, u -> Arrays.copyOfRange(slope, u * sites + first, u * sites + first + count));
        double[][][] matrix = new double[width][width][count];
        fastest[tile] = 0;
        for (int v = 0; v < width; v++) {
            for (int i = v * sites + first, end = i + count; i < end; i++) {
                next[i] += 1;
            }
            rates(next, tile);
            System.arraycopy(predicted, v * sites + first, next, v * sites + first, count);
            for (int u = 0; u < width; u++) {
                for (int i = 0; i < count; i++) {
                    double entry = slope[u * sites + first + i] - right[u][i];
                    fastest[tile] = Vectors.larger(fastest[tile], Math.abs(entry));
                    matrix[u][v][i] = (u == v ? shift : 0) - entry;
                }
            }
        }
        forRuns(tile, (from, to) -> addScaled(right[from / sites], -1, expectedSlope, from));
        solve(matrix, right);
        forRuns(tile, (from, to) -> {
            for (int i = from; i < to; i++) {
                next[i] = predicted[i] + right[from / sites][i - from];
            }
        });
        rates(next, tile);
        stiff[tile] = true;
        forRuns(tile, (from, to) -> {
            for (int i = from; i < to; i++) {
                // The formula's slope, since a fast rate would magnify the rounding in the state.
                slope[i] = expectedSlope[i] + shift * right[from / sites][i - from];
            }
        });
        measure(tile);
    }

    private static void addScaled(double[] values, double factor, double[] others, int from) {
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * others[from + i];
        }
    }

    /**
     * Gaussian elimination at all sites side by side. Flows between shares give positive pivots, and without exchanges
     * an entry that nothing feeds stays exactly 0.
     */
    private static void solve(double[][][] matrix, double[][] right) {
        int width = right.length;
        for (int p = 0; p < width; p++) {
            for (int u = 0; u < width; u++) {
                for (int i = 0; u != p && i < right[p].length; i++) {
                    double factor = matrix[u][p][i] / matrix[p][p][i];
                    for (int v = p + 1; factor != 0 && v < width; v++) {
                        matrix[u][v][i] -= factor * matrix[p][v][i];
                    }
                    right[u][i] -= factor * right[p][i];
                }
            }
        }
        for (int u = 0; u < width; u++) {
            for (int i = 0; i < right[u].length; i++) {
                right[u][i] /= matrix[u][u][i];
            }
        }
    }

    /**
     * The backward formula keeps the past states fixed rather than the past slopes, so the stored slopes are adjusted
     * to match.
     */
    void accept(int order) {
        double[] bends = new double[order];
        Arrays.setAll(bends, place -> place == 0 ? 0 : history.basisSlope(order, place) / shift);
        double[] factors = new double[history.count()];
        Arrays.setAll(factors, place -> Vectors.dot(bends, history.at(0, order - 1, history.lag(place))));
        double[] newest = history.slope(0);
        forTiles(tile -> {
            for (int place = 1; stiff[tile] && place < factors.length; place++) {
                double[] slope = history.slope(place);
                double factor = factors[place];
                forRuns(tile, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        slope[i] += factor * (newest[i] - expectedSlope[i]);
                    }
                });
            }
        });
    }

    boolean hasStiffTile() {
        return IntStream.range(0, stiff.length).anyMatch(tile -> stiff[tile]);
    }

    /** What the last correction would have been at an order, from a sample of tiles. Spoils the prediction. */
    Sizes sampled(int order) {
        double[] older = history.at(1, order, 0);
        double[] weights = new double[order + 1];
        double weight = history.gain(order);
        Arrays.setAll(weights, j -> j == 0 ? weight : -weight * older[j - 1]);
        double[][] slopes = history.slopes(0, order);
        int worstTile = 0;
        for (int tile = 1; tile < worst.length; tile++) {
            worstTile = worst[tile] > worst[worstTile] ? tile : worstTile;
        }
        double[] sizes = new double[2];
        int stride = Workers.pieces(worst.length, SAMPLED);
        for (int tile = worstTile % stride; tile < worst.length; tile += stride) {
            forRuns(tile, (from, to) -> {
                Vectors.combine(weights, slopes, weights.length, predicted, from, to);
                sizes[0] += StepSize.scaledSum(predicted, scales, from, to);
                sizes[1] = Math.max(sizes[1], StepSize.scaledMax(predicted, scales, from, to));
            });
        }
        return new Sizes(sizes[0], sizes[1], 0);
    }

    private void rates(double[] state, int tile) {
        split.rates(state, history.slope(0), tallies[tile], first(tile), first(tile + 1));
    }

    private int first(int tile) {
        return (int) Math.min(sites, (long) tile * TILE);
    }

    private void forTiles(IntConsumer body) {
        Workers.forEach(stiff.length, TILES_PER_PIECE, (from, to) -> {
            for (int tile = from; tile < to; tile++) {
                body.accept(tile);
            }
        });
    }

    /** Over a tile's entries, one unknown after another. */
    private void forRuns(int tile, Workers.Piece body) {
        for (int row = 0; row < coupled; row += sites) {
            body.run(row + first(tile), row + first(tile + 1));
        }
    }
}
