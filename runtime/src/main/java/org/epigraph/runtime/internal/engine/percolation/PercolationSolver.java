package org.epigraph.runtime.internal.engine.percolation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.ThresholdSolver;
import org.epigraph.runtime.internal.engine.search.Branches;
import org.epigraph.runtime.internal.engine.search.CriticalValue;
import org.epigraph.runtime.internal.engine.search.ParameterFamily;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.FiniteDifferences;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Numbers;

/** The analyses of the closure {@code percolation}. */
public final class PercolationSolver implements LongRunSolver, ThresholdSolver {
    /** Beyond this many joint degrees, the chances of escape are not listed: each is just a product of powers of q. */
    private static final int LISTED_CLASSES = 100_000;

    @Override
    public List<Limitation> limitations(ModelInstance instance) {
        return Limitation.OF_PERCOLATION;
    }

    static PercolationEquations diseaseFree(ModelInstance instance) {
        return new PercolationEquations(instance, instance.seeding().withoutInfected(instance.scheme()));
    }

    static Critical critical(ModelInstance instance, String parameter) {
        ToDoubleFunction<ModelInstance> excess =
                other -> CriticalValue.excessOf(diseaseFree(other).reproductionNumber());
        return new CriticalValue(instance, parameter, excess.applyAsDouble(instance), excess)
                .find(OptionalDouble.empty());
    }

    @Override
    public ThresholdResult threshold(ModelInstance instance, String parameter) {
        PercolationEquations model = diseaseFree(instance);
        Contacts contacts = instance.contacts().orElseThrow();
        double[][] matrix = model.matrix();
        double[] rowSums = Arrays.stream(matrix)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double[] degrees = IntStream.range(0, rowSums.length)
                .mapToDouble(contacts::meanDegree)
                .toArray();
        double offspring = Vectors.maxAbs(degrees) == 0
                ? 0
                : Vectors.dot(degrees, rowSums) / Arrays.stream(degrees).sum();
        Details details = new Details()
                .field("matrix", matrix)
                .field("rowSums", rowSums)
                .field("meanOffspring", offspring)
                .field("transmissibility", model.transmissibilities());
        if (contacts.layered()) {
            details.line("matrix " + Numbers.brief(matrix) + ", mean offspring " + Numbers.brief(offspring));
        }
        return new ThresholdResult(
                parameter,
                critical(instance, parameter),
                OptionalDouble.empty(),
                OptionalDouble.of(model.reproductionNumber()),
                details);
    }

    @Override
    public EquilibriumResult equilibrium(ModelInstance instance) {
        FinalSizeResult end = finalSize(instance);
        PercolationEquations model = new PercolationEquations(instance, instance.seeding());
        return new EquilibriumResult(
                end.scheme(),
                end.shares(),
                Optional.of(model.isStableAt(model.solve().upper())),
                end.details());
    }

    @Override
    public FinalSizeResult finalSize(ModelInstance instance) {
        Scheme scheme = instance.scheme();
        Contacts contacts = instance.contacts().orElseThrow();
        Seeding seeding = instance.seeding();
        PercolationEquations model = new PercolationEquations(instance, seeding);
        MonotoneIteration.Enclosure u = model.solve();
        double caught = model.ends().caught(LinkEnds.ANY_NODE, u.value());
        double[] start = IntStream.range(0, scheme.size())
                .mapToDouble(c -> seeding.overall(contacts, c))
                .toArray();
        start[scheme.entries().iterator().next()] += caught;
        double[][] destinations = new AbsorbingChain(scheme).destinations();
        double[] shares = Shares.completed(scheme, to -> Vectors.dot(start, Compartments.column(destinations, to)));
        double[] q = Arrays.stream(u.value()).map(value -> 1 - value).toArray();
        Details details = new Details()
                .field("q", q)
                .field("transmissibility", model.transmissibilities())
                .field(
                        "errorBound",
                        model.ends().caught(LinkEnds.ANY_NODE, u.upper())
                                - model.ends().caught(LinkEnds.ANY_NODE, u.lower()))
                .line("a link spares its node with chance q = "
                        + Arrays.stream(q).mapToObj(Numbers::brief).collect(Collectors.joining(", ")));
        addEscape(instance, q, details);
        return new FinalSizeResult(scheme, Shares.clamped(scheme.infectedTotal(start)), shares, details);
    }

    /** The chance that a node of each degree, if it starts susceptible, is never infected (their Remark 9). */
    private static void addEscape(ModelInstance instance, double[] q, Details details) {
        double classes = instance.contacts().orElseThrow() instanceof Contacts.Degrees degrees
                ? degrees.layers().stream()
                        .mapToDouble(layer -> layer.degree().length)
                        .reduce(1, (a, b) -> a * b)
                : 0;
        if (classes > LISTED_CLASSES) {
            return;
        }
        SiteMap sites = SiteMap.ofDegrees(instance);
        double[] escape = IntStream.range(0, sites.count())
                .mapToDouble(k -> IntStream.range(0, q.length)
                        .mapToDouble(l -> StrictMath.pow(q[l], sites.classes().degree()[l][k]))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        details.table(SiteTables.columns("degrees", sites, List.of("escape"), () -> List.of(Optional.of(escape))));
        SiteTables.addListed("escape", "chance", sites, escape, details);
    }

    @Override
    public BifurcationResult bifurcation(ModelInstance instance, String parameter) {
        Critical critical = critical(instance, parameter);
        Optional<BifurcationResult.Expansion> expansion = Optional.empty();
        List<BifurcationResult.Branch> branches = List.of();
        if (critical.value().isPresent()) {
            ParameterFamily family =
                    new ParameterFamily(instance, parameter, critical.value().getAsDouble());
            double d = FiniteDifferences.of(
                    value -> new double[] {diseaseFree(family.at(value)).reproductionNumber()},
                    family.critical(),
                    family.scale(),
                    family::allows)[0];
            expansion = Optional.of(diseaseFree(family.at(family.critical())).expand(d, family.scale()));
            Predicate<ModelInstance> grows = other -> diseaseFree(other).reproductionNumber() > 1 + 1e-12;
            branches = List.of(
                    Branches.healthy(family, grows, value -> {
                        ModelInstance there = family.at(value).withoutSeeds();
                        return Shares.completed(
                                there.scheme(),
                                c -> there.seeding().overall(there.contacts().orElseThrow(), c));
                    }),
                    Branches.outbreaks(family, this::finalSize, grows));
        }
        return new BifurcationResult(
                instance.scheme(), parameter, critical, expansion, branches, List.of(), new Details());
    }
}
