package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.SplitMix;
import org.epigraph.runtime.spi.Method;

/** One run after another of a model, through its timed changes. It belongs to one thread. */
final class Realisation {
    /** What all runs of a model share. */
    private record Shared(List<TransmissionTables> tables, double[] starts) {}

    final RunState states;
    final Census census;

    private final Shared shared;
    private final Sampler sampler;
    private final long seed;
    private final Engine[] engines;
    private int stage;

    Realisation(ModelInstance instance, boolean needsSeed) {
        this.shared = instance.memo(
                Shared.class,
                () -> new Shared(
                        TransmissionTables.of(instance),
                        instance.stages().stream()
                                .mapToDouble(ModelInstance.Stage::start)
                                .toArray()));
        this.sampler = Sampler.of(instance, needsSeed);
        this.census = new Census(instance);
        this.seed = (long) ((Method.Stochastic) instance.method()).seed();
        this.states = sampler.newState();
        this.engines = new Engine[shared.starts().length];
    }

    /** A run's random numbers depend on the seed and its number alone. */
    void start(int run) {
        Execution.stopIfCancelled();
        states.random = new SplitMix(seed, run + 1L);
        states.time = 0;
        states.events = 0;
        Arrays.fill(states.flows, 0);
        sampler.sow(states);
        enter(0);
    }

    private void enter(int next) {
        stage = next;
        if (engines[stage] == null) {
            engines[stage] = Engine.of(shared.tables().get(stage), states);
        }
        engines[stage].load();
    }

    /** Puts the nodes back as they once were. */
    void restore(Runnable snapshot) {
        snapshot.run();
        states.recount();
        engines[stage].load();
    }

    /** Unless the infection dies out and that is to halt it, the crowd's time is then {@code until}. */
    Engine.Halt advance(double until, boolean haltWhenExtinct) {
        while (true) {
            double handover = stage + 1 < engines.length ? shared.starts()[stage + 1] : Double.POSITIVE_INFINITY;
            double end = Math.min(until, handover);
            Engine.Halt halt = states.time < end ? engines[stage].advance(end, haltWhenExtinct) : Engine.Halt.TIME;
            if (halt == Engine.Halt.EXTINCT) {
                return halt;
            }
            states.time = end;
            if (end < handover) {
                return halt;
            }
            enter(stage + 1);
        }
    }
}
