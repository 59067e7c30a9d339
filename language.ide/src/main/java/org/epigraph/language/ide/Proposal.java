package org.epigraph.language.ide;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One completion.
 *
 * @param snippet the text to insert, in which ${1:text} marks a place to fill in
 */
public record Proposal(String label, String detail, Structure.Style style, String snippet) {
    private static final Pattern PLACE = Pattern.compile("\\\\([$\\\\])|\\$\\{\\d+:([^}]*)}");

    static Proposal word(String word, String detail, Structure.Style style) {
        return new Proposal(word, detail, style, word.replaceAll("[$\\\\]", "\\\\$0"));
    }

    /** A call with a place for each argument. */
    static Proposal call(String name, List<String> arguments, String detail, Structure.Style style) {
        return new Proposal(
                name,
                detail,
                style,
                IntStream.range(0, arguments.size())
                        .mapToObj(i -> arguments.get(i) + " = ${" + (i + 1) + ":1}")
                        .collect(Collectors.joining(", ", name + "(", ")")));
    }

    /** For an editor without snippets. */
    public String plainText() {
        return PLACE.matcher(snippet)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(found.group(1) == null ? 2 : 1)));
    }
}
