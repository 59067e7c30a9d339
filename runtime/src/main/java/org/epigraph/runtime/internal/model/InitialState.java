package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Definition;

/** Works out who starts where, from a model's {@code initial} statements and those that replace them. */
final class InitialState {
    private InitialState() {}

    static List<Placement> placements(ModelInstance instance) {
        Map<String, Placement> replacing = instance.inputs().placements();
        List<Placement> placements = new ArrayList<>(instance.origin().stated().placements());
        placements.removeIf(placement -> replacing.containsKey(placement.compartment()));
        placements.addAll(replacing.values());
        return placements;
    }

    /** {@code network} is the one before any removal, and {@code byNode} has the shares that are formulas in attributes. */
    static Seeding of(ModelInstance instance, Contacts network, Map<String, Definition.Formula> byNode) {
        List<Placement> placements = placements(instance);
        Scheme scheme = instance.scheme();
        Seeding seeding = Seeding.of(scheme, placements, network);
        List<Placement.People> inGroups = placements.stream()
                .flatMap(placement -> placement instanceof Placement.People seeds
                                && !seeds.groups().isEmpty()
                        ? Stream.of(seeds)
                        : Stream.empty())
                .toList();
        if (byNode.isEmpty() && inGroups.isEmpty()) {
            return seeding;
        }
        NodeValues nodes = inGroups.isEmpty() ? instance.seenNodes() : instance.people();
        Map<Integer, double[]> tables = new TreeMap<>();
        byNode.forEach((compartment, share) -> {
            if (!instance.inputs().placements().containsKey(compartment)) {
                tables.put(scheme.compartments().indexOf(compartment), nodes.table(share.formula()));
            }
        });
        for (Placement.People seeds : inGroups) {
            double[] table = tables.computeIfAbsent(
                    scheme.compartments().indexOf(seeds.compartment()), c -> new double[nodes.size()]);
            Vectors.addScaled(
                    table,
                    1,
                    Seeding.inGroups(
                            seeds.count(),
                            seeds.groups(),
                            instance.graph(),
                            seeding.named().keySet()));
        }
        return seeding.with(scheme, tables, nodes);
    }
}
