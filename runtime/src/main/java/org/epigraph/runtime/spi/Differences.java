package org.epigraph.runtime.spi;

import java.util.Map;
import java.util.Optional;

/**
 * What differs between the nodes or the moments of a model, for the runtime's own use.
 *
 * @param rates for each transition that has any, by its number, the factors of its rate
 * @param changing likewise, the factors that change during a run
 * @param initial the shares by the names of their compartments
 */
public record Differences(
        Map<Integer, Factors> rates,
        Map<Integer, Definition.Changing> changing,
        Map<String, Definition.Formula> initial,
        Optional<Definition.Formula> groupBy) {
    /** By the node that moves, by the neighbour that moves it, and by both; each may be null. */
    public record Factors(Definition.Formula node, Definition.Formula source, Definition.Formula link) {}
}
