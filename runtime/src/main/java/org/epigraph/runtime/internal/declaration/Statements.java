package org.epigraph.runtime.internal.declaration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a generated class states besides its network and its closure, as plain data. */
public record Statements(
        String name,
        List<String> compartments,
        Set<Integer> infected,
        List<Transition> transitions,
        List<String> layers,
        Map<String, Double> stages,
        Clock clock,
        Optional<String> start,
        List<Placement> placements,
        List<Map<String, Object>> series,
        List<Request> requests) {
    /** The options of the table of each {@code fit}. */
    public List<Map<String, Object>> fits() {
        return requests.stream()
                .filter(request -> request.keyword().equals("fit"))
                .map(Request::arguments)
                .toList();
    }
}
