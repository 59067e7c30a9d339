package org.epigraph.runtime.internal.graph.io.tabular;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Source;

/** Whole numbers that a tool has printed as decimals: pandas writes 2.0 in a column with gaps, and R writes 1e+05. */
final class NumberNames {
    private static final Pattern RESPELT =
            Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.0+|(\\.\\d{1,20})?[eE]\\+[01]?\\d)");

    private NumberNames() {}

    static String plain(String name) {
        return RESPELT.matcher(name).matches()
                ? new BigDecimal(name).stripTrailingZeros().toPlainString()
                : name;
    }

    /** Two spellings of one number, if every name is a number. Among other names they would be text like the rest. */
    static Optional<String> twins(NodeNames nodes) {
        String twins = null;
        for (String name : nodes.texts()) {
            if (!Decimals.isNumber(name)) {
                return Optional.empty();
            }
            if (twins == null && !plain(name).equals(name) && nodes.find(plain(name)) >= 0) {
                twins = Source.quote(name) + " and " + Source.quote(plain(name));
            }
        }
        return Optional.ofNullable(twins);
    }
}
