package org.epigraph.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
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
    static Proposal call(
            String name, List<String> arguments, UnaryOperator<String> example, String detail, Structure.Style style) {
        return new Proposal(
                name,
                detail,
                style,
                IntStream.range(0, arguments.size())
                        .mapToObj(
                                i -> arguments.get(i) + " = ${" + (i + 1) + ":" + example.apply(arguments.get(i)) + "}")
                        .collect(Collectors.joining(", ", name + "(", ")")));
    }

    /** A place to fill in, within {@link #plainText}. */
    public record Field(int start, int length) {}

    public List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        int shortened = 0;
        for (MatchResult place : PLACE.matcher(snippet).results().toList()) {
            String shown = place.group(place.group(1) == null ? 2 : 1);
            if (place.group(1) == null) {
                fields.add(new Field(place.start() - shortened, shown.length()));
            }
            shortened += place.group().length() - shown.length();
        }
        return fields;
    }

    /** For an editor without snippets. */
    public String plainText() {
        return PLACE.matcher(snippet)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(found.group(1) == null ? 2 : 1)));
    }
}
