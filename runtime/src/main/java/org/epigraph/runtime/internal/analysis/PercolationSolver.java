package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.AbsorbingChain;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.model.Shares;
import org.epigraph.runtime.internal.network.Contacts;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.system.SiteMap;

/** The analyses of the closure {@code percolation}. */
public final class PercolationSolver implements Solver {
    /** Beyond this many joint degrees, the chances of escape are not listed: each is just a product of powers of q. */
    private static final int LISTED_CLASSES = 100_000;

    @Override
    public CourseResult simulate(Setting setting, double[] times, boolean withReproduction) {
        throw Faults.model("percolation has no time course", "use `finalSize`, or the closure compactPairwise");
    }

    static Percolating diseaseFree(Setting setting) {
        return new Percolating(setting, setting.seeding().withoutInfected(setting.scheme()));
    }

    static Critical critical(Setting setting, String parameter) {
        ToDoubleFunction<Setting> excess =
                other -> CriticalValue.excessOf(diseaseFree(other).reproductionNumber());
        return new CriticalValue(setting, parameter, excess.applyAsDouble(setting), excess)
                .find(OptionalDouble.empty());
    }

    @Override
    public ThresholdResult threshold(Setting setting, String parameter) {
        Percolating model = diseaseFree(setting);
        Contacts contacts = setting.contacts().orElseThrow();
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
            details.line("matrix " + LayerMatrix.text(matrix) + ", mean offspring " + Numbers.brief(offspring));
        }
        return new ThresholdResult(
                parameter,
                critical(setting, parameter),
                OptionalDouble.empty(),
                OptionalDouble.of(model.reproductionNumber()),
                details);
    }

    @Override
    public EquilibriumResult equilibrium(Setting setting) {
        FinalSizeResult end = finalSize(setting);
        Percolating model = new Percolating(setting, setting.seeding());
        return new EquilibriumResult(
                end.scheme(),
                end.shares(),
                Optional.of(model.isStableAt(model.solve().upper())),
                end.details());
    }

    @Override
    public FinalSizeResult finalSize(Setting setting) {
        Scheme scheme = setting.scheme();
        Contacts contacts = setting.contacts().orElseThrow();
        Seeding seeding = setting.seeding();
        Percolating model = new Percolating(setting, seeding);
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
        addEscape(setting, q, details);
        return new FinalSizeResult(scheme, Shares.clamped(scheme.infectedTotal(start)), shares, details);
    }

    /** The chance that a node of each degree, if it starts susceptible, is never infected (their Remark 9). */
    private static void addEscape(Setting setting, double[] q, Details details) {
        double classes = setting.contacts().orElseThrow() instanceof Contacts.Degrees degrees
                ? degrees.layers().stream()
                        .mapToDouble(layer -> layer.degree().length)
                        .reduce(1, (a, b) -> a * b)
                : 0;
        if (classes > LISTED_CLASSES) {
            return;
        }
        SiteMap sites = SiteMap.ofDegrees(setting);
        double[] escape = IntStream.range(0, sites.count())
                .mapToDouble(k -> IntStream.range(0, q.length)
                        .mapToDouble(l -> StrictMath.pow(q[l], sites.classes().degree()[l][k]))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        details.table(SiteTables.columns("degrees", sites, List.of("escape"), () -> List.of(Optional.of(escape))));
        SiteTables.addListed("escape", "chance", sites, escape, details);
    }

    @Override
    public BifurcationResult bifurcation(Setting setting, String parameter) {
        Critical critical = critical(setting, parameter);
        Optional<BifurcationResult.Expansion> expansion = Optional.empty();
        List<BifurcationResult.Branch> branches = List.of();
        if (critical.value().isPresent()) {
            Family family = new Family(setting, parameter, critical.value().getAsDouble());
            double d = Derivatives.of(
                    value -> new double[] {diseaseFree(family.at(value)).reproductionNumber()},
                    family.critical(),
                    family.scale(),
                    family::allows)[0];
            expansion = Optional.of(diseaseFree(family.at(family.critical())).expand(d, family.scale()));
            Predicate<Setting> grows = other -> diseaseFree(other).reproductionNumber() > 1 + 1e-12;
            branches = List.of(
                    Branching.healthy(family, grows, value -> {
                        Setting there = family.at(value).withoutSeeds();
                        return Shares.completed(
                                there.scheme(),
                                c -> there.seeding().overall(there.contacts().orElseThrow(), c));
                    }),
                    Branching.outbreaks(family, this, grows));
        }
        return new BifurcationResult(
                setting.scheme(), parameter, critical, expansion, branches, List.of(), new Details());
    }
}
