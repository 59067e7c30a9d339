package org.epigraph.runtime.internal.stochastic;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.SplitMix;
import org.epigraph.runtime.internal.Workers;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.Setting;

/** One run after another of a model, through its timed changes. It belongs to one thread. */
final class Realisation {
    /** What all runs of a model share. */
    private record Shared(List<Spread> spreads, double[] starts) {}

    final Crowd crowd;

    private final Shared shared;
    private final Sowing sowing;
    private final long seed;
    private final Engine[] engines;
    private int stage;

    Realisation(Setting setting, boolean needsSeed) {
        this.shared = setting.memo(
                Shared.class,
                () -> new Shared(
                        Spread.of(setting),
                        setting.stages().stream()
                                .mapToDouble(Setting.Stage::start)
                                .toArray()));
        this.sowing = new Sowing(setting, needsSeed);
        this.seed = ((Method.Stochastic) setting.method()).seed();
        this.crowd = new Crowd(setting.scheme(), setting.graph().nodes().size());
        this.engines = new Engine[shared.starts().length];
    }

    /** A run's random numbers depend on the seed and its number alone. */
    void start(int run) {
        Workers.stopIfInterrupted();
        crowd.random = new SplitMix(seed, run + 1L);
        crowd.time = 0;
        crowd.events = 0;
        Arrays.fill(crowd.flows, 0);
        sowing.sow(crowd);
        enter(0);
    }

    private void enter(int next) {
        stage = next;
        if (engines[stage] == null) {
            engines[stage] = Engine.of(shared.spreads().get(stage), crowd);
        }
        engines[stage].load();
    }

    /** Puts the nodes back as they once were. */
    void restore(byte[] state) {
        System.arraycopy(state, 0, crowd.state, 0, state.length);
        crowd.recount();
        engines[stage].load();
    }

    /** Unless the infection dies out and that is to halt it, the crowd's time is then {@code until}. */
    Engine.Halt advance(double until, boolean haltWhenExtinct) {
        while (true) {
            double handover = stage + 1 < engines.length ? shared.starts()[stage + 1] : Double.POSITIVE_INFINITY;
            double end = Math.min(until, handover);
            Engine.Halt halt = crowd.time < end ? engines[stage].advance(end, haltWhenExtinct) : Engine.Halt.TIME;
            if (halt == Engine.Halt.EXTINCT) {
                return halt;
            }
            crowd.time = end;
            if (end < handover) {
                return halt;
            }
            enter(stage + 1);
        }
    }
}
