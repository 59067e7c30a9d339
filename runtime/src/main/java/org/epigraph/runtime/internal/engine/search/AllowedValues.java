package org.epigraph.runtime.internal.engine.search;

import java.util.Arrays;
import java.util.function.Consumer;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;

/** The values that a search may give to a parameter: those that the checks would allow in a file. */
public final class AllowedValues {
    /** The share that stands for a vanishing infection. */
    private static final double FEW = 1e-6;

    private AllowedValues() {}

    static boolean contain(ModelInstance instance, String parameter, double value, Consumer<ModelInstance> rule) {
        return instance.allows(parameter, value)
                && Faults.of(() -> rule.accept(instance.with(parameter, value))).isEmpty();
    }

    /** A rate that follows the shares is checked only along a course. It may be 0 without infection, and negative with any. */
    public static void requireSoundOnset(ModelInstance instance) {
        ModelInstance start = instance.atStart();
        if (!start.changing().reacts()) {
            return;
        }
        Scheme scheme = start.scheme();
        Seeding cured = start.seeding().withoutInfected(scheme);
        Contacts contacts = start.contacts().orElse(null);
        double[] shares = new double[scheme.size()];
        Arrays.setAll(shares, c -> scheme.isInfected(c) ? FEW : cured.overall(contacts, c));
        Vectors.scale(1 / Vectors.sum(shares, 0, shares.length), shares, shares);
        start.changing()
                .require(
                        0,
                        start.subsets().shares(shares, (node, c) -> shares[c]),
                        start.clock().discrete(),
                        contacts);
    }
}
