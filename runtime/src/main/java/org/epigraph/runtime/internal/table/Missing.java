package org.epigraph.runtime.internal.table;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What tools write where they have no value. */
public final class Missing {
    /** Stands for a workbook's formula that has no stored value. */
    static final String UNCALCULATED = "#UNCALCULATED!";

    private static final Set<String> WORDS =
            Set.of("NA", "N/A", "n/a", "NaN", "nan", "<NA>", "NULL", "null", "None", "\\N", "NaT");
    private static final Pattern ERROR = Pattern.compile(
            "#(N/A|NV|REF!|VALUE!|NAME\\?|DIV/0!|NULL!|NUM!|SPILL!|CALC!|UNCALCULATED!)(?![\\p{L}\\p{N}])");

    private Missing() {}

    /** The words of the option {@code missing}. The whole text is one too, as it may have a comma of its own. */
    static Set<String> listed(String option) {
        return Stream.concat(Stream.of(option), Stream.of(option.split(",", -1)).map(String::strip))
                .collect(Collectors.toSet());
    }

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
