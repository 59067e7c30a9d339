package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.epigraph.runtime.internal.engine.RandomProcess;
import org.epigraph.runtime.internal.engine.exact.ExactSolver;
import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;
import org.epigraph.runtime.internal.engine.stochastic.state.Sampler;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.support.SplitMix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each faster engine samples the process of the general one, and that one samples the master equation. */
class EnginesTest {
    private static final int RUNS = 20_000;
    private static final double UNTIL = 3;

    /** In standard errors. Among all the comparisons here, chance exceeds it about once in a thousand choices of seeds. */
    private static final double TOLERANCE = 4.7;

    private record Mean(double value, double variance) {}

    private record Runs(Sampler sampler, NodeStates states) {
        static Runs of(ModelInstance instance) {
            Sampler sampler = Sampler.of(instance, false);
            return new Runs(sampler, (NodeStates) sampler.newState());
        }

        Mean[] shares(Engine engine, long seed) {
            return shares(engine::load, until -> engine.advance(until, false), seed);
        }

        Mean[] shares(Engine.Metered engine, long seed) {
            return shares(engine::load, until -> engine.advance(until, false, Long.MAX_VALUE), seed);
        }

        private Mean[] shares(Runnable load, DoubleConsumer advance, long seed) {
            double[] sums = new double[states.counts.length];
            double[] squares = new double[sums.length];
            for (int run = 0; run < RUNS; run++) {
                states.random = new SplitMix(seed, run);
                states.time = 0;
                sampler.placeSeeds(states);
                load.run();
                advance.accept(UNTIL);
                double[] shares = states.shares();
                Arrays.setAll(sums, c -> sums[c] + shares[c] / RUNS);
                Arrays.setAll(squares, c -> squares[c] + shares[c] * shares[c] / RUNS);
            }
            Mean[] means = new Mean[sums.length];
            Arrays.setAll(means, c -> new Mean(sums[c], Math.max(0, squares[c] - sums[c] * sums[c]) / RUNS));
            return means;
        }
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inContinuousTime(long seed, @TempDir Path folder) throws IOException {
        ModelInstance instance = RandomProcess.draw(seed, false, folder);
        TransmissionTables tables = TransmissionTables.of(instance);
        Runs runs = Runs.of(instance);
        Map<String, Mean[]> faster = new LinkedHashMap<>();
        faster.put("sums", runs.shares(new ThinningEngine(tables, instance.changing(), runs.states, true), 1));
        faster.put("direct", runs.shares(new DirectEngine(tables, runs.states), 2));
        faster.put("phantom", runs.shares(new PhantomEngine(tables, runs.states), 3));
        faster.put("switching", runs.shares(new SwitchingEngine(tables, runs.states), 4));
        Mean[] general = runs.shares(new ThinningEngine(tables, instance.changing(), runs.states, false), 5);
        assertAgree("general", exact(instance), general);
        faster.forEach((name, means) -> assertAgree(name, general, means));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inDiscreteTime(long seed, @TempDir Path folder) throws IOException {
        ModelInstance instance = RandomProcess.draw(seed, true, folder);
        TransmissionTables tables = TransmissionTables.of(instance);
        Runs runs = Runs.of(instance);
        Mean[] general = runs.shares(new BinomialSteps(tables, instance.changing(), runs.states, 1), 1);
        assertAgree("general", exact(instance), general);
        assertAgree("along links", general, runs.shares(new StepEngine(tables, runs.states), 2));
    }

    private static Mean[] exact(ModelInstance instance) {
        CourseResult course = new ExactSolver().simulate(instance, new double[] {0, UNTIL}, false);
        return instance.scheme().compartments().stream()
                .map(name -> new Mean(course.fractions(name)[1], 0))
                .toArray(Mean[]::new);
    }

    private static void assertAgree(String engine, Mean[] expected, Mean[] found) {
        for (int c = 0; c < expected.length; c++) {
            double error = Math.sqrt(expected[c].variance + found[c].variance);
            // A compartment that every run fills alike has no sampling error, only rounding.
            assertEquals(expected[c].value, found[c].value, TOLERANCE * error + 1e-9, engine + ", compartment " + c);
        }
    }
}
