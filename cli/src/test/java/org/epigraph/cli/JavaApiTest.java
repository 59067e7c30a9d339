package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.runtime.Bifurcation;
import org.epigraph.runtime.Course;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.Sweep;
import org.epigraph.runtime.Threshold;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public classes, as a program that has only a generated model would use them. */
class JavaApiTest extends WithEpigraph {
    private static final String SIS =
            "model M = SIS(beta = 0.5, gamma = 1) on complete(nodes = 5) { closure individual initial I = 0.1 ";

    private Model<?> model(String text) {
        return epigraph.instance(text).withDirectory(epigraph.folder());
    }

    private static void assertRefused(Executable call, String... words) {
        EpigraphException fault = assertThrows(EpigraphException.class, call);
        assertEquals(EpigraphException.Kind.MODEL, fault.kind());
        assertMentions(fault.getMessage() + " " + fault.hint(), words);
    }

    @Test
    void everyAnalysisGivesTheClosedForm() {
        Model<?> sis = model(SIS + "threshold beta equilibrium }");
        Threshold threshold = sis.threshold("beta");
        assertEquals(0.25, threshold.critical().orElseThrow(), THRESHOLD);
        assertEquals(2, threshold.reproductionNumber().orElseThrow(), THRESHOLD);
        assertEquals(1, threshold.growthRate().orElseThrow(), THRESHOLD);
        assertEquals(0.5, sis.equilibrium().fraction("I"), SHARE);
        assertEquals(Optional.of(true), sis.equilibrium().stable());
        Course course = sis.simulate(2, 1);
        double logistic = 0.5 / (1 + 4 * Math.exp(-2));
        assertArrayEquals(new double[] {0, 1, 2}, course.times());
        assertEquals(logistic, course.fractions("I")[2], SHARE);
        assertEquals(logistic, course.peakValue(), SHARE);
        assertEquals(2, course.peakTime());
        assertEquals(0.5 * Math.log((Math.exp(2) + 4) / 5), course.incidence("I", "S")[2], SHARE);
        Bifurcation bifurcation = sis.bifurcation("beta");
        assertEquals(0.25, bifurcation.critical().orElseThrow(), THRESHOLD);
        assertEquals(Optional.of("forward"), bifurcation.direction());
        assertEquals(4, bifurcation.slope().orElseThrow(), 1e-6);
        Sweep sweep = sis.sweep("beta", 0.5, 1, 0.5);
        assertArrayEquals(new double[] {0.5, 1}, sweep.values());
        assertArrayEquals(new double[] {0.5, 0.75}, sweep.fractions("I"), SHARE);
        assertEquals(
                List.of("threshold", "equilibrium"),
                sis.run().stream().map(Result::analysis).toList());
        assertEquals(
                2,
                JsonParser.parseString(threshold.toJson())
                        .getAsJsonObject()
                        .get("R0")
                        .getAsDouble(),
                THRESHOLD);
        assertMentions(threshold.summary().get(0), "critical beta 0.25");
        assertEquals(List.of(), threshold.notes());
        FinalSize end = model("model M = SIR(beta = 2, gamma = 1) { closure wellMixed }")
                .finalSize();
        assertEquals(1 - Math.exp(-2 * end.size()), end.size(), SHARE);
        assertEquals(0.7968121, end.fraction("R"), SHARE);
    }

    @Test
    void copiesDifferAndTheOriginalAndItsResultsStay() {
        epigraph.write("pair.csv", "ann,b\u00f6\n");
        Model<?> sis = model(SIS + "}");
        assertEquals(2, sis.with("beta", 2).parameter("beta"));
        assertEquals(0.3, sis.withInitial("I", 0.3).simulate(1, 1).fractions("I")[0], 1e-12);
        Model<?> pair =
                sis.withNetwork(Network.file("pair.csv").with("directed", false).with("repeats", "once"));
        assertEquals(1, pair.threshold("beta").critical().orElseThrow(), THRESHOLD);
        assertEquals(0.5, pair.withInitialNodes("I", "bo\u0308").simulate(1, 1).fractions("I")[0], 1e-12);
        Network drawn = Network.of("configuration")
                .with("degrees", Network.of("regular").with("degree", 3))
                .with("nodes", 10);
        assertEquals(
                1.0 / 3, sis.withNetwork(drawn).threshold("beta").critical().orElseThrow(), THRESHOLD);
        assertEquals(List.of("degrees", "nodes"), List.copyOf(drawn.arguments().keySet()));
        assertEquals("configuration", drawn.form());
        assertEquals(
                Set.of(Network.file("a")),
                new HashSet<>(List.of(Network.file("a"), Network.of("file").with("path", "a"))));
        assertEquals(0.5, sis.parameter("beta"));
        Course course = sis.simulate(1, 1);
        course.times()[1] = 7;
        assertEquals(1, course.times()[1]);
    }

    @Test
    void aValueFromJavaGetsTheChecksOfAValueInAFile() {
        Model<?> sis = model(SIS + "}");
        String inFile = epigraph.command("check", SIS + "initial S = 0.3 }").err();
        assertMentions(
                inFile,
                assertThrows(EpigraphException.class, sis.withInitial("S", 0.3)::equilibrium)
                        .getMessage());
        assertEquals(0.5, sis.withInitial("S", 0.9).equilibrium().fraction("I"), SHARE);
        assertRefused(() -> sis.withInitial("I", 1.5).threshold("beta"), "the share is 1.5");
        assertRefused(sis.withInitial("I", Double.NaN)::equilibrium, "the share is undefined");
        assertRefused(sis.withInitial("Q", 0.1)::equilibrium, "no compartment `Q`");
        assertRefused(sis.withInitialNodes("I", "9")::equilibrium, "\"9\"");
        assertRefused(sis.withInitialNodes("I")::equilibrium, "no node is named");
        assertRefused(sis.with("beta", -1)::equilibrium, "rate", "-1");
        assertRefused(sis.with("bta", 1)::equilibrium, "no parameter `bta`");
        assertRefused(sis::finalSize, "again and again");
        assertRefused(() -> sis.simulate(1, 0), "every");
        assertRefused(() -> sis.sweep("beta", 1, 0, 1), "does not lead");
        assertRefused(() -> sis.equilibrium().fraction("Q"), "no compartment");
        assertRefused(sis.withNetwork(Network.of("ring").with("nodes", 2.5))::equilibrium, "whole number");
    }

    @Test
    void anotherNetworkMustFitAsTheFilesOwnWould() {
        Network ring = Network.of("ring").with("nodes", 5);
        Network three = Network.of("layers").with("a", ring).with("b", ring).with("c", ring);
        String layered = "scheme L { layers a, b compartments S, I infected I S -> I at 1 by I via a I -> S at 1 }"
                + " model M = L on layers(a: ring(nodes = 5), b: ring(nodes = 5)) { closure ";
        assertRefused(model(layered + "exact }").withNetwork(ring)::equilibrium, "has the layers a, b");
        assertRefused(model(layered + "individual }").withNetwork(three)::equilibrium, "a, b, c");
        assertRefused(
                model("model M = SIS(beta = 1, gamma = 1) { closure wellMixed }")
                        .withNetwork(ring)::equilibrium,
                "without a network");
        Model<?> pairs = model(
                "parameter m = 4 model M = SIS(beta = 1, gamma = 1) on poisson(mean = m) { closure pairwise initial I = degrees(3: 0.1) }");
        assertRefused(() -> pairs.sweep("m", 0.5, 2, 0.5), "at m = 0.5", "mean degree is below 1");
        assertRefused(pairs.withNetwork(ring)::equilibrium, "no node has the degree 3");
        Model<?> changed = model(
                "parameter t = 2 model M = SIS(beta = 1, gamma = 1) { closure wellMixed at 1 set beta = 2 at t set beta = 3 }");
        assertRefused(changed.with("t", 1)::equilibrium, "set twice");
    }

    @Test
    void threadsThatShareAModelGetWhatEachWouldAlone() throws InterruptedException, ExecutionException {
        String large =
                "model M = SIRS(beta = 0.3, gamma = 1, omega = 1) on erdosRenyi(nodes = 21000, mean = 6) { initial I = 0.01 closure ";
        Function<List<Model<?>>, List<Callable<String>>> calls = models -> IntStream.range(0, 12)
                .<Callable<String>>mapToObj(k -> () -> {
                    Model<?> model = models.get(k % 4 == 3 ? 1 : 0).with("beta", 0.3 + 0.01 * k);
                    return (k % 4 == 0
                                    ? model.threshold("beta")
                                    : k % 4 == 1 ? model.equilibrium() : model.simulate(2, 1))
                            .toJson();
                })
                .toList();
        List<List<String>> outcomes = new ArrayList<>();
        for (int threads : new int[] {6, 1}) {
            ExecutorService pool = Executors.newFixedThreadPool(threads);
            List<String> results = new ArrayList<>();
            for (Future<String> result : pool.invokeAll(
                    calls.apply(List.of(model(large + "individual }"), model(large + "stochastic(runs = 4) }"))))) {
                results.add(result.get());
            }
            pool.shutdown();
            outcomes.add(results);
        }
        assertEquals(outcomes.get(1), outcomes.get(0));
    }

    /** Each of these would run for hours. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "on ring(nodes = 1000) { closure stochastic(runs = 8)",
                "on ring(nodes = 1000) { time discrete closure stochastic(runs = 8)",
                "on ring(nodes = 30000) { time discrete closure mmca at 99999999 set beta = 0.5",
                "on ring(nodes = 20) { closure exact"
            })
    void anInterruptedAnalysisStopsAndLeavesTheModelWhole(String rest) throws InterruptedException {
        Model<?> model = model("model M = SIS(beta = 0.9, gamma = 0.1) " + rest + " initial I = 0.5 }");
        String before = model.simulate(1, 1).toJson();
        AtomicReference<String> outcome = new AtomicReference<>();
        Thread thread = new Thread(() -> {
            try {
                model.simulate(1e8, 1e7);
            } catch (CancellationException stopped) {
                outcome.set("stopped, and marked: " + Thread.currentThread().isInterrupted());
            }
        });
        thread.start();
        thread.join(300);
        thread.interrupt();
        thread.join(60_000);
        assertEquals("stopped, and marked: true", outcome.get());
        assertEquals(before, model.simulate(1, 1).toJson());
    }

    @Test
    void anInterruptionIsNotTakenForADamagedFile() {
        epigraph.write("pair.csv", "a,b\n");
        Model<?> model = model(SIS + "}").withNetwork(Network.file("pair.csv"));
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, model::equilibrium);
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals(0, model.equilibrium().fraction("I"), SHARE);
    }
}
