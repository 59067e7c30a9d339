package org.epigraph.language.printing;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Names in plain ASCII, for Java identifiers and LaTeX. */
public final class Ascii {
    private static final List<String> GREEK = List.of(
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "omicron",
            "pi",
            "rho",
            "varsigma",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega");
    private static final Set<String> CAPITALS =
            Set.of("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega");

    private Ascii() {}

    /** Only letters, digits and _: Greek is spelt out, accents are dropped, and anything else becomes its code. */
    public static String of(String name) {
        StringBuilder ascii = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().forEach(c -> {
            int greek = Character.toLowerCase(c) - '\u03B1';
            if (c < 128) {
                ascii.append(Character.isLetterOrDigit(c) ? (char) c : '_');
            } else if (greek >= 0 && greek < GREEK.size()) {
                String word = GREEK.get(greek);
                ascii.append(
                        Character.isUpperCase(c) ? Character.toUpperCase(word.charAt(0)) + word.substring(1) : word);
            } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                ascii.append(String.format(Locale.ROOT, "U%04X", c));
            }
        });
        return ascii.toString();
    }

    static boolean isGreekMacro(String word) {
        return CAPITALS.contains(word) || (GREEK.contains(word) && !word.equals("omicron"));
    }

    /** The letter of such a macro. */
    static String greek(String word) {
        int letter = '\u03B1' + GREEK.indexOf(word.toLowerCase(Locale.ROOT));
        return Character.toString(CAPITALS.contains(word) ? Character.toUpperCase(letter) : letter);
    }
}
