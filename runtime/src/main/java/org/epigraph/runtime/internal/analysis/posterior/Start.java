package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.util.Optional;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Finds where a chain begins. It climbs only until it is among the typical draws of some mode, so that chains which
 * start apart stay apart.
 *
 * @param place the first to be tried; where the model fails, draws from the priors follow
 */
record Start(Subject subject, double[] place, long seed) implements Task<Start.Found> {
    private static final int TRIES = 50;
    private static final int CLIMBS = 300;

    /** @param place null if the model failed at every try */
    record Found(double[] place, Failures failures) implements Serializable {}

    @Override
    public Found run(ModelInstance instance) {
        Density density = new Density(instance, subject);
        SplitMix random = new SplitMix(seed, 0);
        double[] tried = place;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            density.likelihood.dropsTangentsAt(tried);
            Optional<Geometry> there = density.geometryAt(tried);
            if (there.isPresent()) {
                return new Found(climb(density, there.get()).place(), density.takeFailures());
            }
            tried = density.marginals.stream()
                    .mapToDouble(marginal -> marginal.placeAt(random.nextDouble()))
                    .toArray();
        }
        return new Found(null, density.takeFailures());
    }

    private static Geometry climb(Density density, Geometry from) {
        Geometry here = from;
        double time = 1;
        for (int step = 0; step < CLIMBS && !here.isTypical() && time > 1e-14; step++) {
            double[] place = here.uphill(time);
            // A long step could leap into the basin of another mode.
            boolean near = true;
            for (int k = 0; k < place.length; k++) {
                near &= Math.abs(place[k] - here.place()[k]) < Math.max(1, here.spreads()[k]) / 2;
            }
            Optional<Geometry> next = near ? density.geometryAt(place) : Optional.empty();
            boolean higher = next.isPresent() && next.get().log() > here.log();
            here = higher ? next.get() : here;
            time = higher ? Math.min(10, 4 * time) : time / 4;
        }
        return here;
    }
}
