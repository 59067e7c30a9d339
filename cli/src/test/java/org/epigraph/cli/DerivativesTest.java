package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated derivatives against central differences of the generated equations. */
class DerivativesTest extends WithEpigraph {
    private static final double STEP = 1e-4;

    /** Has every function, and does not scale with the population. */
    private static final String ODD = """
            closure odd extends pairwise { [A B C] = sqrt([A B]) * exp(-[A]) + log(1 + [B C]) ^ 1.5 / max([B], 0.1) + abs([C] - 9) * min([A C], N) + [A] ^ ([B] / N) }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"closure individual", "time discrete closure mmca"})
    void matchFiniteDifferencesWithSharesOfSubsetsAndGroups(String closure) {
        epigraph.write("ages.csv", "group,n,age\na,200,10\nb,600,40\nc,100,75\n");
        epigraph.write("survey.csv", ",a,b,c\na,0.8,0.6,0.05\nb,0.2,0.9,0.1\nc,0.1,0.6,0.3\n");
        check(new EquationSystem(epigraph.compile("""
                model M = SIRS(beta = 300 / people * exp(-[I where node.age > 18]) / (1 + node[R]), gamma = 0.2 + 0.1 * node[S] * node[I],
                    omega = 0.1 * [S where node.age < 65]) on mixing("survey.csv", nodes = "ages.csv", size = "n") {
                """ + closure + " }").get(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"degreeBased", "edgeBased", "edgeBased at 1 move 0.5 of S to R"})
    void matchFiniteDifferencesWithLayers(String closure) {
        check(new EquationSystem(epigraph.compile(
                        "model M = SEIR(beta = 1, sigma = 2, gamma = 3) on layers(a: poisson(mean = 2), b: regular(degree = 3)) { closure "
                                + closure + " }")
                .get(0)
                .withoutLaterChanges()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure wellMixed",
                "closure individual",
                "time discrete closure mmca",
                "time discrete with reinfection closure mmca",
                "closure degreeBased",
                "closure pairwise",
                "closure compactPairwise",
                "closure heterogeneousPairwise",
                "closure odd",
                "closure pairBased",
                "time discrete closure pairBased",
                "time discrete with reinfection closure pairBased",
                "closure effectiveDegree"
            })
    void matchFiniteDifferences(String closure) {
        for (int seed = 1; seed <= 4; seed++) {
            boolean weighted = closure.matches(".*(individual|mmca|pairBased)");
            String text = RandomModel.of(seed, 9, !weighted).declarations(epigraph) + ODD + "model M = X on net { "
                    + closure + " }";
            check(new EquationSystem(epigraph.compile(text).get(0)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"closure individual", "time discrete with reinfection closure mmca"})
    void matchFiniteDifferencesWherePeopleDiffer(String closure) {
        check(new EquationSystem(epigraph.compile("""
     parameter b = 0.1 parameter k = 0.3
     model M = SIRS(beta = b * cos(k * node.degree / 9) / (k + source.degree) * (1 + (node.degree < source.degree)),
         gamma = if(node.degree > 3, k, sin(b)), omega = mod(k * node.degree, 0.37)) on karateClub() {
     """ + closure + " }").get(0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure wellMixed",
                "closure individual",
                "time discrete with reinfection closure mmca",
                "closure degreeBased",
                "closure pairwise",
                "closure compactPairwise",
                "closure heterogeneousPairwise",
                "closure pairBased",
                "time discrete closure pairBased"
            })
    void matchFiniteDifferencesWhereRatesFollowTheSharesAndTheTime(String closure) {
        String people = closure.matches(".*(individual|mmca|pairBased)")
                ? " * exp(-[R] * source.degree / 9) / (1 + [I] * node.degree) * (1 + sin(time * node.degree / source.degree) / 2)"
                : "";
        epigraph.write("log.csv", "t,a,b,w\n0,x,y,1\n0.2,y,z,0.5\n0.1,z,x,2\n3,z,u,1\n");
        for (String network : people.isEmpty()
                ? List.of("karateClub()")
                : List.of(
                        "karateClub()",
                        "file(\"log.csv\", time = 1, source = 2, target = 3, weight = 4, duration = 1, directed = true)")) {
            EquationSystem system = new EquationSystem(
                    epigraph.compile("parameter b = 0.1 model M = SIRS(beta = b * exp(-3 * [I]) * (2 + cos(pi * time))"
                                    + people + ", gamma = 0.2 / (1 + [I] ^ 2), omega = b * [S] * [R]) on " + network
                                    + " { stages I = 2 " + closure + " }")
                            .get(0));
            check(system.frozenAt(closure.contains("discrete") ? 1 : 0.3));
        }
    }

    static void check(EquationSystem system) {
        int size = system.size();
        double[] x = Vectors.pseudoRandom(size);
        Vectors.scale(0.2, x, x);
        double[] v = new Random(size).doubles(size, -0.2, 0.2).toArray();
        double[][] values = new double[3][size];
        for (int k = 0; k < 3; k++) {
            double[] moved = x.clone();
            Vectors.addScaled(moved, (k - 1) * STEP, v);
            system.change(moved, values[k]);
        }
        double[] difference = new double[size];
        double[] exact = new double[size];
        Vectors.combine(new double[] {-0.5 / STEP, 0, 0.5 / STEP}, values, 3, difference);
        system.jacobian(x).apply(v, exact);
        assertArrayEquals(difference, exact, 1e-7 * (1 + Vectors.maxAbs(exact)));

        double[] coupling = new double[size];
        system.jacobian(x).asWritten(v, exact);
        system.jacobian(x).local(v, difference);
        system.jacobian(x).coupling(v, coupling);
        Vectors.addScaled(difference, 1, coupling);
        assertArrayEquals(difference, exact, 1e-13 * (1 + Vectors.maxAbs(exact)));

        double[] w = new Random(size + 1L).doubles(size, -1, 1).toArray();
        Jacobian jacobian = system.jacobian(x);
        assertTransposes(jacobian::asWritten, jacobian.transposed().orElseThrow(), v, w);
        assertTransposes(jacobian::coupling, jacobian.transposedCoupling(), v, w);
        double[] mixed = system.start(Seeding.of(
                Vectors.filled(system.scheme().size(), 1.0 / system.scheme().size())));
        system.instance().parameterNames().forEach(name -> checkParameter(system, name, mixed));

        Vectors.combine(new double[] {1 / STEP / STEP, -2 / STEP / STEP, 1 / STEP / STEP}, values, 3, difference);
        system.curvature(x, v, exact);
        assertArrayEquals(difference, exact, 1e-6 * (1 + Vectors.maxAbs(values[1])));
    }

    private static void assertTransposes(LinearOperator forward, LinearOperator backward, double[] v, double[] w) {
        double[][] images = new double[2][v.length];
        forward.apply(v, images[0]);
        backward.apply(w, images[1]);
        assertEquals(
                Vectors.dot(w, images[0]),
                Vectors.dot(images[1], v),
                1e-12 * (1 + Vectors.norm(images[0]) + Vectors.norm(images[1])));
    }

    private static void checkParameter(EquationSystem system, String name, double[] x) {
        double[][] values = new double[2][x.length];
        for (int k = 0; k < 2; k++) {
            system.at(system.instance().with(name, system.instance().get(name) + (k - 0.5) * STEP))
                    .change(x, values[k]);
        }
        double[] difference = new double[x.length];
        Vectors.combine(new double[] {-1 / STEP, 1 / STEP}, values, 2, difference);
        double tolerance = 1e-7 * (1 + Vectors.norm(difference));
        assertArrayEquals(difference, system.inParameters(x).along(name).orElseThrow(), tolerance, name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure individual",
                "time discrete with reinfection closure mmca",
                "closure odd",
                "closure heterogeneousPairwise"
            })
    void aParameterActsThroughThoseThatItDefinesUnlessTheyAreSet(String closure) {
        ModelInstance model = epigraph.compile(ODD + "parameter days = 4 parameter gamma = 1 / days parameter r = 1.5"
                        + " model M = SIRS(beta = sqrt(r) * gamma, gamma = gamma, omega = exp(-days) * r ^ gamma) on karateClub() { "
                        + closure + " }")
                .get(0);
        check(new EquationSystem(model));
        check(new EquationSystem(model.with("beta", 0.2)));
    }

    /** Past a size, a class keeps its values in arrays and its methods in parts. */
    @ParameterizedTest
    @CsvSource({
        "closure pairwise, 26",
        "closure heterogeneousPairwise, 18",
        "closure individual, 90",
        "time discrete closure mmca, 90"
    })
    void matchFiniteDifferencesInALargeClass(String closure, int stages) {
        StringBuilder text = new StringBuilder("scheme X(b) { compartments C0 infected C1");
        for (int c = 1; c < stages; c++) {
            text.append(" compartments C%d C%d -> C%d at b by C%d C%d -> C0 at b / 2 C%d -> C%d at b by C1"
                    .formatted(c, c - 1, c, c, c, c, c - 1));
        }
        check(new EquationSystem(
                epigraph.compile(text + " } model M = X(b = 0.1) on star(nodes = 4) { " + closure + " }")
                        .get(0)));
    }
}
