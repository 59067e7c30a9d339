package org.epigraph.runtime.internal.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Transition;
import org.junit.jupiter.api.Test;

class SchemeTest {
    private static final Transition INFECTION = Transition.contact(0, 1, 2, 1, "");

    private static Scheme of(Transition... transitions) {
        return new Scheme(List.of("S", "I"), Set.of(1), List.of(transitions));
    }

    @Test
    void anAbsentEndOpensThePopulationAndRulesOutTheFasterMethods() {
        Transition death = new Transition(OptionalInt.of(1), OptionalInt.empty(), new Hazard.Spontaneous(Rate.of(1)));
        Scheme open = of(INFECTION, death);
        assertFalse(open.conservesPopulation());
        assertFalse(open.hasOnly(Hazard.ADDITIVE));
        assertEquals("I -> death", open.describe(death));
    }

    @Test
    void aMethodTakesOnlyTheHazardsThatItNames() {
        assertTrue(of(INFECTION).hasOnly(Hazard.ADDITIVE));
        assertFalse(of(INFECTION).hasOnly(Set.of(Hazard.Spontaneous.class)));
    }
}
