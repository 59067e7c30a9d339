package org.epigraph.runtime.internal.engine.equations;

import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.Variable;

/** The initial state of a class of the first release, which does not state its own. */
final class FirstRelease {
    private FirstRelease() {}

    static void start(Layout layout, Equations.Seeds seeds, double[] state) {
        for (int u : layout.all()) {
            Variable unknown = layout.unknowns().get(u);
            int c = unknown.compartment();
            double[] values = layout.tabulate(unknown.over(), (site, entry) -> switch (unknown.over()) {
                case SITE -> seeds.share(c, site) * (unknown.isWeighted() ? layout.weight(site) : 1);
                case SITE_PAIR -> seeds.links(c, unknown.partner(), entry);
                default -> unknown.partner() >= 0 ? seeds.links(c, unknown.partner()) : c < 0 ? 1 : seeds.share(c);
            });
            System.arraycopy(values, 0, state, layout.offset(u), values.length);
        }
    }
}
