package org.epigraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.numerics.linear.Eigenpair;
import org.epigraph.runtime.internal.numerics.linear.Perron;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.nio.csv.CSVFormat;
import org.jgrapht.nio.csv.CSVImporter;
import org.jgrapht.util.SupplierUtil;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels on a random graph of 10^5 nodes, each beside the library that it stands in for. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class Kernels {
    private static final int NODES = 100_000;

    private final double[] seeds = Vectors.filled(NODES, 0.01);
    private final double[] product = new double[NODES];
    private Links links;
    private Path file;

    @Setup
    public void makeGraph() throws IOException {
        links = ((Contacts.Graph) new Networks(Path.of(""))
                        .load(Network.of("erdosRenyi").with("nodes", NODES).with("mean", 10)))
                .layers()
                .get(0);
        file = Files.createTempFile("edges", ".csv");
        Files.write(
                file,
                IntStream.range(0, NODES)
                        .boxed()
                        .flatMap(i -> Arrays.stream(links.source(), links.first()[i], links.first()[i + 1])
                                .filter(j -> j < i)
                                .mapToObj(j -> i + "," + j))
                        .toList());
    }

    @TearDown
    public void removeFile() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public double[] adjacencyProduct() {
        links.multiply(seeds, product);
        return product;
    }

    @Benchmark
    public Eigenpair spectralRadius() {
        return Perron.of(links::multiply, NODES);
    }

    @Benchmark
    public Contacts read() {
        return new Networks(Path.of("")).load(Network.file(file.toString()));
    }

    @Benchmark
    public Graph<Integer, DefaultEdge> readWithJGraphT() {
        Graph<Integer, DefaultEdge> graph =
                new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
        new CSVImporter<Integer, DefaultEdge>(CSVFormat.EDGE_LIST).importGraph(graph, file.toFile());
        return graph;
    }

    @Benchmark
    public double[] integrate() {
        Integrator integrator = new Integrator(new Sis(links), 0, seeds);
        while (integrator.time() < 10) {
            integrator.step(10);
        }
        return integrator.state();
    }

    @Benchmark
    public double[] integrateWithCommonsMath() {
        new DormandPrince54Integrator(0, 10, 1e-10, 1e-8).integrate(new Sis(links), 0, seeds, 10, product);
        return product;
    }

    /** The same right-hand side for both integrators. */
    private record Sis(Links links) implements Ode, FirstOrderDifferentialEquations {
        @Override
        public int size() {
            return NODES;
        }

        @Override
        public int coupledSize() {
            return NODES;
        }

        @Override
        public int getDimension() {
            return NODES;
        }

        @Override
        public void rates(double time, double[] state, double[] out) {
            links.multiply(state, out);
            Vectors.setAll(out, i -> 0.27 * (1 - state[i]) * out[i] - state[i]);
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] out) {
            rates(time, state, out);
        }

        @Override
        public void errorScales(double[] state, double[] out) {
            Vectors.setAll(out, i -> Math.abs(state[i]) + 0.01);
        }

        @Override
        public Ode.Implicit implicit() {
            throw new UnsupportedOperationException("these equations are not stiff");
        }
    }
}
