package org.epigraph.language.ide;

import java.util.List;
import java.util.stream.Stream;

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

    static final List<Proposal> IN_MODEL = of(
            "closure ${1:individual}",
            "initial ${1:I} = ${2:0.01}",
            "simulate until ${1:30} every ${2:1}",
            "threshold ${1:beta}",
            "equilibrium",
            "finalSize",
            "bifurcation ${1:beta}",
            "sweep ${1:beta} from ${2:0.1} to ${3:1} step ${4:0.1}",
            "compare ${1:individual} until ${2:30} every ${3:1}",
            "time discrete",
            "at ${1:10} set ${2:beta} = ${3:beta / 2}");

    private Snippets() {}

    private static List<Proposal> of(String... snippets) {
        return Stream.of(snippets)
                .map(snippet -> new Proposal("", "", Structure.Style.KEYWORD, snippet))
                .map(draft -> new Proposal(
                        draft.snippet().split(" ", -1)[0],
                        draft.plainText().lines().findFirst().orElseThrow(),
                        draft.style(),
                        draft.snippet()))
                .toList();
    }
}
