package org.epigraph.language.closures;

import java.util.Optional;
import org.epigraph.runtime.internal.model.Rules;

/** What the closures on pairs share: their needs, and the analyses that they cannot offer. */
interface PairClosure extends ClosureKind {
    @Override
    default Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation)
                .or(() -> Misfit.unless(
                        () -> Rules.pairsWithoutLayers(situation.contacts().orElseThrow())))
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
