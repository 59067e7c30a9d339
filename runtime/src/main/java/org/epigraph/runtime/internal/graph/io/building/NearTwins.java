package org.epigraph.runtime.internal.graph.io.building;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.table.Source;

/**
 * Finds names that differ so little that one is probably a mistyping of the other. They are noted, but never merged.
 */
final class NearTwins {
    /** Among more texts the search would take longer than the reading. */
    static final int COMPARED = 20_000;

    private static final Pattern DECORATION = Pattern.compile("^0+(?=\\d)|\\.0*$");

    private NearTwins() {}

    /** The first two among some different texts, in quotes. */
    static Optional<String> among(Iterable<String> texts) {
        Map<String, String> seen = new HashMap<>();
        for (String text : texts) {
            String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            String twin = seen.putIfAbsent(DECORATION.matcher(plain).replaceAll(""), text);
            if (twin != null) {
                return Optional.of(Source.quote(twin) + " and " + Source.quote(text));
            }
        }
        return Optional.empty();
    }
}
