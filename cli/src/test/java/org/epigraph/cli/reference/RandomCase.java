package org.epigraph.cli.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random model under one closure, as a file and as a dense reference. A large graph is a random cover of a small one:
 * each node has copies, whose links lead to copies of its neighbours. From a uniform start both move alike, so the
 * reference stays small while the product takes its methods for large systems.
 *
 * @param whole the dense model on the graph that the file names
 * @param files the text of each file that the model reads
 */
public record RandomCase(
        String closure, String text, Map<String, String> files, DenseVerdicts reference, Optional<DenseModel> whole) {
    public static final List<String> CLOSURES = List.of(
            "wellMixed",
            "individual",
            "mmca",
            "degreeBased",
            "pairwise",
            "compactPairwise",
            "heterogeneousPairwise",
            "percolation",
            "exact",
            "individual",
            "individual",
            "stochastic");

    /** Numbers of unknowns on both sides of each at which a method changes. */
    private static final int[] SIZES = {1, 1, 1, 1, 40, 60, 90, 110, 150, 280, 320, 400};

    private static final int LARGEST_DENSE = 600;

    /** Under {@code stochastic}. */
    public static final int RUNS = 40_000;

    public boolean hasGroups() {
        return text.contains("group by");
    }

    public static RandomCase of(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        String closure = CLOSURES.get((int) (seed % CLOSURES.size()));
        return switch (closure) {
            case "individual", "mmca" -> onGraph(random, closure, SIZES[random.nextInt(SIZES.length)]);
            case "exact", "stochastic" -> onGraph(random, closure, 1);
            default -> onDegrees(random, closure);
        };
    }

    /** Under one of the closures on links and neighbourhoods. */
    public static RandomCase onLinks(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        return seed % 2 == 0
                ? onGraph(random, "pairBased", random.nextInt(3) == 0 ? 60 : 1)
                : onDegrees(random, seed % 4 == 1 ? "effectiveDegree" : "edgeBased");
    }

    private static double decades(Random random) {
        return new double[] {1, 2, 4}[random.nextInt(3)];
    }

    /** On a graph with about so many unknowns, or with so many nodes if they are thousands. */
    public static RandomCase onGraph(Random random, String closure, int wanted) {
        return onGraph(random, closure, wanted, false);
    }

    /** With attributes in its rates and initial shares, {@code group by node.kind}, and at times groups with sizes. */
    public static RandomCase withPeople(long seed, int wanted) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        String closure = List.of("individual", "mmca", "exact", "individual", "stochastic")
                .get((int) (seed % 5));
        return onGraph(
                random,
                closure,
                wanted > 0
                        ? wanted
                        : closure.equals("exact") || closure.equals("stochastic")
                                ? 1
                                : SIZES[random.nextInt(SIZES.length)],
                true);
    }

    private static RandomCase onGraph(Random random, String closure, int wanted, boolean differ) {
        boolean exact = closure.equals("exact") || closure.equals("stochastic");
        boolean pairs = closure.equals("pairBased");
        boolean discrete = closure.equals("mmca") || (pairs && random.nextInt(3) == 0);
        int layers = random.nextInt(4) == 0 ? 2 : 1;
        int nodes = exact ? 3 : 2 + random.nextInt(pairs ? 3 : 5);
        RandomScheme plain = RandomScheme.draw(
                random,
                2 + random.nextInt(pairs ? 5 - nodes : exact ? 3 : 5),
                layers,
                discrete ? 1 + random.nextInt(2) : decades(random),
                discrete);
        boolean sized = differ && !exact && random.nextInt(3) == 0;
        RandomPeople people = RandomPeople.draw(differ ? random : new Random(0), nodes, sized);
        RandomScheme scheme = differ ? people.vary(plain, random) : plain;
        int copies = Math.max(1, wanted / nodes / (wanted > 900 ? 1 : scheme.size() - 1));
        boolean directed = random.nextInt(3) == 0 || sized;
        double[][][] links = new double[layers][nodes][nodes];
        boolean dense = pairs ? copies == 1 : nodes * copies * scheme.size() <= LARGEST_DENSE;
        double[][][] cover = new double[layers][dense ? nodes * copies : 0][dense ? nodes * copies : 0];
        Map<String, String> files = new TreeMap<>(Map.of("people.csv", people.table(copies)));
        for (int l = 0; l < layers; l++) {
            files.put("l" + l + ".csv", drawLayer(random, links[l], cover[l], copies, directed, sized));
        }
        IntFunction<String> file = l -> (sized ? "mixing" : "file") + "(\"l" + l + ".csv\", directed = " + directed
                + (differ ? ", nodes = \"people.csv\"" : "")
                + (sized ? ", size = \"n\", source = 2, target = 1)" : ")");
        double[][] seeds = seeds(random, scheme, nodes);
        String initial = uniform(seeds[0]);
        if (differ && (closure.equals("stochastic") || random.nextInt(3) > 0)) {
            initial = people.vary(seeds);
        } else if (copies == 1 && (closure.equals("stochastic") || random.nextBoolean())) {
            int ill = scheme.infected().iterator().next();
            Arrays.setAll(
                    seeds,
                    i -> IntStream.range(0, scheme.size())
                            .mapToDouble(c -> c == (i == 0 ? ill : 0) ? 1 : 0)
                            .toArray());
            initial = "initial C" + ill + " = nodes(\"0\")";
        }
        boolean reinfection = discrete && !pairs && random.nextBoolean();
        Function<double[][][], DenseModel> model = graph -> pairs
                ? new LinkPairs(scheme, graph, discrete)
                : new MeanField(scheme, graph, people.weights(graph[0].length), discrete, reinfection);
        String statements = "closure " + closure + (closure.equals("stochastic") ? "(runs = " + RUNS + ") " : " ")
                + (reinfection ? "time discrete with reinfection " : discrete ? "time discrete " : "") + initial
                + (differ ? " group by node.kind" : "");
        return new RandomCase(
                closure,
                text(scheme, file, statements),
                files,
                new DenseVerdicts(model.apply(links), seeds),
                dense ? Optional.of(model.apply(cover)) : Optional.empty());
    }

    private static String drawLayer(
            Random random, double[][] links, double[][] cover, int copies, boolean directed, boolean loops) {
        int nodes = links.length;
        boolean weighted = random.nextBoolean();
        StringBuilder rows = new StringBuilder("source,target,weight\n");
        // A link to itself is dropped, but names a node that may have no other.
        IntStream.range(0, loops ? 0 : nodes * copies).forEach(i -> rows.append(i + "," + i + ",1\n"));
        for (int e = 0; e < nodes * nodes; e++) {
            int i = e / nodes;
            int j = e % nodes;
            if ((directed ? i == j && !loops : i <= j) || (e != nodes && random.nextDouble() > 0.6)) {
                continue;
            }
            links[i][j] = weighted ? 0.1 + 0.9 * random.nextDouble() : 1;
            links[j][i] = directed ? links[j][i] : links[i][j];
            List<Integer> partners =
                    new ArrayList<>(IntStream.range(0, copies).boxed().toList());
            Collections.shuffle(partners, random);
            for (int copy = 0; copy < copies; copy++) {
                int target = copy * nodes + i;
                int source = partners.get(copy) * nodes + j;
                rows.append(source + "," + target + "," + links[i][j] + "\n");
                if (cover.length > 0) {
                    cover[target][source] = links[i][j];
                    cover[source][target] = directed ? cover[source][target] : links[i][j];
                }
            }
        }
        return rows.toString();
    }

    private static RandomCase onDegrees(Random random, String closure) {
        boolean pairs = !closure.equals("wellMixed") && !closure.equals("degreeBased");
        boolean stars = closure.equals("effectiveDegree");
        boolean byClass = stars || closure.equals("heterogeneousPairwise");
        int layers = !pairs && random.nextInt(3) == 0 ? 2 : 1;
        RandomScheme scheme = closure.equals("percolation")
                        || closure.equals("edgeBased")
                        || (layers == 1 && random.nextInt(8) == 0)
                ? RandomScheme.drawSinglePassage(random, 3 + random.nextInt(byClass ? 2 : 4), decades(random))
                : RandomScheme.draw(
                        random, 2 + random.nextInt(byClass ? 3 : pairs ? 4 : 5), layers, decades(random), false);
        int classes = closure.equals("pairwise") || closure.equals("wellMixed")
                ? 1
                : layers == 2 ? 2 : 2 + random.nextInt(byClass ? 2 : 3);
        int[] degrees = random.ints(classes == 1 ? 2 : 0, stars ? 4 : 12)
                .distinct()
                .limit(classes)
                .sorted()
                .toArray();
        int[] counts = random.ints(classes, 1, 100).toArray();
        String network = IntStream.range(0, classes)
                .mapToObj(k -> degrees[k] + ": " + counts[k])
                .collect(Collectors.joining(", ", "degrees(", ")"));
        int sites = layers == 2 ? classes * classes : classes;
        double total = Arrays.stream(counts).sum();
        double[] weights = IntStream.range(0, sites)
                .mapToDouble(k -> counts[k % classes] / total * (layers == 2 ? counts[k / classes] / total : 1))
                .toArray();
        double mean = IntStream.range(0, classes)
                .mapToDouble(k -> degrees[k] * counts[k] / total)
                .sum();
        double[][][] links = new double[layers][sites][sites];
        for (int l = 0; l < layers; l++) {
            int stride = l == 0 ? 1 : classes;
            for (int e = 0; e < sites * sites; e++) {
                links[l][e / sites][e % sites] = degrees[(e / sites / stride) % classes]
                        * degrees[((e % sites) / stride) % classes]
                        * weights[e % sites]
                        / mean;
            }
        }
        double[][] seeds = seeds(random, scheme, sites);
        String initial = uniform(seeds[0]);
        if (layers == 1 && classes > 1 && random.nextInt(3) == 0) {
            int ill = scheme.infected().iterator().next();
            Arrays.setAll(
                    seeds,
                    k -> IntStream.range(0, scheme.size())
                            .mapToDouble(c -> c == ill ? (k == 0 ? 0.25 : 0) : c == 0 ? (k == 0 ? 0.75 : 1) : 0)
                            .toArray());
            initial = "initial C" + ill + " = degrees(" + degrees[0] + ": 0.25)";
        }
        DenseModel model = stars
                ? Stars.of(scheme, degrees, weights)
                : pairs
                        ? new Pairs(scheme, degrees, weights, byClass)
                        : new MeanField(scheme, links, weights, false, false);
        return new RandomCase(
                closure,
                text(scheme, l -> network, "closure " + closure + " " + initial),
                Map.of(),
                new DenseVerdicts(model, seeds),
                Optional.of(model));
    }

    private static double[][] seeds(Random random, RandomScheme scheme, int sites) {
        double[] shares = new double[scheme.size()];
        List<Integer> ill = List.copyOf(scheme.infected());
        shares[ill.get(random.nextInt(ill.size()))] = random.nextInt(4) == 0 ? 1e-6 : 0.02;
        for (int c = 1; c < shares.length; c++) {
            shares[c] += random.nextInt(5) == 0 ? 0.15 * random.nextDouble() : 0;
        }
        shares[0] = 1 - Arrays.stream(shares).sum();
        return Stream.generate(shares::clone).limit(sites).toArray(double[][]::new);
    }

    private static String uniform(double[] shares) {
        return IntStream.range(1, shares.length)
                .filter(c -> shares[c] > 0)
                .mapToObj(c -> "initial C" + c + " = " + shares[c])
                .collect(Collectors.joining(" "));
    }

    private static String text(RandomScheme scheme, IntFunction<String> layer, String statements) {
        String network = scheme.layers() == 1
                ? layer.apply(0)
                : "layers(l0: " + layer.apply(0) + ", l1: " + layer.apply(1) + ")";
        return scheme.text() + "model M = X(p = 1) on " + network + " {\n  " + statements + "\n}\n";
    }
}
