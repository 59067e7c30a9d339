package org.epigraph.runtime.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Event;

/** Searches the values that a model's settings can lead to, in any order, for the transitions and moves that they turn on. */
final class ReachableSettings {
    /** The most sets of values to explore that turn on something new or give a parameter a new sign. */
    private static final int NOVEL = 256;

    /** The most other sets to explore. They matter since a counter that goes up may turn something on later. */
    private static final int OTHERS = 64;

    private final List<ModelInstance> found = new ArrayList<>();
    private final Set<Inputs> seen = new HashSet<>();
    private final Set<List<Double>> patterns = new HashSet<>();
    private final BitSet off = new BitSet();
    private final Deque<ModelInstance> open = new ArrayDeque<>();
    private int others;

    private ReachableSettings() {}

    /** The starting values, and all that the settings which can fire again lead to from them. */
    static List<ModelInstance> from(List<ModelInstance> starts) {
        ReachableSettings search = new ReachableSettings();
        List<Event> events = starts.get(0).events();
        search.off.set(0, starts.get(0).scheme().transitions().size() + events.size());
        starts.forEach(search::add);
        Set<Inputs> timed = Set.copyOf(search.seen);
        boolean triggered =
                events.stream().anyMatch(event -> event.isTrigger() && event.action() instanceof Event.Setting);
        while (!search.open.isEmpty() && !search.off.isEmpty() && search.patterns.size() < NOVEL) {
            ModelInstance before = search.open.remove();
            for (int e = 0; e < events.size(); e++) {
                if (events.get(e).isTrigger()
                        || events.get(e).repeats()
                        || (triggered && !timed.contains(before.inputs()))) {
                    Inputs changed = before.settings(List.of(e), 0);
                    if (!search.seen.contains(changed)) {
                        // A run that comes to values which break a rule stops there.
                        Faults.of(() -> search.add(before.supposing(changed, 0)));
                    }
                }
            }
        }
        return search.found;
    }

    private void add(ModelInstance model) {
        if (!seen.add(model.inputs())) {
            return;
        }
        List<Double> pattern = new ArrayList<>();
        model.scheme().transitions().forEach(t -> pattern.add(Math.signum(t.rate())));
        for (Event event : model.events()) {
            pattern.add(event.action() instanceof Event.Move move ? Math.signum(Transfer.largest(move, model)) : 1);
        }
        IntStream.range(0, pattern.size()).filter(k -> pattern.get(k) > 0).forEach(off::clear);
        model.parameterNames().forEach(name -> pattern.add(Math.signum(model.get(name))));
        found.add(model);
        if (patterns.add(pattern)) {
            open.addFirst(model);
        } else if (others++ < OTHERS) {
            open.addLast(model);
        }
    }
}
