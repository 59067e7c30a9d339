package org.example.flu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.Network;
import org.junit.jupiter.api.Test;

class FitTest {
    @Test
    void recoversTheRateOfALogisticCurve() {
        // Without recovery, a ring follows the logistic curve with the rate 2 beta.
        Flu ring = new Flu()
                .withGamma(0)
                .withInitialI(0.05)
                .withNetwork(Network.of("ring").with("nodes", 20));
        IntToDoubleFunction infected = day -> 1 / (1 + 19 * Math.exp(-0.24 * day));
        double[] cases = IntStream.range(0, 30)
                .mapToDouble(day -> 2000 * (infected.applyAsDouble(day + 1) - infected.applyAsDouble(day)))
                .toArray();
        assertEquals(0.12, Fit.beta(ring, cases), 1e-6);
    }
}
