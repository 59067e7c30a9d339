package org.epigraph.runtime.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.network.Networks;
import org.epigraph.runtime.internal.work.Farm;

/** What a caller has changed in a model: parameters, the network, the initial state. */
public record Inputs(
        Map<String, Double> parameters,
        Optional<Network> network,
        Map<String, Placement> placements,
        Networks networks, Farm farm) {
    public static Inputs declared(Networks networks) {
        return new Inputs(Map.of(), Optional.empty(), Map.of(), networks, new Farm.Local());
    }

    public Inputs with(String parameter, double value) {
        Map<String, Double> more = new HashMap<>(parameters);
        more.put(parameter, value);
        return new Inputs(more, network, placements, networks, farm);
    }

    public Inputs with(Network other) {
        return new Inputs(parameters, Optional.of(other), placements, networks, farm);
    }

    public Inputs with(Placement placement) {
        Map<String, Placement> more = new TreeMap<>(placements);
        more.put(placement.compartment(), placement);
        return new Inputs(parameters, network, more, networks, farm);
    }

    public Inputs with(Networks loader) {
        return new Inputs(parameters, network, placements, loader, farm);
    }

    public Inputs with(Farm where) {
        return new Inputs(parameters, network, placements, networks, where);
    }
}
