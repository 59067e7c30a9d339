package org.epigraph.language.closures.pairs;

import java.util.List;
import java.util.Optional;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.runtime.internal.model.Limitation;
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
    default List<Limitation> limitations() {
        return List.of(Limitation.OF_PAIRS);
    }
}
