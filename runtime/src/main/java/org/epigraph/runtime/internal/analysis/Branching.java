package org.epigraph.runtime.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.BifurcationResult.Branch;
import org.epigraph.runtime.internal.result.BifurcationResult.Expansion;
import org.epigraph.runtime.internal.result.BifurcationResult.Point;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Layout;

/** {@code bifurcation} for a closure with equations. */
final class Branching {
    private Branching() {}

    static BifurcationResult of(Setting declared, String parameter) {
        Setting setting = declared.withoutLaterChanges();
        Onset onset = new Onset(setting);
        Critical critical = onset.critical(parameter);
        Details details = new Details();
        onset.describeStart(details);
        if (critical.value().isEmpty()) {
            return new BifurcationResult(
                    setting.scheme(), parameter, critical, Optional.empty(), List.of(), List.of(), details);
        }
        Family family = new Family(setting, parameter, critical.value().getAsDouble());
        if (Arrays.stream(family.window())
                .anyMatch(end -> !family.at(end).network().equals(setting.network()))) {
            throw Faults.model(
                    "`" + parameter + "` changes the network, so there is no smooth branch to follow",
                    "use `threshold` and `sweep`");
        }
        EquationSystem system = new EquationSystem(family.at(family.critical()));
        double[] state = DiseaseFree.state(system);
        NormalForm form = new NormalForm(family, system, state);
        Expansion expansion = form.expand();
        List<Branch> branches = new ArrayList<>(List.of(healthy(family, onset::growsAt, value -> {
            EquationSystem there = system.at(family.at(value));
            return there.layout().shares(DiseaseFree.state(there));
        })));
        List<BifurcationResult.Mark> marks = new ArrayList<>();
        if (expansion.ofFinalSize()) {
            branches.add(outbreaks(family, new EquationSolver(), onset::growsAt));
        } else if (expansion.degeneracy().isEmpty()) {
            Continuation endemic = new Continuation(family, system);
            if (!endemic.follow(state, form.direction(), expansion.slope())) {
                details.note("the continuation could not go past " + parameter + " = "
                        + Numbers.rounded(
                                endemic.points()
                                        .get(endemic.points().size() - 1)
                                        .value(),
                                6) + ", so the endemic branch ends there");
            }
            branches.add(new Branch("endemic", endemic.points()));
            marks.addAll(endemic.marks());
            endemic.doubts().forEach(details::note);
            addShape(system, form.direction(), expansion.slope(), details);
        }
        GlobalExtinction.report(new EquationSystem(setting.atStart()), details);
        return new BifurcationResult(
                setting.scheme(), parameter, critical, Optional.of(expansion), branches, marks, details);
    }

    static Branch healthy(Family family, Predicate<Setting> grows, DoubleFunction<double[]> shares) {
        return new Branch(
                "diseaseFree",
                Arrays.stream(family.samples())
                        .mapToObj(value -> new Point(
                                value,
                                0,
                                shares.apply(value),
                                value == family.critical() || !grows.test(family.at(value))))
                        .toList());
    }

    /** The final size of a vanishing seed, wherever it grows. */
    static Branch outbreaks(Family family, Solver solver, Predicate<Setting> grows) {
        return new Branch(
                "outbreak",
                Arrays.stream(family.samples())
                        .filter(value -> value == family.critical() || grows.test(family.at(value)))
                        .mapToObj(value -> {
                            FinalSizeResult end =
                                    solver.finalSize(family.at(value).withoutSeeds());
                            return new Point(value, end.size(), end.shares(), true);
                        })
                        .toList());
    }

    /** How fast each node's or degree's infected share leaves 0 (Mei et al., Theorem 4.3(iii)(b)). */
    private static void addShape(EquationSystem system, double[] direction, double slope, Details details) {
        Layout layout = system.layout();
        if (layout.resolvesSites()) {
            double[] shape = IntStream.range(0, layout.sites())
                    .mapToDouble(site -> slope
                            * system.scheme().infected().stream()
                                    .mapToDouble(c -> layout.siteShare(direction, c, site))
                                    .sum())
                    .toArray();
            details.table(SiteTables.columns(
                    layout.siteMap().plural(), layout.siteMap(), List.of("slope"), () -> List.of(Optional.of(shape))));
            SiteTables.addListed("shape", "slope", layout.siteMap(), shape, details);
        }
    }
}
