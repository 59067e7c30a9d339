package org.epigraph.runtime.internal.declaration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Event;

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
        List<Request> requests,
        List<Definition.Formula> subsets,
        Map<String, Definition.Changing> outputs,
        Map<String, Scenario> scenarios,
        List<Prior> priors) {
    /** What is known of a scenario from outside it: what it sets and seeds from the start, and its events. */
    public record Scenario(Map<String, Double> values, Set<String> reseeded, List<Event> events) {}
    /** The options of the table of each {@code fit}. */
    public List<Map<String, Object>> fits() {
        return requests.stream()
                .filter(request -> request.keyword().equals("fit"))
                .map(Request::arguments)
                .toList();
    }
}
