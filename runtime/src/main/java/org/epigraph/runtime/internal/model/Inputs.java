package org.epigraph.runtime.internal.model;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.spi.Method;

/**
 * What has been changed in a model since it was generated. It is all that another process needs, beside the generated
 * class, to have the very same model.
 *
 * @param network null for the model's own
 * @param rival null for the model's own closure
 * @param cured whether the infected seeds are taken out
 * @param invaders if there are any, the only compartments that count as infected
 * @param scenario null for the model itself
 */
public record Inputs(
        Map<String, Double> parameters,
        Network network,
        Map<String, Placement> placements,
        Rival rival,
        boolean cured,
        Removal removal,
        List<String> invaders,
        String scenario)
        implements Serializable {
    public static final Inputs NONE = new Inputs(Map.of(), null, Map.of(), null, false, Removal.NONE, List.of(), null);

    /** One of the closures that one of the model's analyses compares. */
    public record Rival(int analysis, int closure) implements Serializable {
        Method in(Statements stated) {
            return stated.requests().get(analysis).listed(Method.class).get(closure);
        }
    }

    public Inputs with(String parameter, double value) {
        return with(Map.of(parameter, value));
    }

    /** With the parameter as it is in other inputs, where it may follow its formula. */
    Inputs withValueOf(String parameter, Inputs other) {
        Map<String, Double> changed = new HashMap<>(parameters);
        changed.compute(parameter, (name, value) -> other.parameters.get(name));
        return new Inputs(changed, network, placements, rival, cured, removal, invaders, scenario);
    }

    public Inputs with(Network other) {
        return new Inputs(parameters, other, placements, rival, cured, removal, invaders, scenario);
    }

    public Inputs with(Placement placement) {
        Map<String, Placement> more = new TreeMap<>(placements);
        more.put(placement.compartment(), placement);
        return new Inputs(parameters, network, more, rival, cured, removal, invaders, scenario);
    }

    Inputs with(Rival other) {
        return new Inputs(parameters, network, placements, other, cured, removal, invaders, scenario);
    }

    Inputs withoutSeeds() {
        return new Inputs(parameters, network, placements, rival, true, removal, invaders, scenario);
    }

    Inputs with(Removal other) {
        return new Inputs(parameters, network, placements, rival, cured, other, invaders, scenario);
    }

    Inputs invadedBy(List<String> compartments) {
        return new Inputs(parameters, network, placements, rival, cured, removal, compartments, scenario);
    }

    Inputs with(Map<String, Double> values) {
        Map<String, Double> more = new HashMap<>(parameters);
        more.putAll(values);
        return new Inputs(more, network, placements, rival, cured, removal, invaders, scenario);
    }

    /** The scenario's own values and seeds take the place of these. */
    Inputs in(String name, Statements.Scenario other) {
        Map<String, Placement> kept = new TreeMap<>(placements);
        kept.keySet().removeAll(other.reseeded());
        return new Inputs(with(other.values()).parameters, network, kept, rival, cured, removal, invaders, name);
    }
}
