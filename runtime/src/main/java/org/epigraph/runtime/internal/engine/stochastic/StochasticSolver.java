package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Method;

/** The analyses of the closure {@code stochastic}. */
public final class StochasticSolver implements CourseSolver, LongRunSolver {
    private static final int MAX_DOUBLINGS = 6;
    private static final int MAX_BINS = 50;
    private static final String STATIONARY = "stationary: a time average";

    @Override
    public List<Limitation> limitations(ModelInstance instance) {
        return Limitation.OF_SAMPLES;
    }

    @Override
    public boolean sharesOutItsWork() {
        return true;
    }

    private static Details details(ModelInstance instance) {
        Method.Stochastic method = (Method.Stochastic) instance.method();
        return new Details().field("runs", (int) method.runs()).field("seed", (long) method.seed());
    }

    @Override
    public CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction) {
        return new SampledCourse(instance, times, details(instance)).result();
    }

    @Override
    public Readings readings(ModelInstance instance, double[] times, int run) {
        Realisation realisation = new Realisation(instance, false);
        realisation.start(run);
        return realisation.read(times, k -> {});
    }

    static String noise(ModelInstance instance, double error) {
        return Ensemble.runs(instance) == 1
                ? "one run"
                : "means of " + Ensemble.runs(instance) + " runs, with standard errors up to "
                        + Numbers.rounded(error, 2);
    }

    private static Statistic share(ModelInstance instance, Ensemble<? extends Trial.Counted> ensemble, int entry) {
        double people = instance.graph().size();
        return ensemble.of(run -> run.counts()[entry] / people);
    }

    /** The mean shares; their errors and quantiles go into the details, as does the row of the groups. */
    private static double[] shares(
            ModelInstance instance, Ensemble<? extends Trial.Counted> ensemble, GroupShares.Row row, Details details) {
        Scheme scheme = instance.scheme();
        double[][] digests = IntStream.range(0, scheme.size())
                .mapToObj(c -> share(instance, ensemble, c).digest())
                .toArray(double[][]::new);
        details.field("standardError", Compartments.values(scheme, Compartments.column(digests, 1)))
                .field(
                        "quantiles",
                        Statistic.quantiles(index -> Compartments.values(scheme, Compartments.column(digests, index))))
                .line(noise(instance, Vectors.maxAbs(Compartments.column(digests, 1))));
        instance.grouping().ifPresent(groups -> details.groups(GroupShares.of(scheme, groups, row)));
        if (instance.reachability().isUnseeded()) {
            details.line("nobody starts infected, so each run seeds one node at random");
        }
        return Compartments.column(digests, 0);
    }

    @Override
    public FinalSizeResult finalSize(ModelInstance instance) {
        instance.reachability().burnOut();
        return ended(instance, true);
    }

    /**
     * The groups' row, or null without groups. {@code size} gives each group's ever infected as a share of everyone, or
     * is null.
     */
    private static GroupShares.Row groups(
            ModelInstance instance, Ensemble<? extends Trial.Counted> ensemble, IntToDoubleFunction size) {
        return new Census(instance)
                .row(entry -> share(instance, ensemble, entry).digest(), size);
    }

    private static GroupShares.Row sizedGroups(ModelInstance instance, Ensemble<Trial.Outbreak> ensemble) {
        double people = instance.graph().size();
        return groups(
                instance,
                ensemble,
                group -> ensemble.of(run -> run.sizeByGroup()[group] / people).mean());
    }

    private static FinalSizeResult ended(ModelInstance instance, boolean sized) {
        int nodes = (int) instance.graph().size();
        Ensemble<Trial.Outbreak> ensemble = Ensemble.of(instance, new Trial.ToTheEnd());
        Details details = details(instance);
        double[] shares = shares(
                instance,
                ensemble,
                sized ? sizedGroups(instance, ensemble) : groups(instance, ensemble, null),
                details);
        if (instance.reachability().repeats()) {
            details.line("each run is followed until its infection is gone; the shares are those of that time");
        }
        Statistic size = ensemble.of(run -> run.size() / nodes);
        double[] digest = size.digest();
        // At the threshold the largest outbreaks grow as N^(2/3), so that is where minor ones end.
        int cutoff = (int) Math.ceil(Math.cbrt((double) nodes * nodes) - 1e-9);
        Predicate<Trial.Outbreak> isMajor = run -> run.size() - run.seeds() >= cutoff;
        Statistic major = ensemble.of(run -> isMajor.test(run) ? 1 : 0);
        double majorSize = ensemble.records().stream()
                .filter(isMajor)
                .mapToDouble(run -> run.size() / nodes)
                .average()
                .orElse(Double.NaN);
        details.field("sizeStandardError", digest[1])
                .field("sizeQuantiles", Statistic.quantiles(index -> digest[index]))
                .field(
                        "majorOutbreak",
                        Details.object(
                                "cutoff",
                                cutoff,
                                "chance",
                                major.mean(),
                                "standardError",
                                major.standardError(),
                                "size",
                                majorSize))
                .line("the chance of a major outbreak (" + cutoff + " or more infected besides the seeds) is "
                        + Numbers.rounded(major.mean(), 3));
        addDistribution(size, nodes, details);
        if (sized) {
            details.avertable(
                    "size",
                    ensemble.records().stream()
                            .mapToDouble(run -> run.size() / nodes)
                            .toArray());
        }
        double[] risk = IntStream.range(0, ensemble.tallies().length)
                .mapToDouble(node -> ensemble.tallies()[node] / instance.graph().size(node) / Ensemble.runs(instance))
                .toArray();
        details.table(SiteTables.columns(
                "risk",
                SiteMap.inFileOrder(instance.graph()),
                List.of("everInfected"),
                () -> List.of(Optional.of(risk))));
        return new FinalSizeResult(instance.scheme(), digest[0], shares, details);
    }

    private static void addDistribution(Statistic size, int nodes, Details details) {
        int width = nodes / MAX_BINS + 1;
        int[] counts = new int[nodes / width + 1];
        Arrays.stream(size.sorted()).forEach(share -> counts[(int) Math.round(share * nodes) / width]++);
        List<Integer> from =
                IntStream.range(0, counts.length).mapToObj(bin -> bin * width).toList();
        List<Integer> to = from.stream()
                .map(first -> first + Math.min(nodes - first, width - 1))
                .toList();
        double[] chance = Arrays.stream(counts)
                .mapToDouble(count -> (double) count / size.sorted().length)
                .toArray();
        details.field("distribution", Details.object("from", from, "to", to, "chance", chance))
                .table(new Table(
                        "distribution",
                        List.of("from", "to", "chance"),
                        () -> IntStream.range(0, chance.length)
                                .mapToObj(bin -> List.of(from.get(bin), to.get(bin), chance[bin]))));
    }

    @Override
    public EquilibriumResult equilibrium(ModelInstance instance) {
        Details details = details(instance);
        if (instance.reachability().lasting().repeatableInfection().isEmpty()) {
            try {
                FinalSizeResult end = ended(instance, false);
                return new EquilibriumResult(instance.scheme(), end.shares(), Optional.empty(), end.details());
            } catch (EpigraphException restless) {
                if (restless.kind() != EpigraphException.Kind.NUMERICAL) {
                    throw restless;
                }
                details.field("method", STATIONARY)
                        .line("nobody is infected twice, but nodes keep moving; " + STATIONARY);
            }
        }
        Ensemble<Trial.TimeAverage> ensemble = timeAverages(instance, details);
        double[] shares = shares(instance, ensemble, groups(instance, ensemble, null), details);
        describeLongRun(instance, details);
        details.field("diedOut", diedOut(ensemble))
                .line(Numbers.rounded(100 * diedOut(ensemble), 3) + "% of the runs died out on the way");
        return new EquilibriumResult(instance.scheme(), shares, Optional.empty(), details);
    }

    private static double diedOut(Ensemble<Trial.TimeAverage> ensemble) {
        return ensemble.of(run -> run.diedOut() ? 1 : 0).mean();
    }

    /** Doubles the time until the last two quarters agree to within their noise and 1% of the level. */
    private static Ensemble<Trial.TimeAverage> timeAverages(ModelInstance instance, Details details) {
        Scheme last = instance.reachability().last().scheme();
        double slowest = last.active().transitions().stream()
                .filter(Transition::spontaneous)
                .mapToDouble(t -> t.size().slowest())
                .min()
                .orElse(last.slowestRate());
        double spacing = 100 / slowest / Trial.QuasiStationary.SAMPLES;
        for (int doubling = 0; doubling <= MAX_DOUBLINGS; doubling++) {
            double step =
                    instance.clock().discrete() ? Math.ceil(spacing) * (1 << doubling) : spacing * (1 << doubling);
            Ensemble<Trial.TimeAverage> ensemble = Ensemble.of(
                    instance,
                    new Trial.QuasiStationary(
                            instance.reachability().lastChange(),
                            step,
                            instance.reachability().diesOutByChance()));
            Statistic drift = ensemble.of(run -> run.later() - run.earlier());
            double level = ensemble.of(Trial.TimeAverage::later).mean();
            double noise = Ensemble.runs(instance) < 8
                    ? Math.sqrt(instance.graph().size() / Ensemble.runs(instance)) / 2
                    : drift.standardError();
            if (Math.abs(drift.mean()) <= 3 * noise + 0.01 * level) {
                details.field("averagedOver", new double[] {
                    instance.reachability().lastChange() + step * Trial.QuasiStationary.SAMPLES / 2,
                    instance.reachability().lastChange() + step * Trial.QuasiStationary.SAMPLES
                });
                return ensemble;
            }
        }
        throw Faults.notConverged("the infected share was still drifting at time "
                + Numbers.rounded(100 / slowest * (1 << MAX_DOUBLINGS), 3));
    }

    @Override
    public void describeLongRun(ModelInstance instance, Details details) {
        Method.Stochastic method = (Method.Stochastic) instance.method();
        details.field("runs", (int) method.runs()).field("seed", (long) method.seed());
        if (instance.reachability().lasting().repeatableInfection().isPresent()) {
            String words = instance.reachability().diesOutByChance()
                    ? "quasi-stationary: a time average, in which a run that dies out goes on from one of its earlier states"
                    : STATIONARY;
            details.field("method", words).line(words);
        }
    }

    @Override
    public Points sweeper() {
        return (instance, value) -> {
            if (instance.reachability().lasting().repeatableInfection().isPresent()) {
                Ensemble<Trial.TimeAverage> averages = timeAverages(instance, new Details());
                return point(instance, averages, "diedOut", diedOut(averages), groups(instance, averages, null));
            }
            Ensemble<Trial.Outbreak> outbreaks = Ensemble.of(instance, new Trial.ToTheEnd());
            double people = instance.graph().size();
            return point(
                    instance,
                    outbreaks,
                    "size",
                    outbreaks.of(run -> run.size() / people).mean(),
                    sizedGroups(instance, outbreaks));
        };
    }

    private static SweepResult.Point point(
            ModelInstance instance,
            Ensemble<? extends Trial.Counted> ensemble,
            String name,
            double value,
            GroupShares.Row groups) {
        List<Statistic> shares = IntStream.range(0, instance.scheme().size())
                .mapToObj(c -> share(instance, ensemble, c))
                .toList();
        return new SweepResult.Point(
                shares.stream().mapToDouble(Statistic::mean).toArray(),
                Map.of(
                        "standardError",
                        shares.stream().mapToDouble(Statistic::standardError).toArray(),
                        name,
                        new double[] {value}),
                groups);
    }
}
