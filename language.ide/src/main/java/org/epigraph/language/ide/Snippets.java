package org.epigraph.language.ide;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.syntax.StatementForm;

/** The declarations and statements that completion offers whole. */
public final class Snippets {
    /** What a new model file starts as. */
    public static final String NEW_FILE = """
            model Outbreak = SIR(beta = 0.1, gamma = 0.25) on karateClub() {
                closure individual
                initial I = 0.03

                threshold beta
                simulate until 30 every 0.5
                finalSize
            }
            """;

    static final List<Proposal> DECLARATIONS = of(
            "model ${1:Name} = ${2:SIR(beta = 0.1, gamma = 0.25)} on ${3:karateClub()} {\n    closure ${4:individual}\n"
                    + "    initial I = ${5:0.01}\n    simulate until ${6:30} every ${7:1}\n}",
            "scheme ${1:Name}(beta, gamma) {\n    compartments S, I, R\n    infected I\n    S -> I at beta by I\n    I -> R at gamma\n}",
            "network ${1:name} = ${2:file(\"contacts.csv\")}",
            "parameter ${1:name} = ${2:1}",
            "import \"${1:other.epi}\"",
            "closure ${1:name} extends pairwise {\n    [A B C] = ${2:(n - 1) / n * [A B] * [B C] / [B]}\n}");

    static final List<Proposal> IN_SCHEME =
            of("compartments ${1:S, I, R}", "infected ${1:I}", "layers ${1:casual, close}");

    /** Example values for the arguments of networks. They are valid in any combination. */
    static final Map<String, String> EXAMPLES = Map.ofEntries(
            Map.entry("nodes", "1000"),
            Map.entry("size", "1000"),
            Map.entry("rows", "20"),
            Map.entry("columns", "20"),
            Map.entry("mean", "5"),
            Map.entry("links", "3"),
            Map.entry("degree", "4"),
            Map.entry("rewiring", "0.1"),
            Map.entry("dispersion", "1"),
            Map.entry("exponent", "2.5"),
            Map.entry("min", "2"),
            Map.entry("max", "100"),
            Map.entry("degrees", "poisson(mean = 5)"));

    private Snippets() {}

    static List<Proposal> inModel(
            List<StatementForm> forms, String first, String infected, String parameter, String closure) {
        Map<String, String> names = Map.of(
                StatementForm.FIRST,
                first,
                StatementForm.COMPARTMENT,
                infected,
                StatementForm.PARAMETER,
                parameter,
                StatementForm.CLOSURE,
                closure);
        return of(forms.stream()
                .map(form -> {
                    AtomicInteger place = new AtomicInteger();
                    return form.withValues(value -> "${" + place.incrementAndGet() + ":"
                            + Stream.of(value.replace("[I]", "[" + infected + "]")
                                            .split(" ", -1))
                                    .map(word -> names.getOrDefault(word, word))
                                    .collect(Collectors.joining(" "))
                            + "}");
                })
                .toArray(String[]::new));
    }

    private static List<Proposal> of(String... snippets) {
        return Stream.of(snippets)
                .map(snippet -> new Proposal("", "", Structure.Style.KEYWORD, snippet))
                .map(draft -> new Proposal(
                        draft.snippet().split("[ (]", -1)[0],
                        draft.plainText().lines().findFirst().orElseThrow(),
                        draft.style(),
                        draft.snippet()))
                .toList();
    }
}
