package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.LiveGraph;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.RateField;

/** The master equation for any hazards, and for rates and links that change, as differential equations with the flows after the distribution. */
final class GeneralMasterEquation implements Ode {
    private final Configurations space;
    private final ModelInstance instance;
    private final List<Transition> transitions;
    private final LiveGraph links;
    /** The fastest rate at which any configuration was left in the last evaluation. */
    private double fastest;

    GeneralMasterEquation(Configurations space, ModelInstance instance) {
        this.space = space;
        this.instance = instance;
        this.transitions = instance.scheme().transitions();
        this.links = new LiveGraph(instance.graph(), instance.clock().discrete());
    }

    @Override
    public int size() {
        return space.count() + space.groups * transitions.size();
    }

    @Override
    public int coupledSize() {
        return space.count();
    }

    @Override
    public boolean isAutonomous() {
        return !instance.changing().inTime();
    }

    @Override
    public void rates(double time, double[] state, double[] out) {
        RatesNow now = new RatesNow(instance, time, links.at(time));
        double[] flows = instance.clock().discrete() ? step(now, state, out) : change(now, state, out);
        Vectors.scale(1.0 / space.nodes, flows, flows);
        System.arraycopy(flows, 0, out, space.count(), flows.length);
    }

    private double[] step(RatesNow now, double[] state, double[] out) {
        double[] next = new double[space.count()];
        double[] flows =
                new StepChain(space, instance, now::in, now.graph).step(Arrays.copyOf(state, next.length), next);
        System.arraycopy(next, 0, out, 0, next.length);
        return flows;
    }

    private double[] change(RatesNow now, double[] state, double[] out) {
        Execution.stopIfCancelled();
        Arrays.fill(out, 0);
        fastest = 0;
        double[] flows = new double[space.groups * transitions.size()];
        IdentityHashMap<RateField, Hazards> tables = new IdentityHashMap<>();
        byte[] states = new byte[space.nodes];
        for (int s = 0; s < space.count(); s++) {
            if (state[s] != 0) {
                Hazards hazards = tables.computeIfAbsent(now.in(states), field -> tabulated(field, now.graph));
                fastest = Math.max(fastest, leave(s, states, hazards, state[s], out, flows));
            }
            for (int i = 0; i < states.length && ++states[i] == space.compartments; i++) {
                states[i] = 0;
            }
        }
        return flows;
    }

    /** Thousands of configurations ask for the same few rates, and a factor that changes is costly to work out. */
    private Hazards tabulated(RateField field, Contacts.Graph graph) {
        int nodes = space.nodes;
        double[] known = Vectors.filled(transitions.size() * nodes * nodes, Double.NaN);
        Hazards.Rates rates = (t, node, source) -> {
            int place = (t * nodes + node) * nodes + source;
            known[place] = Double.isNaN(known[place]) ? field.at(t, node, source) : known[place];
            return known[place];
        };
        return new Hazards(field.scheme(), rates, graph);
    }

    /** Returns the rate at which the configuration is left. */
    private double leave(int configuration, byte[] states, Hazards hazards, double mass, double[] out, double[] flows) {
        Hazards.Presence presence = Hazards.Presence.in(states);
        double exit = 0;
        for (int t = 0; t < transitions.size(); t++) {
            Transition move = transitions.get(t);
            for (int i = 0; i < states.length; i++) {
                if (states[i] == move.from()) {
                    double rate = hazards.rate(t, i, presence);
                    out[configuration + (move.to() - move.from()) * space.power(i)] += mass * rate;
                    flows[space.groupOf(i) * transitions.size() + t] += mass * rate;
                    exit += rate;
                }
            }
        }
        out[configuration] -= mass * exit;
        return exit;
    }

    /** A chain with the same long run as the rates of this moment have. */
    Chain frozenAt(double time) {
        RatesNow now = new RatesNow(instance, time, links.at(time));
        if (instance.clock().discrete()) {
            return new StepChain(space, instance, now::in, now.graph);
        }
        double[] pace = {Double.MIN_NORMAL};
        return (in, out) -> {
            double[] flows = change(now, in, out);
            pace[0] = Math.max(pace[0], 1.02 * fastest);
            Vectors.combine(new double[] {1 / pace[0], 1}, new double[][] {out, in}, 2, out);
            Vectors.scale(1 / pace[0], flows, flows);
            return flows;
        };
    }

    @Override
    public void errorScales(double[] state, double[] out) {
        double floor = Math.min(1e-2, 1.0 / space.count());
        Vectors.setAll(out, i -> Math.abs(state[i]) + floor);
    }
}
