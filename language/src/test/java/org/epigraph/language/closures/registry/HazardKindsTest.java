package org.epigraph.language.closures.registry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.Test;

class HazardKindsTest {
    /** It would take any model, but for the hazards that it names. */
    private record Taking(Set<Class<? extends Hazard>> hazards) implements ClosureKind {
        @Override
        public String name() {
            return "taking";
        }

        @Override
        public String assumption() {
            return "Nothing.";
        }

        @Override
        public Optional<Misfit> misfit(Situation situation) {
            return Optional.empty();
        }

        @Override
        public Derived derive(Situation situation, Map<String, Expr> arguments) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void aClosureIsRefusedAHazardThatItDoesNotName() {
        Situation sir = Checker.check(
                        new SourceText(Path.of("m.epi"), "model M = SIR(beta = 1, gamma = 1) { closure wellMixed }"),
                        CheckOptions.loading(new Networks(Path.of("."))))
                .models()
                .get(0)
                .situation();
        assertEquals(Optional.empty(), Closures.misfit(new Taking(Hazard.ADDITIVE), sir));
        assertEquals(
                Optional.of("it has no equations for a transition such as S -> I by I"),
                Closures.misfit(new Taking(Set.of(Hazard.Spontaneous.class)), sir)
                        .map(Misfit::reason));
    }
}
