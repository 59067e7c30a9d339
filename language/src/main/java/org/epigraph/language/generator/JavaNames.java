package org.epigraph.language.generator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.epigraph.language.printing.Ascii;

/** Gives each thing an ASCII identifier that clashes with nothing. No user's name reaches Java except through here. */
final class JavaNames {
    /** Java's words, and every type that generated code names. */
    private static final Set<String> FORBIDDEN =
            Set.of(("abstract assert boolean break byte case catch char class const continue default do"
                            + " double else enum extends final finally float for goto if implements import instanceof int interface long native new"
                            + " package private protected public return short static strictfp super switch synchronized this throw throws transient"
                            + " try void volatile while true false null var yield record sealed permits _ java org String Object Override Double"
                            + " StrictMath List Model Network Closure Definition Dynamics Layer Parameters Population Unknown Role Domain Sites"
                            + " TalliedSites Equations")
                    .split(" ", -1));

    private final Set<String> taken = new HashSet<>();
    private final Map<Object, String> given = new HashMap<>();
    private final boolean ignoresCase;

    /** Classes must differ by more than case, as their files may share a folder that ignores it. */
    JavaNames(boolean ignoresCase, String... reserved) {
        this.ignoresCase = ignoresCase;
        taken.addAll(List.of(reserved));
    }

    static boolean isForbidden(String name) {
        return FORBIDDEN.contains(name);
    }

    String of(Object thing, String preferredName) {
        return given.computeIfAbsent(thing, key -> {
            String stem = Ascii.of(preferredName).replaceFirst("^(?=\\d|$)", "_");
            stem = stem.substring(0, Math.min(stem.length(), 120));
            String name = stem;
            for (int n = 1;
                    FORBIDDEN.contains(name) || !taken.add(ignoresCase ? name.toLowerCase(Locale.ROOT) : name);
                    n++) {
                name = stem + "_" + (n == 1 ? "" : n);
            }
            return name;
        });
    }

    static String capitalised(String name) {
        return name.isEmpty() ? name : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
}
