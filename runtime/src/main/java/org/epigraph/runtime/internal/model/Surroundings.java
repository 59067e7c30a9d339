package org.epigraph.runtime.internal.model;

import org.epigraph.runtime.internal.network.Networks;
import org.epigraph.runtime.internal.work.Farm;

/** Where a model gets its networks, and where its work is done. Neither affects a result. */
public record Surroundings(Networks networks, Farm farm) {
    public static Surroundings local(Networks networks) {
        return new Surroundings(networks, new Farm.Local());
    }
}
