package org.epigraph.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What an editor waits for after a keystroke. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class Editing {
    private final Networks networks = new Networks(Path.of(""));
    private final String text =
            IntStream.range(0, 125).mapToObj(k -> """
            model M%d = SEIR(beta = 0.1, sigma = 1, gamma = 0.25) on karateClub() {
                closure individual
                initial I = nodes("0")
                threshold beta
                simulate until 30 every 1
                finalSize
            }

            """.formatted(k)).collect(Collectors.joining());

    @Benchmark
    public Program checkThousandLines() {
        return Checker.check(new SourceText(Path.of("long.epi"), text), CheckOptions.loading(networks));
    }
}
