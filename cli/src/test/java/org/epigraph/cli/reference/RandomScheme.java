package org.epigraph.cli.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scheme of any structure. The parameter {@code p}, whose own value is 1, multiplies its infections. */
public record RandomScheme(int size, Set<Integer> infected, List<Move> moves, int layers) {
    /** {@code by} is -1 for a spontaneous move, and {@code layer} for one that acts on every layer. */
    public record Move(int from, int to, double rate, int by, int layer, RandomPeople.Factor factor) {
        public Move(int from, int to, double rate, int by, int layer) {
            this(from, to, rate, by, layer, RandomPeople.Factor.ONE);
        }

        Move with(double other, RandomPeople.Factor times) {
            return new Move(from, to, other, by, layer, times);
        }

        double rate(int node, int source) {
            return rate * factor.value().applyAsDouble(node, source);
        }
    }

    /** Rates are spread evenly over so many decades, and some are 0. As {@code chances} they can serve in discrete time. */
    public static RandomScheme draw(Random random, int size, int layers, double decades, boolean chances) {
        Set<Integer> infected = new TreeSet<>(List.of(1 + random.nextInt(size - 1)));
        IntStream.range(1, size).filter(c -> random.nextInt(3) == 0).forEach(infected::add);
        List<Integer> ill = List.copyOf(infected);
        IntSupplier anyIll = () -> ill.get(random.nextInt(ill.size()));
        IntUnaryOperator other = c -> (c + 1 + random.nextInt(size - 1)) % size;
        List<int[]> ends = new ArrayList<>();
        ends.add(new int[] {0, anyIll.getAsInt(), anyIll.getAsInt()});
        ill.stream().filter(c -> random.nextInt(12) > 0).forEach(c -> ends.add(new int[] {c, other.applyAsInt(c), -1}));
        boolean imports = random.nextInt(12) == 0;
        for (int extra = random.nextInt(2 * size); extra > 0; extra--) {
            int from = random.nextInt(size);
            int to = other.applyAsInt(from);
            boolean infects = !infected.contains(from) && infected.contains(to);
            ends.add(new int[] {
                from, to, infects && !imports ? anyIll.getAsInt() : random.nextBoolean() ? -1 : random.nextInt(size)
            });
        }
        List<Move> moves = new ArrayList<>();
        for (int[] end : ends) {
            double rate =
                    random.nextInt(15) == 0 ? 0 : Math.pow(10, decades * (random.nextDouble() - (chances ? 1 : 0.5)));
            long rivals = ends.stream()
                    .filter(rival -> rival[0] == end[0] && rival[2] < 0)
                    .count();
            moves.add(new Move(
                    end[0],
                    end[1],
                    chances && end[2] < 0 ? rate / rivals : rate,
                    end[2],
                    end[2] < 0 || layers == 1 ? -1 : random.nextInt(layers + 1) - 1));
        }
        return new RandomScheme(size, infected, moves, layers);
    }

    /** One infection that is caught once, with any stages, branches and relapses among them. */
    public static RandomScheme drawSinglePassage(Random random, int size, double decades) {
        DoubleSupplier rate = () -> Math.pow(10, decades * (random.nextDouble() - 0.5));
        List<Move> moves = new ArrayList<>();
        for (int c = 1; c < size - 1; c++) {
            if (c == size - 2 || random.nextBoolean()) {
                moves.add(new Move(0, 1, rate.getAsDouble(), c, -1));
            }
            moves.add(new Move(c, c + 1, rate.getAsDouble(), -1, -1));
            int to = 1 + random.nextInt(size - 1);
            if (to != c) {
                moves.add(new Move(c, to, random.nextInt(4) == 0 ? 0 : rate.getAsDouble(), -1, -1));
            }
        }
        return new RandomScheme(
                size, IntStream.range(1, size - 1).boxed().collect(Collectors.toCollection(TreeSet::new)), moves, 1);
    }

    public boolean infects(Move move) {
        return !infected.contains(move.from()) && infected.contains(move.to());
    }

    public RandomScheme at(double p) {
        return new RandomScheme(
                size,
                infected,
                moves.stream()
                        .map(m -> m.with(infects(m) ? p * m.rate() : m.rate(), m.factor()))
                        .toList(),
                layers);
    }

    public boolean imports() {
        return moves.stream().anyMatch(m -> infects(m) && !infected.contains(m.by()));
    }

    public double slowest() {
        return moves.stream()
                .mapToDouble(Move::rate)
                .filter(rate -> rate > 0)
                .min()
                .orElse(1);
    }

    /** The given compartments, and those that the usable moves lead to from there. */
    public Set<Integer> closure(Collection<Integer> starts, BiPredicate<Move, Set<Integer>> usable) {
        Set<Integer> reached = new TreeSet<>(starts);
        for (int round = 0; round < size; round++) {
            moves.stream()
                    .filter(m -> reached.contains(m.from()) && usable.test(m, reached))
                    .forEachOrdered(m -> reached.add(m.to()));
        }
        return reached;
    }

    public Set<Integer> attainable(Collection<Integer> starts) {
        return closure(starts, (m, reached) -> m.rate() > 0 && (m.by() < 0 || reached.contains(m.by())));
    }

    /** Whether a node can be infected twice by these moves. */
    public boolean recurs(Predicate<Move> usable) {
        return moves.stream()
                .anyMatch(m -> infects(m)
                        && usable.test(m)
                        && closure(List.of(m.to()), (next, reached) -> usable.test(next))
                                .contains(m.from()));
    }

    /** Whether every infection ends by itself, in compartments that only infection leads to and that it never leaves. */
    public boolean passesOnce() {
        Set<Integer> after = closure(infected, (move, reached) -> true);
        return !imports()
                && moves.stream().allMatch(m -> infects(m) == (!after.contains(m.from()) && after.contains(m.to())))
                && moves.stream().allMatch(m -> m.rate() > 0)
                && infected.stream()
                        .noneMatch(c -> infected.containsAll(closure(List.of(c), (m, reached) -> m.by() < 0)));
    }

    int origin(int compartment) {
        return moves.stream()
                .filter(m -> infects(m)
                        && closure(List.of(m.to()), (next, reached) -> infected.contains(next.to()))
                                .contains(compartment))
                .mapToInt(Move::from)
                .min()
                .orElse(0);
    }

    public String text() {
        Function<Stream<Integer>, String> names = some -> some.map(c -> "C" + c).collect(Collectors.joining(", "));
        return "scheme X(p) {\n  compartments "
                + names.apply(IntStream.range(0, size).boxed()) + "  infected " + names.apply(infected.stream())
                + (layers > 1 ? "  layers l0, l1\n" : "\n")
                + moves.stream()
                        .map(m -> "  C" + m.from() + " -> C" + m.to() + " at " + (infects(m) ? "p * " : "") + m.rate()
                                + m.factor().text() + (m.by() < 0 ? "" : " by C" + m.by())
                                + (m.layer() < 0 ? "" : " via l" + m.layer()) + "\n")
                        .collect(Collectors.joining())
                + "}\n";
    }
}
