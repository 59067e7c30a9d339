package org.epigraph.runtime.internal.declaration;

import java.util.List;
import java.util.Locale;
import org.epigraph.runtime.EpigraphException;

/** What is believed of a parameter before any data are seen. The arguments are in the order of the family's. */
public record Prior(String parameter, Family family, List<Double> arguments) {
    /** The distributions that a prior can have. */
    public enum Family {
        UNIFORM("every value between two bounds is as likely", "min max"),
        NORMAL("a bell curve over all numbers", "mean sd"),
        LOGNORMAL("a positive number whose logarithm is normal", "meanlog sdlog"),
        GAMMA("a positive number with the mean shape / rate", "shape rate"),
        BETA("a share with the mean a / (a + b)", "a b");

        private final String meaning;
        private final String arguments;

        Family(String meaning, String arguments) {
            this.meaning = meaning;
            this.arguments = arguments;
        }

        public static Family named(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String meaning() {
            return meaning;
        }

        public List<String> arguments() {
            return List.of(arguments.split(" ", -1));
        }
    }

    /** Throws if the arguments give no distribution. */
    public void check() {
        List<String> names = family.arguments();
        int firstPositive = family == Family.GAMMA || family == Family.BETA ? 0 : 1;
        if (family == Family.UNIFORM && !(arguments.get(0) < arguments.get(1))) {
            throw fault(
                    "`min` must be less than `max`",
                    "give the lower bound first; a value that is known needs no prior");
        }
        for (int k = firstPositive; k < names.size() && family != Family.UNIFORM; k++) {
            if (!(arguments.get(k) > 0)) {
                throw fault("`" + names.get(k) + "` must be above 0", family.word() + " is " + family.meaning());
            }
        }
    }

    private EpigraphException fault(String message, String hint) {
        return new EpigraphException(
                EpigraphException.Kind.MODEL, "in the prior of " + parameter + ", " + message, hint);
    }
}
