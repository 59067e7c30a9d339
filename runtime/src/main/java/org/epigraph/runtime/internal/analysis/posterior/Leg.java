package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * One chain's part of a round. Each cycle of steps has Langevin proposals, which follow any ridge, and then proposals in
 * the coordinates that the warm-up has learned. Those need no gradient, and so also cross the steps of a staircase. Both
 * are corrected by the rule of Metropolis and Hastings.
 *
 * @param seed of this chain in this round
 * @param progress the part of the whole job that this is
 */
record Leg(Subject subject, State from, Plan plan, long seed, double progress) implements Task<Leg.Path> {
    static final int CYCLE = 20;

    /** After this time even the loosest direction has forgotten where it was. */
    private static final double LONGEST = StrictMath.log(10);

    /** The degrees of freedom of the law that the learned proposals keep. Its tails are heavy, so that no chain sticks in the posterior's. */
    private static final double FREEDOM = 6;

    /** Where a chain is, with the logarithms of the Langevin proposal's time and of the other's length. */
    record State(double[] place, double logTime, double logScale) implements Serializable {}

    /**
     * What all chains do in a round.
     *
     * @param map null while nothing has been learned, when all steps are Langevin's
     * @param langevin how many steps of a cycle are of that kind
     * @param adapts whether the lengths of the steps are still tuned, which makes the draws unfit to keep
     */
    record Plan(int draws, int thinning, Straightening map, int langevin, boolean adapts) implements Serializable {}

    /**
     * What a chain did.
     *
     * @param logMass that of the mode where it is, roughly and up to a constant; NaN where it has no geometry
     * @param jumps for the Langevin steps and then the others, the sum of the squared moves of each parameter
     */
    record Path(State end, double[][] places, double logMass, double[][] jumps, Failures failures)
            implements Serializable {}

    @Override
    public Path run(ModelInstance instance) {
        return new Walker(this, new Density(instance, subject)).walk();
    }

    private static final class Walker {
        private final Leg leg;
        private final Density density;
        private final SplitMix random;
        private final double[][] jumps;
        private double[] place;
        private double log;
        private double logTime;
        private double logScale;

        /** At the place, if it has been worked out and exists. */
        private Optional<Geometry> geometry = Optional.empty();

        Walker(Leg leg, Density density) {
            this.leg = leg;
            this.density = density;
            this.random = new SplitMix(leg.seed, 0);
            this.place = leg.from.place();
            this.logTime = leg.from.logTime();
            this.logScale = leg.from.logScale();
            this.jumps = new double[2][place.length];
            density.likelihood.dropsTangentsAt(place);
            this.log = density.logAt(place);
        }

        Path walk() {
            Plan plan = leg.plan;
            double[][] places = new double[plan.draws()][];
            double meanLog = 0;
            long step = 0;
            for (int draw = 0; draw < places.length; draw++) {
                for (int skipped = 0; skipped < plan.thinning(); skipped++, step++) {
                    double gain = plan.adapts() ? 2 / Math.sqrt(10.0 + step) : 0;
                    if (step % CYCLE < plan.langevin()) {
                        logTime = Math.min(LONGEST, logTime + gain * (langevin() - 0.4));
                    } else {
                        logScale = Math.min(1, logScale + gain * (learned() - 0.3));
                    }
                }
                places[draw] = place;
                meanLog += log / places.length;
                Execution.current().progress().add(leg.progress / places.length);
            }
            double logVolume = here().map(Geometry::logVolume).orElse(Double.NaN);
            return new Path(
                    new State(place, Math.max(-30, logTime), logScale),
                    places,
                    meanLog + logVolume,
                    jumps,
                    density.takeFailures());
        }

        private Optional<Geometry> here() {
            geometry = geometry.or(() -> density.geometryAt(place));
            return geometry;
        }

        /** Returns the chance of acceptance. The time is jittered, since no one length suits every part of a curved ridge. */
        private double langevin() {
            double time = StrictMath.exp(logTime + random.nextNormal());
            Optional<Geometry> proposed = here().flatMap(from -> density.geometryAt(from.propose(time, random)));
            if (proposed.isEmpty()) {
                return 0;
            }
            Geometry from = geometry.orElseThrow();
            Geometry to = proposed.get();
            double chance =
                    chance(to.log() + to.logProposal(place, time) - from.log() - from.logProposal(to.place(), time));
            if (random.nextDouble() < chance) {
                move(0, to.place(), to.log());
                geometry = proposed;
            }
            return chance;
        }

        /** A step of Crank and Nicolson that keeps Student's law. A short one is a random walk, and the longest a fresh draw. */
        private double learned() {
            double length = StrictMath.exp(Math.min(0, logScale + random.nextNormal() / 2));
            double[] scores = leg.plan.map().scores(place);
            double power = (FREEDOM + scores.length) / 2;
            double before = FREEDOM + Vectors.dot(scores, scores);
            double spread = length * Math.sqrt(before / (2 * random.nextGamma(power)));
            Arrays.setAll(scores, k -> Math.sqrt(1 - length * length) * scores[k] + spread * random.nextNormal());
            double[] to = leg.plan.map().place(scores);
            double there = density.logAt(to);
            double chance =
                    chance(there - log + power * StrictMath.log((FREEDOM + Vectors.dot(scores, scores)) / before));
            if (random.nextDouble() < chance) {
                move(1, to, there);
                geometry = Optional.empty();
            }
            return chance;
        }

        private static double chance(double logRatio) {
            return Double.isNaN(logRatio) ? 0 : StrictMath.exp(Math.min(0, logRatio));
        }

        private void move(int kind, double[] to, double logThere) {
            for (int k = 0; k < to.length; k++) {
                jumps[kind][k] += (to[k] - place[k]) * (to[k] - place[k]);
            }
            place = to;
            log = logThere;
        }
    }
}
