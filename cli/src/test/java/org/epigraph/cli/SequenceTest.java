package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.epigraph.runtime.internal.analysis.Sequence;
import org.epigraph.runtime.internal.execution.Execution;
import org.junit.jupiter.api.Test;

/** Each analysis uses the last fit before it, in whatever order the analyses are asked for. */
class SequenceTest extends WithEpigraph {
    /** Without infection, I decays as exp(-gamma t), and the threshold of beta is gamma. */
    private Sequence decay() {
        epigraph.write("y.csv", "time,y\n1," + 0.1 * Math.exp(-0.3) + "\n2," + 0.1 * Math.exp(-0.6) + "\n");
        return new Sequence(epigraph.compile("""
                model M = SIR(beta = 0, gamma = 0.5) {
                    closure wellMixed
                    initial I = 0.1
                    threshold beta
                    fit gamma to "y.csv" { y ~ normal(mean = [I], sd = 0.01) }
                    threshold beta
                }
                """).get(0));
    }

    private static double critical(Sequence sequence, int number) {
        return ((OptionalDouble)
                        sequence.run(number, Execution.current()).ownFields().get("critical"))
                .orElseThrow();
    }

    @Test
    void aLaterAnalysisRunsItsFitAndAnEarlierOneIsUntouched() {
        Sequence sequence = decay();
        assertFalse(sequence.awaitsFit(0));
        assertTrue(sequence.awaitsFit(2));
        assertEquals(0.3, critical(sequence, 2), 1e-5);
        assertFalse(sequence.awaitsFit(2));
        assertEquals(0.5, critical(sequence, 0), THRESHOLD);
    }

    @Test
    void aCancelledFitIsStillAwaited() {
        Sequence sequence = decay();
        Execution job = Execution.current().job();
        job.cancel();
        assertThrows(CancellationException.class, () -> sequence.run(1, job));
        assertTrue(sequence.awaitsFit(2));
        assertFalse(sequence.lacksEstimates(2));
        assertEquals(0.3, critical(sequence, 2), 1e-5);
    }
}
