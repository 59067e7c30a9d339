package org.epigraph.runtime.internal.declaration;

/**
 * A move between compartments.
 *
 * @param by the compartment of the neighbours that cause it, or -1 if it is spontaneous
 * @param layer where it acts; "" for every layer
 */
public record Transition(int from, int to, double rate, int by, String layer) {
    public boolean spontaneous() {
        return by < 0;
    }

    public boolean actsOn(String layerName) {
        return by >= 0 && (layer.isEmpty() || layer.equals(layerName));
    }
}
