package org.epigraph.runtime.internal.table;

import java.util.Set;
import java.util.regex.Pattern;

/** What tools write where they have no value. */
public final class Missing {
    private static final Set<String> WORDS =
            Set.of("NA", "N/A", "NaN", "nan", "<NA>", "NULL", "null", "None", "\\N", "NaT");
    private static final Pattern ERROR =
            Pattern.compile("#(N/A|NV|REF!|VALUE!|NAME\\?|DIV/0!|NULL!|NUM!|SPILL!|CALC!)(?![\\p{L}\\p{N}])");

    private Missing() {}

    static boolean isWord(String cell) {
        return WORDS.contains(cell);
    }

    /** A spreadsheet's mark of a formula that failed. */
    public static boolean isError(String cell) {
        return ERROR.matcher(cell).matches();
    }

    static boolean beginsWithError(String line) {
        return ERROR.matcher(line).lookingAt();
    }

    /** Spares most cells from being looked up. */
    static boolean mayBeginWith(byte first) {
        return first == 'N' || first == 'n' || first == '#' || first == '<' || first == '\\';
    }
}
