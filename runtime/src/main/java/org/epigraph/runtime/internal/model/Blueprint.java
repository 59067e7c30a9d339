package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.scheme.Scheme;

/** All that a generated class states, as plain data. */
public record Blueprint(
        String name,
        Scheme scheme,
        List<String> layers,
        Clock clock,
        Optional<Network> network,
        Method method,
        List<Placement> placements,
        List<Change> changes,
        List<Analysis> analyses) {
    /** A new value for a parameter from some time on. */
    public record Change(double time, String parameter, double value) {}
}
