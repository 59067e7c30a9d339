package org.epigraph.language.closures;

import java.util.Optional;

/** What the closures on pairs share: their needs, and the analyses that they cannot offer. */
interface PairClosure extends ClosureKind {
    @Override
    default Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation)
                .or(() -> Misfit.when(
                        situation.contacts().orElseThrow().layered(),
                        "it has no layers, and this network does",
                        "use a network with one kind of contact"))
                .or(() -> Misfit.unlessContinuous(situation));
    }

    @Override
    default Optional<Misfit> refuses(String analysis) {
        return Misfit.when(
                analysis.equals("reproduction"),
                "a pair closure has no reproduction number",
                "leave it out, or use `individual` or `degreeBased`");
    }
}
