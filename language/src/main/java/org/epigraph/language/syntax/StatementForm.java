package org.epigraph.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.support.Lists;

/**
 * How a statement of a model is written. Error recovery, hints and completion all work from these.
 *
 * @param text with an example of each value in braces; {@code beta}, {@code I} and {@code individual} stand for any
 *     parameter, compartment and closure, and {@code S} for the first compartment
 * @param endings what may follow it
 */
public record StatementForm(String text, List<String> endings) {
    public static final String PARAMETER = "beta";
    public static final String COMPARTMENT = "I";
    public static final String FIRST = "S";
    public static final String CLOSURE = "individual";

    public static final List<StatementForm> ALL = Lists.join(
            List.of(of("closure {individual}"), of("initial {I} = {0.01}", "people", "in")),
            Analyses.ALL.stream().map(StatementForm::of).toList(),
            List.of(
                    of("stages {I} = {3}"),
                    of("group by {node.name}"),
                    of("start {\"2024-01-01\"}"),
                    of("time discrete", "with reinfection", "contacts"),
                    of("at {10} set {beta} = {beta / 2}", "every", "for"),
                    of("at {10} move {0.01} of {S} to {I}"),
                    of("when {[I] > 0.05} set {beta} = {beta / 2}", "for"),
                    of("when {[I] > 0.05} move {0.01} of {S} to {I}"),
                    of("output {ill} = {people * [I]}"),
                    of("scenario {Measure} '{' {at 10 set beta = beta / 2} '}'"),
                    of("prior {beta} ~ {lognormal(meanlog = -1, sdlog = 0.5)}")));

    public static final List<StatementForm> IN_SCENARIO = Lists.join(
            List.of(of("set {beta} = {0.1}")),
            ALL.stream()
                    .filter(form -> List.of("initial", "at", "when").contains(form.keyword()))
                    .toList());

    private static final Pattern VALUE = Pattern.compile("(?<!')\\{([^}]*)}");

    private static StatementForm of(String text, String... endings) {
        return new StatementForm(text, List.of(endings));
    }

    private static StatementForm of(Analysis analysis) {
        boolean hasGoal = analysis.arguments().stream().anyMatch(argument -> argument.type() == Analysis.Type.GOAL);
        return new StatementForm(analysis.form(), hasGoal ? List.of("where") : analysis.endings());
    }

    /** The form that best matches some words: it begins with the first, and contains the most of the others. */
    public static Optional<StatementForm> of(List<String> words) {
        String keyword = Analyses.named(words.get(0)).map(Analysis::keyword).orElse(words.get(0));
        return Stream.concat(ALL.stream(), IN_SCENARIO.stream())
                .filter(form -> form.keyword().equals(keyword))
                .reduce((a, b) -> b.matches(words) > a.matches(words) ? b : a);
    }

    private long matches(List<String> words) {
        return continuations().stream().filter(words::contains).count();
    }

    public String keyword() {
        return text.split("[ (]", -1)[0];
    }

    public String example() {
        return withValues(UnaryOperator.identity());
    }

    public String withValues(UnaryOperator<String> change) {
        return VALUE.matcher(text)
                .replaceAll(value -> Matcher.quoteReplacement(change.apply(value.group(1))))
                .replace("'", "");
    }

    /** The words that come after the first, in their order. */
    public List<String> continuations() {
        return Lists.join(
                Stream.of(withValues(any -> "").split(" +", -1))
                        .skip(1)
                        .filter(word -> word.matches("\\w+") && !text.endsWith(")"))
                        .toList(),
                endings);
    }

    /** The example of the value that follows this word, if one does. */
    public Optional<String> valueAfter(String word) {
        return VALUE.matcher(text)
                .results()
                .filter(value -> (" " + text.substring(0, value.start())).endsWith(" " + word + " "))
                .map(value -> value.group(1))
                .findFirst();
    }
}
