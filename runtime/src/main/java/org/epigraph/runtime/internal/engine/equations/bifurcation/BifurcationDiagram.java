package org.epigraph.runtime.internal.engine.equations.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.engine.equations.steadystate.GlobalExtinction;
import org.epigraph.runtime.internal.engine.equations.steadystate.LongRun;
import org.epigraph.runtime.internal.engine.equations.threshold.ThresholdSearch;
import org.epigraph.runtime.internal.engine.search.Branches;
import org.epigraph.runtime.internal.engine.search.ParameterFamily;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.BifurcationResult.Branch;
import org.epigraph.runtime.internal.result.BifurcationResult.Expansion;
import org.epigraph.runtime.internal.result.Critical;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.sites.SiteTables;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code bifurcation} for a closure with equations. */
public final class BifurcationDiagram {
    private BifurcationDiagram() {}

    public static BifurcationResult of(ModelInstance declared, String parameter) {
        ModelInstance instance = declared.withoutLaterChanges();
        ThresholdSearch search = new ThresholdSearch(instance);
        Critical critical = search.critical(parameter);
        Details details = new Details();
        search.describeStart(details);
        if (critical.value().isEmpty()) {
            return new BifurcationResult(
                    instance.scheme(), parameter, critical, Optional.empty(), List.of(), List.of(), details);
        }
        ParameterFamily family =
                new ParameterFamily(instance, parameter, critical.value().getAsDouble());
        if (Arrays.stream(family.window())
                .anyMatch(end -> !family.at(end).network().equals(instance.network()))) {
            throw Faults.model(
                    "`" + parameter + "` changes the network, so there is no smooth branch to follow",
                    "use `threshold` and `sweep`");
        }
        EquationSystem system = new EquationSystem(family.at(family.critical()));
        double[] state = DiseaseFree.state(system);
        NormalForm form = new NormalForm(family, system, state);
        Expansion expansion = form.expand();
        List<Branch> branches = new ArrayList<>(List.of(Branches.healthy(family, search::growsAt, value -> {
            EquationSystem there = system.at(family.at(value));
            return there.layout().shares(DiseaseFree.state(there));
        })));
        List<BifurcationResult.Mark> marks = new ArrayList<>();
        if (expansion.ofFinalSize()) {
            branches.add(Branches.outbreaks(family, there -> new LongRun(there).finalSize(), search::growsAt));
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
            endemic.warnings().forEach(details::note);
            addShape(system, form.direction(), expansion.slope(), details);
        }
        GlobalExtinction.report(new EquationSystem(instance.atStart()), details);
        return new BifurcationResult(
                instance.scheme(), parameter, critical, Optional.of(expansion), branches, marks, details);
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
