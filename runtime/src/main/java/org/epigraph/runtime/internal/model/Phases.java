package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The values that a model's {@code at} statements give it in turn, worked out as far as they are asked for. */
final class Phases {
    private final Timetable timetable;
    private final NavigableMap<Double, ModelInstance> known = new TreeMap<>();
    private final List<ModelInstance.Phase> opening;

    Phases(ModelInstance instance) {
        this.timetable = new Timetable(instance);
        known.put(0.0, instance);
        extend(timetable.endOfOpening());
        this.opening = known.entrySet().stream()
                .map(phase -> new ModelInstance.Phase(phase.getKey(), phase.getValue()))
                .toList();
    }

    List<ModelInstance.Phase> opening() {
        return opening;
    }

    synchronized ModelInstance at(double time) {
        extend(time);
        return known.floorEntry(Math.max(0, time)).getValue();
    }

    private void extend(double until) {
        timetable.preview(until, moment -> known.put(moment.time(), timetable.current()));
    }
}
