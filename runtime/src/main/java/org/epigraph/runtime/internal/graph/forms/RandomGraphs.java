package org.epigraph.runtime.internal.graph.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.LinkList;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.PairCounts;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Random simple graphs in time and memory proportional to their links. A seed names a graph for good, so neither the
 * generator nor the order of the draws may change.
 */
final class RandomGraphs {
    private final SplitMix random;
    private final List<String> notes = new ArrayList<>();

    RandomGraphs(long seed) {
        random = new SplitMix(seed, 0);
    }

    /** Each pair is linked with chance mean / (nodes - 1); the gaps between links are drawn (Batagelj and Brandes). */
    Contacts erdosRenyi(int nodes, double mean) {
        LinkList links = Shapes.room(nodes, nodes * mean / 2);
        double logMiss = StrictMath.log1p(-mean / (nodes - 1));
        int row = 1;
        double column = -1;
        while (mean > 0 && row < nodes) {
            column += 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / logMiss);
            while (row < nodes && column >= row) {
                column -= row++;
            }
            if (row < nodes) {
                links.add(row, (int) column);
            }
        }
        return graph(links, nodes);
    }

    /** Grows from a star; each new node links to distinct older ones, chosen in proportion to their degree. */
    Contacts barabasiAlbert(int nodes, int linksPerNode) {
        LinkList links = Shapes.room(nodes, (double) nodes * linksPerNode);
        int[] ends = new int[2 * (nodes - linksPerNode) * linksPerNode];
        int[] lastChooser = new int[nodes];
        int count = 0;
        for (int node = linksPerNode; node < nodes; node++) {
            int older = count;
            for (int k = 0; k < linksPerNode; k++) {
                int other;
                do {
                    other = older == 0 ? k : ends[random.nextInt(older)];
                } while (lastChooser[other] == node);
                lastChooser[other] = node;
                links.add(node, other);
                ends[count++] = node;
                ends[count++] = other;
            }
        }
        return graph(links, nodes);
    }

    Contacts wattsStrogatz(int nodes, int degree, double rewiring) {
        LinkList links = Shapes.room(nodes, (double) nodes * degree / 2);
        PairCounts present = new PairCounts((long) nodes * degree);
        int[] degrees = new int[nodes];
        Arrays.fill(degrees, degree);
        for (int distance = 1; distance <= degree / 2; distance++) {
            for (int i = 0; i < nodes; i++) {
                present.add(i, (i + distance) % nodes, 1);
            }
        }
        for (int distance = 1; distance <= degree / 2; distance++) {
            for (int i = 0; i < nodes; i++) {
                int other = (i + distance) % nodes;
                if (random.nextDouble() < rewiring && degrees[i] < nodes - 1) {
                    int former = other;
                    do {
                        other = random.nextInt(nodes);
                    } while (other == i || present.count(i, other) > 0);
                    present.add(i, former, -1);
                    present.add(i, other, 1);
                    degrees[former]--;
                    degrees[other]++;
                }
                links.add(i, other);
            }
        }
        return graph(links, nodes);
    }

    /** Pairs stubs at random, then swaps loops and repeated links with sound ones, which keeps every degree. */
    Contacts configuration(DegreeDistribution distribution, boolean exactCounts, int nodes) {
        int[] degrees = drawDegrees(distribution, exactCounts, nodes);
        long stubCount = Arrays.stream(degrees).asLongStream().sum();
        LinkList links = Shapes.room(nodes, stubCount / 2.0);
        int[] stubs = IntStream.range(0, nodes)
                .flatMap(i -> IntStream.range(0, degrees[i]).map(stub -> i))
                .toArray();
        random.shuffle(stubs);
        int pairs = stubs.length / 2;
        PairCounts present = new PairCounts(2L * pairs);
        for (int e = 0; e < pairs; e++) {
            present.add(stubs[2 * e], stubs[2 * e + 1], 1);
        }
        for (int e = 0; e < pairs; e++) {
            for (int tries = 0; tries < 200 && present.hasRoom() && isFaulty(stubs, e, present); tries++) {
                trySwap(stubs, 2 * e + 1, random.nextInt(2 * pairs), present);
            }
        }
        IntStream.range(0, pairs)
                .filter(e -> stubs[2 * e] != stubs[2 * e + 1])
                .forEach(e -> links.add(stubs[2 * e], stubs[2 * e + 1]));
        Links built = links.build(nodes, false);
        if (built.source().length < stubCount) {
            notes.add((stubCount - built.source().length) + " of " + stubCount
                    + " link ends found no partner in a simple graph and were dropped");
        }
        return Contacts.Graph.of(built, notes);
    }

    private int[] drawDegrees(DegreeDistribution distribution, boolean exactCounts, int nodes) {
        double[] below = distribution.share().clone();
        for (int k = 1; k < below.length; k++) {
            below[k] += below[k - 1];
        }
        IntUnaryOperator draw = node -> {
            int place = Arrays.binarySearch(below, exactCounts ? (node + 0.5) / nodes : random.nextDouble());
            return distribution.degree()[Math.min(below.length - 1, place < 0 ? -place - 1 : place)];
        };
        int[] degrees = IntStream.range(0, nodes).map(draw).toArray();
        long sum = Arrays.stream(degrees).asLongStream().sum();
        for (int tries = 0; sum % 2 != 0 && !exactCounts && tries < 1000; tries++) {
            int node = random.nextInt(nodes);
            sum -= degrees[node];
            degrees[node] = draw.applyAsInt(node);
            sum += degrees[node];
        }
        random.shuffle(degrees);
        return degrees;
    }

    private static boolean isFaulty(int[] stubs, int pair, PairCounts present) {
        return stubs[2 * pair] == stubs[2 * pair + 1] || present.count(stubs[2 * pair], stubs[2 * pair + 1]) > 1;
    }

    private static void trySwap(int[] stubs, int mine, int theirs, PairCounts present) {
        int a = stubs[mine ^ 1];
        int b = stubs[mine];
        int c = stubs[theirs ^ 1];
        int d = stubs[theirs];
        if (a != d && c != b && !(a == b && c == d) && present.count(a, d) == 0 && present.count(c, b) == 0) {
            present.add(a, b, -1);
            present.add(c, d, -1);
            present.add(a, d, 1);
            present.add(c, b, 1);
            stubs[mine] = d;
            stubs[theirs] = b;
        }
    }

    private Contacts graph(LinkList links, int nodes) {
        return Contacts.Graph.of(links.build(nodes, false), notes);
    }
}
