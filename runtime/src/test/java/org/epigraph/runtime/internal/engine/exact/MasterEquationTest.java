package org.epigraph.runtime.internal.engine.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.epigraph.runtime.internal.engine.RandomProcess;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MasterEquationTest {
    static LongStream seeds() {
        return LongStream.rangeClosed(1, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itsTablesGiveTheRatesOfTheGeneralEquation(long seed, @TempDir Path folder) throws IOException {
        ModelInstance instance = RandomProcess.draw(seed, false, folder);
        Configurations space = new Configurations(
                instance.graph().nodes().size(), instance.scheme().size(), false, node -> 0);
        GeneralMasterEquation general = new GeneralMasterEquation(space, instance);
        double[] state = new Random(seed).doubles(general.size()).toArray();
        double[] expected = new double[state.length];
        general.rates(0, state, expected);

        MasterEquation tabulated = new MasterEquation(space, instance.rates(), instance.graph());
        double[] found = new double[space.count()];
        tabulated.step(Arrays.copyOf(state, found.length), found);
        Arrays.setAll(found, s -> (found[s] - state[s]) * tabulated.pace());
        assertArrayEquals(Arrays.copyOf(expected, found.length), found, 1e-12);
    }
}
