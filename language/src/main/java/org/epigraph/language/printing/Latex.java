package org.epigraph.language.printing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Users' names as LaTeX that compiles with amsmath alone. */
public final class Latex {
    private Latex() {}

    /** For mathematics mode; the result can take a subscript. */
    public static String name(String name) {
        String ascii = Ascii.of(name);
        Matcher parts = Pattern.compile("([A-Za-z]+)_?(\\d*)").matcher(ascii);
        if (!parts.matches()) {
            return "\\mathit{" + ascii.replace("_", "\\_") + "}";
        }
        String stem = parts.group(1);
        String letter = Ascii.isGreekMacro(stem) ? "\\" + stem : stem.length() == 1 ? stem : "\\mathit{" + stem + "}";
        return parts.group(2).isEmpty() ? letter : "{" + letter + "_{" + parts.group(2) + "}}";
    }
}
