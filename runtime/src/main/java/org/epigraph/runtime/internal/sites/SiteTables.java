package org.epigraph.runtime.internal.sites;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Lists;

/** Tidy tables of each node's or degree class's values. They are built only if someone reads them. */
public final class SiteTables {
    private static final int LISTED = 1_000;

    private SiteTables() {}

    public static Table shares(SiteMap sites, Scheme scheme, IntFunction<double[]> shares) {
        return new Table(
                sites.plural(),
                Lists.join(sites.labelColumns(), List.of("compartment", "fraction")),
                () -> rows(sites, scheme, shares));
    }

    public static Stream<List<?>> rows(SiteMap sites, Scheme scheme, IntFunction<double[]> shares) {
        int shown = Stages.shown(scheme.compartments()).size();
        return sites.listed().boxed().flatMap(site -> {
            double[] values = Stages.merged(scheme, shares.apply(site));
            return IntStream.range(0, shown)
                    .mapToObj(c -> Lists.join(
                            sites.label(site), List.of(scheme.compartments().get(c), values[c])));
        });
    }

    /** One row for each site; a column that could not be computed is left empty. */
    public static Table columns(
            String name, SiteMap sites, List<String> names, Supplier<List<Optional<double[]>>> columns) {
        return new Table(name, Lists.join(sites.labelColumns(), names), () -> {
            List<Optional<double[]>> values = columns.get();
            return sites.listed()
                    .mapToObj(site -> Lists.join(
                            sites.label(site),
                            values.stream()
                                    .map(column -> column.map(all -> all[site]).orElse(Double.NaN))
                                    .toList()));
        });
    }

    /** Puts a value for each site in the JSON too, if there are few enough to read. */
    public static void addListed(String field, String name, SiteMap sites, double[] values, Details details) {
        if (values.length <= LISTED) {
            details.field(
                    field,
                    IntStream.range(0, values.length)
                            .mapToObj(site -> {
                                Map<String, Object> entry =
                                        Details.byName(sites.labelColumns(), sites.label(site)::get);
                                entry.put(name, values[site]);
                                return entry;
                            })
                            .toList());
        }
    }
}
